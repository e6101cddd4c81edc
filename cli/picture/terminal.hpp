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

/// Whether standard output is a terminal on which the cursor can be moved.
bool on_terminal();

/// What standard output can show.
Colours terminal_colours();

/// The style of that name, or with none the largest that the terminal holds.
Style choose_style(const std::string& name, const Picture& picture);

} // namespace lcdctl::cli
