// SPDX-License-Identifier: MIT
#include "text/cells.hpp"

#include <lcdctl/fit.hpp>

#include "text/utf8.hpp"

#include <algorithm>
#include <climits>
#include <span>

namespace lcdctl {
namespace {

/// Calls `visit` with each character's offset, its value and its cells, until that gives false.
template <class Visit>
void for_each_character(Rom rom, std::string_view text, const Visit& visit) {
    const bool known = lcd_rom_name(static_cast<unsigned>(rom)) != nullptr;
    lcd_sequence sequence = LCD_NO_SEQUENCE;
    for (std::size_t offset = 0; offset < text.size();) {
        const char32_t byte = static_cast<unsigned char>(text[offset]);
        const Character next = byte < 0x80
                                   ? Character{byte, 1}
                                   : first_character(text.substr(offset))
                                         .value_or(Character{LCDCTL_ROM_CHARACTER + byte, 1});
        std::array<u32, LCD_MAX_PARTS> parts{};
        const int count = lcd_text_parts(known ? static_cast<lcdctl_rom>(rom) : LCDCTL_ROM_ASCII,
                                         &sequence, next.value, parts.data());
        if (!visit(offset, next.value, std::span<const u32>(parts.data(), count))) {
            return;
        }
        offset += next.length;
    }
}

} // namespace

Cells cells_of(Rom rom, std::string_view text) {
    Cells cells;
    for_each_character(rom, text, [&](std::size_t, char32_t character, std::span<const u32> parts) {
        if (parts.empty() && !cells.empty()) {
            const char32_t joined = lcd_compose(cells.back(), character);
            cells.back() = joined != 0 ? joined : cells.back();
        }
        for (const char32_t part : parts) {
            cells += part;
        }
        return true;
    });
    return cells;
}

std::string text_of(std::u32string_view cells) {
    std::string text;
    for (const char32_t cell : cells) {
        append_utf8(text, cell);
    }
    return text;
}

std::string_view first_cells(Rom rom, std::string_view text, int width) {
    std::size_t end = text.size();
    for_each_character(rom, text, [&](std::size_t offset, char32_t, std::span<const u32> parts) {
        width -= static_cast<int>(parts.size());
        end = width < 0 ? offset : end;
        return width >= 0;
    });
    return text.substr(0, end);
}

int measure(Rom rom, std::string_view text) noexcept {
    int cells = 0;
    for_each_character(rom, text, [&](std::size_t, char32_t, std::span<const u32> parts) {
        cells += static_cast<int>(parts.size());
        return cells < INT_MAX - LCD_MAX_PARTS;
    });
    return cells;
}

} // namespace lcdctl
