// SPDX-License-Identifier: MIT
#include "support/core.h"

#include <stdexcept>

namespace lcdtest {

lcd_spec specOf(const Setup& setup, bool tallFont) {
    static const std::map<std::string, lcdctl_wiring> kWirings{
        {"gpio", LCDCTL_WIRING_GPIO},     {"pcf8574", LCDCTL_WIRING_PCF8574},
        {"ftdi", LCDCTL_WIRING_FTDI},     {"aip31068", LCDCTL_WIRING_AIP31068},
        {"st7032", LCDCTL_WIRING_ST7032},
    };
    lcd_spec spec;
    lcd_spec_init(&spec, setup.columns, setup.rows);
    spec.wiring = kWirings.at(setup.wiring);
    const bool native = setup.onI2c() && spec.wiring != LCDCTL_WIRING_PCF8574;
    const std::string& controller = native ? setup.wiring : setup.controller;
    if (!controller.empty() && lcd_spec_set_controller(&spec, controller.c_str()) != 0) {
        throw std::invalid_argument("no such controller: " + controller);
    }
    if (!setup.layout.empty()) {
        spec.geometry.split = setup.layout == "split";
    }
    spec.rom = setup.rom == "a02" ? LCDCTL_ROM_A02 : LCDCTL_ROM_A00;
    spec.tall_font = tallFont;
    spec.eight_bit = native || setup.dataLines == 8;
    spec.booster = true;
    spec.lights = native || spec.wiring == LCDCTL_WIRING_FTDI ? 0 : 1;
    return spec;
}

void paint(HostPanel& panel, const lcd_screen& screen, lcd_planner& planner, lcd_doubt doubt) {
    lcd_image image;
    lcd_plan plan;
    lcd_screen_image(&screen, &image);
    lcd_planner_plan(&planner, &image, doubt, &plan);
    panel.send(plan.step, plan.count);
    panel.drive(lcd_screen_lights(&screen) != 0 ? SIM_LINE_LIGHT : 0);
    panel.wait(1000);
}

} // namespace lcdtest
