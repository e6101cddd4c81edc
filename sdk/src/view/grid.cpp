// SPDX-License-Identifier: MIT
#include <lcdctl/grid.hpp>

#include "text/checks.hpp"
#include "text/number.hpp"
#include "view/scroll.hpp"

#include <linux/lcdctl.h>

#include <algorithm>
#include <utility>

namespace lcdctl {
namespace {

using std::chrono::milliseconds;

/// Marks a cell that nothing is put in. No character has this value.
constexpr char32_t untouched = 0xffffffff;

/// No panel is this large, but a view may be drawn whole and then shown in parts.
constexpr int largest_side = 1024;

} // namespace

struct Grid::Impl {
    std::vector<Cells> rows;
    Rom rom = Rom::a00;
    bool cleared = false;
    std::optional<milliseconds> time{};
    std::optional<Scroll> scroll{};
    milliseconds next_change = forever;
    milliseconds all_seen{0};

    Cells fit(std::string_view given, int width, Align align) {
        check_range({}, "field width", width, 0, largest_side);
        std::string text(given);
        // A marquee is asked to show all of its text, whatever that is.
        if (!scroll || scroll->motion != Scroll::Motion::round) {
            text.resize(fit_number(rom, text, width).value_or(text.size()));
        }
        Cells cells = cells_of(rom, text);
        if (const auto spare = width - std::ssize(cells); spare >= 0) {
            cells.insert(0,
                         align == Align::left    ? 0
                         : align == Align::right ? spare
                                                 : spare / 2,
                         U' ');
        } else if (const int used = static_cast<int>(cells.find_last_not_of(U' ') + 1);
                   scroll && width > 0 && used > width) {
            const bool round = scroll->motion == Scroll::Motion::round;
            const ScrollPlace place = scroll_place(
                *scroll, round ? static_cast<int>(cells.size()) : used, width, time.value());
            next_change = std::min(next_change, place.next_change);
            all_seen = std::max(all_seen, place.all_seen);
            Cells seen;
            for (int column = 0; column < width; ++column) {
                seen += cell_at(cells, place.offset + column, scroll->gap);
            }
            return seen;
        }
        cells.resize(width, U' ');
        return cells;
    }
};

Grid::Grid(int rows, int columns, Rom rom) {
    check_range({}, "a grid's height", rows, 1, largest_side);
    check_range({}, "a grid's width", columns, 1, largest_side);
    impl_ = std::make_unique<Impl>(Impl{std::vector(rows, Cells(columns, untouched)), rom});
}

Grid::Grid(const Display& display) : Grid(display.rows(), display.columns(), display.info().rom) {}

Grid::Grid(Grid&& other) noexcept = default;
Grid& Grid::operator=(Grid&& other) noexcept = default;
Grid::~Grid() = default;

Grid::Impl& Grid::impl() const {
    return unless_moved(impl_, "Grid");
}

int Grid::rows() const {
    return static_cast<int>(impl().rows.size());
}

int Grid::columns() const {
    return static_cast<int>(impl().rows.front().size());
}

Rom Grid::rom() const {
    return impl().rom;
}

void Grid::clear() {
    std::ranges::fill(impl().rows, Cells(columns(), U' '));
    impl().cleared = true;
}

void Grid::put(Position at, int width, const Text& text, Align align) {
    if (at.row < 0 || at.row >= rows() || at.column >= columns() || at.column <= -largest_side) {
        return;
    }
    const Cells cells = impl().fit(text.view(), std::min(width, columns() - at.column), align);
    for (int index = std::max(-at.column, 0); index < std::ssize(cells); ++index) {
        impl().rows[at.row][at.column + index] = cells[index];
    }
}

void Grid::put_part(Position at, const Text& text, int first, int count) {
    if (at.row < 0 || at.row >= rows() || first < 0) {
        return;
    }
    const Cells cells = cells_of(rom(), text.view());
    for (int column = std::max(at.column, 0); column < columns(); ++column) {
        const long long index = static_cast<long long>(column) - at.column;
        if (index < count && first + index < std::ssize(cells)) {
            impl().rows[at.row][column] = cells[first + index];
        }
    }
}

void Grid::put_row(int row, const Text& text, Align align) {
    put({row, 0}, columns(), text, align);
}

std::string Grid::fit(const Text& text, int width, Align align) {
    return text_of(impl().fit(text.view(), width, align));
}

void Grid::erase(const Grid& earlier) {
    for (int row = 0; row < std::min(rows(), earlier.rows()); ++row) {
        for (int column = 0; column < std::min(columns(), earlier.columns()); ++column) {
            char32_t& cell = impl().rows[row][column];
            const char32_t was = earlier.impl().rows[row][column];
            cell = cell == untouched && was != untouched && was != U' ' ? U' ' : cell;
        }
    }
}

std::string Grid::row(int row) const {
    check_index({}, "row", row, rows());
    Cells cells = impl().rows[row];
    std::ranges::replace(cells, untouched, U' ');
    return text_of(cells);
}

void Grid::draw(Display& display, Position corner) const {
    Frame frame;
    if (impl().cleared && rows() == display.rows() && columns() == display.columns()) {
        frame.clear();
    }
    int fields = 0;
    for (int row = 0; row < rows(); ++row) {
        const std::u32string_view cells = impl().rows[row];
        for (auto start = cells.find_first_not_of(untouched); start != cells.npos;) {
            const auto run = cells.substr(start, cells.find(untouched, start) - start);
            if (fields++ == LCDCTL_MAX_FIELDS) {
                display.draw(std::exchange(frame, {}));
                fields = 1;
            }
            frame.field({corner.row + row, corner.column + static_cast<int>(start)},
                        static_cast<int>(run.size()), text_of(run));
            start = cells.find_first_not_of(untouched, start + run.size());
        }
    }
    display.draw(frame);
}

void Grid::set_time(milliseconds time) {
    impl().time = time;
    set_scroll(Scroll());
}

milliseconds Grid::time() const {
    return impl().time.value_or(milliseconds(0));
}

void Grid::set_scroll(const std::optional<Scroll>& scroll) {
    if (scroll) {
        check_range({}, "a scroll's gap", scroll->gap, 0, largest_side);
    }
    impl().scroll = impl().time ? scroll : std::nullopt;
}

bool Grid::scrolls() const {
    return impl().scroll.has_value();
}

int Grid::scrolled(const Scroll& scroll, int length, int room) {
    check_range({}, "a scroll's gap", scroll.gap, 0, largest_side);
    if (!impl().time || room <= 0 || length <= room) {
        return 0;
    }
    const ScrollPlace place = scroll_place(scroll, length, room, time());
    changes_at(place.next_change);
    return place.offset;
}

void Grid::changes_at(milliseconds time) {
    impl().next_change = std::min(impl().next_change, time);
}

milliseconds Grid::next_change() const {
    return impl().next_change;
}

milliseconds Grid::all_seen() const {
    return impl().all_seen;
}

} // namespace lcdctl
