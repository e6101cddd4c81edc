// SPDX-License-Identifier: MIT
// A user's glyph, as a picture or as numbers. docs/command.md describes the forms.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

struct GlyphOptions {
    std::string name{};   ///< picks one of several
    bool decimal = false; ///< bare numbers are not hex
};

/// The rows, top first and bit 4 leftmost: 8, 10 or 11 of them. Anything else is a Failure.
/// `doubtful` is set if bare numbers were taken as hex, though they could all be decimal.
std::vector<std::uint8_t> parse_glyph(std::string_view bytes, const GlyphOptions& options = {},
                                      bool* doubtful = nullptr);

} // namespace lcdctl::cli
