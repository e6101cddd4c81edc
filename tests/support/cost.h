// SPDX-License-Identifier: MIT
// What a call costs, in counts that do not depend on the machine.
#pragma once

#include <functional>

namespace lcdtest {

/// How often this thread calls operator new during `call`.
int allocations(const std::function<void()>& call);

/// How many system calls `call` makes, in a traced child process; -1 if it cannot be traced.
int systemCalls(const std::function<void()>& call);

} // namespace lcdtest
