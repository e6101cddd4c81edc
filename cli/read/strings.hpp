// SPDX-License-Identifier: MIT
// Small jobs on UTF-8 strings, none of which depends on the locale.
#pragma once

#include <lcdctl/utf8.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

bool is_utf8(std::string_view text);

/// These drop spaces, tabs, line ends and no-break spaces.
std::string_view trim_end(std::string_view text);
std::string_view trim(std::string_view text);

/// The non-empty pieces between any of the `separators`.
std::vector<std::string> split(std::string_view text, std::string_view separators);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);
std::string lower(std::string_view text);
std::string hex_byte(unsigned byte);

/// The whole text as a number in that base, with no sign or prefix.
std::optional<unsigned long long> to_number(std::string_view text, int base);

/// Decimal, or hexadecimal after 0x.
std::optional<unsigned long long> to_number(std::string_view text);

} // namespace lcdctl::cli
