// SPDX-License-Identifier: MIT
#include "setup/discovery.hpp"

#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/description.hpp"
#include "setup/hints.hpp"
#include "setup/i2c_chip.hpp"
#include "setup/probe.hpp"

#include <algorithm>
#include <iostream>
#include <lcdctl/display.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// One way to go on.
struct Choice {
    std::string what; ///< such as "the board mjkdz"
    Description panel;
};

/// The command for a panel, with those of the user's options that are no settings.
std::string command_for(const Arguments& arguments, const Description& panel) {
    std::string line = attach_line(panel);
    for (const std::string option : {"name", "config"}) {
        if (arguments.has(option))
            line += " --" + option + ' ' + shell_word(arguments.text(option));
    }
    return line + (arguments.has("save") ? " --save" : "") +
           (panel.value("wiring") == "auto" ? " --yes" : "");
}

Description choose(const Arguments& arguments, const std::string& cause,
                   const std::vector<Choice>& choices) {
    if (may_ask(arguments)) {
        std::cerr << "lcdctl: " << cause << ".\n";
        for (std::size_t at = 0; at < choices.size(); ++at)
            std::cerr << "  " << at + 1 << "  " << choices[at].what << '\n';
        const auto number = to_number(ask("Which is yours? [a number, or Enter to stop]"));
        if (number && *number >= 1 && *number <= choices.size())
            return choices[*number - 1].panel;
    }
    std::vector<Hint> hints;
    hints.reserve(choices.size());
    for (const auto& [what, panel] : choices)
        hints.push_back({"For " + what, command_for(arguments, panel)});
    throw Undecided(cause + "; nothing was attached, so choose a command", hints);
}

Description changed(Description panel, std::initializer_list<Setting> changes) {
    for (const auto& change : changes)
        panel.set(change.key, change.value);
    return panel;
}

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
    return to_number(panel.value("address"));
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

std::vector<Choice> native_choices(Description panel, const BusSearch& search) {
    const auto address = address_of(panel).value_or(usual_native_address);
    panel.set("address", address_name(static_cast<unsigned>(address)));
    std::vector<Choice> choices;
    const auto offer = [&](const char* wiring, const char* what) {
        choices.push_back({what, changed(panel, {{"wiring", wiring}})});
    };
    if (address == usual_native_address) {
        for (const auto& board : search.light_boards())
            choices.push_back({"the RGB module " + board + ", whose LED driver seems to answer",
                               changed(panel, {{"wiring", "aip31068"}, {"board", board}})});
        offer("aip31068", "an AiP31068 module, such as Grove's");
        offer("st7032", "an ST7032 module");
    } else {
        offer("us2066", "a character OLED with a US2066");
        offer("st7036", "an ST7036 module");
    }
    offer("pcf8574", "a backpack with a PCF8574A");
    return choices;
}

/// Leaves the panel with one address at which a chip answers; or else with a wiring.
void find_address(const Arguments& arguments, Description& panel, const std::string& bus) {
    const BusSearch search(bus);
    if (!search)
        throw Failure("I2C bus " + bus +
                      " cannot be searched without the module i2c-dev; name the wiring in place "
                      "of auto");
    auto found = search.panel_addresses();
    const auto wanted = address_of(panel);
    std::erase_if(found, [&](unsigned address) { return wanted.value_or(address) != address; });
    if (found.empty() && take_attached(panel, bus))
        return;

    const auto silence = "no free backpack answers on I2C bus " + bus;
    const auto likeliest = static_cast<unsigned>(wanted.value_or(usual_native_address));
    if (found.empty() && !search.finds_write_only_chips() && may_be_native(likeliest)) {
        panel =
            choose(arguments,
                   silence + ", and its adapter cannot safely look at " + address_name(likeliest),
                   native_choices(panel, search));
        return;
    }
    if (found.empty())
        throw Failure(silence + (wanted ? " at that address" : "") +
                      "; check power, that SDA and SCL are not swapped, and that no driver has it");

    std::vector<std::string> names;
    std::vector<Choice> choices;
    for (const unsigned address : found) {
        names.push_back(address_name(address));
        choices.push_back(
            {"the chip at " + names.back(), changed(panel, {{"address", names.back()}})});
    }
    panel = found.size() == 1 ? choices[0].panel
                              : choose(arguments,
                                       "chips answer at " + join(names, ", ") + " on I2C bus " +
                                           bus + ", and nothing was written to any",
                                       choices);
    if (may_be_native(address_of(panel).value_or(0)))
        panel = choose(arguments,
                       panel.value("address") + " is a PCF8574A or a controller with I2C of its "
                                                "own, which must not be read",
                       native_choices(panel, search));
}

