// SPDX-License-Identifier: MIT
#pragma once

#include "os/wait.hpp"

namespace lcdctl {

/// wait_for() on behalf of a caller of the library: throws EINTR if that is Interruptible.
void await(std::span<pollfd> descriptors, Moment deadline);

} // namespace lcdctl
