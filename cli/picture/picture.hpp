// SPDX-License-Identifier: MIT
// What a panel looks like at one instant: all that the renderers know of it.
#pragma once

#include <lcdctl/snapshot.hpp>
#include <string>
#include <vector>

namespace lcdctl::cli {

constexpr int cell_width = 5;

struct Rgb {
    std::uint8_t red, green, blue;

    bool operator==(const Rgb&) const = default;
};

/// What is at a point of the glass.
enum class Spot { gap, clear, dark };

struct Picture {
    int rows = 0;
    int columns = 0;
    int cell_height = 8;
    std::vector<Glyph> cells{};       ///< in reading order, the cursor included
    Rgb light{};                      ///< the glass where there is no dot
    std::vector<std::string> text{};  ///< a row each, safe for a terminal
    std::vector<std::string> notes{}; ///< what text cannot show, such as "backlight off"

    /// In dots, with a gap of one between cells.
    [[nodiscard]] int width() const { return columns * (cell_width + 1) - 1; }
    [[nodiscard]] int height() const { return rows * (cell_height + 1) - 1; }

    /// All around the cells is gap.
    [[nodiscard]] Spot spot(int x, int y) const;
    [[nodiscard]] Rgb colour(Spot spot) const;
};

/// `blink_lit` is the phase of a blinking cursor.
Picture picture_of(const Snapshot& snapshot, bool blink_lit = true);

/// The glass with no light behind it, with the usual yellow-green one, and with an RGB one.
constexpr Rgb unlit_glass{104, 116, 86};
constexpr Rgb lit_glass{166, 204, 48};
Rgb coloured_glass(Rgb light);

/// `from`, moved by `percent` of the way towards `to`.
Rgb blend(Rgb from, Rgb to, int percent);

} // namespace lcdctl::cli
