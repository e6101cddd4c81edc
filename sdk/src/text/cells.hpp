// SPDX-License-Identifier: MIT
// Text as the cells that it takes, by the driver's own rules.
#pragma once

#include <lcdctl/types.hpp>

#include <string>
#include <string_view>

namespace lcdctl {

/// A character for each cell, with its accent joined to it.
using Cells = std::u32string;

Cells cells_of(Rom rom, std::string_view text);

/// UTF-8 that draws exactly those cells.
std::string text_of(std::u32string_view cells);

/// The longest start of the text that takes at most `width` cells.
std::string_view first_cells(Rom rom, std::string_view text, int width);

} // namespace lcdctl
