// SPDX-License-Identifier: MIT
// Follows a panel for a viewer: its changes, and the blinking of its cursor.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

class Watcher {
public:
    using Draw = std::function<void(const Snapshot&, bool blink_lit)>;

    /// It draws no more often than `frame_time`, and not at all while nothing changes.
    Watcher(Runner& runner, const Display& display, std::chrono::milliseconds frame_time,
            bool blinks, Draw draw)
        : runner_(runner), display_(display), frame_time_(frame_time), blinks_(blinks),
          draw_(std::move(draw)), latest_(display.snapshot()) {}

    /// For the runner's on_update().
    Moment update(Moment now);

private:
    Runner& runner_;
    const Display& display_;
    std::chrono::milliseconds frame_time_;
    bool blinks_;
    Draw draw_;
    Snapshot latest_;
    bool changed_ = true;
    bool blink_lit_ = true;
    Moment next_look_ = never;
    Moment next_blink_ = never;
};

} // namespace lcdctl::cli
