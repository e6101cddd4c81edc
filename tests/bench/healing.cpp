// SPDX-License-Identifier: MIT
// In a guest: how soon a backpack's panel is right after a fault, and what that costs the bus.
//
// Prints a line of JSON for each. Times are milliseconds, and shares percentages.

#include <fcntl.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <thread>

#include "healing/scenario.h"
#include "support/panel.h"

namespace {

using namespace std::chrono_literals;
using lcdtest::Panel;
using Clock = std::chrono::steady_clock;

bool isRight(const Panel& panel, const lcdtest::File& node) {
    lcdctl_info info{};
    lcdctl_snapshot wanted{};
    if (ioctl(node.fd(), LCDCTL_IOC_GET_INFO, &info) != 0 ||
        ioctl(node.fd(), LCDCTL_IOC_GET_SNAPSHOT, &wanted) != 0) {
        throw std::runtime_error("the driver refused to describe the screen");
    }
    return lcdtest::wrongness(panel.glass(), wanted, info).empty();
}

double slowestHealingMs(const Panel& panel, const char* fault, int times) {
    const lcdtest::File node(panel.node(), O_RDONLY);
    lcdtest::Dice dice(1);
    Clock::duration slowest{};
    for (int time = 0; time < times; ++time) {
        std::this_thread::sleep_for(1s +
                                    std::chrono::nanoseconds(dice.below(3 * lcdtest::kSecond)));
        const auto start = Clock::now();
        panel.control(fault);
        while (!isRight(panel, node)) {
            if (Clock::now() - start > 10s) {
                throw std::runtime_error(std::string("never healed after ") + fault);
            }
            std::this_thread::sleep_for(Clock::now() - start < 500ms ? 2ms : 20ms);
        }
        slowest = std::max(slowest, Clock::now() - start);
    }
    return std::chrono::duration<double, std::milli>(slowest).count();
}

double idleShare(const Panel& panel) {
    constexpr std::chrono::nanoseconds span = 110s;
    std::this_thread::sleep_for(1s);
    panel.mark();
    std::this_thread::sleep_for(span);
    return 100.0 * static_cast<double>(panel.glass().counters().wire_busy_ns) / span.count();
}

void measure(const char* name, const lcdtest::Setup& setup, int faults, const char* more = "") {
    Panel panel(setup);
    panel.attach();
    panel.append(lcdtest::busiestScene(setup) + more);
    std::cout << "{\"name\": \"" << name << "\", \"share\": " << idleShare(panel)
              << ", \"slip\": " << slowestHealingMs(panel, "stray-pulse", faults)
              << ", \"clear\": " << slowestHealingMs(panel, "instruction 0x01", faults)
              << ", \"reset\": " << slowestHealingMs(panel, "brown-out", faults) << "}"
              << std::endl;
}

} // namespace

int main() {
    try {
        measure("16x2", {.wiring = "pcf8574"}, 50);
        measure("20x4", {.wiring = "pcf8574", .columns = 20, .rows = 4}, 50);
        measure("16x2, cursor at home", {.wiring = "pcf8574"}, 10, "\x1b[LR\x1b[H");
        measure("16x2, R/W grounded", {.wiring = "pcf8574", .options = "rw-pin=none"}, 10);
    } catch (const std::exception& error) {
        std::cerr << "bench_healing: " << error.what() << '\n';
        return 1;
    }
}
