// SPDX-License-Identifier: MIT
#include "doctor/checks.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/description.hpp"
#include "setup/probe.hpp"
#include "setup/saved.hpp"

#include <algorithm>
#include <lcdctl/display.hpp>
#include <lcdctl/panels.hpp>

namespace lcdctl::cli {
namespace {

/// The commands that attach the panel again under its name and number, with these changes.
std::string cure_with(const std::string& node, const std::vector<Setting>& changes,
                      const std::string& in_the_overlay) {
    for (auto [panel, its_node] : attachments()) {
        if (its_node != node)
            continue;
        const bool saved =
            parse_settings(read_value(default_settings_path)).find(panel.name) != nullptr;
        for (const auto& [key, value, line] : changes) {
            if (key == "board")
                std::erase_if(panel.settings, is_pin_setting);
            panel.set(key, value);
        }
        panel.set("index", node.substr(std::string_view("lcd").size()));
        return "run 'sudo lcdctl detach " + node + " && " + attach_line(panel) + " --name " +
               panel.name + (saved ? " --save'" : "'");
    }
    return "use " + in_the_overlay + " in the overlay, and reboot";
}

std::string why_silent(const std::string& node, const I2cPlace& place, bool search) {
    constexpr unsigned pcf8574 = 0x27;
    constexpr unsigned pcf8574a = 0x3f;
    const auto& [bus, address] = place;
    const auto cause = "nothing answers at " + address_name(address) + " on I2C bus " + bus;
    const auto others = search ? answering_addresses(bus) : std::nullopt;
    if (!others) {
        const auto usual = address == pcf8574    ? "try " + address_name(pcf8574a) + ", or "
                           : address == pcf8574a ? "try " + address_name(pcf8574) + ", or "
                                                 : "";
        return cause + "; check power, SDA and SCL, and " + usual +
               "search with 'sudo modprobe i2c-dev; sudo lcdctl doctor'";
    }
    if (others->empty())
        return cause + ", nor at a panel's other addresses; check power, and that SDA and SCL "
                       "are not swapped";
    std::vector<std::string> names;
    std::ranges::transform(*others, std::back_inserter(names), address_name);
    return cause + ", but something does at " + join(names, " and ") + "; " +
           cure_with(node, {{"address", names[0]}}, "addr=" + names[0]);
}

/// The board that the panel's description names, as far as it can be read here.
std::string described_board(const std::string& node, const std::string& wiring) {
    std::string name = read_value("/sys/class/lcdctl/" + node + "/device/of_node/lcdctl,board");
    for (const auto& [panel, its_node] : attachments()) {
        if (const auto* board = panel.find("board"); board != nullptr && its_node == node)
            name = board->value;
    }
    return name.empty() ? boards(wiring).front().name : name.substr(0, name.find('\0'));
}

/// The backlight's polarity aside, which probing can only guess.
bool same_pins(const std::string& one, const std::string& other) {
    const auto all = boards("pcf8574");
    const auto first = std::ranges::find(all, one, &Board::name);
    const auto second = std::ranges::find(all, other, &Board::name);
    return first != all.end() && second != all.end() && first->enable == second->enable;
}

void probe_backpack(Report& report, Display& display, const std::string& node,
                    const std::string& wiring) {
    const auto place = i2c_place(node);
    if (!place || (wiring == "pcf8574" && place->address == native_address)) {
        report.note("it is not probed, since a controller with I2C of its own may be there");
        return;
    }
    // The repair that has just ended puts the next one off, and the one below undoes the probe.
    load_module("i2c-dev");
    const auto found = identify_backpack(place->bus, place->address, true);
    display.resync();
    display.sync();

    const auto address = address_name(place->address);
    const auto answers = "the board that answers is " + found.board + ", on a " + found.wiring;
    if (found.board.empty())
        report.note("probing cannot tell the board: no panel is on it, or R/W is grounded");
    else if (found.wiring == wiring &&
             (wiring != "pcf8574" || same_pins(found.board, described_board(node, wiring))))
        report.ok(wiring == "pcf8574" ? answers : "the chip that answers is an " + wiring);
    else
        report.problem(
            answers + "; " +
            cure_with(node,
                      {{"wiring", found.wiring}, {"address", address}, {"board", found.board}},
                      "lcdctl-" + (found.wiring == "pcf8574" ? "i2c" : found.wiring) +
                          ",addr=" + address + ",board=" + found.board));
}

} // namespace

std::string why_away(const std::string& node, bool search) {
    const auto wiring = read_value("/sys/class/lcdctl/" + node + "/wiring");
    if (wiring == "ftdi")
        return "the FTDI adapter of " + node +
               " is not there; plug it in, or compare its serial "
               "number with 'lcdctl attach --list'";
    if (const auto place = i2c_place(node); place && wiring != "gpio")
        return why_silent(node, *place, search);
    return "the bus of " + node + " fails; check the wires and the power, and see 'sudo dmesg'";
}

bool check_bus(Report& report, const std::string& device, bool probe) {
    const auto node = base_name(real_path(device));
    Display display(device);
    // The driver learns that a panel has gone only when it next sends to it.
    try {
        display.resync();
        display.sync();
    } catch (const Error& error) {
        if (error.code() != std::errc::io_error)
            throw;
        report.problem(why_away(node, true));
        return false;
    }

    const std::string wiring = name(display.info().wiring);
    const bool is_backpack = wiring == "pcf8574" || wiring.starts_with("mcp");
    if (wiring == "gpio")
        report.note("GPIO lines cannot tell whether a panel is on them");
    else
        report.ok("its chip answers");
    if (is_backpack && probe)
        probe_backpack(report, display, node, wiring);
    else if (is_backpack)
        report.note("that cannot tell whether the chip and the pin map are as described; if "
                    "nothing shows, 'sudo lcdctl doctor --probe' names the board that answers");
    else if (probe)
        report.note("there is no backpack to probe");
    if (const auto errors = sees_sysfs() ? PanelStatus(device).bus_errors() : 0; errors != 0)
        report.note("the count of bus errors is " + std::to_string(errors) +
                    "; if it keeps rising, shorten the wires or slow the bus");
    return true;
}

} // namespace lcdctl::cli
