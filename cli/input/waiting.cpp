// SPDX-License-Identifier: MIT
#include "input/waiting.hpp"

#include "program/failure.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::array stop_signals{SIGINT, SIGTERM};

/// Liquid crystals are slower than this.
constexpr auto frame_time = 40ms;

/// A pipe of nothing but bad lines must not fill a log.
constexpr std::size_t most_warnings = 100;

volatile std::sig_atomic_t stop_asked = 0;

bool catch_stop_signals() {
    for (const int number : stop_signals) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (action.sa_handler == SIG_IGN) // a shell's background job
            continue;
        action.sa_handler = [](int) { stop_asked = 1; };
        action.sa_flags = SA_RESETHAND;
        sigaction(number, &action, nullptr);
    }
    return true;
}

bool is_stream(const std::string& path) {
    struct stat kind {};
    return (path == "-" ? fstat(STDIN_FILENO, &kind) : stat(path.c_str(), &kind)) == 0 &&
           !S_ISREG(kind.st_mode);
}

} // namespace

bool interrupted() {
    static const bool catching = catch_stop_signals();
    return catching && stop_asked != 0;
}

bool wait_for_any(std::span<pollfd> descriptors, std::chrono::milliseconds time) {
    // Blocked until ppoll(), a signal cannot slip in after the check.
    sigset_t stops;
    sigset_t usual;
    sigemptyset(&stops);
    for (const int number : stop_signals)
        sigaddset(&stops, number);
    sigprocmask(SIG_BLOCK, &stops, &usual);
    const timespec limit{static_cast<time_t>(time / 1s), static_cast<long>(time % 1s / 1ns)};
    const bool ready = !interrupted() && ppoll(descriptors.data(), descriptors.size(),
                                               time < 0ms ? nullptr : &limit, &usual) > 0;
    sigprocmask(SIG_SETMASK, &usual, nullptr);
    return ready;
}

bool wait_until_readable(int descriptor, std::chrono::milliseconds time) {
    pollfd wanted{descriptor, POLLIN, 0};
    return wait_for_any({&wanted, 1}, time);
}

std::chrono::milliseconds time_until(Moment moment) {
    if (moment == never)
        return -1ms;
    return std::max(std::chrono::ceil<std::chrono::milliseconds>(moment - Clock::now()), 0ms);
}

bool pause_for(std::chrono::milliseconds time) {
    wait_until_readable(-1, std::max(time, 0ms));
    return !interrupted();
}

std::string source_name(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

void follow_bytes(const std::string& path, const Follower<std::string_view>& follower) {
    const auto unreadable = [&] {
        return Failure("cannot read " + source_name(path) + ": " + reason(errno) +
                       "; name a text file that you may read");
    };
    const Descriptor input(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY));
    if (!input)
        throw unreadable();

    // A regular file is shown only once all of it has proved good.
    const bool stream = is_stream(path);
    std::string piece(1 << 16, '\0');
    auto due = never;
    while (!interrupted()) {
        if (Clock::now() >= due) {
            follower.show();
            due = never;
        }
        const auto next = std::min(due, follower.tick ? follower.tick() : never);
        if (!wait_until_readable(input.get(), time_until(next)))
            continue;

        const auto count = read(input.get(), piece.data(), piece.size());
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            throw unreadable();
        if (count >= 0)
            follower.take({piece.data(), static_cast<std::size_t>(count)});
        if (count == 0) {
            follower.show();
            return;
        }
        if (stream)
            due = std::min(due, Clock::now() + frame_time);
    }
    if (due != never)
        follower.show();
}

bool follow(const std::string& path, const std::string& encoding,
            const Follower<const Line&>& follower) {
    const bool stream = is_stream(path);
    bool fresh = false;
    std::size_t bad = 0;
    LineReader reader(
        [&](const Line& line) {
            try {
                follower.take(line);
                fresh = true;
            } catch (const Failure& failure) {
                if (!stream)
                    throw;
                if (++bad <= most_warnings)
                    complain(failure.what());
            }
        },
        encoding);
    const auto take = [&](std::string_view bytes) {
        if (!bytes.empty()) {
            reader.feed(bytes);
            return;
        }
        reader.finish();
        // An empty input clears, but one with nothing good in it leaves the screen.
        fresh = fresh || bad == 0;
    };
    const auto show = [&] {
        if (std::exchange(fresh, false))
            follower.show();
    };
    follow_bytes(path, {take, show, follower.tick});
    return bad == 0;
}

} // namespace lcdctl::cli
