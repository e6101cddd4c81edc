// SPDX-License-Identifier: MIT
// The one way in which the library and the command wait.
#pragma once

#include "os/descriptor.hpp"

#include <chrono>
#include <span>
#include <vector>

#include <poll.h>

namespace lcdctl {

using Clock = std::chrono::steady_clock;
using Moment = Clock::time_point;
inline constexpr Moment never = Moment::max();

/// `time` after `start`. A time of centuries, such as `forever`, gives `never`.
Moment after(std::chrono::milliseconds time, Moment start = Clock::now());

enum class Woken { ready, deadline, signal };

/// Waits until a descriptor has one of its events, the deadline passes or a signal handler has run.
/// Negative descriptors are left out.
Woken wait_for(std::span<pollfd> descriptors, Moment deadline);
Woken wait_for(int descriptor, short events, Moment deadline);

/// One descriptor that is readable while any of several is ready, for a program's own loop.
class PollSet {
public:
    /// These throw std::system_error. Take a descriptor out of the set before closing it.
    PollSet();
    void set(std::span<const pollfd> descriptors);

    [[nodiscard]] int descriptor() const noexcept { return epoll_.get(); }

private:
    Descriptor epoll_;
    std::vector<int> members_;
};

} // namespace lcdctl
