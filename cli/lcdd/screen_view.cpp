// SPDX-License-Identifier: MIT
#include "lcdd/screen_view.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <climits>
#include <lcdctl/widgets.hpp>

namespace lcdctl::cli::lcdd {
namespace {

using std::chrono::milliseconds;

constexpr int dots_across = 5;
constexpr int dots_down = 8;
constexpr int big_colon = 10;

/// True for the last `length` ticks of every `period`.
bool in_pulse(Grid& grid, int period, int length) {
    const milliseconds began = grid.time() - grid.time() % (period * tick);
    const milliseconds pulse = began + (period - length) * tick;
    grid.changes_at(grid.time() < pulse ? pulse : began + period * tick);
    return grid.time() >= pulse;
}

/// The inside of a frame, or the screen: where its widgets' positions count from, and what of it
/// is in view.
class Pane {
public:
    explicit Pane(Grid& grid) : grid_(grid), seen_{1, 1, grid.columns(), grid.rows()} {}

    /// Draws `width` by `height` cells of widgets, which scroll through what is in view.
    void fill(std::list<Widget>& widgets, const Widget& frame, milliseconds& since) {
        if (frame.direction == 'v')
            down_ -= moved(since, frame.speed, Scroll::Motion::repeat, frame.height,
                           seen_.bottom - down_);
        else
            across_ -= moved(since, frame.speed, Scroll::Motion::repeat, frame.width,
                             seen_.right - across_);
        for (Widget& widget : widgets)
            draw(widget);
    }

private:
    void draw(Widget& widget) {
        const int x = widget.box.left;
        const int y = widget.box.top;
        // Clients hide a widget by putting it at 0.
        if ((x == 0 || y == 0) && widget.type != Widget::Type::scroller)
            return;
        switch (widget.type) {
        case Widget::Type::string:
        case Widget::Type::icon:
            return put(x, y, widget.text);
        case Widget::Type::hbar:
            return draw_hbar(x, y, widget.value);
        case Widget::Type::vbar:
            return draw_vbar(x, y, widget.value);
        case Widget::Type::num:
            return draw_digit(x, widget.value);
        case Widget::Type::title:
            return draw_title(widget);
        case Widget::Type::scroller:
            return draw_scroller(widget);
        case Widget::Type::frame:
            return draw_frame(widget);
        }
    }

    /// Up to `count` cells of the text, from cell `first` on.
    void put(int x, int y, std::string_view text, int first = 0, int count = INT_MAX) {
        const int column = across_ + x;
        const int row = down_ + y;
        const int hidden = std::max(seen_.left - column, 0);
        if (row >= seen_.top && row <= seen_.bottom)
            grid_.put_part({row - 1, column + hidden - 1}, text, first + hidden,
                           std::min(count, seen_.right - column + 1) - hidden);
    }

    int moved(milliseconds& since, int speed, Scroll::Motion motion, int length, int room) {
        // Liquid crystal shows nothing quicker than this.
        constexpr milliseconds quickest(30);
        if (speed == 0)
            return 0;
        since = std::min(since, grid_.time());
        const milliseconds step = speed > 0 ? speed * tick : std::max(tick / -speed, quickest);
        Scroll scroll{.since = since, .motion = motion, .step = step, .gap = 0};
        if (motion == Scroll::Motion::repeat)
            scroll.rest = step;
        return grid_.scrolled(scroll, length, room);
    }

    void draw_hbar(int x, int y, int dots) {
        const int first = std::max(seen_.left - across_ - x, 0);
        dots =
            std::clamp(std::max(dots, 0) - first * dots_across, 0, grid_.columns() * dots_across);
        if (const int cells = (dots + dots_across - 1) / dots_across; cells > 0)
            put(x + first, y, progress_bar(1.0 * dots / (cells * dots_across), cells));
    }

    void draw_vbar(int x, int y, int dots) {
        for (int row = seen_.top - down_; row <= std::min(y, seen_.bottom - down_); ++row) {
            if (const double level = dots - 1.0 * (y - row) * dots_down; level > 0)
                put(x, row, sparkline({level}, 1, dots_down));
        }
    }

    void draw_digit(int x, int digit) {
        if (digit > big_colon)
            return;
        const std::string figure = digit == big_colon ? ":" : std::to_string(digit);
        const int height = std::min(grid_.rows(), 4);
        int y = 1;
        for (const std::string& row : height > 1 ? big_digits(figure, height) : std::vector{figure})
            put(x, y++, row);
    }

