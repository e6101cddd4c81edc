// SPDX-License-Identifier: MIT
// In a guest: how long a 20x4 frame takes to reach the glass, on each wiring and with each driver.
//
//     bench_wire [PART OF A ROW'S NAME...]
//
// Prints a line of JSON for each row. Times are microseconds.

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <thread>

#include "support/panel.h"

namespace {

using namespace std::chrono_literals;
using lcdtest::Panel;
using lcdtest::Setup;

constexpr int columns = 20;
constexpr int rows = 4;
constexpr int timedFrames = 21;

// Repairs are on, and this is long enough for them to take their share.
constexpr auto cpuPeriod = 2800ms;
// Mainline's spinning makes a guest slow, and it has no work in the background.
constexpr auto mainlineCpuPeriod = 200ms;

struct Row {
    std::string name;
    Setup setup;
    bool againstMainline = false;
};

std::vector<Row> allRows() {
    std::vector<Row> all = {
        {"GPIO 4-bit", {}, true},
        {"GPIO busy flag", {.khz = 270, .busyFlag = true}, true},
        {"GPIO 8-bit", {.dataLines = 8}, true},
        {"GPIO sleeping", {.sleeping = true}},
    };
    for (const auto& [name, wiring] : {std::pair{"PCF8574", "pcf8574"},
                                       {"MCP23008", "mcp23008"},
                                       {"MCP23017", "mcp23017"},
                                       {"AiP31068", "aip31068"},
                                       {"ST7032", "st7032"}}) {
        for (const int khz : {100, 400}) {
            all.push_back({std::string(name) + " " + std::to_string(khz) + " kHz",
                           {.wiring = wiring, .clock = khz * 1000},
                           std::string_view(wiring) == "pcf8574"});
        }
    }
    all.push_back({"PCF8574 100 kHz, blind", {.wiring = "pcf8574", .options = "rw-pin=none"}});
    all.push_back({"FTDI", {.wiring = "ftdi"}});

    for (Row& row : all) {
        row.setup.columns = columns;
        row.setup.rows = rows;
    }
    return all;
}

// The larger of the controller's time for the characters and the wire's for their fewest safe
// bytes. GPIO and the FTDI chip can both go faster than any controller.
double limitUs(const Setup& setup) {
    const bool native = setup.wiring == "aip31068" || setup.wiring == "st7032";
    const double ratedUs = !native ? 37 : setup.wiring == "aip31068" ? 43 : 26.3;
    const double characterUs = ratedUs * 270 / setup.khz;
    if (!setup.onI2c()) {
        return columns * rows * characterUs;
    }
    const double byteUs = 9e6 / setup.clock;
    const double waitBytes = std::ceil(characterUs / byteUs);
    return columns * rows * byteUs * (native ? waitBytes : 2 + std::max(2.0, waitBytes));
}

double nowUs() {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double, std::micro>(now).count();
}

// All that is not idle, so that timers and workers count as well as the writer.
double busyUs() {
    const std::string list = lcdtest::readFile("/proc/timer_list");
    const std::size_t field = list.find(".idle_sleeptime");
    if (field == std::string::npos) {
        throw std::runtime_error("the kernel does not tell its idle time");
    }
    return nowUs() - std::stod(list.substr(list.find(':', field) + 1)) / 1000;
}

struct Frame {
    lcdtest::Rows cells;
    std::string bytes;
};

enum class Change { everyCell, lastCellAlone, lastCell, lastCellAfterFormFeed };

Frame makeFrame(Change change, int number) {
    Frame frame{{}, change == Change::lastCellAfterFormFeed ? "\f" : ""};
    for (int row = 0; row < rows; row++) {
        std::string text;
        for (int column = 0; column < columns; column++) {
            const bool last = row == rows - 1 && column == columns - 1;
            const int offset = change == Change::everyCell || last ? number : 0;
            text += static_cast<char>('A' + (row * columns + column + offset) % 26);
        }
        frame.bytes += "\x1b[Lx0y" + std::to_string(row) + ";" + text;
        frame.cells.push_back(text);
    }
    if (change == Change::lastCellAlone && number > 0) {
        frame.bytes = "\x1b[Lx" + std::to_string(columns - 1) + "y" + std::to_string(rows - 1) +
                      ";" + frame.cells.back().back();
    }
    return frame;
}

class Trial {
public:
    Trial(const Setup& setup, bool mainline)
        : panel_(setup), mainline_(mainline), file_(attach(), O_WRONLY) {}

