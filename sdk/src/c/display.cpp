// SPDX-License-Identifier: MIT
// The C interface to Display.
#include "c/boundary.hpp"
#include "panel/display_impl.hpp"

#include <lcdctl/panels.hpp>
#include <lcdctl/utf8.hpp>

#include <linux/lcdctl.h>

#include <algorithm>
#include <climits>
#include <map>

using namespace lcdctl;
using namespace lcdctl::c;

lcdctl_display* lcdctl_open(const char* device, int flags) {
    return attempt([&] {
        check_range({}, "flags", flags, 0, LCDCTL_READ_ONLY);
        const Access access = flags != 0 ? Access::read_only : Access::read_write;
        return open_shared<lcdctl_display>(Display(or_blank(device), access));
    });
}

lcdctl_display* lcdctl_open_window(lcdctl_display* lcd, int row, int column, int rows,
                                   int columns) {
    return attempt([&] {
        return open_shared<lcdctl_display>(given(lcd)->window({row, column}, rows, columns));
    });
}

lcdctl_display* lcdctl_open_layer(lcdctl_display* lcd, int row, int column, int rows, int columns,
                                  int priority, int flags) {
    return attempt([&] {
        check_range({}, "flags", flags, 0, LCDCTL_LIT | LCDCTL_GIVES_WAY);
        const LayerOptions options{
            priority, (flags & LCDCTL_LIT) != 0, {row, column}, rows, columns};
        return open_shared<lcdctl_display>((flags & LCDCTL_GIVES_WAY) != 0
                                               ? given(lcd)->layer_giving_way(options)
                                               : given(lcd)->layer(options));
    });
}

void lcdctl_close(lcdctl_display* lcd) {
    close_shared(lcd);
}

void lcdctl_release(lcdctl_display* lcd) {
    if (lcd != nullptr) {
        lcd->close();
    }
}

lcdctl_display* lcdctl_default() {
    return attempt([&] { // Never destroyed: a program may still draw as it exits.
        static auto& opened = *new std::map<std::string, lcdctl_display>;
        const std::string name = default_device();
        if (!opened.contains(name)) {
            opened.emplace(name, lcdctl_display{Display(name)});
        }
        lcdctl_display& lcd = opened.at(name);
        follow_panel(lcd);
        return &lcd;
    });
}

int lcdctl_settle(int result) {
    const int number = errno;
    lcdctl_display* lcd = lcdctl_default();
    if (lcd != nullptr && result < 0) {
        errno = number;
    }
    return lcd == nullptr || result < 0 ? -1 : lcdctl_sync(lcd);
}

const char* lcdctl_device(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->device().c_str(); });
}

int lcdctl_rows(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->rows(); });
}

int lcdctl_columns(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->columns(); });
}

int lcdctl_features(lcdctl_display* lcd) {
    return attempt([&] {
        const Info& info = given(lcd)->info();
        return (info.has_backlight ? LCDCTL_HAS_BACKLIGHT : 0) |
               (info.has_colour ? LCDCTL_HAS_COLOUR : 0) |
               (lcd->dimmable() ? LCDCTL_HAS_DIMMING : 0) |
               (info.has_contrast ? LCDCTL_HAS_CONTRAST : 0);
    });
}

int lcdctl_print(lcdctl_display* lcd, const char* text) {
    return attempt([&] { given(lcd)->print(text_of(text)); });
}

int lcdctl_print_at(lcdctl_display* lcd, int row, int column, const char* text) {
    return attempt([&] { given(lcd)->print_at({row, column}, text_of(text)); });
}

int lcdctl_set_row(lcdctl_display* lcd, int row, const char* text, int alignment) {
    const lcdctl_span span{row, 0, Frame::rest_of_row, alignment, text};
    return lcdctl_draw(lcd, &span, 1);
}

int lcdctl_draw(lcdctl_display* lcd, const lcdctl_span* spans, int count) {
    return attempt([&] {
        check_range({}, "count", count, 0, INT_MAX);
        Frame frame;
        std::for_each_n(given(spans, "list of spans"), count, [&](const lcdctl_span& span) {
            frame.field({span.row, span.column}, span.width, text_of(span.text),
                        one_up_to(Align::right, "alignment", span.alignment));
        });
        given(lcd)->draw(frame);
    });
}

int lcdctl_enter(lcdctl_display* lcd, const char* text, int most) {
    return attempt([&] {
        const std::string_view whole = text_of(text);
        std::size_t end = 0;
        for (long long count = 0; count != most && end < whole.size(); ++count) {
            end += first_character(whole.substr(end)).value_or(Character{0, 1}).length;
        }
        // A control is dropped, and ends what came before it.
        given(lcd)->enter(std::string(whole.substr(0, end)) + '\033');
    });
}

int lcdctl_write_terminal(lcdctl_display* lcd, const char* bytes) {
    return attempt([&] { given(lcd)->write_terminal(text_of(bytes)); });
}

int lcdctl_measure(lcdctl_display* lcd, const char* text) {
    return attempt([&] { return given(lcd)->measure(text_of(text)); });
}

