// SPDX-License-Identifier: MIT
// attach and detach.
#include "bridge/models.hpp"
#include "bridge/ports.hpp"
#include "commands/session.hpp"
#include "doctor/checks.hpp"
#include "input/waiting.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/description.hpp"
#include "setup/discovery.hpp"
#include "setup/saved.hpp"

#include <algorithm>
#include <lcdctl/panels.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr unsigned most_indexes = 64;

Option config_option() {
    return {"config", "FILE",
            std::string("The saved panels; the default is ") + default_settings_path};
}

std::string section(const std::string& title, const std::vector<std::string>& lines) {
    std::string out = title + ':' + (lines.empty() ? " none\n" : "\n");
    for (const auto& line : lines)
        out += "  " + printable(line) + '\n';
    return out;
}

std::string adapter_section() {
    std::vector<std::string> lines;
    for (const auto& adapter : ftdi_adapters())
        lines.push_back((adapter.serial.empty() ? "" : "--usb-serial " + adapter.serial + "  ") +
                        "--usb-port " + adapter.port + "  " + adapter.product +
                        (adapter.driver.empty() ? "" : " (used by " + adapter.driver + ')'));
    return section("FTDI adapters", lines);
}

int list_choices() {
    std::vector<std::string> buses;
    std::vector<std::string> chips;
    std::vector<std::string> panels;
    for (const auto& bus : i2c_buses())
        buses.push_back("--i2c-bus " + bus.id + "  " + bus.name);
    for (const auto& chip : gpio_chips())
        chips.push_back("--gpio-chip " + chip.name + "  " + chip.id);
    for (const auto& [panel, node] : attachments())
        panels.push_back(panel.name + "  " + (node.empty() ? "not live" : "/dev/" + node));
    output(section("I2C buses", buses) + section("GPIO chips that you may open", chips) +
           adapter_section() + section("Serial ports and LCD2USB", describe_ports()) +
           section("Attached panels", panels));
    return exit_success;
}

int list_boards() {
    for (const auto& wiring : wirings()) {
        auto names = boards_of(wiring);
        for (const auto& board : boards(wiring))
            names.push_back(board.name);
        if (!names.empty())
            output(wiring + ": " + wrap(join(names, ", "), wiring.size() + 2, 80) + '\n');
    }
    return exit_success;
}

std::optional<unsigned long long> index_of(const Description& panel) {
    const auto* index = panel.find("index");
    return index != nullptr ? to_number(index->value) : std::nullopt;
}

/// Gives the panel the name and the number that it was saved with, or else ones that no other has.
void give_name_and_number(Description& panel, const SavedPanels& saved,
                          const std::vector<Attachment>& live) {
    const auto& all = saved.panels;
    auto old = std::find_if(all.begin(), all.end(), [&](const auto& other) {
        return panel.name.empty() ? same_place(panel, other) : panel.name == other.name;
    });
    const auto reserved = [&](unsigned long long index) {
        return std::any_of(all.begin(), all.end(), [&](const auto& other) {
            return (old == all.end() || &other != &*old) && index_of(other) == index;
        });
    };
    auto index = index_of(panel);
    if (index && reserved(*index))
        throw Failure("a saved panel keeps the number " + std::to_string(*index) +
                      "; give another --index, or run 'sudo lcdctl detach --forget lcd" +
                      std::to_string(*index) + "'");
    if (!index) {
        index = old != all.end() ? index_of(*old) : std::nullopt;
        for (unsigned long long next = 0; !index; ++next) {
            if (next == most_indexes)
                throw Failure("there can be at most " + std::to_string(most_indexes) +
                              " panels, attached or saved; detach one with --forget");
            if (!reserved(next) && !exists("/sys/class/lcdctl/lcd" + std::to_string(next)))
                index = next;
        }
        panel.settings.insert(panel.settings.begin() + 1, {"index", std::to_string(*index)});
    }

    if (panel.name.empty() && old != all.end())
        panel.name = old->name;
    for (auto number = *index; panel.name.empty(); ++number) {
        const auto name = "panel" + std::to_string(number);
        const auto has_it = [&](const Attachment& other) {
            return other.description.name == name && !other.node.empty();
        };
        if (saved.find(name) == nullptr && std::none_of(live.begin(), live.end(), has_it))
            panel.name = name;
    }
}

/// The node of a panel that is attached just so already; it then lends its name and its number.
std::string already_attached(Description& panel, const std::vector<Attachment>& live) {
    for (const auto& [other, node] : live) {
        if (node.empty() || (other.name != panel.name && !same_place(other, panel)))
            continue;
        const auto number = node.substr(std::string_view("lcd").size());
        if (!same_settings(other, panel) || (!panel.name.empty() && panel.name != other.name) ||
            (index_of(panel) && index_of(panel) != to_number(number)))
            throw Failure(quote(other.name)
                              .append(" is attached with other settings; run 'sudo lcdctl detach ")
                              .append(node)
                              .append("' first"));
        panel.name = other.name;
        if (!index_of(panel))
            panel.settings.insert(panel.settings.begin() + 1, {"index", number});
        return node;
    }
    return {};
}

