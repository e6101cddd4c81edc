// SPDX-License-Identifier: MIT
// `lcdctl doctor --test`.
#pragma once

#include "doctor/checks.hpp"

#include <lcdctl/display.hpp>

namespace lcdctl::cli {

/// Whether the bus's own chip answers, on a wiring that can read the panel behind it.
bool can_be_read(const Display& display);

/// Tests the panel by reading it back, or else by asking, and prints a report that names no user,
/// machine or serial number. Gives whether all was well.
bool test_panel(Display& display);

} // namespace lcdctl::cli
