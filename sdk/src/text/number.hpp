// SPDX-License-Identifier: MIT
// Text that is wholly one number, and the rule that it is never cut to look like another.
#pragma once

#include <lcdctl/types.hpp>

#include <optional>
#include <span>
#include <string_view>

namespace lcdctl {

/// The parts of "-$1,250.75 net", in order. Spaces around the whole belong to none.
struct Number {
    std::string_view prefix;   ///< a sign and a currency
    std::string_view whole;    ///< digits, and any commas between thousands
    std::string_view fraction; ///< with its point or comma
    std::string_view unit;     ///< an exponent and a word, with any space before that

    /// Without the exponent.
    [[nodiscard]] double value() const;
};

std::optional<Number> read_number(std::string_view text);

/// If the text is one number that is wider than `width`, rewrites it with fewer decimals or else
/// as ###, and gives its new length, which is never greater. It allocates nothing.
std::optional<std::size_t> fit_number(Rom rom, std::span<char> text, int width);

} // namespace lcdctl
