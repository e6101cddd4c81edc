// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>

namespace lcdctl {

/// While one lives, a signal handler that runs in this thread ends the library's waits, which then
/// throw EINTR. Otherwise they go on after it. The C interface always waits in this way.
class LCDCTL_API Interruptible {
public:
    Interruptible() noexcept;
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;
    ~Interruptible();
};

} // namespace lcdctl
