// SPDX-License-Identifier: MIT
// Snapshot: the dots that a viewer sees.
#include <lcdctl/panels.hpp>
#include <lcdctl/snapshot.hpp>

#include <algorithm>
#include <string>

extern "C" {
#include "core/text/charset.h"
}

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

Glyph unpacked(std::uint64_t packed) {
    Glyph rows{};
    for (std::uint8_t& row : rows) {
        row = packed & all_dots;
        packed >>= dots_in_row;
    }
    return rows;
}

/// A ROM with no dots of its own borrows each character's from another, or from the built-in
/// shapes. Its other codes are drawn as in the first ROM, A00.
Glyph dots_in_rom(Rom rom, std::uint8_t code) {
    const auto* own = std::ranges::find(rom_dots, std::string_view(name(rom)), &RomDots::rom);
    if (own != std::end(rom_dots)) {
        return unpacked(own->codes.at(code));
    }
    const int number = lcd_rom_by_name(name(rom));
    if (number < 0) {
        return unpacked(rom_dots[0].codes.at(code));
    }
    const u32 character = lcd_rom_character(static_cast<lcdctl_rom>(number), code);
    for (const RomDots& other : rom_dots) {
        const auto its = static_cast<lcdctl_rom>(lcd_rom_by_name(std::string(other.rom).c_str()));
        if (const int there = lcd_rom_code(its, character); there >= 0) {
            return unpacked(other.codes.at(there));
        }
    }
    const u8* shape = lcd_shape(LCDCTL_ROM_A00, character);
    if (shape == nullptr) {
        return unpacked(rom_dots[0].codes.at(code));
    }
    Glyph rows{};
    std::copy_n(shape, LCD_SHAPE_ROWS, rows.begin());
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
