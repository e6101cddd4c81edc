// SPDX-License-Identifier: MIT
// A line of LCDd's protocol as words, and a word as a number.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli::lcdd {

using Words = std::vector<std::string>;

/// Blanks part the words, except between "quotes" or {braces}, or after a backslash. Gives none if
/// a quote is left open or the line ends in a backslash.
std::optional<Words> words_of(std::string_view line);

/// The number that the word starts with, or 0: clients send "12.5" for a length. It is kept within
/// ten million, so that sums over nested frames cannot overflow.
int leading_number(const std::string& word);

/// The whole word as C would read it: decimal, or after 0x or 0.
std::optional<int> whole_number(const std::string& word);

/// Clients differ on the dash before an option.
std::string_view without_dash(std::string_view option);

} // namespace lcdctl::cli::lcdd
