// SPDX-License-Identifier: MIT
// Snapshot: the dots that a viewer sees.
#include <lcdctl/panels.hpp>
#include <lcdctl/snapshot.hpp>

#include <algorithm>

namespace lcdctl {
namespace {

constexpr std::uint8_t all_dots = 0x1f;
constexpr int dots_in_row = 5;

/// Each code's eleven rows are packed into one number, the top row in the low five bits.
struct RomDots {
    std::string_view rom;
    std::array<std::uint64_t, 256> codes;
};

#include "panel/rom_dots.inc"

/// A ROM with no dots of its own is drawn as the first, A00.
Glyph dots_in_rom(Rom rom, std::uint8_t code) {
    const auto* found = std::ranges::find(rom_dots, std::string_view(name(rom)), &RomDots::rom);
    std::uint64_t packed = (found != std::end(rom_dots) ? *found : rom_dots[0]).codes.at(code);
    Glyph rows{};
    for (std::uint8_t& row : rows) {
        row = packed & all_dots;
        packed >>= dots_in_row;
    }
    return rows;
}

} // namespace

Glyph Snapshot::picture(Position cell, bool blink_lit) const {
    Glyph rows = dots(cell).value_or(dots_in_rom(info().rom, code(cell)));
    if (!display_on(cell.row)) {
        return {};
    }
    const CursorStyle style = cursor() == cell ? cursor_style() : CursorStyle::hidden;
    if (style == CursorStyle::underline || style == CursorStyle::underline_blinking) {
        rows.at(info().glyph_rows - 1) = all_dots;
    }
    if (blink_lit && (style == CursorStyle::blinking || style == CursorStyle::underline_blinking)) {
        rows.fill(all_dots);
    }
    std::fill(rows.begin() + info().glyph_rows, rows.end(), 0);
    return rows;
}

} // namespace lcdctl
