// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "doctor/checks.hpp"
#include "doctor/self_test.hpp"
#include "doctor/walk.hpp"
#include "program/front.hpp"

#include <lcdctl/panels.hpp>

namespace lcdctl::cli {
namespace {

/// The path that a panel's name stands for; unchanged if there is no such panel.
std::string node_of(const std::string& device) try {
    return PanelStatus(device).device();
} catch (const Error&) {
    return device;
}

void check_state(Report& report, const Display& display) {
    const Snapshot now = display.snapshot();
    const Front front = display.front();
    const auto seen = "in front: " + describe_seen(front);
    is_covered(front) ? report.note(seen) : report.ok(seen);
    if (front.has_keys)
        report.ok("its keys " + describe_keys(front));
    if (!now.display_on())
        report.problem("a program has turned the display off",
                       {{"To turn it on", "lcdctl reset" + on_device(display.device())}});
    if (now.info().has_backlight && !now.backlight())
        report.note("the backlight is off, and some panels show nothing without it",
                    {{"To light it", "lcdctl backlight on" + on_device(display.device())}});
}

int doctor(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    arguments.expect_one_of({"test", "probe"});
    arguments.expect_one_of({"test", "no-pattern"});
    const bool simulated = session.device().starts_with("sim:");
    if (arguments.has("test") && simulated)
        throw UsageError("a simulated panel has no wires to test; name a real one with -d");
    Report report;
    auto reach = Reach::panel;
    if (simulated) {
        report.ok(session.display().device() + " is simulated, so there is no driver to check");
    } else {
        if (sees_sysfs())
            check_descriptions(report, check_module(report));
        else
            report.note("there is no /sys here, as in a container, so the module and the "
                        "descriptions cannot be seen; run this on the host for those");
        const auto node = node_of(session.device());
        reach = check_node(report, node) ? check_bus(report, node, arguments.has("probe"))
                                         : Reach::none;
    }
    if (reach == Reach::panel)
        check_state(report, session.display());
    bool passed = true;
    if (reach != Reach::none && arguments.has("test")) {
        // Not the session's, which would wait for a panel that may be away.
        Display display(session.device());
        passed = test_panel(display);
    } else if (reach == Reach::panel && !arguments.has("no-pattern") && !arguments.has("probe")) {
        show_rom_pattern(session.display());
    }
    return passed && report.problems() == 0 ? exit_success : exit_failure;
}

} // namespace

Command doctor_command() {
    return {
        .name = "doctor",
        .operands = "",
        .summary = "Find out why nothing shows",
        .description =
            "Checks the module, Secure Boot, the overlay, the saved panels, the node, the group "
            "lcd and the bus, and gives a cure for each problem. If the panel can be reached, it "
            "says what is in front, and shows a pattern that tells the ROMs apart. It fails if it finds a problem.",
        .options = {{"no-pattern", "", "Leave the screen as it is"},
                    {"test", "",
                     "Test the wires by reading the panel back, or else by asking what it shows; "
                     "put the screen back, and print a report to paste"},
                    {"probe", "", "Find out which board the backpack is, in place of the pattern"}},
        .examples = {"lcdctl doctor"},
        .run = doctor,
    };
}

} // namespace lcdctl::cli
