// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>

#include "core.hpp"
#include "utf8.hpp"

#include <algorithm>
#include <array>

namespace lcdctl {
namespace {

/// The length of the character that starts `text`, or 0 if a terminal might obey or misread it.
std::size_t printable_length(std::string_view text) {
    lcd_utf8 decoder{};
    std::array<u32, LCD_UTF8_MAX> characters{};
    for (const char byte : text) {
        if (lcd_utf8_feed(&decoder, static_cast<u8>(byte), characters.data()) != 0) {
            const u32 first = characters[0];
            // A byte that is not UTF-8 comes back as a ROM code, which is spelt with other bytes.
            std::string spelt;
            append_utf8(spelt, first);
            return !lcd_is_control(first) && text.starts_with(spelt) ? spelt.size() : 0;
        }
    }
    return 0;
}

std::string printable(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string line;
    while (!text.empty()) {
        const std::size_t length = printable_length(text);
        if (length == 0) {
            const auto byte = static_cast<unsigned char>(text.front());
            line += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
        }
        line += text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return line;
}

} // namespace

struct Error::Impl {
    std::string device;
    std::string line;
};

Error::Error(int number, std::string_view device, std::string_view message)
    : std::system_error(number, std::generic_category()),
      impl_(std::make_shared<Impl>(
          Impl{std::string(device),
               printable(device) + (device.empty() ? "" : ": ") + printable(message)})) {}

const char* Error::what() const noexcept {
    return impl_->line.c_str();
}

const std::string& Error::device() const noexcept {
    return impl_->device;
}

} // namespace lcdctl
