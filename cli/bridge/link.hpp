// SPDX-License-Identifier: MIT
// The way to a panel's microcontroller.
#pragma once

#include "os/wait.hpp"
#include "program/failure.hpp"

#include <cstdint>
#include <vector>

namespace lcdctl::cli {

using Bytes = std::vector<std::uint8_t>;

/// The panel cannot be reached now. It may be later.
class Away : public Failure {
public:
    using Failure::Failure;
};

class Link {
public:
    Link() = default;
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;
    virtual ~Link() = default;

    virtual void open() = 0;
    virtual void close() noexcept = 0;

    /// Readable when receive() has work; or -1.
    [[nodiscard]] virtual int descriptor() const { return -1; }
    virtual void receive() {}

    /// Returns once all that was sent has reached the panel.
    virtual void drain() {}

    std::size_t bytes_sent = 0;
};

} // namespace lcdctl::cli