/// A panel that does not answer is attached all the same, so this only warns.
void warn_if_silent(const std::string& node) {
    const auto status = "/sys/class/lcdctl/" + node + "/status";
    for (auto waited = 0ms; read_value(status) == "starting" && waited < 3s; waited += 20ms) {
        if (!pause_for(20ms))
            return;
    }
    if (read_value(status) != "away")
        return;
    const auto [text, hints] = why_away(node);
    complain("warning: " + text);
    write_all(STDERR_FILENO, hint_lines(hints, 0));
}

/// Attaches the panel unless it is attached just so, and saves it if asked. Gives its node, and
/// whether that is new.
std::pair<std::string, bool> attach_and_save(const Arguments& arguments, const std::string& path,
                                             Description& panel) {
    const AttachLock lock;
    const auto live = attachments();
    auto node = already_attached(panel, live);
    const bool is_new = node.empty();
    if (!is_new)
        revive_bridges();
    give_name_and_number(panel, parse_settings(read_settings(path)), live);
    if (is_new)
        node = attach_panel(panel);
    try {
        if (arguments.has("save"))
            edit_settings(path, [&](auto bytes) { return with_panel(bytes, panel); });
    } catch (const Failure&) {
        if (is_new)
            detach_panel(panel.name);
        throw;
    }
    return {node, is_new};
}

int attach_one(const Arguments& arguments, const std::string& path) {
    auto panel = describe_panel(arguments);
    if (panel.value("wiring") == "ftdi" && !arguments.has("usb-serial") &&
        !arguments.has("usb-port")) {
        output(adapter_section());
        throw UsageError(
            "ftdi takes only the adapter that you name; add --usb-serial or --usb-port");
    }
    prepare_configfs();
    const bool automatic = panel.value("wiring") == "auto";
    bool light_in_doubt = false;
    try {
        light_in_doubt = automatic && discover(arguments, panel);
    } catch (const Undecided& undecided) {
        complain(undecided.what());
        write_all(STDERR_FILENO, hint_lines(undecided.hints, 0));
        return exit_failure;
    }

    const auto [node, is_new] = attach_and_save(arguments, path, panel);
    announce("/dev/" + node + '\n');
    warn_if_silent(node);
    if (automatic && is_new) {
        greet(panel, node);
        if (light_in_doubt && may_ask(arguments) &&
            ask("Is the backlight lit? [Y/n]").starts_with('n') && reverse_backlight(panel)) {
            detach_panel(panel.name);
            greet(panel, attach_and_save(arguments, path, panel).first);
        }
        advise(arguments, panel, node, light_in_doubt);
    }
    announce(hint_lines(light_hints(node), 0));
    return exit_success;
}

int restore(const std::string& path, std::chrono::seconds patience) {
    auto saved = parse_settings(read_settings(path));
    bool failed = !saved.mistakes.empty();
    for (const auto& mistake : saved.mistakes)
        complain(at_line(path, mistake.line, mistake.message));

    auto waiting = saved.panels;
    std::erase_if(waiting, [](const auto& panel) { return panel.broken; });
    if (!waiting.empty())
        prepare_configfs();
    const auto is_attached = [](const Description& panel) {
        return std::ranges::any_of(attachments(), [&](const Attachment& other) {
            return panel.name == other.description.name && !other.node.empty();
        });
    };
    if (std::erase_if(waiting, is_attached) != 0)
        revive_bridges();

    const auto deadline = std::chrono::steady_clock::now() + patience;
    const auto is_done_with = [&](const Description& panel, bool last_try) {
        try {
            announce("/dev/" + attach_panel(panel) + '\n');
        } catch (const Refusal& refusal) {
            if (refusal.may_pass && !last_try)
                return false;
            complain(at_line(path, refusal.line, refusal.what()));
            failed = true;
        }
        return true;
    };
    // Numbers are given out beforehand, so that a panel with none cannot take another's.
    for (auto& panel : waiting) {
        normalise(panel);
        if (panel.find("index") == nullptr && !panel.settings.empty()) {
            give_name_and_number(panel, saved, {});
            saved.panels.push_back(panel);
        }
    }
    while (!waiting.empty()) {
        const bool last_try = std::chrono::steady_clock::now() >= deadline || interrupted();
        {
            const AttachLock lock;
            // Attaching one may load the driver that others are waiting for.
            std::erase_if(waiting, [&](const auto& panel) {
                return is_attached(panel) || is_done_with(panel, last_try);
            });
        }
        if (!waiting.empty())
            pause_for(1s);
    }
    return failed ? exit_failure : exit_success;
}

