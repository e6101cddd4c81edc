// SPDX-License-Identifier: MIT
#include "doctor/self_test.hpp"

#include "doctor/walk.hpp"
#include "doctor/wire_faults.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/description.hpp"

#include <algorithm>
#include <memory>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// Gives 0 or the errno.
int try_wire(const Display& display, std::span<lcdctl_wire_access> accesses) {
    const auto test = std::make_unique<lcdctl_wire_test>();
    test->count = static_cast<__u32>(accesses.size());
    std::ranges::copy(accesses, std::begin(test->access));
    if (ioctl(display.descriptor(), LCDCTL_IOC_TEST_WIRE, test.get()) != 0)
        return errno;
    std::copy_n(std::begin(test->access), accesses.size(), accesses.begin());
    return 0;
}

Wire wire_of(const Display& display, int controller) {
    const auto run = [&display](std::span<lcdctl_wire_access> accesses) {
        if (const int error = try_wire(display, accesses); error != 0)
            throw Failure(error == EBUSY ? "another test is running; wait until it ends"
                                         : "the bus failed in the test: " + reason(error) +
                                               "; check the wires and the power");
    };
    const auto& panel = display.info();
    return {run, panel.eight_bit, panel.lines > panel.controllers, controller == 1};
}

void report_speed(Report& report, const Wire& wire, const std::string& label) {
    // What the default timing allows for.
    constexpr unsigned slowest_khz = 190;
    const auto time = time_home(wire);
    if (!time) {
        report.problem(label + "the busy flag never drops; check the joint of D7, and the supply");
    } else if (time->busy_us == 0) {
        report.ok(label + "Home takes under " + std::to_string(time->ready_us) +
                  " us, which is too short to measure on this bus");
    } else {
        const auto speed = label + "Home takes " + std::to_string(time->busy_us) + " to " +
                           std::to_string(time->ready_us) + " us, as on an HD44780 at " +
                           std::to_string(time->khz()) + " kHz";
        if (HomeTime{time->busy_us, time->busy_us}.khz() >= slowest_khz)
            report.ok(speed);
        else
            report.note(speed + "; the default timing is for " + std::to_string(slowest_khz) +
                        " kHz or more, so set controller to slow, or to ws0010 for an OLED");
    }
}

/// Gives the fault of a panel from which nothing at all reads back, and leaves that unreported.
std::optional<WireFault> test_by_reading(Report& report, const Display& display) {
    const int controllers = display.info().controllers;
    std::vector<WireFault> silences;
    for (int controller = 0; controller < controllers; ++controller) {
        const auto label = controllers == 1  ? ""
                           : controller == 0 ? "upper half: "
                                             : "lower half: ";
        const auto wire = wire_of(display, controller);
        const auto result = test_memory(wire);
        if (result.passed()) {
            report.ok(label + std::string("all 80 cells and 64 glyph rows read back as written, in "
                                          "two patterns"));
            report_speed(report, wire, label);
            continue;
        }
        const auto fault = find_fault(wire, result);
        if (fault.silent)
            silences.push_back(fault);
        else
            report.problem(label + std::to_string(result.wrong_cells + result.wrong_glyph_rows) +
                           " of " + std::to_string(result.reads) + " readings were wrong; " +
                           fault.text);
    }
    if (std::ssize(silences) == controllers)
        return silences.front();
    for (const auto& fault : silences)
        report.problem(fault.text);
    return std::nullopt;
}

void run_tests(Report& report, const Display& display) {
    const bool readable = can_be_read(display);
    const auto silence = readable ? test_by_reading(report, display) : std::nullopt;
    if (readable && !silence) {
        if (report.problems() == 0)
            report.ok("the text is in the controller, so a blank glass is contrast or power");
        return;
    }

    bool text_is_right = false;
    if (!readable)
        report.note("this wiring cannot read the panel back, so only you can tell what it shows");
    if (isatty(STDIN_FILENO) == 0)
        report.problem("nobody was asked what the panel shows; run this on a terminal");
    else if (!sees_sysfs() || PanelStatus(display.device()).status() != "away")
        text_is_right = walk_through_patterns(report, display);
    if (silence && text_is_right)
        report.note(
            "the panel cannot be read, so its R/W is grounded; the driver works without it");
    else if (silence)
        report.problem(silence->text);
}

std::string first_string(const std::string& path) {
    const auto value = read_value(path);
    return value.substr(0, value.find('\0'));
}

/// The drivers from the panel up to the processor. Unlike the devices' names, theirs are public.
std::string drivers_of(const std::string& home) {
    std::vector<std::string> names;
    for (auto device = real_path(home + "/device"); device.starts_with("/sys/devices/");
         device = directory_of(device)) {
        if (exists(device + "/driver"))
            names.push_back(base_name(real_path(device + "/driver")));
    }
    return join(names, " on ");
}

std::string facts(const Display& display) {
    const auto& info = display.info();
    const auto node = base_name(real_path(display.device()));
    const auto home = "/sys/class/lcdctl/" + node;
    utsname system{};
    uname(&system);
    auto board = first_string("/sys/firmware/devicetree/base/model");
    if (board.empty())
        board = read_value("/sys/class/dmi/id/product_name");
    std::vector<std::string> settings;
    for (const auto& setting : description_of(node).settings) {
        if (is_impersonal(setting))
            settings.push_back(setting.key + '=' + setting.value);
    }
    std::vector<std::string> counters;
    for (const std::string file : {"status", "read_back", "bus_errors", "repairs"}) {
        if (const auto value = read_value(join({home, file}, "/")); !value.empty())
            counters.push_back(join({file, value}, "="));
    }

    std::string text;
    for (const auto& [label, value] : std::vector<std::pair<std::string, std::string>>{
             {"lcdctl   ", version()},
             {"board    ", board},
             {"kernel   ", std::string(system.release) + ' ' + system.machine},
             {"panel    ", std::to_string(info.columns) + 'x' + std::to_string(info.rows) + " on " +
                               name(info.wiring) + ", ROM " + name(info.rom) +
                               (info.eight_bit ? ", 8 bits" : ", 4 bits")},
             {"bus      ", drivers_of(home)},
             {"settings ", join(settings, " ")},
             {"driver   ", join(counters, " ")}})
        text += label + (value.empty() ? "unknown" : printable(value)) + '\n';
    return text;
}

} // namespace

bool can_be_read(const Display& display) {
    std::array status{lcdctl_wire_access{0, LCDCTL_WIRE_FIRST | LCDCTL_WIRE_READ, 0}};
    const int error = try_wire(display, status);
    return error == 0 || error == EBUSY;
}

bool test_panel(Display& display) {
    // Before the test, whose own restarts would be counted.
    const auto head = facts(display);
    Report report;
    run_tests(report, display);
    output("\nTo report this, good or bad, paste from here:\n```\n" + head + report.findings() +
           "```\n");
    return report.problems() == 0;
}

} // namespace lcdctl::cli