char* lcdctl_read(lcdctl_display* lcd) {
    return attempt([&] { return hand_out(given(lcd)->read()); });
}

char* lcdctl_text_of(lcdctl_display* lcd) {
    return attempt([&] { return hand_out({given(lcd)->text()}); });
}

int lcdctl_covered(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->cover(); });
}

int lcdctl_let_pages_return(lcdctl_display* lcd, bool only_closed) {
    return attempt([&] { given(lcd)->let_pages_return(only_closed); });
}

int lcdctl_send_key(lcdctl_display* lcd, const lcdctl_key_event* event) {
    return attempt([&] { return given(lcd)->send_key(key_event(event)); });
}

int lcdctl_get_cursor(lcdctl_display* lcd, int* row, int* column) {
    return attempt([&] {
        const Position cell = given(lcd)->cursor();
        *given(row, "row") = cell.row;
        *given(column, "column") = cell.column;
    });
}

int lcdctl_move_to(lcdctl_display* lcd, int row, int column) {
    return attempt([&] { given(lcd)->move_to({row, column}); });
}

int lcdctl_move_to_line(lcdctl_display* lcd, int line, int position) {
    return attempt([&] { given(lcd)->move_to_line(line, position); });
}

int lcdctl_move_cursor(lcdctl_display* lcd, int count) {
    return attempt([&] { given(lcd)->move_cursor(Direction::right, count); });
}

int lcdctl_home(lcdctl_display* lcd) {
    return attempt([&] { given(lcd)->home(); });
}

int lcdctl_clear(lcdctl_display* lcd) {
    return attempt([&] { given(lcd)->clear(); });
}

int lcdctl_set_cursor_style(lcdctl_display* lcd, int style) {
    return attempt([&] {
        given(lcd)->set_cursor_style(one_up_to(CursorStyle::underline_blinking, "style", style));
    });
}

int lcdctl_set_display(lcdctl_display* lcd, bool on) {
    return attempt([&] { given(lcd)->set_display(on); });
}

int lcdctl_shift_text(lcdctl_display* lcd, int count) {
    return attempt([&] { given(lcd)->shift_text(Direction::right, count); });
}

int lcdctl_set_entry_mode(lcdctl_display* lcd, int mode) {
    return attempt(
        [&] { given(lcd)->set_entry_mode(one_up_to(EntryMode::decrement_shift, "mode", mode)); });
}

int lcdctl_define_glyph(lcdctl_display* lcd, int slot, const uint8_t* rows, int count) {
    return attempt([&] {
        Glyph dots{};
        check_range({}, "count of rows", count, 1, LCDCTL_MAX_GLYPH_ROWS);
        std::copy_n(given(rows, "list of rows"), count, dots.begin());
        given(lcd)->define_glyph(slot, dots);
    });
}

int lcdctl_release_glyph(lcdctl_display* lcd, int slot) {
    return attempt([&] { given(lcd)->release_glyph(slot); });
}

int lcdctl_get_backlight(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->snapshot().backlight(); });
}

int lcdctl_set_backlight(lcdctl_display* lcd, bool on) {
    return attempt([&] { given(lcd)->set_backlight(on); });
}

int lcdctl_set_light(lcdctl_display* lcd, int red, int green, int blue) {
    return attempt([&] {
        const auto level = [](int value) {
            return one_up_to<std::uint8_t>(LCDCTL_MAX_LEVEL, "level", value);
        };
        given(lcd)->set_light({level(red), level(green), level(blue)});
    });
}

int lcdctl_set_brightness(lcdctl_display* lcd, int level) {
    return attempt([&] { given(lcd)->set_brightness(level); });
}

int lcdctl_sleep_light(lcdctl_display* lcd) {
    return attempt([&] { given(lcd)->sleep_light(); });
}

int lcdctl_light_for(lcdctl_display* lcd, int time) {
    return attempt([&] { given(lcd)->light_for(std::chrono::milliseconds(time)); });
}

int lcdctl_set_contrast(lcdctl_display* lcd, int level) {
    return attempt([&] { given(lcd)->set_contrast(level); });
}

int lcdctl_write_instruction(lcdctl_display* lcd, uint8_t byte) {
    return attempt([&] { given(lcd)->write_instruction(byte); });
}

int lcdctl_write_data(lcdctl_display* lcd, uint8_t byte) {
    return attempt([&] { given(lcd)->write_data(byte); });
}

int lcdctl_read_data(lcdctl_display* lcd) {
    return attempt([&] { return given(lcd)->read_data(); });
}

int lcdctl_read_status(lcdctl_display* lcd) {
    return attempt([&] {
        const Status status = given(lcd)->read_status();
        return status.address | (status.busy ? LCDCTL_STATUS_BUSY : 0);
    });
}

int lcdctl_resync(lcdctl_display* lcd) {
    return attempt([&] { given(lcd)->resync(); });
}

int lcdctl_sync(lcdctl_display* lcd) {
    return attempt([&] { given(lcd)->sync(); });
}

int lcdctl_reconnect(lcdctl_display* lcd, int timeout) {
    return attempt([&] { return given(lcd)->reconnect(time_of(timeout)); });
}
