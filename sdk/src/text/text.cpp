// SPDX-License-Identifier: MIT
#include <lcdctl/text.hpp>

#include "text/checks.hpp"

#include <linux/lcdctl.h>

#include <algorithm>
#include <charconv>

namespace lcdctl {

void Text::format(long long number) noexcept {
    size_ = std::to_chars(inside_.begin(), inside_.end(), number).ptr - inside_.begin();
}

void Text::format(unsigned long long number) noexcept {
    size_ = std::to_chars(inside_.begin(), inside_.end(), number).ptr - inside_.begin();
}

void Text::format(double number, int decimals) noexcept {
    constexpr int printf_digits = 6;
    std::to_chars_result result{nullptr, std::errc::invalid_argument};
    if (decimals >= 0) {
        result = std::to_chars(inside_.begin(), inside_.end(), number, std::chars_format::fixed,
                               decimals);
    }
    // That also catches a number whose digits would be longer than any row.
    if (result.ec != std::errc()) {
        result = std::to_chars(inside_.begin(), inside_.end(), number, std::chars_format::general,
                               printf_digits);
    }
    size_ = result.ptr - inside_.begin();
    if (view().starts_with('-') && view().find_first_not_of("-0.") == std::string_view::npos) {
        std::shift_left(inside_.begin(), inside_.end(), 1);
        --size_;
    }
}

Text Text::width(int cells) const {
    check_range({}, "a number's width", cells, 1, LCDCTL_MAX_COLUMNS);
    Text fitted(' ');
    fitted.size_ = cells;
    const bool fits = size_ <= fitted.size_;
    fitted.inside_.fill(fits ? ' ' : '#');
    if (fits) {
        view().copy(fitted.inside_.data() + fitted.size_ - size_, size_);
    }
    return fitted;
}

std::string glyph(int slot) {
    check_index({}, "glyph slot", slot, LCDCTL_MAX_SLOTS);
    return {static_cast<char>(slot)};
}

} // namespace lcdctl
