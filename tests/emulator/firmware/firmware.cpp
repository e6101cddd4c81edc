// SPDX-License-Identifier: MIT
#include "emulator/firmware/firmware.hpp"

#include <algorithm>
#include <stdexcept>

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {

Firmware::Firmware(const Setup& setup)
    : setup_(setup), host_({.columns = setup.columns,
                            .rows = setup.rows,
                            .layout = setup.layout,
                            .rom = setup.rom,
                            .dataLines = 8}) {}

std::unique_ptr<Firmware> Firmware::of(const Setup& setup) {
    const std::map<std::string, std::unique_ptr<Firmware> (*)(const Setup&)> makers{
        {"a125", a125Firmware},
        {"crystalfontz", crystalfontzFirmware},
        {"ezio", ezioFirmware},
        {"lcd2usb", lcd2usbFirmware},
        {"matrix-orbital", matrixOrbitalFirmware}};
    return makers.at(setup.wiring)(setup);
}

void Firmware::powerOn() {
    sim_panel_power_on(&host_.board().panel, SIM_POWER_ON, host_.nowNs());
    for (const int instruction : {0x38, 0x0c, 0x06, 0x01}) {
        instruct(instruction);
    }
    output.clear();
    boot();
}

void Firmware::control(std::string_view command) {
    if (command == "mark") {
        eepromWrites = dangers = lightChanges_ = 0;
    }
    host_.control(command);
}

Glass Firmware::glass() const {
    sim_view view = host_.glass().view();
    view.lights = 0;
    for (std::size_t light = 0; light < levels_.size(); ++light) {
        view.level[light] = levels_[light];
        view.lights |= levels_[light] != 0 ? 1 << light : 0;
    }
    view.contrast = static_cast<std::uint8_t>(contrast_);
    view.counters.light_changes = lightChanges_;
    view.breaches.busy += overruns_;
    return {view, setup_.rom};
}

void Firmware::instruct(int byte, unsigned chips) {
    sim_panel& panel = host_.board().panel;
    for (int chip = 0; chip < panel.chips; ++chip) {
        if ((chips >> chip & 1) != 0) {
            sim_controller_execute(&panel, &panel.controller[chip], byte, host_.nowNs());
        }
    }
}

void Firmware::put(int byte, unsigned chips) {
    sim_panel& panel = host_.board().panel;
    for (int chip = 0; chip < panel.chips; ++chip) {
        if ((chips >> chip & 1) != 0) {
            sim_controller_write(&panel, &panel.controller[chip], byte, host_.nowNs());
        }
    }
}

void Firmware::goTo(int row, int column) {
    instruct(0x80 + row % 2 * 0x40 + row / 2 * setup_.columns + column);
}

void Firmware::print(int row, int column, std::string_view text) {
    goTo(row, column);
    for (const char byte : text) {
        put(static_cast<std::uint8_t>(byte));
    }
}

void Firmware::loadGlyph(int slot, std::span<const std::uint8_t> rows) {
    instruct(0x40 + slot % 8 * 8);
    for (const std::uint8_t row : rows) {
        put(row);
    }
}

void Firmware::setLevels(const Bytes& levels) {
    Bytes all = levels;
    all.resize(levels_.size());
    lightChanges_ += all != levels_ ? 1 : 0;
    levels_ = all;
}

void Firmware::store(const std::string& cell, int value) {
    eepromWrites += std::exchange(eeprom_[cell], value) != value ? 1 : 0;
}

int keyNumber(std::string_view name, std::initializer_list<std::string_view> names) {
    const auto* found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw std::invalid_argument("the panel has no key " + std::string(name));
    }
    return static_cast<int>(found - names.begin());
}

} // namespace lcdtest
