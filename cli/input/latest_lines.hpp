// SPDX-License-Identifier: MIT
// The last lines of a stream, and what becomes of its blank ones.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

/// Blank lines between text keep their rows, unless all the text fits only without them, as in a
/// file that was saved double-spaced. Those before and after it count only with `keep_blank`.
class LatestLines {
public:
    LatestLines(std::size_t rows, bool keep_blank) : rows_(rows), keep_blank_(keep_blank) {}

    void add(std::string_view line);

    /// The rows to show now. One row is blank if only blank lines have come since the last call.
    std::vector<std::string> to_show();

    /// Those that have come since the last call, for appending.
    std::vector<std::string> take_new();

private:
    void push(std::string_view line);

    std::size_t rows_;
    bool keep_blank_;
    std::deque<std::string> latest_;
    std::vector<std::string> first_texts_; ///< the lines that are not blank, while they all fit
    std::size_t lines_ = 0;                ///< how many have been given a row
    std::size_t blanks_waiting_ = 0;       ///< for text to follow them
    bool text_is_new_ = false;
};

} // namespace lcdctl::cli
