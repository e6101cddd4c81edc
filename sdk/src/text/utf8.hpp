// SPDX-License-Identifier: MIT
// Where UTF-8 may be cut, and how it is spelt. What characters look like is the driver's business.
#pragma once

#include "text/core.hpp"

#include <lcdctl/utf8.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace lcdctl {

constexpr bool is_continuation(char byte) noexcept {
    return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80;
}

constexpr bool is_control(char byte) noexcept {
    return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7f;
}

inline void append_utf8(std::string& text, char32_t character) {
    std::array<u8, LCD_UTF8_MAX> bytes{};
    const int length = lcd_utf8_encode(character, bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
}

} // namespace lcdctl
