// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/grid.hpp>
#include <lcdctl/keypad.hpp>

#include <chrono>
#include <functional>
#include <memory>

namespace lcdctl {

/// Draws a view whenever it changes, and sleeps in between until a key, a descriptor or a time:
///
///     lcdctl::Runner runner;
///     runner.show(lcd, [&](lcdctl::Grid& grid) { screen.draw(grid); });
///     runner.run();
///
/// It has no thread. The displays and the keypad that it is given must outlive their use. Handlers
/// may call any member but run() and update(); an empty handler takes the last one away.
class LCDCTL_API Runner {
public:
    using Clock = std::chrono::steady_clock;
    enum class Ending { stopped, signal, end_of_script };

    Runner();
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    ~Runner();

    /// From the next update on, with its time starting from zero. Cells that a drawing no longer
    /// puts anything in are blanked.
    void show(Display& display, View view, const Area& area = {});
    void hide();
    /// The view's values have changed, so an update is due at once.
    void redraw();
    /// Called after each drawing.
    void on_drawn(std::function<void(const Grid&)> handler);

    /// Takes the keys that the driver hands to this display or layer, which it does while that is
    /// in front. The view is drawn again after each.
    void on_key(Display& display, std::function<void(const KeyEvent&)> handler);

    /// Hands that keypad's presses to the driver, as keys of the panel given to on_key(); null for
    /// none. `unmapped` is told of each press that the panel's key map does not know.
    void forward(Keypad* keypad, std::function<void(const KeyEvent&)> unmapped = {});

    /// When the last key came, moved on by any time for which the display was covered since. While
    /// it is covered, or before the first update, the end of time.
    [[nodiscard]] Clock::time_point quiet_since() const;
    /// Called once when no key has come for that long.
    void on_quiet(std::chrono::milliseconds time, std::function<void()> handler);

    /// Also at its end or an error, for as long as that lasts.
    void on_readable(int descriptor, std::function<void()> handler);
    /// For as long as there is room to write, so set it only while something waits to be sent.
    void on_writable(int descriptor, std::function<void()> handler);
    /// Called when anyone has changed that panel.
    void on_change(const Display& display, std::function<void(const Snapshot&)> handler);
    /// Called in every update, before the drawing. It gives the time at which it needs the next.
    void on_update(std::function<Clock::time_point(Clock::time_point now)> handler);

    /// Until stop(), the `end` of a `sim:` keypad, or with `until_signal` the first SIGINT or
    /// SIGTERM that the program does not handle or ignore itself.
    Ending run(bool until_signal = true);
    /// Any thread, and a signal handler, may call this.
    void stop() noexcept;

    // In a loop of your own, wait for the descriptor to be readable or for the deadline.

    [[nodiscard]] int descriptor() const;
    [[nodiscard]] Clock::time_point deadline() const;
    /// Does what is due at `now`, which a test may make up. False if it has been stopped since the
    /// last call.
    bool update(Clock::time_point now = Clock::now());

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
