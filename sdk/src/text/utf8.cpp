// SPDX-License-Identifier: MIT
#include "text/utf8.hpp"

namespace lcdctl {
namespace {

bool steers_a_terminal(char32_t c) {
    const bool separator_or_bidi = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return lcd_is_control(c) || separator_or_bidi;
}

} // namespace

std::optional<Character> first_character(std::string_view text) noexcept {
    lcd_utf8 decoder{};
    std::array<u32, LCD_UTF8_MAX> characters{};
    for (std::size_t length = 1; length <= text.size(); ++length) {
        if (lcd_utf8_feed(&decoder, static_cast<u8>(text[length - 1]), characters.data()) == 0) {
            continue;
        }
        // A byte that is not UTF-8 comes back as a ROM code, which is spelt with other bytes.
        std::array<u8, LCD_UTF8_MAX> spelt{};
        if (static_cast<std::size_t>(lcd_utf8_encode(characters[0], spelt.data())) != length ||
            std::memcmp(spelt.data(), text.data(), length) != 0) {
            break;
        }
        return Character{characters[0], length};
    }
    return std::nullopt;
}

bool is_utf8(std::string_view text) noexcept {
    while (const auto character = first_character(text)) {
        text.remove_prefix(character->length);
    }
    return text.empty();
}

std::string to_utf8(char32_t character) {
    std::string text;
    append_utf8(text, character);
    return text;
}

std::string_view first_bytes(std::string_view text, std::size_t count) noexcept {
    if (text.size() <= count) {
        return text;
    }
    std::size_t end = count;
    while (end > 0 && count - end < LCD_UTF8_MAX - 1 && is_continuation(text[end])) {
        --end;
    }
    return text.substr(0, end);
}

std::size_t escape_length(std::string_view text) noexcept {
    if (!text.starts_with(static_cast<char>(LCD_ESC))) {
        return 0;
    }
    lcd_escape escape{};
    lcd_escape_begin(&escape);
    std::size_t length = 1;
    while (length < text.size() && lcd_escape_active(&escape) &&
           lcd_escape_feed(&escape, static_cast<u8>(text[length])) != LCD_ESCAPE_REFUSED) {
        ++length;
    }
    return length;
}

std::string printable(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string line;
    while (!text.empty()) {
        const auto character = first_character(text);
        const auto bytes = text.substr(0, character ? character->length : 1);
        if (character && !steers_a_terminal(character->value)) {
            line += bytes;
        } else {
            for (const unsigned char byte : bytes) {
                line += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
            }
        }
        text.remove_prefix(bytes.size());
    }
    return line;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    const auto head = first_bytes(text, longest);
    return '\'' + printable(head) + (head.size() < text.size() ? "...'" : "'");
}

} // namespace lcdctl