Finding probe_with_permission(const Arguments& arguments, const Description& panel,
                              const std::string& bus, const std::string& place) {
    bool permitted = arguments.has("yes");
    if (may_ask(arguments)) {
        const auto answer = ask("Probing writes to the chip at " + place +
                                ". If that is a relay board, its relays may switch for a moment. "
                                "Go on? [y/N]");
        if (answer != "y" && answer != "yes")
            throw Failure("nothing was written; --yes goes on without asking");
        permitted = true;
    }
    const AttachLock lock;
    if (auto finding = probe_chip(bus, static_cast<unsigned>(address_of(panel).value_or(0)),
                                  permitted ? Permission::probe : Permission::none))
        return std::move(*finding);
    throw Undecided("the chip at " + place +
                        " could be a relay board, so nothing was written to it; permit the probe",
                    {{"If no relays hang on it", command_for(arguments, panel)}});
}

bool names_pins(const Description& panel) {
    return panel.find("board") != nullptr || std::ranges::any_of(panel.settings, is_pin_setting);
}

} // namespace

bool may_ask(const Arguments& arguments) {
    return !arguments.has("yes") && isatty(STDIN_FILENO) != 0;
}

bool discover(const Arguments& arguments, Description& panel) {
    const auto bus = choose_bus(panel);
    load_i2c_dev(bus);
    panel.set("i2c-bus", lasting_bus_name(bus));
    find_address(arguments, panel, bus);
    if (panel.value("wiring") != "auto")
        return false;

    const auto place = panel.value("address") + " on I2C bus " + bus;
    const auto finding = probe_with_permission(arguments, panel, bus, place);
    if (finding.wiring.empty())
        throw Failure("the chip at " + place +
                      " does not behave as a backpack; check the panel's power and wires");
    // A board that the user names counts as a named wiring.
    if (panel.find("board") != nullptr || (finding.board && names_pins(panel))) {
        panel.set("wiring", finding.wiring);
        if (panel.find("board") == nullptr)
            panel.set("board", finding.board->name);
        return false;
    }
    if (finding.board) {
        set_board(panel, finding.wiring, *finding.board);
        return finding.light_in_doubt;
    }

    std::vector<Choice> choices;
    for (const Board& board : finding.candidates)
        choices.push_back({"the board " + board.name,
                           changed(panel, {{"wiring", finding.wiring}, {"board", board.name}})});
    panel = choose(arguments,
                   "no panel can be seen behind the " + finding.wiring + " at " + place +
                       ", and if that drives relays, attaching it would switch them",
                   choices);
    return finding.wiring == "pcf8574";
}

void greet(const Description& panel, const std::string& node) {
    Display display("/dev/" + node);
    if (panel.find("display-width-chars") != nullptr)
        display.set_rows({"Hello!"});
    else
        display.set_rows({"<Hello, lcdctl!>", "<---- 16x2 ---->"});
}

void advise(const Arguments& arguments, const Description& panel, const std::string& node,
            bool light_in_doubt) {
    auto shown = panel;
    std::erase_if(shown.settings, [&](const Setting& setting) {
        return setting.key == "index" && !arguments.has("index");
    });
    const auto again = [&](const Description& other) {
        return "sudo lcdctl detach " + node + " && " + command_for(arguments, other);
    };
    std::vector<Hint> hints{{"That is the same as", command_for(arguments, shown)}};
    if (panel.find("display-width-chars") == nullptr)
        hints.push_back(
            {"The greeting fills a 16x2. If it leaves four columns and two rows free, for a 20x4",
             again(
                 changed(shown, {{"display-width-chars", "20"}, {"display-height-chars", "4"}}))});
    if (light_in_doubt && reverse_backlight(shown))
        hints.push_back({"If the backlight is dark", again(shown)});
    hints.push_back({"If you see nothing, or only blocks, turn the contrast knob slowly", ""});
    announce(hint_lines(hints, 0));
}

} // namespace lcdctl::cli
