// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/error.hpp>
#include <lcdctl/export.hpp>
#include <lcdctl/types.hpp>

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lcdctl {

/// `select` is KEY_ENTER, KEY_KPENTER, KEY_SELECT or KEY_OK; `back` is KEY_ESC, KEY_BACKSPACE or
/// KEY_BACK. Each step of a knob is a press and a release: clockwise `down` with the code
/// KEY_SCROLLDOWN, and the other way `up` with KEY_SCROLLUP.
enum class Key { up, down, left, right, select, other, back };
enum class KeyAction { release, press, repeat };

struct KeyEvent {
    Key key = Key::other;
    KeyAction action = KeyAction::press;
    int code = 0; ///< KEY_* of <linux/input-event-codes.h>, which tells other keys apart
};

/// Buttons, or any other input device. It is grabbed while this object lives, so that Enter never
/// reaches the console. Threads may share it; each event goes to one of them.
///
///     lcdctl::Keypad keys;
///     while (auto event = keys.read(1s)) { ... }
class LCDCTL_API Keypad {
public:
    /// `device` is an input device's name, as in /proc/bus/input/devices; or the path of its event
    /// node; or several of those with commas between, such as a knob and its button, to merge.
    /// Empty means $LCDCTL_KEYPAD; or else "sim:" if $LCDCTL_DEVICE is simulated; or else the
    /// first device with "lcdctl" in its name, as the overlays' have, with any "lcdctl-knob".
    ///
    /// On "sim:", simulate() presses keys. "sim:down,down,select" starts with those keys (names,
    /// codes, `clockwise` or `anticlockwise`) pressed and released. The word `timeout` there makes
    /// one read give nothing at once, and after `end` reads throw ENODATA. Handles that spell a
    /// `sim:` keypad alike share it.
    explicit Keypad(std::string_view device = {});
    Keypad(Keypad&& other) noexcept;
    Keypad& operator=(Keypad&& other) noexcept;
    Keypad(const Keypad&) = delete;
    Keypad& operator=(const Keypad&) = delete;
    ~Keypad();

    /// The event nodes' paths, with commas between, or the `sim:` name.
    [[nodiscard]] const std::string& device() const;

    /// The next press, repeat or release; none if time runs out. Zero does not wait.
    std::optional<KeyEvent> read(std::chrono::milliseconds timeout = forever);
    /// The next key that is pressed or repeats; releases are passed over.
    std::optional<Key> read_press(std::chrono::milliseconds timeout = forever);

    /// For poll() and event loops. When it is readable, call read(0ms) until it gives nothing.
    [[nodiscard]] int descriptor() const;

    /// On a `sim:` keypad: a press and a release; one event; one event of any KEY_* code.
    void simulate(Key key);
    void simulate(Key key, KeyAction action);
    void simulate(int code, KeyAction action);

private:
    class Impl;
    [[nodiscard]] Impl& impl() const;
    std::unique_ptr<Impl> impl_;
};

/// The enumerator's own name, such as "up" or "press".
[[nodiscard]] LCDCTL_API const char* name(Key key) noexcept;
[[nodiscard]] LCDCTL_API const char* name(KeyAction action) noexcept;

} // namespace lcdctl
