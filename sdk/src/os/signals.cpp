// SPDX-License-Identifier: MIT
#include "os/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <mutex>
#include <system_error>

#include <sys/eventfd.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace lcdctl {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM};

/// Protects the count, the flag's life and the signals' handlers.
std::mutex catching;
int catchers = 0;
Flag* stop_flag = nullptr; // never deleted: a handler may still be running in another thread
std::atomic<bool> stop_caught = false;

void note_stop(int /*number*/) {
    stop_caught = true;
    stop_flag->raise();
}

void replace_handlers(void (*from)(int), void (*to)(int)) {
    for (const int number : stop_signals) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (action.sa_handler == from) {
            action.sa_handler = to;
            action.sa_flags = SA_RESETHAND; // a second Ctrl-C ends a program that is stuck
            sigaction(number, &action, nullptr);
        }
    }
}

} // namespace

Flag::Flag() : counter_(off_standard_streams(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK))) {
    if (!counter_) {
        throw std::system_error(errno, std::generic_category(), "eventfd");
    }
}

// Not write() and read(): a thread can be cancelled in those, and these must not throw.
void Flag::raise() const noexcept {
    const int error = errno;
    const std::uint64_t one = 1;
    ::syscall(SYS_write, counter_.get(), &one, sizeof(one));
    errno = error;
}

void Flag::lower() const noexcept {
    std::uint64_t count = 0;
    ::syscall(SYS_read, counter_.get(), &count, sizeof(count));
}

StopSignals::StopSignals() {
    const std::lock_guard lock(catching);
    if (catchers == 0) {
        // A forked child must not share its parent's flag.
        stop_flag = stop_flag == nullptr ? new Flag : &(*stop_flag = Flag());
        stop_caught = false;
        replace_handlers(SIG_DFL, note_stop);
    }
    ++catchers;
}

StopSignals::~StopSignals() {
    const std::lock_guard lock(catching);
    if (--catchers == 0) {
        replace_handlers(note_stop, SIG_DFL);
    }
}

bool StopSignals::caught() const noexcept {
    return stop_caught;
}

int StopSignals::descriptor() const noexcept {
    return stop_flag->descriptor();
}

} // namespace lcdctl
