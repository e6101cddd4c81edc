// SPDX-License-Identifier: MIT
#include "support/setup.h"

#include <algorithm>
#include <cctype>

namespace lcdtest {
namespace {

std::string joined(const std::vector<int>& numbers, char separator) {
    std::string text;
    for (const int number : numbers) {
        if (!text.empty()) {
            text += separator;
        }
        text += std::to_string(number);
    }
    return text;
}

std::string pinOption(const std::string& name, const std::vector<int>& pins) {
    return " " + name + "=" + (pins.empty() ? "none" : joined(pins, ','));
}

std::vector<int> listOf(const std::optional<int>& pin) {
    return pin ? std::vector{*pin} : std::vector<int>{};
}

} // namespace

Properties withoutRepair(Properties properties) {
    properties["repair-period-ms"] = "0";
    return properties;
}

bool Setup::isModule() const {
    return std::ranges::count(everyModule(), wiring, &Setup::wiring) != 0;
}

bool Setup::onI2c() const {
    return !isModule() && wiring != "gpio" && wiring != "ftdi" && wiring != "program";
}

bool Setup::native() const {
    return onI2c() && wiring != "pcf8574" && !wiring.starts_with("mcp");
}

int Setup::controllers() const {
    return rows > 2 && columns > 20 ? 2 : 1;
}

std::string Setup::emulatorOptions() const {
    std::string text = "wiring=" + wiring + " size=" + joined({columns, rows}, 'x') +
                       " khz=" + std::to_string(khz) + " data-lines=" + std::to_string(dataLines) +
                       " clock=" + std::to_string(clock);
    text += layout.empty() ? "" : " layout=" + layout;
    text += controller.empty() ? "" : " controller=" + controller;
    text += supply5v ? " supply=5" : "";
    text += sequential ? " segments=sequential" : "";
    text += rw || busyFlag ? " rw=1" : "";
    text += sleeping ? " sleeping=1" : "";
    text += address != 0 ? " address=" + std::to_string(address) : "";
    if (pins) {
        text += pinOption("data-pins", pins->data) + pinOption("rs-pin", {pins->rs}) +
                pinOption("rw-pin", listOf(pins->rw)) + pinOption("enable-pins", pins->enable) +
                pinOption("backlight-pins", pins->backlight) +
                pinOption("backlight-active-low", {pins->backlightActiveLow ? 1 : 0});
    }
    return text + " " + options;
}

Properties Setup::properties() const {
    Properties all{{"wiring", wiring},
                   {"display-width-chars", std::to_string(columns)},
                   {"display-height-chars", std::to_string(rows)},
                   {"rom", rom},
                   {"row-layout", layout},
                   {"controller", controller},
                   {"supply-5v", supply5v ? "1" : ""},
                   {"sequential-segments", sequential ? "1" : ""},
                   {"read-enable", busyFlag ? "1" : ""},
                   {"bus-frequency", onI2c() ? std::to_string(clock) : ""}};
    if (pins) {
        all["data-pins"] = joined(pins->data, ' ');
        all["rs-pin"] = std::to_string(pins->rs);
        all["rw-pin"] = joined(listOf(pins->rw), ' ');
        all["enable-pins"] = joined(pins->enable, ' ');
        all["backlight-pins"] = joined(pins->backlight, ' ');
        all["backlight-active-low"] = pins->backlightActiveLow ? "1" : "";
    }
    std::erase_if(all, [](const auto& property) { return property.second.empty(); });
    return all;
}

std::string Setup::label() const {
    std::string text = wiring + "_" + joined({columns, rows}, 'x');
    for (const std::string& part : {
             layout,
             board,
             controller,
             khz != Setup{}.khz ? std::to_string(khz) + "khz" : "",
             rom != Setup{}.rom ? rom : "",
             std::string(supply5v ? "5v" : ""),
             std::string(sequential ? "sequential" : ""),
             std::string(dataLines == 8 ? "8bit" : ""),
             std::string(rw ? "rw" : ""),
             std::string(busyFlag ? "busy_flag" : ""),
             std::string(sleeping ? "sleeping" : ""),
             clock != Setup{}.clock ? std::to_string(clock) + "hz" : "",
             address != 0 ? "at" + std::to_string(address) : "",
             pins ? "rs" + std::to_string(pins->rs) + "_e" + joined(pins->enable, '_') : "",
             options,
         }) {
        text += part.empty() ? "" : "_" + part;
    }
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    return text;
}

std::ostream& operator<<(std::ostream& out, const Setup& setup) {
    return out << setup.label();
}

std::vector<Setup> everyWiring(int columns, int rows) {
    std::vector<Setup> all{{},
                           {.dataLines = 8},
                           {.busyFlag = true},
                           {.sleeping = true},
                           {.wiring = "pcf8574"},
                           {.wiring = "mcp23008"},
                           {.wiring = "mcp23017"},
                           {.wiring = "aip31068"},
                           {.wiring = "st7032"},
                           {.wiring = "ftdi"}};
    for (Setup& setup : all) {
        setup.columns = columns;
        setup.rows = rows;
    }
    return all;
}

std::vector<Setup> everyModule() {
    return {{.wiring = "ezio"},
            {.wiring = "a125"},
            {.wiring = "crystalfontz", .board = "633"},
            {.wiring = "matrix-orbital", .columns = 20, .rows = 4},
            {.wiring = "matrix-orbital", .columns = 20, .rows = 4, .board = "adafruit"},
            {.wiring = "lcd2usb", .columns = 20, .rows = 4}};
}

} // namespace lcdtest