    /// Two blocks, the text, and blocks to the end of the row.
    void draw_title(Widget& title) {
        constexpr int margin = 3;
        constexpr int speed = 3;
        const int width = std::min(seen_.right - across_, grid_.columns());
        const int room = width - 2 * margin;
        if (room < 2)
            return;
        const int length = measure(grid_.rom(), title.text);
        put(1, 1, "██");
        put(1 + margin, 1, title.text,
            moved(title.scrolls_since, speed, Scroll::Motion::bounce, length, room), room);
        for (int x = std::min(length, room) + margin + 2; x <= width; ++x)
            put(x, 1, "█");
    }

    void draw_scroller(Widget& scroller) {
        const auto [left, top, right, bottom] = scroller.box;
        const int width = right - left + 1;
        const int length = measure(grid_.rom(), scroller.text);
        const auto offset = [&](Scroll::Motion motion, int whole, int room) {
            return moved(scroller.scrolls_since, scroller.speed, motion, whole, room);
        };
        if (width <= 0)
            return;
        if (length <= width || scroller.direction == 'h') {
            put(left, top, scroller.text, offset(Scroll::Motion::bounce, length, width), width);
        } else if (scroller.direction == 'm') {
            const int gap = width / 2;
            put(left, top, scroller.text + std::string(gap, ' ') + scroller.text,
                offset(Scroll::Motion::round, length + gap, width), width);
        } else {
            const int rows = (length + width - 1) / width;
            const int first = offset(Scroll::Motion::bounce, rows, bottom - top + 1);
            for (int row = 0; row <= bottom - top && first + row < rows; ++row)
                put(left, top + row, scroller.text, (first + row) * width, width);
        }
    }

    void draw_frame(Widget& frame) {
        Pane inner = *this;
        inner.across_ += frame.box.left - 1;
        inner.down_ += frame.box.top - 1;
        inner.seen_ = {std::max(seen_.left, across_ + frame.box.left),
                       std::max(seen_.top, down_ + frame.box.top),
                       std::min(seen_.right, across_ + frame.box.right),
                       std::min(seen_.bottom, down_ + frame.box.bottom)};
        if (frame.height > 0 && inner.seen_.left <= inner.seen_.right &&
            inner.seen_.top <= inner.seen_.bottom)
            inner.fill(frame.inside, frame, frame.scrolls_since);
    }

    Grid& grid_;
    Box seen_;       ///< on the grid
    int across_ = 0; ///< added to a widget's position, these give the grid's
    int down_ = 0;
};

} // namespace

void draw_screen(Screen& screen, Grid& grid) {
    // A screen that is taller than the panel scrolls through it once in its turn.
    const Widget whole{.id = {},
                       .height = screen.height,
                       .direction = 'v',
                       .speed = std::max(screen.duration / screen.height, 1)};
    Pane(grid).fill(screen.widgets, whole, screen.scrolls_since);
    if (screen.heartbeat)
        grid.put({0, grid.columns() - 1}, 1, in_pulse(grid, 8, 2) ? "♡" : "♥");
}

std::optional<bool> light_for(const Screen& screen, Grid& grid) {
    const LightWish& wish = screen.client->light.is_given() ? screen.client->light : screen.light;
    if (!wish.is_given())
        return std::nullopt;
    const bool inverted =
        wish.flashes ? in_pulse(grid, 8, 1) : wish.blinks && in_pulse(grid, 16, 2);
    return wish.on.value_or(true) != inverted;
}

std::string_view icon_named(std::string_view name) {
    static const std::map<std::string, std::string_view> icons{
        {"block_filled", "█"},
        {"heart_open", "♡"},
        {"heart_filled", "♥"},
        {"arrow_up", "↑"},
        {"arrow_down", "↓"},
        {"arrow_left", "←"},
        {"arrow_right", "→"},
        {"checkbox_off", "□"},
        {"checkbox_on", "☑"},
        {"checkbox_gray", "▒"},
        {"selector_at_left", "▶"},
        {"selector_at_right", "◀"},
        {"ellipsis", "…"},
        {"stop", "⏹"},
        {"pause", "⏸"},
        {"play", "▶"},
        {"playr", "◀"},
        {"ff", "⏩"},
        {"fr", "⏪"},
        {"next", "⏭"},
        {"prev", "⏮"},
        {"rec", "●"},
    };
    const auto found = icons.find(lower(name));
    return found != icons.end() ? found->second : std::string_view();
}

} // namespace lcdctl::cli::lcdd
