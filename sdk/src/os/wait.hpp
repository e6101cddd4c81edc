// SPDX-License-Identifier: MIT
// The one way in which the library and the command wait.
#pragma once

#include <chrono>
#include <csignal>
#include <span>

#include <poll.h>

namespace lcdctl {

using Clock = std::chrono::steady_clock;
using Moment = Clock::time_point;
inline constexpr Moment never = Moment::max();

/// `time` after `start`. A time of centuries, such as `forever`, gives `never`.
Moment after(std::chrono::milliseconds time, Moment start = Clock::now());

enum class Woken { ready, deadline, signal };

/// Waits until a descriptor has one of its events, the deadline passes or a signal handler has run.
/// Negative descriptors are left out. `mask`, if given, is the signal mask while it waits.
Woken wait_for(std::span<pollfd> descriptors, Moment deadline, const sigset_t* mask = nullptr);
Woken wait_for(int descriptor, short events, Moment deadline);

} // namespace lcdctl
