// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/export.hpp>

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace lcdctl {

/// How text that is too long moves. It rests at its start, and then goes left a cell at a time.
struct Scroll {
    enum class Motion {
        repeat, ///< rests with its end in view, and starts again
        once,   ///< stays with its end in view
        round,  ///< its start follows its end, after `gap` cells
        bounce, ///< rests with its end in view, and goes back as it came
    };

    std::chrono::milliseconds since{0}; ///< the grid's time at which the text appeared
    Motion motion = Motion::repeat;
    std::chrono::milliseconds step{350};
    std::chrono::milliseconds rest{1200};
    int gap = 4;
};

/// The cells that a view draws into. It needs no panel:
///
///     lcdctl::Grid grid(2, 16);
///     grid.put_row(0, "Hello", lcdctl::Align::centre);
///     assert(grid.row(0) == "     Hello      ");
///
/// It holds the one rule for what does not fit. A number, with any unit, loses decimals and then
/// shows as ###. Other text scrolls if the grid has a time, as a Runner's has, and is cut if not.
class LCDCTL_API Grid {
public:
    Grid(int rows, int columns, Rom rom = Rom::a00);
    /// Of that display's size and ROM.
    explicit Grid(const Display& display);
    Grid(Grid&& other) noexcept;
    Grid& operator=(Grid&& other) noexcept;
    Grid(const Grid&) = delete;
    Grid& operator=(const Grid&) = delete;
    ~Grid();

    [[nodiscard]] int rows() const;
    [[nodiscard]] int columns() const;
    [[nodiscard]] Rom rom() const;

    // Cells. Those that nothing is put in stay as they are on the display.

    /// Blanks every cell. Drawn on a whole display, it also takes the cursor home.
    void clear();

    /// Replaces `width` cells. Those that lie off the grid are left out.
    void put(Position at, int width, const Text& text, Align align = Align::left);
    void put_row(int row, const Text& text, Align align = Align::left);

    /// For text that someone else has laid out: up to `count` of its cells, from cell `first` on.
    /// Nothing is padded, scrolled or rewritten.
    void put_part(Position at, const Text& text, int first, int count);

    /// What put() would show, as text of exactly `width` cells, to be part of a longer text.
    [[nodiscard]] std::string fit(const Text& text, int width, Align align = Align::left);

    /// Blanks the cells that something was put in on the earlier grid, and not on this one.
    void erase(const Grid& earlier);

    /// At full width, with a space for each cell that nothing is put in.
    [[nodiscard]] std::string row(int row) const;

    void draw(Display& display, Position corner = {}) const;

    // Time, counted from when the view first showed.

    /// Also lets text scroll, in the usual way.
    void set_time(std::chrono::milliseconds time);
    [[nodiscard]] std::chrono::milliseconds time() const;

    /// For the text that is put from now on; with none it is cut. No grid scrolls without a time.
    void set_scroll(const std::optional<Scroll>& scroll);
    [[nodiscard]] bool scrolls() const;

    /// How far `length` rows or cells have moved by now, where `room` of them are in view, for a
    /// view that places them itself. It counts for next_change(), and not for all_seen().
    [[nodiscard]] int scrolled(const Scroll& scroll, int length, int room);

    /// A view calls this if it will look different at that time, with the same values.
    void changes_at(std::chrono::milliseconds time);
    /// The earliest such time, or `forever`.
    [[nodiscard]] std::chrono::milliseconds next_change() const;

    /// When all the text that scrolls has been seen once; zero if none does.
    [[nodiscard]] std::chrono::milliseconds all_seen() const;

private:
    struct Impl;
    [[nodiscard]] Impl& impl() const;
    std::unique_ptr<Impl> impl_;
};

/// Turns values into cells, for any size and at any time.
using View = std::function<void(Grid&)>;

} // namespace lcdctl
