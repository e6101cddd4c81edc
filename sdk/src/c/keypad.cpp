// SPDX-License-Identifier: MIT
// The C interface to Keypad.
#include "c/boundary.hpp"

#include <linux/input-event-codes.h>

using namespace lcdctl;
using namespace lcdctl::c;

static_assert(LCDCTL_CLOCKWISE == KEY_SCROLLDOWN && KeyEvent::clockwise == KEY_SCROLLDOWN);
static_assert(LCDCTL_ANTICLOCKWISE == KEY_SCROLLUP && KeyEvent::anticlockwise == KEY_SCROLLUP);

namespace {

KeyEvent unchecked(const lcdctl_key_event* event) {
    return event != nullptr ? KeyEvent{static_cast<Key>(event->key),
                                       static_cast<KeyAction>(event->action), event->code}
                            : KeyEvent{};
}

} // namespace

int lcdctl_key_knob(const lcdctl_key_event* event) {
    return unchecked(event).knob();
}

int lcdctl_key_step(const lcdctl_key_event* event) {
    return unchecked(event).step();
}

lcdctl_keypad* lcdctl_keypad_open(const char* device) {
    return attempt([&] { return open_shared<lcdctl_keypad>(Keypad(or_blank(device))); });
}

lcdctl_keypad* lcdctl_keypad_open_panel(lcdctl_display* lcd) {
    return attempt([&] { return open_shared<lcdctl_keypad>(Keypad(*given(lcd))); });
}

void lcdctl_keypad_release(lcdctl_keypad* keys) {
    if (keys != nullptr) {
        keys->close();
    }
}

void lcdctl_keypad_close(lcdctl_keypad* keys) {
    close_shared(keys);
}

const char* lcdctl_keypad_device(lcdctl_keypad* keys) {
    return attempt([&] { return given(keys)->device().c_str(); });
}

int lcdctl_keypad_descriptor(lcdctl_keypad* keys) {
    return attempt([&] { return given(keys)->descriptor(); });
}

int lcdctl_keypad_read(lcdctl_keypad* keys, lcdctl_key_event* event, int timeout) {
    return attempt([&] {
        given(event, "event");
        const auto next = given(keys)->read(time_of(timeout));
        if (next) {
            *event = {static_cast<int>(next->key), static_cast<int>(next->action), next->code};
        }
        return next.has_value();
    });
}

int lcdctl_keypad_simulate(lcdctl_keypad* keys, int key) {
    return attempt([&] { given(keys)->simulate(one_up_to(Key::back, "key", key)); });
}

int lcdctl_keypad_simulate_event(lcdctl_keypad* keys, const lcdctl_key_event* event) {
    return attempt([&] {
        const auto [key, action, code] = key_event(event);
        code != 0 ? given(keys)->simulate(code, action) : given(keys)->simulate(key, action);
    });
}
