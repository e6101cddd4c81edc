// SPDX-License-Identifier: MIT
// From what a panel says of its keys to presses, repeats and releases.
#pragma once

#include "os/wait.hpp"

#include <functional>
#include <linux/input-event-codes.h>
#include <linux/lcdctl.h>
#include <map>

namespace lcdctl::cli {

class Keys {
public:
    using Sink = std::function<void(int code, lcdctl_action action)>;

    explicit Keys(Sink sink) : sink_(std::move(sink)) {}

    /// Says whether a key is down; the same again does nothing.
    void set(int code, bool down);
    void tap(int code);

    /// For a panel with two keys: bit 0 selects, or goes back if held; bit 1 goes down, or up.
    void set_pair(unsigned bits);

    void release_all();
    [[nodiscard]] bool any_down() const { return !held_.empty(); }

    /// Sends the repeats that are due. Gives when to call again.
    Moment attend();

private:
    struct Held {
        Moment next; ///< when it repeats, or when it will have been held long
        bool paired = false;
    };

    Sink sink_;
    std::map<int, Held> held_;
};

} // namespace lcdctl::cli
