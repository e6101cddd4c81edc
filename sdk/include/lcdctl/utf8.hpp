// SPDX-License-Identifier: MIT
/// UTF-8 and escape sequences, read as the driver reads them. The locale plays no part.
#pragma once

#include <lcdctl/export.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lcdctl {

struct Character {
    char32_t value = 0;
    std::size_t length = 0; ///< in bytes
};

/// Nothing if the text does not start with well-formed UTF-8.
[[nodiscard]] LCDCTL_API std::optional<Character> first_character(std::string_view text) noexcept;

[[nodiscard]] LCDCTL_API bool is_utf8(std::string_view text) noexcept;

[[nodiscard]] LCDCTL_API std::string to_utf8(char32_t character);

/// The first `count` bytes or a few less, ending between two characters.
[[nodiscard]] LCDCTL_API std::string_view first_bytes(std::string_view text,
                                                      std::size_t count) noexcept;

/// The length of the escape sequence that the text starts with, finished or not; 0 if none.
[[nodiscard]] LCDCTL_API std::size_t escape_length(std::string_view text) noexcept;

/// Text that is safe in a terminal or a log: controls, changes of direction and bytes that are
/// not UTF-8 are spelt out, as in `\x1b`.
[[nodiscard]] LCDCTL_API std::string printable(std::string_view text);

/// printable(), in quotes, and shortened if it would swamp a message.
[[nodiscard]] LCDCTL_API std::string quote(std::string_view text);

} // namespace lcdctl
