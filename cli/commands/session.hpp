// SPDX-License-Identifier: MIT
// The panel that a command works on, and the drawing of it.
#pragma once

#include "picture/terminal.hpp"
#include "program/arguments.hpp"
#include "program/front.hpp"

#include <lcdctl/display.hpp>
#include <lcdctl/keypad.hpp>
#include <lcdctl/panels.hpp>
#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

class Session {
public:
    explicit Session(const Arguments& arguments);

    [[nodiscard]] const std::string& device() const { return device_; }
    /// A `sim:` panel of this process alone, which the command therefore draws. A preview's is not.
    [[nodiscard]] bool simulated() const {
        return device_.starts_with("sim:") && !device_.starts_with("sim:/");
    }
    /// Pixels to a dot in a picture.
    [[nodiscard]] int scale() const { return scale_; }

    /// Opens the panel at the first call.
    Display& display(Access access = Access::read_write);

    /// The panel, or the window that --rows names.
    Display& area();

    /// The options for a layer over that same part.
    LayerOptions layer_options(int priority, bool lit = false);

    /// Keeps a layer until the session ends or it is dropped.
    Display& hold_layer(Display layer);
    void drop_layer();

    /// The named keypad, or the default one, which is this panel's keys.
    Keypad& keypad(const std::string& name);

    /// The command's one runner. A `sim:` panel is shown on a terminal as that draws.
    Runner& runner();

    /// Has the runner show a view in a part of area().
    void show(View view, const Area& part = {});

    /// On a terminal, says once if text in that part of area() is behind an alert or a menu.
    void mention_cover(const Area& part = {});

    /// Lets go of a panel that has gone, so that display() opens it afresh.
    void close();

    /// Runs a job until it returns or is interrupted. If the panel is missing or goes, that is said
    /// once, the session is closed, and the job starts again a little later. `meanwhile` is
    /// given that time to spend, in place of a sleep.
    void run_when_present(const std::function<void()>& job,
                          const std::function<void(std::chrono::milliseconds)>& meanwhile = {});

    /// A `sim:` panel that nobody watches: a command that goes on for ever would never draw it.
    [[nodiscard]] bool unseen() const;

    /// Draws the panel; on a terminal, over the last drawing.
    void draw(const Snapshot& snapshot, bool blink_lit = true);

    /// For commands that go on for a while: shows a `sim:` panel as it changes, on a terminal.
    void refresh();

    /// Waits for the glass if it was written to, and draws it if it is `sim:` or that was asked
    /// for.
    void finish();

    /// Whether draw() replaces its last drawing.
    [[nodiscard]] bool draws_in_place() const;

private:
    void draw_text(const Picture& picture);

    const Arguments& arguments_;
    std::string device_;
    int scale_;
    std::optional<Display> display_;
    std::optional<Display> part_;
    Position corner_; ///< of that part
    std::optional<Keypad> keypad_;
    std::optional<Runner> runner_; ///< after all that it uses
    bool written_ = false;
    bool cover_mentioned_ = false;
    std::string drawing_; ///< the last one
};

} // namespace lcdctl::cli
