// SPDX-License-Identifier: MIT
#include "read/error.hpp"

#include "read/strings.hpp"

#include <system_error>

namespace lcdctl::cli {

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    const auto head = first_bytes(text, longest);
    return '\'' + printable(head) + (head.size() < text.size() ? "...'" : "'");
}

std::string reason(int error) {
    return lower(std::generic_category().message(error));
}

} // namespace lcdctl::cli
