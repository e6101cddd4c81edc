// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/types.hpp>

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

namespace lcdctl {

/// The whole panel at one instant, as programs have left it. Cheap to copy, and empty once moved
/// from. A cell or a slot that does not exist throws EINVAL.
class LCDCTL_API Snapshot {
public:
    [[nodiscard]] const Info& info() const noexcept;

    /// Rises whenever the panel may have changed.
    [[nodiscard]] std::uint64_t changes() const noexcept;

    /// A row as UTF-8, at full width, the display shift aside. The user's glyphs are bytes 0 to 7,
    /// and ROM codes with no character U+E000 + code. Printed back, it draws the same.
    [[nodiscard]] std::string text(int row) const;

    // What is seen: the display shift is applied. With the display off, none of it shows.

    /// A row as UTF-8, in the same form as text().
    [[nodiscard]] std::string shown(int row) const;
    /// The HD44780 character code in a cell.
    [[nodiscard]] std::uint8_t code(Position cell) const;
    /// The dots of a cell that shows CGRAM, a user's glyph or a built-in shape; none for ROM.
    [[nodiscard]] std::optional<Glyph> dots(Position cell) const;
    /// The dots that a viewer sees in any cell, the cursor included. `blink_lit` is the phase of a
    /// blinking cursor. A compatible controller's ROM may differ by a few dots.
    [[nodiscard]] Glyph picture(Position cell, bool blink_lit = true) const;
    [[nodiscard]] bool display_on(int row = 0) const;
    /// The cell that holds the cursor, whatever its style; none if it is off the glass.
    [[nodiscard]] std::optional<Position> cursor() const noexcept;
    [[nodiscard]] CursorStyle cursor_style() const noexcept;

    /// How many cells the text has moved left, modulo a line's length.
    [[nodiscard]] int shift() const noexcept;
    [[nodiscard]] EntryMode entry_mode() const noexcept;

    /// The user's glyph in a slot; none if the slot is free or holds a built-in shape.
    [[nodiscard]] std::optional<Glyph> user_glyph(int slot) const;

    [[nodiscard]] bool backlight() const noexcept;
    [[nodiscard]] Colour colour() const noexcept;
    /// The levels that the backlight has while it is on.
    [[nodiscard]] Light light() const noexcept;
    [[nodiscard]] int contrast() const noexcept;

    /// How many layers show. The cells, the cursor and the backlight above include them.
    [[nodiscard]] int layers() const noexcept;

private:
    friend class Display;
    struct Impl;
    explicit Snapshot(std::shared_ptr<const Impl> impl) noexcept;
    [[nodiscard]] const Impl& impl() const noexcept;
    std::shared_ptr<const Impl> impl_;
};

/// The rows as they are seen, in a frame, safe for a terminal: a user's glyph is its slot's number
/// as a subscript.
LCDCTL_API std::ostream& operator<<(std::ostream& out, const Snapshot& snapshot);

/// The character that a ROM code from 0x10 up draws, or U+E000 + code if there is none.
[[nodiscard]] LCDCTL_API char32_t rom_character(Rom rom, std::uint8_t code) noexcept;

} // namespace lcdctl
