// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>
#include <lcdctl/frame.hpp>

#include "text/utf8.hpp"

#include <linux/lcdctl.h>

#include <cerrno>

namespace lcdctl {
namespace {

/// Every row can have this much, and it is twelve bytes for each cell of the widest.
constexpr std::size_t longest_field = LCDCTL_MAX_TEXT / LCDCTL_MAX_ROWS;

} // namespace

Frame& Frame::clear() noexcept {
    count_ = 0;
    length_ = 0;
    flags_ = LCDCTL_FRAME_CLEAR;
    return *this;
}

Frame& Frame::row(int row, const Text& text, Align align) {
    return field({row, 0}, rest_of_row, text, align);
}

Frame& Frame::field(Position at, int width, const Text& text, Align align, int skip) {
    static_assert(std::tuple_size_v<decltype(fields_)> == LCDCTL_MAX_FIELDS);
    static_assert(std::tuple_size_v<decltype(text_)> == LCDCTL_MAX_TEXT);

    const std::string_view kept = skip > 0 ? text.view() : first_bytes(text.view(), longest_field);
    if (count_ == fields_.size() || kept.size() > text_.size() - length_) {
        throw Error(E2BIG, {}, "a frame holds 32 fields and 2048 bytes; draw the rest in another");
    }
    fields_[count_++] = {at, width, align, skip, kept.size()};
    length_ += kept.copy(text_.data() + length_, kept.size());
    return *this;
}

} // namespace lcdctl
