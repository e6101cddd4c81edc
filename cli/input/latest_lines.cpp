// SPDX-License-Identifier: MIT
#include "input/latest_lines.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <utility>

namespace lcdctl::cli {
namespace {

template <class Lines>
std::vector<std::string> as_rows(const Lines& lines) {
    std::vector<std::string> rows;
    rows.reserve(lines.size());
    for (const auto& line : lines)
        rows.emplace_back(trim_end(plain_text(line)));
    return rows;
}

} // namespace

void LatestLines::push(std::string_view line) {
    if (latest_.size() == rows_)
        latest_.pop_front();
    latest_.emplace_back(line);
    ++lines_;
}

void LatestLines::add(std::string_view line) {
    if (line.empty() && !keep_blank_) {
        blanks_waiting_ = lines_ > 0 ? std::min(blanks_waiting_ + 1, rows_) : 0;
        return;
    }
    for (; blanks_waiting_ > 0; --blanks_waiting_)
        push("");
    push(line);
    if (first_texts_.size() <= rows_)
        first_texts_.emplace_back(line);
    text_is_new_ = true;
}

std::vector<std::string> LatestLines::to_show() {
    if (!std::exchange(text_is_new_, false) && rows_ == 1)
        return {""};
    return lines_ > rows_ && first_texts_.size() <= rows_ ? as_rows(first_texts_)
                                                          : as_rows(latest_);
}

std::vector<std::string> LatestLines::take_new() {
    return as_rows(std::exchange(latest_, {}));
}

} // namespace lcdctl::cli
