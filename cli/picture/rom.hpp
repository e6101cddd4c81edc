// SPDX-License-Identifier: MIT
// The dots of the character ROMs.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lcdctl::cli {

constexpr int cell_width = 5;
constexpr int tallest_cell = 11;

/// A cell's rows, top first, bit 4 leftmost.
using Dots = std::array<std::uint8_t, tallest_cell>;

/// Blank for the codes below 0x10, which show CGRAM. A ROM with no sheet is drawn as A00.
const Dots& rom_dots(std::string_view rom, std::uint8_t code);

} // namespace lcdctl::cli
