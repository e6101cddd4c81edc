// SPDX-License-Identifier: MIT
// Text that fits. The driver does the measuring, so accents, kana and emoji count as they are
// drawn.
#include <lcdctl/widgets.hpp>

#include "text/checks.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <climits>

namespace lcdctl {
namespace {

/// The longest start of the text that takes at most `width` cells.
std::string_view fitting(const Display& display, std::string_view text, int width) {
    // No row holds more bytes than one request.
    std::size_t fits = 0;
    std::size_t too_long = std::min<std::size_t>(text.size(), LCDCTL_MAX_TEXT) + 1;
    for (std::size_t tried = too_long - 1; tried > fits; tried = (fits + too_long) / 2) {
        (display.measure(first_bytes(text, tried)) <= width ? fits : too_long) = tried;
    }
    return first_bytes(text, fits);
}

std::string_view without_end_spaces(std::string_view text) {
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

void wrap_line(const Display& display, std::string_view line, int width,
               std::vector<std::string>& rows) {
    do {
        std::string_view row = fitting(display, line, width);
        const std::size_t space = line.rfind(' ', row.size());
        if (row.size() < line.size() && space != std::string_view::npos &&
            !without_end_spaces(row.substr(0, space)).empty()) {
            row = row.substr(0, space);
        } else if (row.empty()) {
            // Two cells of one character in a row of one: it is cut, but the text goes on.
            row = line.substr(0, first_character(line).value_or(Character{0, 1}).length);
        }
        rows.emplace_back(without_end_spaces(row));
        line.remove_prefix(std::min(line.find_first_not_of(' ', row.size()), line.size()));
    } while (!line.empty());
}

} // namespace

std::vector<std::string> wrap(const Display& display, std::string_view text, int width) {
    check_range(display.device(), "width", width, 1, INT_MAX);
    std::vector<std::string> rows;
    do {
        const std::string_view line = text.substr(0, text.find('\n'));
        wrap_line(display, line, width, rows);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    } while (!text.empty());
    return rows;
}

std::string ellipsis(const Display& display, std::string_view text, int width) {
    check_range(display.device(), "width", width, 1, INT_MAX);
    const std::string_view kept = fitting(display, text, width);
    if (kept.size() >= without_end_spaces(text).size()) {
        return std::string(kept);
    }
    return std::string(without_end_spaces(fitting(display, text, width - 1))) + "…";
}

} // namespace lcdctl
