// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "doctor/checks.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/description.hpp"

#include <lcdctl/panels.hpp>

namespace lcdctl::cli {
namespace {

/// The path that a panel's name stands for; unchanged if there is no such panel.
std::string node_of(const std::string& device) try {
    return PanelStatus(device).device();
} catch (const Error&) {
    return device;
}

std::string on_device(const Display& display) {
    return " -d " + shell_word(display.device());
}

void check_state(Report& report, const Display& display) {
    const Snapshot now = display.snapshot();
    const auto layers =
        sees_sysfs() ? PanelStatus(display.device()).layers() : std::vector<LayerStatus>{};
    if (layers.empty() && now.layers() != 0)
        report.note("a layer covers what other programs write; it goes when its program ends");
    for (const auto& layer : layers)
        report.note("a layer covers what other programs write: " + describe_layer(layer) +
                    "; it goes when that program ends");
    if (!now.display_on())
        report.problem("a program has turned the display off",
                       {{"To turn it on", "lcdctl reset" + on_device(display)}});
    if (now.info().has_backlight && !now.backlight())
        report.note("the backlight is off, and some panels show nothing without it",
                    {{"To light it", "lcdctl backlight on" + on_device(display)}});
}

void show_pattern(Display& display) {
    // The ROM codes 0x5C, 0x7E and 0xFF, in which the ROMs differ.
    Frame frame;
    frame.clear().row(0, "ROM \ue05c\ue07e\ue0ff ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef");
    for (int row = 1; row < display.rows(); ++row)
        frame.row(row, "Row " + std::to_string(row) + " 6789012345678901234567890123456789");
    display.draw(frame);
    display.set_display(true);

    const auto& panel = display.info();
    const std::string rom = name(panel.rom);
    output("\nThe panel should now show a test pattern. Look at what follows the word ROM:\n"
           "  ¥→█  a yen sign, an arrow and a block: the ROM is a00\n"
           "  \\~ÿ  a backslash, a tilde and a y with two dots: the ROM is a02\n"
           "  \\~P  a backslash, a tilde and a pale P in a dark box: the ROM is st7066-0b\n"
           "  ¢↵█  a cent sign, a return arrow and a block: the ROM is cyrillic\n"
           "If none matches, take ascii, which draws all but plain letters for itself.\n"
           "The driver takes it for " +
           rom + ". If that is wrong, set rom= in the overlay, or attach\nwith --rom.\n\n" +
           (panel.has_contrast
                ? hint_lines({{"If you see nothing, or only blocks, try levels from 20 to 63",
                               "lcdctl contrast 45" + on_device(display)}},
                             0)
                : "If you see nothing, or only blocks, turn the contrast knob slowly through its\n"
                  "whole range: text shows in only a small part of it.\n") +
           "If one row of blocks stays, the controller hears nothing: check the wires and\n"
           "the pin map.\n");
}

int doctor(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    Report report;
    bool usable = true;
    if (session.simulated()) {
        report.ok(session.display().device() + " is simulated, so there is no driver to check");
    } else {
        if (sees_sysfs())
            check_descriptions(report, check_module(report));
        else
            report.note("there is no /sys here, as in a container, so the module and the "
                        "descriptions cannot be seen; run this on the host for those");
        const auto node = node_of(session.device());
        usable = check_node(report, node) && check_bus(report, node, arguments.has("probe"));
    }
    if (usable) {
        check_state(report, session.display());
        if (!arguments.has("no-pattern") && !arguments.has("probe"))
            show_pattern(session.display());
    }
    return report.problems() == 0 ? exit_success : exit_failure;
}

} // namespace

void Report::print(const std::string& label, const std::string& text,
                   const std::vector<Hint>& hints) {
    output(label + printable(text) + '\n' + hint_lines(hints, label.size()));
}

Command doctor_command() {
    return {
        .name = "doctor",
        .operands = "",
        .summary = "Find out why nothing shows",
        .description =
            "Checks the module, Secure Boot, the overlay, the saved panels, the node, the group "
            "lcd and the bus, and gives a cure for each problem. If the panel can be reached, it "
            "then shows a pattern that tells the ROMs apart. It fails if it finds a problem.",
        .options = {{"no-pattern", "", "Leave the screen as it is"},
                    {"probe", "", "Find out which board the backpack is, in place of the pattern"}},
        .examples = {"lcdctl doctor"},
        .run = doctor,
    };
}

} // namespace lcdctl::cli
