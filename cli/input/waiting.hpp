// SPDX-License-Identifier: MIT
// Waits that Ctrl-C cuts short, so that a command can end tidily.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

/// From the first call of any function here, the first SIGINT or SIGTERM only makes this true.
bool interrupted();

/// Sleeps; false if it was interrupted.
bool pause_for(std::chrono::milliseconds time);

/// Runs until it stops or is interrupted.
Runner::Ending run_interruptibly(Runner& runner);

} // namespace lcdctl::cli
