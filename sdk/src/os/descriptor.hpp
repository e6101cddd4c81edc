// SPDX-License-Identifier: MIT
// File descriptors: owning one, and writing to one.
#pragma once

#include <cerrno>
#include <string>
#include <string_view>
#include <utility>

#include <pthread.h>

namespace lcdctl {

/// Makes a system call again for as long as signals interrupt it.
template <class Call>
auto retry(const Call& call) {
    for (;;) {
        const auto result = call();
        if (result >= 0 || errno != EINTR) {
            return result;
        }
    }
}

/// Owns a descriptor, or the -1 of a call that failed. Closing it leaves errno as it was.
class Descriptor {
public:
    explicit Descriptor(int number = -1) noexcept : number_(number) {}
    /// Opens a file, close-on-exec.
    Descriptor(const std::string& path, int flags);
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    [[nodiscard]] int get() const noexcept { return number_; }
    explicit operator bool() const noexcept { return number_ >= 0; }

    /// Closes the file but keeps the number, so that other threads' calls on it fail with EBADF
    /// and cannot reach a file that is opened later.
    void revoke() const noexcept;

private:
    int number_;
};

/// Puts off pthread_cancel() while it lives, for a function that has promised not to throw.
class Uncancellable {
public:
    Uncancellable() noexcept { ::pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before_); }
    Uncancellable(const Uncancellable&) = delete;
    Uncancellable& operator=(const Uncancellable&) = delete;
    ~Uncancellable() { ::pthread_setcancelstate(before_, nullptr); }

private:
    int before_ = 0;
};

/// Moves a new descriptor off 0, 1 and 2, where a program's own output would reach it.
Descriptor off_standard_streams(int number);

/// False, with errno set, if some of the bytes could not be written.
bool write_all(int descriptor, std::string_view bytes);

} // namespace lcdctl
