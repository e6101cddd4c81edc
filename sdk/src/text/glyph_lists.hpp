// SPDX-License-Identifier: MIT
// Finds the lists of small numbers, and the pictures, amid a program's source or a file's prose.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

struct Word {
    std::string text;
    std::size_t line; ///< from 1
};

struct List {
    std::string name;      ///< what declares it or stands above it; may be empty
    bool is_array = false; ///< in brackets or a YAML sequence, where a bare number is decimal
    std::vector<Word> words{};
};

/// The signs that pictures use for a dark dot, and for a clear one.
inline constexpr std::u32string_view dark_dots = U"#*XxOo@█■";
inline constexpr std::u32string_view clear_dots = U"._-·░□ ";

/// How many dots a word has, if it is made of those alone; otherwise 0.
std::size_t picture_width(std::string_view word);

/// An array of several glyphs, one after another, comes as a list for each.
std::vector<List> find_lists(const std::vector<std::string>& lines);

} // namespace lcdctl
