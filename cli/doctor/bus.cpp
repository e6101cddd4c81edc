// SPDX-License-Identifier: MIT
#include "bridge/service.hpp"
#include "doctor/checks.hpp"
#include "doctor/self_test.hpp"
#include "os/strings.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/i2c_chip.hpp"
#include "setup/probe.hpp"

#include <lcdctl/display.hpp>

namespace lcdctl::cli {
namespace {

Problem why_silent(const std::string& node, const I2cPlace& place) {
    const auto& [bus, address] = place;
    const auto cause = "nothing answers at " + address_name(address) + " on I2C bus " + bus;
    load_i2c_dev(bus);
    const BusSearch search(bus);
    if (!search)
        return {cause + "; check power, SDA and SCL",
                {{"To search the other addresses", "sudo lcdctl doctor -d " + node}}};
    const auto others = search.panel_addresses();
    if (others.empty())
        return {cause + ", nor at a panel's other addresses; check power, and that SDA and SCL "
                        "are not swapped"};
    std::vector<std::string> names;
    std::vector<Hint> hints;
    auto panel = description_of(node);
    for (const unsigned other : others) {
        names.push_back(address_name(other));
        panel.set("address", names.back());
        hints.push_back(redescribe("If the panel is at " + names.back(), node, panel));
    }
    return {cause + ", but something does at " + join(names, " and ") +
                "; a relay board or a sensor could be there, so see which goes when the panel is "
                "unplugged",
            hints};
}

void probe_backpack(Report& report, Display& display, const std::string& node) {
    auto panel = description_of(node);
    const auto place = i2c_place(node);
    if (!place || may_be_native(place->address)) {
        report.note("it is not probed, since a controller with I2C of its own may be there");
        return;
    }
    load_i2c_dev(place->bus);
    // The repair that has just ended puts the next one off, and the one below undoes the probe.
    const auto found =
        probe_chip(place->bus, place->address, Permission::attached).value_or(Finding{});
    display.resync();
    display.sync();

    const auto described = board_of(panel);
    const bool same_chip = found.wiring == panel.value("wiring");
    panel.set("address", address_name(place->address));
    if (found.wiring.empty()) {
        report.problem("the chip does not behave as a backpack; check the address, and the "
                       "panel's power and wires");
    } else if (!found.board) {
        std::vector<Hint> hints;
        for (const Board& board : found.candidates) {
            set_board(panel, found.wiring, board);
            hints.push_back(redescribe("To try the board " + board.name, node, panel));
        }
        const auto finding = "the chip is a " + found.wiring +
                             ", and no panel can be seen behind it: there is none, or its R/W is "
                             "grounded, or the board is not a known one";
        same_chip ? report.note(finding, hints) : report.problem(finding, hints);
    } else {
        const bool right =
            same_chip && described && same_signals(*described, *found.board) &&
            (found.light_in_doubt || described->light_active_low == found.board->light_active_low);
        set_board(panel, found.wiring, *found.board);
        const auto finding =
            "the board that answers is " + panel.value("board") + ", on a " + found.wiring;
        if (right)
            report.ok("the chip and the pin map are as described");
        else
            report.problem(finding, {redescribe("To describe it so", node, panel)});
    }
}

/// No bus can tell whether the backlight shines.
void note_dark_backlight(Report& report, const Display& display, const std::string& node) {
    auto panel = description_of(node);
    if (display.info().wiring == Wiring::pcf8574 && display.snapshot().backlight() &&
        reverse_backlight(panel))
        report.note("the backlight is switched on, but boards differ in the level that lights it",
                    {redescribe("If it is dark", node, panel)});
    if (const auto hints = light_hints(node); !hints.empty())
        report.note("no board is named, so no backlight is driven", hints);
}

} // namespace

Problem why_away(const std::string& node) {
    const auto wiring = read_value("/sys/class/lcdctl/" + node + "/wiring");
    if (wiring == "program")
        return {why_unbridged(node)};
    if (wiring == "ftdi")
        return {"the FTDI adapter of " + node +
                " is not there; plug it in, or compare its serial number with 'lcdctl attach "
                "--list'"};
    if (const auto place = i2c_place(node); place && wiring != "gpio")
        return why_silent(node, *place);
    return {"the bus of " + node + " fails; check the wires and the power, and see 'sudo dmesg'"};
}

Reach check_bus(Report& report, const std::string& device, bool probe) {
    const auto node = base_name(real_path(device));
    Display display(device);
    // The driver learns that a panel has gone only when it next sends to it.
    try {
        display.resync();
        display.sync();
    } catch (const Error& error) {
        if (error.code() != std::errc::io_error)
            throw;
        if (can_be_read(display)) {
            report.problem("the bus works, but the panel has stopped answering; check its power "
                           "and its connector",
                           {{"To find the wire", "lcdctl doctor --test -d " + node}});
            return Reach::backpack;
        }
        const auto [text, hints] = why_away(node);
        report.problem(text, hints);
        return Reach::none;
    }

    const std::string wiring = name(display.info().wiring);
    const bool is_backpack = wiring == "pcf8574" || wiring.starts_with("mcp");
    const bool reads_back = read_value("/sys/class/lcdctl/" + node + "/read_back") == "working";
    if (reads_back)
        report.ok("the panel itself answers, so its pin map is right");
    else if (wiring == "gpio")
        report.note("GPIO lines cannot tell whether a panel is on them");
    else
        report.ok("its chip answers");
    // A probe would cross the driver's own readings, and could add nothing to them.
    if (is_backpack && !reads_back && probe)
        probe_backpack(report, display, node);
    else if (is_backpack && !reads_back)
        report.note("that cannot tell whether the chip and the pin map are as described",
                    {{"If nothing shows, to name the board that answers",
                      "sudo lcdctl doctor --probe -d " + node}});
    else if (probe && !is_backpack)
        report.note("there is no backpack to probe");
    if (!sees_sysfs())
        return Reach::panel;
    note_dark_backlight(report, display, node);
    if (const auto errors = PanelStatus(device).bus_errors(); errors != 0)
        report.note("the count of bus errors is " + std::to_string(errors) +
                    "; if it keeps rising, shorten the wires or slow the bus");
    return Reach::panel;
}

} // namespace lcdctl::cli
