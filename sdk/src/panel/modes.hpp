// SPDX-License-Identifier: MIT
// The library's enumerations as the controller's bits, and back.
#pragma once

#include <lcdctl/types.hpp>

#include <linux/input-event-codes.h>
#include <linux/lcdctl.h>

namespace lcdctl {

constexpr int bits(CursorStyle style) {
    const bool both = style == CursorStyle::underline_blinking;
    return (both || style == CursorStyle::underline ? LCDCTL_DISPLAY_CURSOR : 0) |
           (both || style == CursorStyle::blinking ? LCDCTL_DISPLAY_BLINK : 0);
}

constexpr CursorStyle cursor_style_of(int display) {
    const bool underline = (display & LCDCTL_DISPLAY_CURSOR) != 0;
    if ((display & LCDCTL_DISPLAY_BLINK) != 0) {
        return underline ? CursorStyle::underline_blinking : CursorStyle::blinking;
    }
    return underline ? CursorStyle::underline : CursorStyle::hidden;
}

constexpr int bits(EntryMode mode) {
    const bool both = mode == EntryMode::increment_shift;
    return (both || mode == EntryMode::increment ? LCDCTL_ENTRY_INCREMENT : 0) |
           (both || mode == EntryMode::decrement_shift ? LCDCTL_ENTRY_SHIFT : 0);
}

constexpr EntryMode entry_mode_of(int entry) {
    const bool increment = (entry & LCDCTL_ENTRY_INCREMENT) != 0;
    if ((entry & LCDCTL_ENTRY_SHIFT) != 0) {
        return increment ? EntryMode::increment_shift : EntryMode::decrement_shift;
    }
    return increment ? EntryMode::increment : EntryMode::decrement;
}

// These have the driver's values.
static_assert(static_cast<int>(Align::right) == LCDCTL_ALIGN_RIGHT);
static_assert(static_cast<int>(Colour::blue) == LCDCTL_COLOUR_BLUE);
static_assert(static_cast<int>(Controller::current) == LCDCTL_CURRENT);
static_assert(static_cast<int>(Operation::Kind::read_data) == LCDCTL_OP_READ_DATA);

static_assert(static_cast<int>(KeyAction::repeat) == LCDCTL_ACTION_REPEAT);

/// By the driver's number for each.
inline constexpr std::array keys_by_button{Key::other, Key::up,     Key::down, Key::left,
                                           Key::right, Key::select, Key::back};
static_assert(keys_by_button[LCDCTL_BUTTON_BACK] == Key::back);

constexpr Key key_of(unsigned button) {
    return button < keys_by_button.size() ? keys_by_button.at(button) : Key::other;
}

/// The code of a key that is given with none.
constexpr int usual_code(Key key) {
    constexpr std::array codes{KEY_UP,    KEY_DOWN,    KEY_LEFT, KEY_RIGHT,
                               KEY_ENTER, KEY_UNKNOWN, KEY_ESC};
    return codes.at(static_cast<std::size_t>(key));
}

template <class T>
constexpr std::uint8_t byte(T value) {
    return static_cast<std::uint8_t>(value);
}

} // namespace lcdctl
