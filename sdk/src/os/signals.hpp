// SPDX-License-Identifier: MIT
// Ending tidily at Ctrl-C.
#pragma once

#include "os/descriptor.hpp"

namespace lcdctl {

/// A descriptor that is readable from raise() until lower(). A signal handler may raise it.
class Flag {
public:
    /// Throws std::system_error if no descriptor is left.
    Flag();

    [[nodiscard]] int descriptor() const noexcept { return counter_.get(); }
    void raise() const noexcept;
    void lower() const noexcept;

private:
    Descriptor counter_;
};

/// While one of these lives, the first SIGINT or SIGTERM is noted and does not end the process.
/// A signal that the program handles or ignores is left to it.
class StopSignals {
public:
    StopSignals();
    StopSignals(const StopSignals&) = delete;
    StopSignals& operator=(const StopSignals&) = delete;
    ~StopSignals();

    [[nodiscard]] bool caught() const noexcept;
    /// Readable once one is caught, so that none slips in between caught() and a wait.
    [[nodiscard]] int descriptor() const noexcept;
};

} // namespace lcdctl
