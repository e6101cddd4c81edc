// SPDX-License-Identifier: MIT
#include "bridge/keys.hpp"

#include <algorithm>

namespace lcdctl::cli {
namespace {

constexpr std::chrono::milliseconds long_press{500};
constexpr std::chrono::milliseconds between_repeats{150};

} // namespace

void Keys::set(int code, bool down) {
    if (down && held_.try_emplace(code, Held{after(long_press)}).second)
        sink_(code, LCDCTL_ACTION_PRESS);
    else if (!down && held_.erase(code) != 0)
        sink_(code, LCDCTL_ACTION_RELEASE);
}

void Keys::tap(int code) {
    sink_(code, LCDCTL_ACTION_PRESS);
    sink_(code, LCDCTL_ACTION_RELEASE);
}

void Keys::set_pair(unsigned bits) {
    const auto follow = [&](bool down, int when_tapped, int when_held) {
        const auto held = held_.find(when_tapped);
        if (down) {
            held_.try_emplace(when_tapped, Held{after(long_press), true});
        } else if (held != held_.end()) {
            tap(Clock::now() < held->second.next ? when_tapped : when_held);
            held_.erase(held);
        }
    };
    follow((bits & 1) != 0, KEY_ENTER, KEY_ESC);
    follow((bits & 2) != 0, KEY_DOWN, KEY_UP);
}

void Keys::release_all() {
    for (const auto& [code, held] : std::exchange(held_, {})) {
        if (!held.paired)
            sink_(code, LCDCTL_ACTION_RELEASE);
    }
}

Moment Keys::attend() {
    Moment next = never;
    for (auto& [code, held] : held_) {
        if (held.paired)
            continue;
        if (Clock::now() >= held.next) {
            sink_(code, LCDCTL_ACTION_REPEAT);
            held.next = after(between_repeats);
        }
        next = std::min(next, held.next);
    }
    return next;
}

} // namespace lcdctl::cli
