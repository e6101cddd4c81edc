// SPDX-License-Identifier: MIT
// bench_keys COMMAND, in a guest: from a key's event to the last changed cell of `lcdctl menu`,
// on a PCF8574 at 100 kHz while repairs go on.
//
// Prints a line of JSON for each size of panel. Times are microseconds.

#include <linux/input.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <thread>

#include "healing/scenario.h"
#include "support/input.h"
#include "support/panel.h"

namespace {

using namespace std::chrono_literals;
using std::chrono::nanoseconds;

constexpr int presses = 1000;

std::vector<double> delaysUs(const lcdtest::Panel& panel, const lcdtest::InputDevice& buttons) {
    lcdtest::Dice dice(1);
    std::vector<double> delays;
    for (int press = 0; press < presses; ++press) {
        std::this_thread::sleep_for(nanoseconds(dice.below(60 * lcdtest::kMillisecond)));
        const int code = press % 2 == 0 ? KEY_DOWN : KEY_UP;
        const lcdtest::Glass before = panel.glass();
        const auto start = std::chrono::steady_clock::now().time_since_epoch();
        buttons.send(code, 1);
        std::this_thread::sleep_for(40ms);
        const lcdtest::Glass after = panel.glass();
        buttons.send(code, 0);
        if (after.text() == before.text()) {
            throw std::runtime_error("a key did not move the menu's marker");
        }
        const auto delay = nanoseconds(after.changedNs()) - start;
        delays.push_back(std::chrono::duration<double, std::micro>(delay).count());
    }
    std::ranges::sort(delays);
    return delays;
}

void measure(const std::string& command, int columns, int rows) {
    lcdtest::Panel panel({.wiring = "pcf8574", .columns = columns, .rows = rows});
    const lcdtest::InputDevice buttons("lcdctl-keys");
    panel.attach();
    const std::jthread menu([&] {
        lcdtest::shell("LCDCTL_DEVICE=" + panel.node() + " " + lcdtest::quoted(command) +
                           " menu --timeout 2 Network Reboot Halt",
                       "sh", 300s);
    });
    if (!lcdtest::eventually(
            [&] { return panel.glass().text().find("Reboot") != std::string::npos; })) {
        throw std::runtime_error("the menu did not open");
    }
    const std::vector<double> delays = delaysUs(panel, buttons);
    std::cout << R"({"name": ")" << columns << 'x' << rows << R"(", "median": )"
              << delays[presses / 2] << R"(, "worst": )" << delays.back() << '}' << std::endl;
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 2) {
            throw std::invalid_argument("give the path of lcdctl");
        }
        measure(argv[1], 16, 2);
        measure(argv[1], 20, 4);
    } catch (const std::exception& error) {
        std::cerr << "bench_keys: " << error.what() << '\n';
        return 1;
    }
}
