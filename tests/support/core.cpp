// SPDX-License-Identifier: MIT
#include "support/core.h"

#include <algorithm>
#include <stdexcept>

extern "C" {
#include "core/text/charset.h"
}

namespace lcdtest {

lcd_spec specOf(const Setup& setup, bool tallFont) {
    lcd_spec spec;
    lcd_spec_init(&spec, setup.columns, setup.rows);
    spec.wiring = static_cast<lcdctl_wiring>(std::max(lcd_wiring_by_name(setup.wiring.c_str()), 0));
    spec.supply_5v = setup.supply5v;
    spec.sequential = setup.sequential;
    const bool native = setup.native();
    const std::string& controller = native ? setup.wiring : setup.controller;
    if (!controller.empty() && lcd_spec_set_controller(&spec, controller.c_str()) != 0) {
        throw std::invalid_argument("no such controller: " + controller);
    }
    if (!setup.layout.empty()) {
        spec.geometry.split = setup.layout == "split";
    }
    spec.rom = static_cast<lcdctl_rom>(lcd_rom_by_name(setup.rom.c_str()));
    spec.tall_font = tallFont;
    spec.eight_bit = native || setup.dataLines == 8;
    spec.lights = native || spec.wiring == LCDCTL_WIRING_FTDI ? 0 : 1;
    if (spec.wiring == LCDCTL_WIRING_MCP23017) {
        spec.lights = LCD_MAX_LIGHTS;
    }
    return spec;
}

HostWorker::HostWorker(HostPanel& panel, lcd_screen& screen) : bus(panel, screen.spec) {
    lcd_round_init(&round, &screen, bus.operations(), &bus);
    round.schedule.period_ms = 0;
}

void HostWorker::catchUp() {
    while (lcd_round_begin(&round)) {
        lcd_round_send(&round);
        lcd_round_end(&round);
    }
}

int HostWorker::test(std::span<lcdctl_wire_access> accesses) {
    lcdctl_wire_test request{};
    lcd_wire_test test{};
    request.count = accesses.size();
    std::copy_n(accesses.begin(), std::min(accesses.size(), std::size(request.access)),
                request.access);
    if (const int error = lcd_wire_test_init(&test, &round.screen->spec, &request)) {
        return -error;
    }
    if (round.trust.state == LCD_READ_UNWIRED) {
        return EOPNOTSUPP;
    }
    round.test = &test;
    catchUp();
    lcd_wire_test_report(&test, &request);
    std::copy_n(request.access, accesses.size(), accesses.begin());
    return -test.error;
}

} // namespace lcdtest
