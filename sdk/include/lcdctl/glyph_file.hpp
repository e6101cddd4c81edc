// SPDX-License-Identifier: MIT
/// Reads a glyph as people write one down: a picture, hex, or a list amid a program's source.
#pragma once

#include <lcdctl/export.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

struct GlyphOptions {
    std::string name{};   ///< picks one of several, by its name or by its place from 0
    bool decimal = false; ///< bare numbers are not hex
};

/// The rows, top first and bit 4 leftmost: 8, 10 or 11 of them. `doubtful` is set if bare numbers
/// were taken as hex, though they could all be decimal.
///
/// Throws Error: ENOTUNIQ if there are several glyphs and no name, EDOM if numbers may be decimal
/// or hex, and EINVAL for any other mistake.
[[nodiscard]] LCDCTL_API std::vector<std::uint8_t>
parse_glyph(std::string_view text, const GlyphOptions& options = {}, bool* doubtful = nullptr);

} // namespace lcdctl
