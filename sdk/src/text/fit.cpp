// SPDX-License-Identifier: MIT
#include <lcdctl/fit.hpp>
#include <lcdctl/utf8.hpp>

#include "text/cells.hpp"
#include "text/checks.hpp"

#include <algorithm>
#include <climits>

namespace lcdctl {
namespace {

std::string_view without_end_spaces(std::string_view text) {
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

void wrap_line(Rom rom, std::string_view line, int width, std::vector<std::string>& rows) {
    do {
        std::string_view row = first_cells(rom, line, width);
        const std::size_t space = line.rfind(' ', row.size());
        if (row.size() < line.size() && space != std::string_view::npos &&
            !without_end_spaces(row.substr(0, space)).empty()) {
            row = row.substr(0, space);
        } else if (row.empty()) {
            // A voiced kana needs two cells, and this row has one. It gets the row all the same.
            row = line.substr(0, first_character(line).value_or(Character{0, 1}).length);
        }
        rows.emplace_back(without_end_spaces(row));
        line.remove_prefix(std::min(line.find_first_not_of(' ', row.size()), line.size()));
    } while (!line.empty());
}

} // namespace

std::vector<std::string> wrap(Rom rom, std::string_view text, int width) {
    check_range({}, "width", width, 1, INT_MAX);
    std::vector<std::string> rows;
    do {
        const std::string_view line = text.substr(0, text.find('\n'));
        wrap_line(rom, line, width, rows);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    } while (!text.empty());
    return rows;
}

std::string ellipsis(Rom rom, std::string_view text, int width) {
    check_range({}, "width", width, 1, INT_MAX);
    const std::string_view kept = first_cells(rom, text, width);
    if (kept.size() >= without_end_spaces(text).size()) {
        return std::string(kept);
    }
    return std::string(without_end_spaces(first_cells(rom, text, width - 1))) + "…";
}

} // namespace lcdctl
