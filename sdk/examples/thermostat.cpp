// SPDX-License-Identifier: MIT
// thermostat [DEVICE [KEYPAD]]: a front panel with a home screen and a menu.
#include <lcdctl/front_panel.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    lcdctl::Display lcd(argc > 1 ? argv[1] : "");
    lcdctl::Keypad keys(argc > 2 ? argv[2] : "");

    const double measured = 19.6;
    double target = 21;
    bool heating = true;
    int mode = 0;
    int boost = 30;
    std::string room = "Hall";

    lcdctl::Menu menu;
    menu.number("Target", target, 5, 30, 0.5, "°C")
        .toggle("Heating", heating)
        .choice("Mode", mode, {"Day", "Night", "Away"})
        .on_change([&] { std::cout << room << ": " << (heating ? target : 0) << '\n'; });
    menu.submenu("Setup")
        .number("Boost", boost, 10, 120, 10, "min")
        .text("Room", room, 8)
        .confirm("Reset", [&] { target = 21; });

    lcdctl::FrontPanel panel(lcd, keys, menu, [&](lcdctl::Display& home) {
        home.set_row(0, room + " " + lcdctl::Text(measured, 1) + "°C");
        if (home.rows() > 1) {
            home.set_row(1, heating ? "Heat to " + lcdctl::Text(target, 1) + "°C" : "Off");
        }
    });
    panel.run();
    std::cout << lcd.snapshot();
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
