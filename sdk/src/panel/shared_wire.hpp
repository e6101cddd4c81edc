// SPDX-License-Identifier: MIT
// How a handle in one process reaches a `sim:` panel in another.
//
// A connection is an open descriptor of the panel. Each call on it brings a socket of its own for
// the answer, so threads and forked children never get each other's, and the server never waits.
#pragma once

#include "os/descriptor.hpp"

#include <linux/lcdctl.h>

#include <array>
#include <cstdint>
#include <optional>

#include <sys/un.h>

namespace lcdctl {

struct SharedMessage {
    enum class Kind : std::uint32_t { open, request, write, sync, watch, answer };

    Kind kind = Kind::answer;
    /// An Access, an ioctl's number, the events to watch, or in an answer an errno.
    std::uint32_t number = 0;
    std::uint64_t length = 0;
    alignas(8) std::array<char, LCDCTL_ATOMIC_WRITE> bytes; // only `length` of them travel
};

/// With a copy of the descriptor `passed`, unless that is -1. False, with errno set, if it fails.
bool send_message(int socket, const SharedMessage& message, int passed, int flags);

/// Gives the descriptor that came with it, which may be -1. None at the socket's end, after a
/// failure, or if it is no message.
std::optional<Descriptor> receive_message(int socket, SharedMessage& message, int flags);

/// Throws Error if the path is too long.
sockaddr_un socket_address(const std::string& path);

} // namespace lcdctl
