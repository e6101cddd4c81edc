// SPDX-License-Identifier: MIT
#include "os/wait.hpp"

#include <algorithm>

namespace lcdctl {

Moment after(std::chrono::milliseconds time, Moment start) {
    constexpr std::chrono::milliseconds century = std::chrono::years(100);
    return time >= century || start == never ? never : start + std::max(time, time.zero());
}

Woken wait_for(std::span<pollfd> descriptors, Moment deadline, const sigset_t* mask) {
    using namespace std::chrono_literals;
    for (;;) {
        // A day at a time fits a 32-bit time_t.
        const Moment now = Clock::now();
        const auto left = std::clamp(deadline, now, now + 24h) - now;
        const timespec limit{static_cast<time_t>(left / 1s), static_cast<long>(left % 1s / 1ns)};
        const int ready = ::ppoll(descriptors.data(), descriptors.size(),
                                  deadline == never ? nullptr : &limit, mask);
        if (ready != 0) {
            return ready > 0 ? Woken::ready : Woken::signal;
        }
        if (Clock::now() >= deadline) {
            return Woken::deadline;
        }
    }
}

Woken wait_for(int descriptor, short events, Moment deadline) {
    pollfd watched{descriptor, events, 0};
    return wait_for({&watched, 1}, deadline);
}

} // namespace lcdctl
