// SPDX-License-Identifier: MIT
// The C interface to Keypad.
#include "c/boundary.hpp"

#include <lcdctl/keypad.hpp>

struct lcdctl_keypad : lcdctl::Keypad {};

using namespace lcdctl;
using namespace lcdctl::c;

lcdctl_keypad* lcdctl_keypad_open(const char* device) {
    return attempt([&] { return new lcdctl_keypad{Keypad(device != nullptr ? device : "")}; });
}

lcdctl_keypad* lcdctl_keypad_open_panel(lcdctl_display* lcd) {
    return attempt([&] { return new lcdctl_keypad{Keypad(*given(lcd))}; });
}

void lcdctl_keypad_release(lcdctl_keypad* keys) {
    if (keys != nullptr) {
        keys->close();
    }
}

void lcdctl_keypad_close(lcdctl_keypad* keys) {
    delete keys;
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
