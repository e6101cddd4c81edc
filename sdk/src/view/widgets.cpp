// SPDX-License-Identifier: MIT
#include <lcdctl/widgets.hpp>

#include "text/checks.hpp"
#include "text/core.hpp"
#include "view/scroll.hpp"

#include <linux/lcdctl.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <limits>

namespace lcdctl {
namespace {

constexpr int dots_across = 5;

/// By how many columns, and by how many rows, are filled.
constexpr std::array<std::string_view, dots_across + 1> bar_cells{" ", "▏", "▍", "▋", "▊", "█"};
constexpr std::array<std::string_view, 9> level_cells{" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};

/// `fraction` of `steps`, to the nearest; NaN is none.
int steps_of(double fraction, int steps) {
    return fraction > 0 ? static_cast<int>(std::lround(std::min(fraction, 1.0) * steps)) : 0;
}

} // namespace

std::string progress_bar(double fraction, int width) {
    check_range({}, "bar width", width, 0, LCDCTL_MAX_ROWS * LCDCTL_MAX_COLUMNS);
    const int dots = steps_of(fraction, width * dots_across);
    std::string bar;
    for (int cell = 0; cell < width; ++cell) {
        bar += bar_cells.at(std::clamp(dots - cell * dots_across, 0, dots_across));
    }
    return bar;
}

std::string sparkline(const std::vector<double>& values, double low, double high) {
    std::string line;
    for (const double value : values) {
        line +=
            level_cells.at(std::isnan(value) ? 0 : 1 + steps_of((value - low) / (high - low), 7));
    }
    return line;
}

std::string sparkline(const std::vector<double>& values) {
    double low = std::numeric_limits<double>::max();
    double high = std::numeric_limits<double>::lowest();
    for (const double value : values) {
        if (std::isfinite(value)) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }
    return sparkline(values, low, high);
}

std::vector<std::string> wrap(const Display& display, std::string_view text, int width) {
    return wrap(display.info().rom, text, width);
}

std::string ellipsis(const Display& display, std::string_view text, int width) {
    return ellipsis(display.info().rom, text, width);
}

std::vector<std::string> Paragraph::rows(Rom rom, int width, int height) const {
    std::vector<std::string> all;
    std::ptrdiff_t last_line = 0;
    for (const std::string& line : lines) {
        last_line = std::ssize(all);
        std::ranges::move(wraps ? wrap(rom, line, width) : std::vector{line},
                          std::back_inserter(all));
    }
    if (keeps_last) {
        all.erase(all.begin(),
                  all.begin() + std::clamp<std::ptrdiff_t>(std::ssize(all) - height, 0, last_line));
    }
    if (std::ssize(all) > height) {
        // So that the last row is too long, and gets the ellipsis.
        if (marks_cut && height > 0) {
            all[height - 1] += std::string(width, ' ') + '.';
        }
        all.resize(height);
    }
    for (std::string& row : all) {
        row = marks_cut ? ellipsis(rom, row, width) : row;
    }
    return all;
}

void Paragraph::draw(Grid& grid) const {
    grid.set_scroll(std::nullopt);
    int row = 0;
    for (const std::string& text : rows(grid.rom(), grid.columns(), grid.rows())) {
        grid.put({row++, 0}, padded ? grid.columns() : measure(grid.rom(), text), text, align);
    }
}

struct Marquee::Impl {
    Position at;
    int width = 0;
    int gap = 0;
    Cells cells;
};

Marquee::Marquee(const Display& display, Position at, int width, std::string_view text, int gap) {
    constexpr int widest_gap = 1000;
    check_cell(display.device(), at, display.rows(), display.columns());
    check_range(display.device(), "marquee width", width, 1, display.columns() - at.column);
    check_range(display.device(), "marquee gap", gap, 0, widest_gap);
    if (text.size() > INT_MAX / 2) {
        throw Error(E2BIG, display.device(), "the text is too long; keep a marquee under 1 GiB");
    }
    impl_ = std::make_shared<Impl>(Impl{at, width, gap, cells_of(display.info().rom, text)});
}

void Marquee::draw(Display& display) const {
    Frame frame;
    draw(frame);
    display.draw(frame);
}

void Marquee::draw(Frame& frame) const {
    const auto& [at, width, gap, cells] = or_empty(impl_);
    // A frame promises to allocate nothing.
    std::array<u8, LCDCTL_MAX_COLUMNS * LCD_UTF8_MAX> bytes{};
    std::size_t length = 0;
    for (int column = 0; column < std::min<std::ptrdiff_t>(width, std::ssize(cells)); ++column) {
        length += lcd_utf8_encode(cell_at(cells, offset_ + column, gap), &bytes.at(length));
    }
    frame.field(at, width, std::string_view(reinterpret_cast<const char*>(bytes.data()), length));
}

void Marquee::advance(int cells) noexcept {
    const long long steps = period();
    offset_ = static_cast<int>((offset_ + cells % steps + steps) % steps);
}

int Marquee::period() const noexcept {
    const auto& [at, width, gap, cells] = or_empty(impl_);
    return std::ssize(cells) > width ? static_cast<int>(cells.size()) + gap : 1;
}

} // namespace lcdctl
