// SPDX-License-Identifier: MIT
// The steps of the tour. This file is part of the library, so that `lcdctl demo` and the tour
// example show the same thing, but it uses nothing that your own program could not.
#include <lcdctl/tour.hpp>

#include <algorithm>

namespace lcdctl {
namespace {

using namespace std::chrono_literals;

class Tour {
public:
    Tour(Display& lcd, const TourStep& after_step) : lcd_(lcd), after_step_(after_step) {}

    bool run() { return greeting() && cursor() && shifts() && entry_modes() && closing_word(); }

    void reset_modes() {
        lcd_.set_entry_mode(EntryMode::increment);
        lcd_.set_cursor_style(CursorStyle::hidden);
        lcd_.set_display(true);
        lcd_.home();
    }

private:
    bool show(std::string_view step, std::chrono::milliseconds pause = 1s) {
        lcd_.sync();
        return !after_step_ || after_step_(step, pause);
    }

    bool greeting() {
        lcd_.clear();
        lcd_.print("Hello!");
        if (!show("greeting")) {
            return false;
        }
        lcd_.print_at({lcd_.rows() - 1, 0}, 1234567);
        if (!show("number")) {
            return false;
        }
        lcd_.set_display(false);
        if (!show("display off")) {
            return false;
        }
        lcd_.set_display(true);
        return show("display on");
    }

    bool cursor() {
        lcd_.set_cursor_style(CursorStyle::underline);
        if (!show("underline cursor")) {
            return false;
        }
        lcd_.move_cursor(Direction::left, 5);
        if (!show("cursor left")) {
            return false;
        }
        lcd_.set_cursor_style(CursorStyle::blinking);
        if (!show("blinking cursor", 2s)) {
            return false;
        }
        lcd_.move_cursor(Direction::right, 3);
        if (!show("cursor right", 2s)) {
            return false;
        }
        lcd_.set_cursor_style(CursorStyle::hidden);
        return show("hidden cursor");
    }

    bool slide(std::string_view step, Direction direction, int cells) {
        for (int cell = 0; cell < cells; ++cell) {
            lcd_.shift_text(direction);
            if (!show(step, 250ms)) {
                return false;
            }
        }
        return true;
    }

    bool shifts() {
        lcd_.clear();
        lcd_.enter("This line is longer than the screen is. ");
        return show("long line") && slide("shift right", Direction::right, 4) &&
               slide("shift left", Direction::left, 8) &&
               slide("shift both ways", Direction::right, 2) &&
               slide("shift both ways", Direction::left, 2) &&
               slide("shift both ways", Direction::right, 2);
    }

    bool type(std::string_view step, EntryMode mode) {
        lcd_.clear();
        lcd_.move_to({0, std::min(4, lcd_.columns() - 1)});
        lcd_.set_entry_mode(mode);
        for (const char letter : {'A', 'B', 'C', 'D'}) {
            lcd_.enter(letter);
            if (!show(step, 400ms)) {
                return false;
            }
        }
        return true;
    }

    bool entry_modes() {
        lcd_.set_cursor_style(CursorStyle::underline);
        return type("increment", EntryMode::increment) && type("decrement", EntryMode::decrement) &&
               type("increment with shift", EntryMode::increment_shift) &&
               type("decrement with shift", EntryMode::decrement_shift);
    }

    bool closing_word() {
        reset_modes();
        lcd_.clear();
        lcd_.set_row(0, "Goodbye!", Align::centre);
        return show("closing word", 0s);
    }

    Display& lcd_;
    const TourStep& after_step_;
};

} // namespace

void tour(Display& display, const TourStep& after_step) {
    Tour steps(display, after_step);
    steps.reset_modes();
    try {
        if (steps.run()) {
            return;
        }
    } catch (...) {
        steps.reset_modes();
        throw;
    }
    steps.reset_modes();
}

} // namespace lcdctl
