// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/menu.hpp>

#include <chrono>
#include <functional>
#include <memory>

namespace lcdctl {

/// A home screen, a menu and the keys. A key opens the menu, in a layer of priority 4. With no key
/// for a while it goes home, and later the light goes off; the key that wakes it does nothing else.
/// Keys pass through the driver, so none acts while an alert or another menu is in front, and the
/// times stand still meanwhile.
///
/// It has no thread and no loop. Wait for descriptor() or deadline() and then call update(), or
/// leave both to run(). The display, the keypad and the menu must outlive it.
class LCDCTL_API FrontPanel {
public:
    using Clock = std::chrono::steady_clock;

    /// Any of these may be `forever`.
    struct Times {
        std::chrono::milliseconds refresh{1000}; ///< between two drawings of the home screen
        std::chrono::milliseconds home{30000};   ///< from the last key until the menu closes
        std::chrono::milliseconds dark{60000};   ///< from the last key until the light goes off
    };

    /// `home` draws the home screen.
    FrontPanel(Display& display, Keypad& keypad, Menu& menu, std::function<void(Display&)> home);
    FrontPanel(const FrontPanel&) = delete;
    FrontPanel& operator=(const FrontPanel&) = delete;
    ~FrontPanel();

    void set_times(const Times& times);

    /// Readable when there are keys for update().
    [[nodiscard]] int descriptor() const;

    /// When update() has something to do even with no key; at once before the first.
    [[nodiscard]] Clock::time_point deadline() const;

    /// Takes the keys that have come, and does what is due at `now`, which a test may make up.
    void update(Clock::time_point now = Clock::now());
    /// Whether it was stopped, or its script ended, in or before the last update().
    [[nodiscard]] bool stopped() const;

    /// Until an action calls stop(), or a `sim:` keypad reaches its `end`.
    void run();
    /// Another thread, or a signal handler, may call it too.
    void stop();

    /// For an action: closes the menu.
    void go_home();
    [[nodiscard]] bool in_menu() const;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
