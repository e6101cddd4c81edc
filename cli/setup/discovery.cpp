// SPDX-License-Identifier: MIT
#include "setup/discovery.hpp"

#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/description.hpp"
#include "setup/probe.hpp"

#include <algorithm>
#include <iostream>
#include <lcdctl/display.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

std::string choose_bus(const Description& panel) {
    if (const auto* named = panel.find("i2c-bus")) {
        if (const auto bus = bus_number(named->value))
            return *bus;
        throw Failure("there is no one I2C bus " + quote(named->value) + "; " +
                      how_to_find_a_bus());
    }
    if (const auto bus = header_bus())
        return *bus;
    throw Failure("no I2C bus is known to be on a header, and no other is probed unasked; " +
                  how_to_find_a_bus());
}

std::optional<unsigned long long> address_of(const Description& panel) {
    const auto* address = panel.find("address");
    return address != nullptr ? to_number(address->value) : std::nullopt;
}

/// A backpack of ours that is attached there already is not probed again.
bool take_attached(Description& panel, const std::string& bus) {
    for (const auto& [other, node] : attachments()) {
        const auto place = i2c_place(node);
        if (!place || place->bus != bus ||
            address_of(panel).value_or(place->address) != place->address)
            continue;
        for (const auto& setting : other.settings) {
            if (setting.key == "wiring" || panel.find(setting.key) == nullptr)
                panel.set(setting.key, setting.value);
        }
        return true;
    }
    return false;
}

void ask_before_writing(const std::string& place) {
    const auto question = "Probing writes to the chip at " + place +
                          ". If that is a relay board, its relays may switch. Go on? [y/N] ";
    std::cerr << question;
    std::string answer;
    std::getline(std::cin, answer);
    answer = lower(trim(answer));
    if (answer != "y" && answer != "yes")
        throw Failure("nothing was written; --yes goes on without asking");
}

std::string explicitly(Description panel, const std::string& wiring) {
    panel.set("wiring", wiring);
    return '\'' + attach_line(panel) + '\'';
}

} // namespace

std::string discover(const Arguments& arguments, Description& panel) {
    const auto bus = choose_bus(panel);
    if (!exists("/dev/i2c-" + bus))
        load_module("i2c-dev");
    auto candidates = answering_addresses(bus);
    if (!candidates)
        throw Failure("I2C bus " + bus +
                      " cannot be searched; load i2c-dev, or name the wiring "
                      "in place of auto");
    if (const auto wanted = address_of(panel))
        std::erase_if(*candidates, [&](unsigned address) { return address != *wanted; });

    if (candidates->empty() && take_attached(panel, bus))
        return {};
    if (candidates->empty())
        throw Failure("no free backpack answers on I2C bus " + bus +
                      (address_of(panel) ? " at that address" : "") +
                      "; check power, that SDA and SCL are not swapped, and that no driver has it");
    std::vector<std::string> names;
    std::ranges::transform(*candidates, std::back_inserter(names), address_name);
    if (names.size() > 1)
        throw Failure("chips answer at " + join(names, ", ") + " on I2C bus " + bus +
                      ", and nothing was written to any; name the panel's with --address");

    if (panel.find("i2c-bus") == nullptr)
        panel.set("i2c-bus", bus);
    panel.set("address", names[0]);
    if (candidates->front() == native_address)
        throw Failure("0x3e is a PCF8574A or a controller with I2C of its own, which must not be "
                      "read; for a backpack run " +
                      explicitly(panel, "pcf8574") + ", and for a module with none " +
                      explicitly(panel, "aip31068") + ", or that with st7032");
    const auto place = names[0] + " on I2C bus " + bus;
    if (!arguments.has("yes") && isatty(STDIN_FILENO) != 0)
        ask_before_writing(place);

    const auto backpack = identify_backpack(bus, candidates->front());
    if (backpack.wiring.empty())
        throw Failure("the chip at " + place +
                      " is no expander that backpacks use; check the "
                      "panel's power and wires");
    if (backpack.board.empty())
        throw Failure("cannot tell the pin map at " + place +
                      ": it has no panel, or one with R/W "
                      "grounded; if it has one, try " +
                      explicitly(panel, backpack.wiring) +
                      ", and then each --board that 'lcdctl attach --board help' lists");
    panel.set("wiring", backpack.wiring);
    if (panel.find("board") != nullptr)
        return {};
    panel.set("board", backpack.board);
    return backpack.doubt;
}

void greet(const Arguments& arguments, const Description& panel, const std::string& node) {
    Display display("/dev/" + node);
    auto shown = panel;
    std::erase_if(shown.settings, [&](const Setting& setting) {
        return setting.key == "index" && !arguments.has("index");
    });
    const std::string save = arguments.has("save") ? " --save" : "";
    std::string text = "That is: " + printable(attach_line(shown)) + save + '\n';
    if (panel.find("display-width-chars") != nullptr) {
        display.set_rows({"Hello!"});
    } else {
        display.set_rows({"<Hello, lcdctl!>", "<---- 16x2 ---->"});
        text +=
            "If the greeting fills the glass, the panel is a 16x2. If not, count what is left "
            "free;\nfour columns and two rows make a 20x4, and then run:\n  sudo lcdctl detach " +
            node + " && " + printable(attach_line(shown)) + " --size 20x4" + save + '\n';
    }
    announce(text + "If you see nothing, or only blocks, turn the contrast knob slowly.\n");
}

} // namespace lcdctl::cli
