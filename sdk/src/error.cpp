// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>

#include "utf8.hpp"

#include <algorithm>

namespace lcdctl {
namespace {

/// The length of the character that starts `text`, or 0 if a terminal might obey or misread it.
std::size_t printable_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return is_control(text.front()) ? 0 : 1;
    }
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || text.size() < length ||
        !std::ranges::all_of(text.substr(1, length - 1), is_continuation)) {
        return 0;
    }
    // The second byte tells C1 controls, overlong forms, surrogates and what is past U+10FFFF.
    const auto second = static_cast<unsigned char>(text[1]);
    const int least = lead == 0xc2 || lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    const int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    return second >= least && second <= most ? length : 0;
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
