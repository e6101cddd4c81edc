// SPDX-License-Identifier: MIT
// Digits several rows high.
#include <lcdctl/widgets.hpp>

#include "text/checks.hpp"
#include "view/big.hpp"

#include <linux/lcdctl.h>

#include <algorithm>

namespace lcdctl {
namespace {

/// The segments of a seven-segment digit, lettered a to g as usual.
enum Segment : unsigned {
    top = 0x01,
    upper_right = 0x02,
    lower_right = 0x04,
    bottom = 0x08,
    lower_left = 0x10,
    upper_left = 0x20,
    middle = 0x40,
};
constexpr std::array<unsigned, 10> digit_segments{0x3f, 0x06, 0x5b, 0x4f, 0x66,
                                                  0x6d, 0x7d, 0x07, 0x7f, 0x6f};

/// One row of a figure three cells wide. The middle bar lies at the foot of the upper half.
std::string segment_row(unsigned segments, int row, int height) {
    const int middle_row = (height - 1) / 2;
    const bool upper = row <= middle_row;
    const bool above = row == 0 && (segments & top) != 0;
    const bool below = (row == middle_row && (segments & middle) != 0) ||
                       (row == height - 1 && (segments & bottom) != 0);
    // U+1FB82 is a bar along the top of a cell, and U+3013 one along the top and the bottom.
    const std::string bar = above ? (below ? "\u3013" : "\U0001fb82") : (below ? "▂" : " ");
    const auto side = [&](Segment segment) { return (segments & segment) != 0 ? "█" : bar; };
    return side(upper ? upper_left : lower_left) + bar + side(upper ? upper_right : lower_right);
}

std::string figure_row(char figure, int row, int height) {
    switch (figure) {
    case ' ':
        return " ";
    case '-':
        return segment_row(middle, row, height);
    case '.':
        return row == height - 1 ? "." : " ";
    case ':':
        return row == (height - 1) / 2 || row == (height + 1) / 2 ? "·" : " ";
    default:
        if (figure < '0' || figure > '9') {
            throw Error(EINVAL, {},
                        std::string("'") + figure +
                            "' has no big form; use digits, spaces, '-', ':' and '.'");
        }
        return segment_row(digit_segments.at(figure - '0'), row, height);
    }
}

bool is_wide(char figure) {
    return figure != ' ' && figure != '.' && figure != ':';
}

constexpr std::string_view figures = "0123456789 -:.";

/// The halves of each figure, one cell wide. All ten digits share eight shapes.
constexpr std::array<std::array<std::string_view, 2>, figures.size()> narrow_figures{{
    {"⊓", "⊔"},
    {"▕", "▕"},
    {"⊐", "\U0001fb7c"},
    {"⊐", "\U0001fb7f"},
    {"⊔", "▕"},
    {"⊏", "\U0001fb7f"},
    {"⊏", "⊔"},
    {"⊓", "▕"},
    {"▯", "⊔"},
    {"▯", "\U0001fb7f"},
    {" ", " "},
    {"_", " "},
    {".", "."},
    {" ", "."},
}};

/// Two rows of figures, in the middle of `height`.
std::vector<std::string> narrow_digits(std::string_view text, int height, bool spaced) {
    std::vector<std::string> rows(height);
    for (std::size_t index = 0; index < text.size(); ++index) {
        const bool gap = spaced && index > 0 && is_wide(text[index - 1]) && is_wide(text[index]);
        for (int row = 0; row < height; ++row) {
            const int half = row - (height - 2) / 2;
            rows[row]
                .append(gap ? " " : "")
                .append(half == 0 || half == 1
                            ? narrow_figures.at(figures.find(text[index])).at(half)
                            : " ");
        }
    }
    return rows;
}

} // namespace

std::vector<std::string> big_digits(std::string_view text, int height) {
    check_range({}, "big digits' height", height, 2, LCDCTL_MAX_ROWS);
    std::vector<std::string> rows(height);
    for (std::size_t index = 0; index < text.size(); ++index) {
        const bool gap = index > 0 && is_wide(text[index - 1]) && is_wide(text[index]);
        for (int row = 0; row < height; ++row) {
            rows[row].append(gap ? " " : "").append(figure_row(text[index], row, height));
        }
    }
    return rows;
}

std::vector<std::string> big_rows(Rom rom, std::string_view text, int height, int width) {
    const std::string_view digits = text.substr(0, text.find_first_not_of(figures));
    const std::string_view unit = text.substr(digits.size());
    const int unit_cells = measure(rom, unit);
    std::vector<std::string> rows;
    for (int font = 0; font < 3 && (font == 0 || measure(rom, rows[0]) > width); ++font) {
        rows = font == 0 ? big_digits(digits, height) : narrow_digits(digits, height, font == 1);
        const int foot = font == 0 ? height - 1 : height / 2;
        for (int row = 0; row < height; ++row) {
            rows[row] += row == foot ? std::string(unit) : std::string(unit_cells, ' ');
        }
    }
    return rows;
}

std::vector<std::string> big_text(const Display& display, std::string_view text, int height) {
    check_range(display.device(), "big digits' height", height, 2, display.rows());
    auto rows = big_rows(display.info().rom, text, height, display.columns());
    if (const int cells = display.measure(rows[0]); cells > display.columns()) {
        throw Error(E2BIG, display.device(),
                    "the number needs " + std::to_string(cells) + " columns, and there are " +
                        std::to_string(display.columns()) + "; give fewer digits");
    }
    return rows;
}

} // namespace lcdctl
