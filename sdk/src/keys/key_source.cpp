// SPDX-License-Identifier: MIT
// Keys need three evdev ioctls, which is too little to make every user of the library find
// libevdev.
#include "keys/key_source.hpp"

#include "panel/node.hpp"
#include "text/checks.hpp"

#include <algorithm>
#include <climits>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl {
namespace {

struct Binding {
    int code;
    Key key;
};

constexpr std::array<Binding, 13> bindings{{
    {KEY_UP, Key::up},
    {KEY_DOWN, Key::down},
    {KEY_LEFT, Key::left},
    {KEY_RIGHT, Key::right},
    {KEY_ENTER, Key::select},
    {KEY_KPENTER, Key::select},
    {KEY_SELECT, Key::select},
    {KEY_OK, Key::select},
    {KEY_ESC, Key::back},
    {KEY_BACKSPACE, Key::back},
    {KEY_BACK, Key::back},
    {KEY_SCROLLUP, Key::up},
    {KEY_SCROLLDOWN, Key::down},
}};

/// A script's words that are no keys travel as events of a type that no device has.
constexpr int script_event = EV_CNT;
enum ScriptWord { script_timeout, script_end };

/// One report of a knob that was spun, or of a mouse, counts for no more steps than this.
constexpr int most_steps = 32;

KeyEvent make_event(int code, KeyAction action) {
    const auto* binding = std::ranges::find(bindings, code, &Binding::code);
    return {binding != bindings.end() ? binding->key : Key::other, action, code};
}

} // namespace

int code_of(Key key) {
    const auto* binding = std::ranges::find(bindings, key, &Binding::key);
    return binding != bindings.end() ? binding->code : KEY_UNKNOWN;
}

SimKeys::SimKeys(const std::string& device) : spelling(device) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
        throw Error(errno, device, "no descriptor is left for it; close some files");
    }
    output = off_standard_streams(ends[0]);
    input = off_standard_streams(ends[1]);
    if (device != sim_prefix) {
        for (const auto word : items_of(std::string_view(device).substr(sim_prefix.size()), ',')) {
            send_word(word);
        }
    }
}

void SimKeys::send_word(std::string_view word) const {
    const auto* binding =
        std::ranges::find_if(bindings, [&](const Binding& each) { return word == name(each.key); });
    const auto code =
        binding != bindings.end() ? binding->code : to_number(word, 10).value_or(KEY_CNT);
    if (word == "timeout" || word == "end") {
        send_event(script_event, word == "end" ? script_end : script_timeout, 0);
    } else if (word == "clockwise" || word == "anticlockwise") {
        send_event(EV_REL, REL_DIAL, word == "clockwise" ? 1 : -1);
    } else if (code <= KEY_MAX) {
        send(static_cast<int>(code), KeyAction::press);
        send(static_cast<int>(code), KeyAction::release);
    } else {
        throw Error(EINVAL, spelling,
                    "unknown key '" + std::string(word) +
                        "'; use up, down, left, right, select, back, clockwise, anticlockwise, "
                        "timeout, end or a key code");
    }
}

void SimKeys::send(int code, KeyAction action) const {
    check_range(spelling, "key code", code, 1, KEY_MAX);
    send_event(EV_KEY, code, static_cast<int>(action));
}

void SimKeys::send_event(int type, int code, int value) const {
    input_event event{};
    event.type = static_cast<std::uint16_t>(type);
    event.code = static_cast<std::uint16_t>(code);
    event.value = value;
    if (retry([&] { return ::write(input.get(), &event, sizeof(event)); }) < 0) {
        throw Error(errno, spelling, "too many keys are waiting; read some first");
    }
}

KeySource::KeySource(std::string name) : device(std::move(name)) {
    if (device.starts_with(sim_prefix)) {
        sim = shared_by_name<SimKeys>(device);
        return;
    }
    node_ = open_node(device, keypad_node, O_RDONLY | O_NONBLOCK);
    if (retry([&] { return ::ioctl(node_.get(), EVIOCGRAB, 1); }) == 0) {
        return;
    }
    if (errno == EBUSY) {
        throw Error(EBUSY, device, "another program has grabbed it; stop that program first");
    }
    refuse_node(device, keypad_node);
}

std::optional<KeyEvent> KeySource::take(bool& timed_out) {
    while (pending_.empty()) {
        input_event event{};
        if (ended_) {
            throw Error(ENODATA, device, "the script of keys has ended; add more before 'end'");
        }
        if (retry([&] { return ::read(descriptor().get(), &event, sizeof(event)); }) < 0) {
            if (errno == EAGAIN) {
                return std::nullopt;
            }
            fail_gone(errno);
        }
        if (event.type != script_event) {
            accept(event);
        } else if (event.code == script_end) {
            ended_ = true;
        } else {
            timed_out = true;
            return std::nullopt;
        }
    }
    const KeyEvent event = pending_.front();
    pending_.pop_front();
    return event;
}

void KeySource::fail_gone(int number) const {
    throw Error(number, device, "the keypad has gone; connect it and open it again");
}

void KeySource::accept(const input_event& event) {
    if (event.type == EV_SYN && event.code == SYN_DROPPED) {
        overrun_ = true;
    } else if (overrun_) {
        if (event.type == EV_SYN && event.code == SYN_REPORT) {
            overrun_ = false;
            catch_up();
        }
    } else if (event.type == EV_KEY && event.code < KEY_CNT) {
        report(event.code, static_cast<KeyAction>(std::clamp(event.value, 0, 2)));
    } else if (event.type == EV_REL && event.code <= REL_MISC) {
        // A wheel counts upwards, and a knob clockwise.
        const int steps = std::clamp(event.value, -most_steps, most_steps);
        turn(event.code == REL_WHEEL ? -steps : steps);
    }
}

void KeySource::turn(int steps) {
    for (int left = std::abs(steps); left > 0; --left) {
        report(steps > 0 ? KEY_SCROLLDOWN : KEY_SCROLLUP, KeyAction::press);
        report(steps > 0 ? KEY_SCROLLDOWN : KEY_SCROLLUP, KeyAction::release);
    }
}

/// The kernel's queue overflowed. A release lost there must not leave a key held for ever.
void KeySource::catch_up() {
    constexpr int word_bits = sizeof(long) * CHAR_BIT;
    std::array<unsigned long, (KEY_CNT + word_bits - 1) / word_bits> down{};
    if (retry([&] { return ::ioctl(node_.get(), EVIOCGKEY(sizeof(down)), down.data()); }) < 0) {
        fail_gone(errno);
    }
    for (int code = 0; code < KEY_CNT; ++code) {
        const bool is_down = (down.at(code / word_bits) >> code % word_bits & 1U) != 0;
        if (is_down != held_[code]) {
            report(code, is_down ? KeyAction::press : KeyAction::release);
        }
    }
}

void KeySource::report(int code, KeyAction action) {
    held_[code] = action != KeyAction::release;
    pending_.push_back(make_event(code, action));
}

} // namespace lcdctl
