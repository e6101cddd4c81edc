// SPDX-License-Identifier: MIT
#include <lcdctl/widgets.hpp>

#include "text/checks.hpp"
#include "text/utf8.hpp"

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

} // namespace lcdctl
