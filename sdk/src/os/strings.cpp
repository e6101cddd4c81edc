// SPDX-License-Identifier: MIT
#include "os/strings.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lcdctl {
namespace {

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view no_break_space = "\u00a0";

} // namespace

std::string_view trim_end(std::string_view text) {
    for (;;) {
        text = text.substr(0, text.find_last_not_of(blanks) + 1);
        if (!text.ends_with(no_break_space))
            return text;
        text.remove_suffix(no_break_space.size());
    }
}

std::string_view trim(std::string_view text) {
    for (text = trim_end(text);; text.remove_prefix(no_break_space.size())) {
        text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
        if (!text.starts_with(no_break_space))
            return text;
    }
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
    std::vector<std::string> parts;
    while (!text.empty()) {
        const auto part = text.substr(0, text.find_first_of(separators));
        if (!part.empty())
            parts.emplace_back(part);
        text.remove_prefix(std::min(part.size() + 1, text.size()));
    }
    return parts;
}

std::vector<std::string_view> items_of(std::string_view text, char separator) {
    std::vector<std::string_view> items;
    for (std::size_t start = 0; start <= text.size(); start += items.back().size() + 1)
        items.push_back(text.substr(start, text.find(separator, start) - start));
    return items;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string out;
    for (const auto& part : parts)
        out.append(&part == parts.data() ? "" : separator).append(part);
    return out;
}

std::string lower(std::string_view text) {
    std::string out(text);
    for (char& c : out) {
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    }
    return out;
}

std::string hex_byte(unsigned byte) {
    constexpr std::string_view digits = "0123456789abcdef";
    return {digits[byte >> 4 & 0xf], digits[byte & 0xf]};
}

std::optional<unsigned long long> to_number(std::string_view text, int base) {
    unsigned long long value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base);
    if (result.ec != std::errc{} || result.ptr != end)
        return std::nullopt;
    return value;
}

std::optional<unsigned long long> to_number(std::string_view text) {
    if (text.starts_with("0x") || text.starts_with("0X"))
        return to_number(text.substr(2), 16);
    return to_number(text, 10);
}

std::optional<double> to_real(std::string_view text) {
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

} // namespace lcdctl
