// SPDX-License-Identifier: MIT
// The panel that a command works on, and the drawing of it.
#pragma once

#include "picture/terminal.hpp"
#include "program/arguments.hpp"

#include <lcdctl/display.hpp>
#include <lcdctl/keypad.hpp>
#include <lcdctl/panels.hpp>

namespace lcdctl::cli {

class Session {
public:
    explicit Session(const Arguments& arguments);

    [[nodiscard]] const std::string& device() const { return device_; }
    [[nodiscard]] bool simulated() const { return device_.starts_with("sim:"); }

    /// Opens the panel at the first call.
    Display& display(Access access = Access::read_write);

    /// The panel, or the window that --rows names.
    Display& area();

    /// A layer over that same part, which lasts until the session ends or it is dropped.
    Display& layer(int priority, bool lit = false);
    void drop_layer() { part_.reset(); }

    /// The named keypad, or the default one; for a `sim:` panel that is simulated too.
    [[nodiscard]] Keypad keypad(const std::string& name) const;

    /// Lets go of a panel that has gone, so that display() opens it afresh.
    void close();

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
    bool written_ = false;
    std::string drawing_; ///< the last one
};

/// The dots of a snapshot. `blink_lit` is the phase of a blinking cursor.
Picture picture_of(const Snapshot& snapshot, bool blink_lit = true);

/// A layer's place and holder, in words.
std::string describe_layer(const LayerStatus& layer);

/// A row of a snapshot that is safe in a terminal: glyphs become ⓪ to ⑦.
std::string readable(std::string_view row);

} // namespace lcdctl::cli
