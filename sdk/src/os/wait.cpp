// SPDX-License-Identifier: MIT
#include "os/wait.hpp"

#include <algorithm>
#include <map>
#include <system_error>

#include <sys/epoll.h>

namespace lcdctl {

Moment after(std::chrono::milliseconds time, Moment start) {
    constexpr std::chrono::milliseconds century = std::chrono::years(100);
    return time >= century || start == never ? never : start + std::max(time, time.zero());
}

Woken wait_for(std::span<pollfd> descriptors, Moment deadline) {
    using namespace std::chrono_literals;
    for (;;) {
        // A day at a time fits a 32-bit time_t.
        const Moment now = Clock::now();
        const auto left = std::clamp(deadline, now, now + 24h) - now;
        const timespec limit{static_cast<time_t>(left / 1s), static_cast<long>(left % 1s / 1ns)};
        const int ready = ::ppoll(descriptors.data(), descriptors.size(),
                                  deadline == never ? nullptr : &limit, nullptr);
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

PollSet::PollSet() : epoll_(off_standard_streams(::epoll_create1(EPOLL_CLOEXEC))) {
    if (!epoll_) {
        throw std::system_error(errno, std::generic_category(), "epoll");
    }
}

void PollSet::set(std::span<const pollfd> descriptors) {
    for (const int member : std::exchange(members_, {})) {
        ::epoll_ctl(epoll_.get(), EPOLL_CTL_DEL, member, nullptr);
    }
    std::map<int, std::uint32_t> merged;
    for (const pollfd& each : descriptors) {
        merged[each.fd] |= static_cast<std::uint32_t>(each.events);
    }
    merged.erase(-1);
    for (const auto& [number, events] : merged) {
        epoll_event wanted{.events = events, .data = {}};
        if (::epoll_ctl(epoll_.get(), EPOLL_CTL_ADD, number, &wanted) == 0) {
            members_.push_back(number);
        } else if (errno != EBADF) {
            throw std::system_error(errno, std::generic_category(), "epoll");
        }
    }
}

} // namespace lcdctl
