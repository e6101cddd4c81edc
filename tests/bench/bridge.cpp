// SPDX-License-Identifier: MIT
// In a guest: from a write to the glass of each panel behind a microcontroller, and LCDd's time.

#include <fcntl.h>

#include <algorithm>
#include <iostream>
#include <random>

#include "bridge/lcdd.h"
#include "emulator/firmware/module.hpp"
#include "wiring/wiring.h"

namespace lcdtest {
namespace {

constexpr int kTrials = 21;

/// The least that a protocol needs, in bytes or USB requests, with each answer that it waits for.
struct Case {
    Setup setup;
    double msEach;
    int frame;
    int cell;
};

constexpr double byteMs(double baud) {
    return 10'000 / baud;
}

/// The median and the worst, as JSON. Trials fall at random among the repairs and the ticks.
std::string timeOf(const Panel& panel, bool whole, const std::function<void(const Rows&)>& show) {
    std::minstd_rand random(1);
    std::vector<double> times;
    for (int trial = 0; trial <= kTrials; ++trial) {
        Rows rows = fullFrame(panel.setup(), whole ? trial % 2 * 7 : 0);
        rows.back().back() = trial % 2 != 0 ? '+' : '-';
        const std::string text = joined(rows);
        std::this_thread::sleep_for(std::chrono::microseconds(400'000 + random() % 500'000));
        const std::uint64_t start = monotonicNs();
        show(rows);
        // Looking at the glass would take the only processor from what is being timed.
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
        const Glass glass = panel.awaitText(text);
        if (glass.text(text) != text) {
            throw std::runtime_error(panel.setup().label() + " shows " + glass.text());
        }
        times.push_back(static_cast<double>(glass.changedNs() - start) / 1e6);
    }
    times.erase(times.begin());
    std::ranges::sort(times);
    return "[" + std::to_string(times[kTrials / 2]) + ", " + std::to_string(times.back()) + "]";
}

std::string figures(const Panel& panel, const std::string& process,
                    const std::function<void(const Rows&)>& show) {
    const std::string frame = timeOf(panel, true, show);
    const std::string cell = timeOf(panel, false, show);
    const std::string status = readFile("/proc/" + process + "/status");
    return R"({"frame": )" + frame + R"(, "cell": )" + cell + R"(, "kib": )" +
           std::to_string(std::stoi(status.substr(status.find("VmHWM:") + 6))) + "}";
}

std::string ours(const Setup& setup) {
    Panel panel(setup);
    panel.attach();
    const File file(panel.node(), O_WRONLY);
    return figures(panel, panel.bridgeProcess(),
                   [&](const Rows& rows) { file.write("\x1b[H" + joined(rows)); });
}

std::string theirs(const Setup& setup) {
    if (!Lcdd::drives(setup)) {
        return "null";
    }
    const Panel panel(setup);
    Lcdd lcdd(panel);
    return figures(panel, lcdd.process(), [&](const Rows& rows) { lcdd.show(rows); });
}

} // namespace
} // namespace lcdtest

int main() try {
    using namespace lcdtest;
    const std::vector<Case> cases{
        {{.wiring = "ezio"}, byteMs(2400), 2 * 18, 3},
        {{.wiring = "a125"}, byteMs(1200), 2 * 20, 20},
        {{.wiring = "crystalfontz", .board = "633"}, byteMs(19200), 2 * 22 + 4, 7},
        {{.wiring = "crystalfontz", .columns = 20, .rows = 4, .board = "635"},
         byteMs(115200),
         4 * 26 + 3 * 4,
         7},
        {{.wiring = "matrix-orbital", .columns = 20, .rows = 4}, byteMs(19200), 4 + 80, 5},
        {{.wiring = "matrix-orbital", .board = "adafruit"}, byteMs(9600), 4 + 32, 5},
        {{.wiring = "lcd2usb", .columns = 20, .rows = 4, .board = "original"}, 1, 1 + 20, 2},
        {{.wiring = "lcd2usb", .columns = 20, .rows = 4}, 1, 1 + 80, 2}};
    for (const auto& [setup, msEach, frame, cell] : cases) {
        const bool clone = setup.wiring == "lcd2usb" && setup.board.empty();
        std::cout << R"({"name": ")" << setup.label() << R"(", "limit": {"frame": )"
                  << frame * msEach << R"(, "cell": )" << cell * msEach << R"(}, "ours": )"
                  << ours(setup) << R"(, "lcdd": )" << (clone ? "null" : theirs(setup)) << "}\n";
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
