// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/text.hpp>
#include <lcdctl/types.hpp>

#include <array>
#include <cstddef>

namespace lcdctl {

/// Changes that appear together, in one system call and with no allocation:
///
///     lcd.draw(Frame().row(0, "Volume").field({1, 13}, 3, level, Align::right));
///
/// Each field replaces its cells: short text is padded, long text loses its end, and control
/// characters are dropped. A number that is too long loses decimals, and then shows as ###.
/// Other cells and the cursor stay. A frame copies its text, and holds 32
/// fields and 2048 bytes; more throws E2BIG. A field that skips nothing uses at most 512.
class LCDCTL_API Frame {
public:
    /// As a width: as far as the end of the row.
    static constexpr int rest_of_row = -1;

    /// Starts from a blank screen with the cursor home, and drops the fields so far.
    Frame& clear() noexcept;

    Frame& row(int row, const Text& text, Align align = Align::left);

    /// `skip` drops that many cells from the start of the text.
    Frame& field(Position at, int width, const Text& text, Align align = Align::left, int skip = 0);

private:
    friend class Display;

    struct Field {
        Position at;
        int width = 0;
        Align align = Align::left;
        int skip = 0;
        std::size_t length = 0;
    };

    // The sizes are those of the driver's request, which never change.
    std::array<Field, 32> fields_{};
    std::array<char, 2048> text_{};
    std::size_t count_ = 0;
    std::size_t length_ = 0;
    unsigned flags_ = 0;
};

} // namespace lcdctl
