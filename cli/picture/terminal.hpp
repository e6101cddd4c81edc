// SPDX-License-Identifier: MIT
// A panel drawn with characters.
#pragma once

#include "picture/picture.hpp"

namespace lcdctl::cli {

enum class Style {
    blocks,  ///< a character is one dot wide and two high
    braille, ///< two wide and four high
    ascii,   ///< one dot: # or .
    text,    ///< one cell
};

enum class Colours { none, palette, true_colour };

/// Whole lines. Without colours, the rows as text and the notes follow the dots.
std::string draw_in_terminal(const Picture& picture, Style style, Colours colours);

/// The largest style of dots that a terminal of that size holds, or else text.
Style style_that_fits(const Picture& picture, int columns, int lines, bool unicode);

} // namespace lcdctl::cli
