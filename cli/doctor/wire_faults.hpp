// SPDX-License-Identifier: MIT
// From what a controller reads back to the wires that could be at fault.
#pragma once

#include "doctor/wire_test.hpp"

namespace lcdctl::cli {

struct WireFault {
    std::string text;               ///< what was seen, and what fits it
    std::vector<std::string> wires; ///< those that the text names, the likeliest first
    bool silent = false;            ///< nothing reads back, as is also so with R/W grounded
};

/// For a controller that has failed test_memory() with that result.
WireFault find_fault(const Wire& wire, const MemoryResult& result);

} // namespace lcdctl::cli
