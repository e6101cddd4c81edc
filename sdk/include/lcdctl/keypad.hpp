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

class Display;

/// A panel's keys, or any input device. Threads may share it; each event goes to one of them.
///
///     lcdctl::Keypad keys;
///     while (auto event = keys.read(1s)) { ... }
class LCDCTL_API Keypad {
public:
    /// `device` is an input device's name, as in /proc/bus/input/devices; or the path of its event
    /// node; or several of those with commas between, such as a knob and its button, to merge.
    /// Such a device is grabbed while this object lives, so that Enter never reaches the console.
    ///
    /// Empty means $LCDCTL_KEYPAD, or else the default panel's keys; if that is simulated, those of
    /// "sim:" too. If the panel has none, it means the overlays' buttons and knob, grabbed.
    ///
    /// On "sim:", simulate() presses keys. "sim:down,down,select" starts with those keys (names,
    /// codes, `clockwise` or `anticlockwise`) pressed and released. The word `timeout` there makes
    /// one read give nothing at once, and after `end` reads throw ENODATA. Handles that spell a
    /// `sim:` keypad alike share it.
    explicit Keypad(std::string_view device = {});
    /// That panel's keys. It gets a press only when no alert or menu is in front of this program's
    /// text, and follows the panel if that is attached anew.
    explicit Keypad(const Display& panel);
    Keypad(Keypad&& other) noexcept;
    Keypad& operator=(Keypad&& other) noexcept;
    Keypad(const Keypad&) = delete;
    Keypad& operator=(const Keypad&) = delete;
    ~Keypad();

    /// Lets go of the keys as the destructor does. Reads in other threads end with EBADF.
    void close() noexcept;

    /// The event nodes' paths, with commas between, the panel's, or the `sim:` name.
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
    friend class Runner;
    class Impl;
    [[nodiscard]] Impl& impl() const;
    std::unique_ptr<Impl> impl_;
};

/// The enumerator's own name, such as "up" or "press".
[[nodiscard]] LCDCTL_API const char* name(Key key) noexcept;
[[nodiscard]] LCDCTL_API const char* name(KeyAction action) noexcept;

} // namespace lcdctl
