// SPDX-License-Identifier: MIT
#include "picture/rom.hpp"

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace lcdctl::cli {
namespace {

using Font = std::array<Dots, 256>;

/// Each band of a sheet starts with a comment that names its codes. A malformed sheet throws, and
/// so does not compile.
template <std::size_t size>
constexpr Font read_sheet(const char (&text)[size]) {
    constexpr std::size_t band = 16;
    constexpr std::size_t indent = 2;
    constexpr std::size_t pitch = cell_width + 1;
    Font font{};
    std::size_t first_code = 0;
    std::size_t row = 0;
    for (std::size_t start = 0, end = 0; start + 1 < size; start = ++end) {
        while (text[end] != '\n')
            ++end;
        const std::string_view line(text + start, end - start);
        if (line.starts_with("; 0x")) {
            first_code += band;
            row = 0;
        } else if (line.starts_with(' ')) {
            if (line.size() != indent + band * pitch - 1)
                throw std::invalid_argument("a row of a ROM sheet has the wrong length");
            for (std::size_t i = 0; i < band; ++i) {
                unsigned dots = 0;
                for (std::size_t x = 0; x < cell_width; ++x)
                    dots = dots << 1 | (text[start + indent + i * pitch + x] == '#' ? 1 : 0);
                font.at(first_code + i).at(row) = static_cast<std::uint8_t>(dots);
            }
            ++row;
        }
    }
    if (first_code + band != font.size())
        throw std::invalid_argument("a ROM sheet lacks a band");
    return font;
}

struct Sheet {
    std::string_view rom;
    Font font;
};

constexpr std::array sheets{
#include "rom-sheets.inc"
};

} // namespace

const Dots& rom_dots(std::string_view rom, std::uint8_t code) {
    const auto* sheet = std::ranges::find(sheets, rom, &Sheet::rom);
    return (sheet != sheets.end() ? *sheet : sheets.front()).font[code];
}

} // namespace lcdctl::cli