    std::string json() {
        std::string text = "{\"full\": " + std::to_string(medianUs(Change::everyCell));
        text += ", \"cpu\": " + std::to_string(cpuUs());
        text += ", \"cell\": " + std::to_string(medianUs(Change::lastCellAlone));
        text += ", \"redraw\": " + std::to_string(medianUs(Change::lastCell));
        text += ", \"feed\": " + std::to_string(medianUs(Change::lastCellAfterFormFeed));
        return text + ", \"breaches\": \"" + panel_.glass().breaches() + "\"}";
    }

private:
    std::string attach() {
        if (mainline_) {
            panel_.attachMainline();
            // Its probe drives a PCF8574's lines one by one, while the panel drives them too.
            panel_.control("forgive");
        } else {
            panel_.attach();
        }
        return panel_.node();
    }

    void show(const Frame& frame) const {
        file_.write(frame.bytes);
        if (!mainline_) {
            file_.sync();
        }
    }

    // From just before write() to the last change that the emulator saw on the glass.
    [[nodiscard]] double medianUs(Change change) const {
        std::vector<double> times;
        show(makeFrame(change, 0));
        for (int number = 1; number <= timedFrames; number++) {
            const Frame frame = makeFrame(change, number);
            // Not a multiple of the timer's tick or of a USB frame.
            std::this_thread::sleep_for(20137us);
            const double start = nowUs();
            show(frame);
            const lcdtest::Glass glass = panel_.glass();
            for (int row = 0; row < rows; row++) {
                if (!std::ranges::equal(glass.codes(row), frame.cells.at(row))) {
                    throw std::runtime_error("a frame did not reach the glass:\n" + glass.text());
                }
            }
            times.push_back(static_cast<double>(glass.changedNs()) / 1000 - start);
        }
        std::ranges::sort(times);
        return times[times.size() / 2];
    }

    [[nodiscard]] double cpuUs() const {
        const std::array frames = {makeFrame(Change::everyCell, 0),
                                   makeFrame(Change::everyCell, 1)};
        const auto end =
            std::chrono::steady_clock::now() + (mainline_ ? mainlineCpuPeriod : cpuPeriod);
        const double start = busyUs();
        std::size_t count = 0;
        while (std::chrono::steady_clock::now() < end) {
            show(frames.at(count++ % frames.size()));
        }
        return (busyUs() - start) / static_cast<double>(count);
    }

    Panel panel_;
    bool mainline_;
    lcdtest::File file_;
};

void measure(const Row& row) {
    const std::string ours = Trial(row.setup, false).json();
    const std::string mainline = row.againstMainline ? Trial(row.setup, true).json() : "null";
    std::cout << "{\"name\": \"" << row.name << "\", \"limit\": " << limitUs(row.setup)
              << ", \"lcdctl\": " << ours << ", \"mainline\": " << mainline << "}" << std::endl;
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> parts(argv + 1, argv + argc);
    try {
        for (const Row& row : allRows()) {
            const auto named = [&](const std::string& part) {
                return strcasestr(row.name.c_str(), part.c_str()) != nullptr;
            };
            if (parts.empty() || std::ranges::any_of(parts, named)) {
                measure(row);
            }
        }
    } catch (const std::exception& error) {
        std::cerr << "bench_wire: " << error.what() << '\n';
        return 1;
    }
}
