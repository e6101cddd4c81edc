// SPDX-License-Identifier: MIT
#include "support/glass.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <stdexcept>

#include "support/rom_labels.h"

extern "C" {
#include "core/text/charset.h"
#include "emulator/model/chip.h"
}

namespace lcdtest {
namespace {

constexpr char32_t kLastCharacter = 0x1ffff;

std::string encoded(char32_t character) {
    if (character < 0x80) {
        return {static_cast<char>(character)};
    }
    std::string bytes;
    char32_t room = 0x3f;
    for (; character > room; character >>= 6, room >>= 1) {
        bytes.insert(bytes.begin(), static_cast<char>(0x80 | (character & 0x3f)));
    }
    return static_cast<char>(~(room << 1 | 1) | character) + bytes;
}

std::u32string decoded(std::string_view text) {
    std::u32string characters;
    for (const unsigned char byte : text) {
        if ((byte & 0xc0) == 0x80 && !characters.empty()) {
            characters.back() = characters.back() << 6 | (byte & 0x3f);
        } else {
            characters += static_cast<char32_t>(byte & (0x7f >> std::countl_one(byte)));
        }
    }
    return characters;
}

const std::u32string& charactersWithShapes() {
    static const std::u32string all = [] {
        std::u32string found;
        for (char32_t character = 0; character <= kLastCharacter; ++character) {
            if (lcd_shape(LCDCTL_ROM_A00, character) != nullptr) {
                found += character;
            }
        }
        return found;
    }();
    return all;
}

} // namespace

std::ostream& operator<<(std::ostream& out, const Cursor& cursor) {
    return out << "row " << cursor.row << ", column " << cursor.column
               << (cursor.underline ? ", underline" : "") << (cursor.blink ? ", blink" : "");
}

Glass::Glass(const sim_view& view, std::string_view rom) : view_(view), rom_(rom) {}

const sim_chip_view& Glass::chipOf(int row) const {
    return view_.chip[view_.chips == 2 && row >= 2 ? 1 : 0];
}

std::uint8_t Glass::code(int row, int column) const {
    if (row < 0 || row >= view_.rows || column < 0 || column >= view_.columns) {
        throw std::out_of_range("that cell is not on the glass");
    }
    return view_.code[row][column];
}

Bytes Glass::codes(int row) const {
    Bytes all(view_.columns);
    for (int column = 0; column < view_.columns; ++column) {
        all[column] = code(row, column);
    }
    return all;
}

Bytes Glass::dots(int row, int column) const {
    const sim_chip_view& chip = chipOf(row);
    sim_chip font{};
    font.function = chip.function;
    Bytes glyph;
    for (int line = 0;
         code(row, column) < SIM_FIRST_ROM_CODE && line < sim_chip_glyph_height(&font); ++line) {
        glyph.push_back(chip.cgram[sim_chip_glyph(&font, code(row, column)) + line] & SIM_ROW_DOTS);
    }
    return glyph;
}

char32_t Glass::character(int row, int column, std::u32string_view prefer) const {
    const std::uint8_t shown = code(row, column);
    if (shown >= SIM_FIRST_ROM_CODE) {
        const char32_t own = romLabel(rom_, shown);
        const auto* alike =
            std::ranges::find_if(prefer, [&](char32_t c) { return lookAlike(own, c); });
        return alike == prefer.end() || prefer.find(own) != prefer.npos ? own : *alike;
    }

    // A built-in shape is whatever the driver says that it is.
    const auto rom = static_cast<lcdctl_rom>(lcd_rom_by_name(rom_.c_str()));
    const int slot = dots(row, column).size() > LCD_SHAPE_ROWS ? shown / 2 % 4 : shown % 8;
    const Bytes glyph = dots(row, column);
    const auto hasTheseDots = [&](char32_t candidate) {
        const std::uint8_t* shape = lcd_shape(rom, candidate);
        return shape != nullptr &&
               std::equal(glyph.begin(), glyph.end(), shape, shape + LCD_SHAPE_ROWS);
    };
    for (const char32_t candidate : prefer) {
        if (candidate == static_cast<char32_t>(slot) || hasTheseDots(candidate)) {
            return candidate;
        }
    }
    for (const char32_t candidate : charactersWithShapes()) {
        if (hasTheseDots(candidate) && lcd_rom_code(rom, candidate) < 0) {
            return candidate;
        }
    }
    return slot;
}

Rows Glass::rows(std::string_view prefer) const {
    const std::u32string preferred = decoded(prefer);
    Rows all(view_.rows);
    for (int row = 0; row < view_.rows; ++row) {
        for (int column = 0; column < view_.columns; ++column) {
            all[row] += encoded(character(row, column, preferred));
        }
    }
    return all;
}

std::string Glass::text(std::string_view prefer) const {
    std::string all;
    for (const std::string& row : rows(prefer)) {
        all += row.substr(0, row.find_last_not_of(' ') + 1) + '\n';
    }
    return all.erase(all.find_last_not_of('\n') + 1);
}

std::optional<Cursor> Glass::cursor() const {
    std::optional<Cursor> seen;
    for (const sim_chip_view& chip : view_.chip) {
        if (chip.cursor_row == SIM_NOWHERE) {
            continue;
        }
        if (seen) {
            throw std::runtime_error("both controllers show a cursor");
        }
        seen =
            Cursor{chip.cursor_row, chip.cursor_column, (chip.display & LCDCTL_DISPLAY_CURSOR) != 0,
                   (chip.display & LCDCTL_DISPLAY_BLINK) != 0};
    }
    return seen;
}

bool Glass::looksLike(const Glass& other) const {
    const sim_view& theirs = other.view_;
    if (view_.lights != theirs.lights || view_.contrast != theirs.contrast ||
        std::memcmp(view_.code, theirs.code, sizeof view_.code) != 0) {
        return false;
    }
    for (int i = 0; i < SIM_CHIPS; ++i) {
        const sim_chip_view& chip = view_.chip[i];
        if (chip.cursor_row != theirs.chip[i].cursor_row ||
            chip.cursor_column != theirs.chip[i].cursor_column ||
            (chip.cursor_row != SIM_NOWHERE && chip.display != theirs.chip[i].display)) {
            return false;
        }
    }
    for (int row = 0; row < view_.rows; ++row) {
        for (int column = 0; column < view_.columns; ++column) {
            if (view_.code[row][column] < SIM_FIRST_ROM_CODE &&
                dots(row, column) != other.dots(row, column)) {
                return false;
            }
        }
    }
    return true;
}

bool Glass::displayOn() const {
    return std::all_of(view_.chip, view_.chip + view_.chips, [](const sim_chip_view& chip) {
        return (chip.display & LCDCTL_DISPLAY_ON) != 0;
    });
}

std::string Glass::breaches() const {
    std::string text;
    const auto add = [&](const std::string& name, std::uint64_t count) {
        if (count != 0) {
            text += (text.empty() ? "" : " ") + name + "=" + std::to_string(count);
        }
    };
#define ADD_BREACH(name) add(#name, view_.breaches.name)
    SIM_BREACHES(ADD_BREACH);
#undef ADD_BREACH
    return text;
}

std::ostream& operator<<(std::ostream& out, const Glass& glass) {
    for (std::string row : glass.rows()) {
        std::replace_if(
            row.begin(), row.end(), [](unsigned char c) { return c < ' '; }, '?');
        out << "\n|" << row << '|';
    }
    for (const sim_chip_view& chip : glass.view().chip) {
        if (chip.cursor_row != SIM_NOWHERE) {
            out << " cursor " << int{chip.cursor_row} << ',' << int{chip.cursor_column};
        }
    }
    return out << " lights " << glass.lights() << ' ' << glass.breaches();
}

} // namespace lcdtest
