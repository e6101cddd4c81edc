// SPDX-License-Identifier: MIT
// tour [DEVICE]: what the controller can do.
#include <lcdctl/tour.hpp>

#include <iostream>
#include <thread>

int main(int argc, char** argv) {
    try {
        lcdctl::Display lcd(argc > 1 ? argv[1] : "");
        lcdctl::tour(lcd, [&](std::string_view step, std::chrono::milliseconds pause) {
            std::cout << step << '\n' << lcd.snapshot() << std::flush;
            // Nobody is looking at a simulated panel.
            if (!lcd.info().simulated) {
                std::this_thread::sleep_for(pause);
            }
            return true;
        });
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "tour: " << error.what() << '\n';
        return 1;
    }
}
