// SPDX-License-Identifier: MIT
// In a guest: the longest that one changed cell takes to reach the glass, while repairs go on.
//
// Prints a line of JSON for each wiring. Times are microseconds.

#include <fcntl.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <thread>

#include "healing/scenario.h"
#include "support/panel.h"

namespace {

using std::chrono::nanoseconds;

constexpr int moments = 1500;

/// Sorted times from just before a write() to the change on the glass. Nothing calls fsync().
std::vector<double> delaysUs(const lcdtest::Panel& panel, std::uint64_t longestGapNs) {
    const lcdtest::File node(panel.node(), O_WRONLY | O_APPEND);
    lcdtest::Dice dice(1);
    std::vector<double> delays;
    for (int moment = 0; moment < moments; ++moment) {
        std::this_thread::sleep_for(nanoseconds(dice.below(longestGapNs)));
        const char letter = panel.glass().code(3, 10) == 'x' ? 'y' : 'x';
        const std::string text = std::string("\x1b[4;11H") + letter;
        const auto start = std::chrono::steady_clock::now();
        node.write(text);
        for (auto nap = nanoseconds(lcdtest::kMillisecond);; nap *= 2) {
            std::this_thread::sleep_for(nap);
            if (const lcdtest::Glass glass = panel.glass();
                static_cast<char>(glass.code(3, 10)) == letter) {
                const auto delay = nanoseconds(glass.changedNs()) - start.time_since_epoch();
                delays.push_back(std::chrono::duration<double, std::micro>(delay).count());
                break;
            }
            if (nap > std::chrono::seconds(1)) {
                throw std::runtime_error("a write did not reach the glass");
            }
        }
    }
    std::ranges::sort(delays);
    return delays;
}

void measure(const char* name, const lcdtest::Setup& setup) {
    lcdtest::Panel panel(setup);
    panel.attach();
    panel.append(lcdtest::busiestScene(setup) + "\x1b[LR");
    const std::vector<double> usual = delaysUs(panel, 100 * lcdtest::kMillisecond);
    // At the usual period few moments fall into a resync, so these would flatter the worst case.
    lcdtest::writeFile(panel.sysfs("repair_period_ms"), "100");
    const std::vector<double> aimed = delaysUs(panel, 20 * lcdtest::kMillisecond);

    std::cout << "{\"name\": \"" << name << "\", \"median\": " << usual[moments / 2]
              << ", \"most\": " << usual[moments * 99 / 100] << ", \"worst\": " << usual.back()
              << ", \"aimed\": " << aimed.back() << ", \"breaches\": \"" << panel.glass().breaches()
              << "\"}" << std::endl;
}

} // namespace

int main() {
    try {
        measure("GPIO 4-bit", {.columns = 20, .rows = 4});
        measure("PCF8574 100 kHz", {.wiring = "pcf8574", .columns = 20, .rows = 4});
        measure("PCF8574 100 kHz, blind",
                {.wiring = "pcf8574", .columns = 20, .rows = 4, .options = "rw-pin=none"});
        measure("PCF8574 400 kHz",
                {.wiring = "pcf8574", .columns = 20, .rows = 4, .clock = 400000});
    } catch (const std::exception& error) {
        std::cerr << "bench_latency: " << error.what() << '\n';
        return 1;
    }
}
