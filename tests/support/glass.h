// SPDX-License-Identifier: MIT
// What an emulated panel showed at one instant, and what it had counted.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/model/view.h"

namespace lcdtest {

using Rows = std::vector<std::string>;
using Bytes = std::vector<std::uint8_t>;

struct Cursor {
    int row = 0;
    int column = 0;
    bool underline = true;
    bool blink = false;

    bool operator==(const Cursor&) const = default;
};

std::ostream& operator<<(std::ostream& out, const Cursor& cursor);

class Glass {
public:
    Glass(const sim_view& view, std::string_view rom);

    /// The rows as UTF-8, at full width. A ROM cell is the character that the ROM draws. A CGRAM
    /// cell is the character whose built-in shape it has, or else its slot as a byte, 0 to 7.
    /// Where characters share their looks, one that occurs in @p prefer is chosen.
    [[nodiscard]] Rows rows(std::string_view prefer = {}) const;

    /// rows() without trailing blanks or trailing empty rows, joined by newlines: "Hello\nworld".
    [[nodiscard]] std::string text(std::string_view prefer = {}) const;

    /// The character code in a cell, as seen: shifted, and blank if the display is off.
    [[nodiscard]] std::uint8_t code(int row, int column) const;
    [[nodiscard]] Bytes codes(int row) const;

    /// The 8 or 11 rows of dots of a cell that shows CGRAM, top first; empty for a ROM cell.
    [[nodiscard]] Bytes dots(int row, int column) const;

    /// The cursor, if one can be seen. Throws if both controllers show one.
    [[nodiscard]] std::optional<Cursor> cursor() const;

    /// Codes, dots, cursor, backlights and contrast are all the same.
    [[nodiscard]] bool looksLike(const Glass& other) const;

    [[nodiscard]] bool displayOn() const;
    [[nodiscard]] bool backlight() const { return view_.lights != 0; }
    /// Bit 0 is the only or the red backlight, bit 1 green, bit 2 blue.
    [[nodiscard]] unsigned lights() const { return view_.lights; }
    [[nodiscard]] int contrast() const { return view_.contrast; }

    /// "" if the datasheet was kept to; otherwise such as "busy=2 short_pulse=1".
    [[nodiscard]] std::string breaches() const;

    /// Since the last mark: `.data_writes`, `.cells_blanked`, `.wire_busy_ns` and so on.
    [[nodiscard]] const sim_counters& counters() const { return view_.counters; }

    /// When a cell last changed its looks, in nanoseconds on CLOCK_MONOTONIC.
    [[nodiscard]] std::uint64_t changedNs() const { return view_.changed_ns; }

    /// Everything, the controllers' memories and registers included.
    [[nodiscard]] const sim_view& view() const { return view_; }

private:
    [[nodiscard]] const sim_chip_view& chipOf(int row) const;
    [[nodiscard]] char32_t character(int row, int column, std::u32string_view prefer) const;

    sim_view view_;
    std::string rom_;
};

/// The rows in a frame, then cursor, backlight and breaches.
std::ostream& operator<<(std::ostream& out, const Glass& glass);

} // namespace lcdtest
