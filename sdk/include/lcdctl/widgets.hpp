// SPDX-License-Identifier: MIT
/// Widgets are text made of block elements, so they go wherever text does:
///
///     lcd.set_row(1, "CPU " + lcdctl::progress_bar(load, 12));
///
/// The driver finds CGRAM for the shapes and frees it again; the user's glyphs are never touched.
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/export.hpp>
#include <lcdctl/fit.hpp>
#include <lcdctl/grid.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// `width` cells, filled from the left in steps of one dot. `fraction` is clamped to 0 to 1.
[[nodiscard]] LCDCTL_API std::string progress_bar(double fraction, int width);

/// A cell for each value, from one dot high at `low` to eight at `high`. NaN leaves a gap.
[[nodiscard]] LCDCTL_API std::string sparkline(const std::vector<double>& values, double low,
                                               double high);
/// The same, from the least of the values to the greatest.
[[nodiscard]] LCDCTL_API std::string sparkline(const std::vector<double>& values);

/// Rows for Display::set_rows(), 2 to 4 high, all equally wide. Takes 0 to 9, space and "-:.";
/// anything else throws EINVAL. A digit is three cells wide, so "12:34" fits 16 columns.
[[nodiscard]] LCDCTL_API std::vector<std::string> big_digits(std::string_view text, int height = 2);

/// The same for a display, with whatever follows the figures as a unit in ordinary letters:
/// "21.5°C". If the digits would not fit they are one cell wide, and if those would not, E2BIG.
[[nodiscard]] LCDCTL_API std::vector<std::string> big_text(const Display& display,
                                                           std::string_view text, int height = 2);

/// Those of <lcdctl/fit.hpp>, for that display's ROM.
[[nodiscard]] LCDCTL_API std::vector<std::string> wrap(const Display& display,
                                                       std::string_view text, int width);
[[nodiscard]] LCDCTL_API std::string ellipsis(const Display& display, std::string_view text,
                                              int width);

/// Lines of text as a view, from the top row down. They stand still.
struct LCDCTL_API Paragraph {
    std::vector<std::string> lines;
    Align align = Align::left;
    bool wraps = false;      ///< long lines go on in the next row, and are not cut
    bool marks_cut = false;  ///< an ellipsis shows where text is left out
    bool keeps_last = false; ///< if there are too many rows, earlier lines make way for the last
    bool padded = true;      ///< the rest of each row is blanked

    /// The rows that it takes at that width, and at most `height` of them.
    [[nodiscard]] std::vector<std::string> rows(Rom rom, int width, int height) const;
    void draw(Grid& grid) const;
};

/// Text of any length that goes round in part of one row, while the others stay still:
///
///     lcdctl::Marquee news(lcd, {1, 0}, lcd.columns(), headline);
///     for (;; news.advance()) { news.draw(lcd); sleep(); }
class LCDCTL_API Marquee {
public:
    /// `gap` cells part the end of the text from its start. Text that fits stands still.
    Marquee(const Display& display, Position at, int width, std::string_view text, int gap = 4);

    void draw(Display& display) const;
    void draw(Frame& frame) const;
    /// Moves the text left by that many cells, or right if it is negative.
    void advance(int cells = 1) noexcept;
    /// How many steps bring it back to where it started; 1 if the text fits.
    [[nodiscard]] int period() const noexcept;

private:
    struct Impl;
    std::shared_ptr<const Impl> impl_;
    int offset_ = 0;
};

} // namespace lcdctl