int attach(const Arguments& arguments, Session& /*session*/) {
    if (lower(arguments.text("board")) == "help")
        return list_boards();
    arguments.expect_one_of({"list", "restore", "save"});
    arguments.expect_one_of({"list", "restore", "name"});
    for (const auto& option : panel_options())
        arguments.expect_one_of({"list", "restore", option.name});
    if (arguments.has("wait") && !arguments.has("restore"))
        throw arguments.mistake("--wait is for --restore");
    const bool describes = !arguments.has("list") && !arguments.has("restore");
    arguments.expect_operands(describes ? 1 : 0, describes ? 1 : 0);

    const auto path = arguments.text("config", default_settings_path);
    if (describes)
        return attach_one(arguments, path);
    if (arguments.has("list"))
        return list_choices();
    if (arguments.has("config") && !exists(path))
        throw Failure("there is no file " + path + "; attach a panel with --save to make it");
    return restore(path, std::chrono::seconds(arguments.integer("wait", 0, 3600, 0)));
}

int detach(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 1);
    const auto given = arguments.operands().empty() ? session.device() : arguments.operands()[0];
    const auto node = given.find('/') == std::string::npos ? given : base_name(real_path(given));
    const auto path = arguments.text("config", default_settings_path);
    const bool forget = arguments.has("forget");

    const AttachLock lock;
    std::string name;
    for (const auto& other : attachments()) {
        if (other.description.name == given ||
            (name.empty() && !node.empty() && other.node == node))
            name = other.description.name;
    }
    const bool attached = !name.empty();
    const auto saved = parse_settings(read_settings(path));
    for (const auto& panel : saved.panels) {
        const auto index = index_of(panel);
        if (!attached && forget &&
            (panel.name == given ||
             (name.empty() && index && "lcd" + std::to_string(*index) == node)))
            name = panel.name;
    }
    if (name.empty() && !node.empty() && exists("/sys/class/lcdctl/" + node))
        throw Failure(given + " was not attached by this command; remove its overlay and reboot, "
                              "or undo what made it");
    if (name.empty())
        throw Failure("no panel " + quote(given) +
                      " is attached; 'lcdctl attach --list' lists them");

    if (attached)
        prepare_configfs();
    if (forget && (saved.find(name) != nullptr || !saved.understood))
        edit_settings(path, [&](auto bytes) { return without_panel(bytes, name); });
    if (attached)
        detach_panel(name);
    if (!forget && saved.find(name) != nullptr)
        output(printable(name) +
               " stays saved, and returns at the next boot; --forget removes it\n");
    return exit_success;
}

} // namespace

Command attach_command() {
    std::vector<Option> options{
        {"list", "", "List the I2C buses, GPIO chips, FTDI adapters, ports and attached panels",
         'l'},
        {"save", "", "Also attach it at each boot, with the same number"},
        {"restore", "", "Attach the saved panels, as is done at boot"},
        {"wait", "SECONDS", "With --restore: keep trying this long, for buses that come late"},
        config_option(),
        {"yes", "", "With auto: permit the probe, and ask nothing", 'y'},
        {"name", "NAME", "A name for the panel; the default is panelN"},
    };
    options.insert(options.end(), panel_options().begin(), panel_options().end());
    return {
        .name = "attach",
        .operands = "WIRING",
        .summary = "Add a panel, with no device tree and no reboot",
        .description =
            "Attaches a panel and prints its node. It needs root. WIRING is auto, which probes "
            "for an I2C backpack on a Raspberry Pi's header or on --i2c-bus, and asks or stops if "
            "it sees no panel; or one of " +
            join(wirings(), ", ") +
            "; the usual I2C backpack is a pcf8574. A GPIO line is CHIP:OFFSET, a line's name, or "
            "a number on --gpio-chip, and :active-low or :open-drain may follow. Lists take "
            "commas. With no adapter named, ftdi lists those to choose from.",
        .options = options,
        .words = split("auto " + join(wirings(), " "), " "),
        .examples = {"sudo lcdctl attach auto --save",
                     "sudo lcdctl attach pcf8574 --i2c-bus 1 --address 0x27 --size 20x4 --save",
                     ("sudo lcdctl attach gpio --gpio-chip pinctrl-bcm2711 \\\n"
                      "      --data-gpios 6,13,19,26 --rs-gpios 20 --enable-gpios 21"),
                     "sudo lcdctl attach ftdi --usb-serial A50285BI",
                     "sudo lcdctl attach ezio --port /dev/ttyS1 --save"},
        .draws = false,
        .run = attach,
    };
}

Command detach_command() {
    return {
        .name = "detach",
        .operands = "[PANEL]",
        .summary = "Remove an attached panel",
        .description = "Detaches a panel, given by its name or its node, or else by -d, and frees "
                       "its wires. It needs root. A saved panel returns at the next boot.",
        .options = {{"forget", "", "Also remove it from the saved panels"}, config_option()},
        .examples = {"sudo lcdctl detach lcd0 --forget"},
        .draws = false,
        .run = detach,
    };
}

} // namespace lcdctl::cli
