// SPDX-License-Identifier: MIT
// Waits that Ctrl-C cuts short, so that a command can end tidily.
#pragma once

#include "input/lines.hpp"
#include "os/wait.hpp"

#include <chrono>
#include <poll.h>
#include <span>

namespace lcdctl::cli {

/// As the waits below take it.
std::chrono::milliseconds time_until(Moment moment);

/// From the first call of any function here, the first SIGINT or SIGTERM only makes this true.
bool interrupted();

/// Sleeps; false if it was interrupted.
bool pause_for(std::chrono::milliseconds time);

/// False if time ran out or it was interrupted. A negative time has no end.
bool wait_until_readable(int descriptor, std::chrono::milliseconds time);
bool wait_for_any(std::span<pollfd> descriptors, std::chrono::milliseconds time);

/// How messages name a file, or standard input for "-".
std::string source_name(const std::string& path);

template <class Piece>
struct Follower {
    std::function<void(Piece)> take;

    /// Called at the end and, while a pipe stays open, whenever more has come; but not for each
    /// piece of a flood.
    std::function<void()> show;

    /// Optional: does what is due, and says when to be called again.
    std::function<Moment()> tick{};
};

/// Gives a file's bytes to the follower as they come, and at its end an empty piece.
void follow_bytes(const std::string& path, const Follower<std::string_view>& follower);

/// The same, a line at a time. A Failure in a line of a pipe is only a warning, and gives false.
bool follow(const std::string& path, const std::string& encoding,
            const Follower<const Line&>& follower);

} // namespace lcdctl::cli
