// SPDX-License-Identifier: MIT
#include "picture/picture.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli {
namespace {

Rgb light_of(const Snapshot& snapshot) {
    if (!snapshot.backlight() && snapshot.info().has_backlight)
        return unlit_glass;
    const Light light = snapshot.light();
    if (!snapshot.info().has_colour)
        return blend(unlit_glass, lit_glass, std::max(light.red * 100 / 255, 1));
    return coloured_glass({light.red, light.green, light.blue});
}

/// A row of a snapshot that is safe in a terminal: glyphs become ⓪ to ⑦.
std::string readable(std::string_view row) {
    constexpr char32_t circled_one = U'①';
    std::string out;
    for (const char c : row) {
        if (c == 0)
            out += "⓪";
        else if (static_cast<unsigned char>(c) < 8)
            out += to_utf8(circled_one + c - 1);
        else
            out += c;
    }
    return printable(out);
}

} // namespace

Picture picture_of(const Snapshot& snapshot, bool blink_lit) {
    const auto& panel = snapshot.info();
    Picture picture{panel.rows, panel.columns, panel.glyph_rows};
    picture.light = light_of(snapshot);
    bool dark_rows = false;
    for (int row = 0; row < panel.rows; ++row) {
        const bool on = snapshot.display_on(row);
        dark_rows = dark_rows || !on;
        picture.text.push_back(on ? readable(snapshot.shown(row))
                                  : std::string(panel.columns, ' '));
        for (int column = 0; column < panel.columns; ++column)
            picture.cells.push_back(snapshot.picture({row, column}, blink_lit));
    }
    if (dark_rows)
        picture.notes.emplace_back("display off");
    if (panel.has_backlight && !snapshot.backlight())
        picture.notes.emplace_back("backlight off");
    if (const auto cell = snapshot.cursor();
        cell && snapshot.cursor_style() != CursorStyle::hidden && snapshot.display_on(cell->row))
        picture.notes.push_back("cursor at " + std::to_string(cell->row) + ',' +
                                std::to_string(cell->column));
    return picture;
}

Spot Picture::spot(int x, int y) const {
    const int dot = x % (cell_width + 1);
    const int line = y % (cell_height + 1);
    if (x < 0 || y < 0 || x >= width() || y >= height() || dot == cell_width || line == cell_height)
        return Spot::gap;
    const auto& cell = cells.at(y / (cell_height + 1) * columns + x / (cell_width + 1));
    return (cell.at(line) >> (cell_width - 1 - dot) & 1) != 0 ? Spot::dark : Spot::clear;
}

Rgb Picture::colour(Spot spot) const {
    // A dot that is off still dims the light a little, which is what shows the cells.
    constexpr Rgb crystal{10, 22, 20};
    return blend(light, crystal, spot == Spot::dark ? 92 : spot == Spot::clear ? 10 : 0);
}

Rgb coloured_glass(Rgb light) {
    const auto level = [](int lit) {
        return static_cast<std::uint8_t>(84 + lit * (232 - 84) / 255);
    };
    return {level(light.red), level(light.green), level(light.blue)};
}

Rgb blend(Rgb from, Rgb to, int percent) {
    const auto mix = [&](int a, int b) {
        return static_cast<std::uint8_t>(a + (b - a) * percent / 100);
    };
    return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

} // namespace lcdctl::cli
