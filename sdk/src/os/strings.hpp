// SPDX-License-Identifier: MIT
// What the standard library lacks for strings. The locale plays no part.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// These drop spaces, tabs, line ends and no-break spaces.
std::string_view trim_end(std::string_view text);
std::string_view trim(std::string_view text);

/// The non-empty parts between any of the `separators`.
std::vector<std::string> split(std::string_view text, std::string_view separators);
/// Every part between one `separator` and the next, the empty ones too.
std::vector<std::string_view> items_of(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string lower(std::string_view text);
std::string hex_byte(unsigned byte);

/// The whole text as a number in that base, with no sign or prefix.
std::optional<unsigned long long> to_number(std::string_view text, int base);

/// Decimal, or hexadecimal after 0x.
std::optional<unsigned long long> to_number(std::string_view text);

/// A finite decimal number.
std::optional<double> to_real(std::string_view text);

} // namespace lcdctl
