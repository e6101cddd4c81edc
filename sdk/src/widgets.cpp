// SPDX-License-Identifier: MIT
#include <lcdctl/widgets.hpp>

#include "checks.hpp"
#include "utf8.hpp"

#include <linux/lcdctl.h>

#include <algorithm>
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

/// The segments of a seven-segment digit, lettered a to g as usual.
enum Segment : unsigned {
    top = 0x01,
    upper_right = 0x02,
    lower_right = 0x04,
    bottom = 0x08,
    lower_left = 0x10,
    upper_left = 0x20,
    middle = 0x40,
};
constexpr std::array<unsigned, 10> digit_segments{0x3f, 0x06, 0x5b, 0x4f, 0x66,
                                                  0x6d, 0x7d, 0x07, 0x7f, 0x6f};

/// One row of a figure three cells wide. The middle bar lies at the foot of the upper half.
std::string segment_row(unsigned segments, int row, int height) {
    const int middle_row = (height - 1) / 2;
    const bool upper = row <= middle_row;
    const bool above = row == 0 && (segments & top) != 0;
    const bool below = (row == middle_row && (segments & middle) != 0) ||
                       (row == height - 1 && (segments & bottom) != 0);
    // U+1FB82 is a bar along the top of a cell, and U+3013 one along the top and the bottom.
    const std::string bar = above ? (below ? "\u3013" : "\U0001fb82") : (below ? "▂" : " ");
    const auto side = [&](Segment segment) { return (segments & segment) != 0 ? "█" : bar; };
    return side(upper ? upper_left : lower_left) + bar + side(upper ? upper_right : lower_right);
}

std::string figure_row(char figure, int row, int height) {
    switch (figure) {
    case ' ':
        return " ";
    case '-':
        return segment_row(middle, row, height);
    case '.':
        return row == height - 1 ? "▂" : " ";
    case ':':
        return row == (height - 1) / 2 || row == (height + 1) / 2 ? "·" : " ";
    default:
        if (figure < '0' || figure > '9') {
            throw Error(EINVAL, {},
                        std::string("'") + figure +
                            "' has no big form; use digits, spaces, '-', ':' and '.'");
        }
        return segment_row(digit_segments.at(figure - '0'), row, height);
    }
}

bool is_wide(char figure) {
    return figure != ' ' && figure != '.' && figure != ':';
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

std::vector<std::string> big_digits(std::string_view text, int height) {
    check_range({}, "big digits' height", height, 2, LCDCTL_MAX_ROWS);
    std::vector<std::string> rows(height);
    for (std::size_t index = 0; index < text.size(); ++index) {
        const bool gap = index > 0 && is_wide(text[index - 1]) && is_wide(text[index]);
        for (int row = 0; row < height; ++row) {
            rows[row].append(gap ? " " : "").append(figure_row(text[index], row, height));
        }
    }
    return rows;
}

} // namespace lcdctl
