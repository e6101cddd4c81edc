// SPDX-License-Identifier: MIT
// The patterns that a person looks at, where no program can.
#pragma once

#include "doctor/checks.hpp"

#include <lcdctl/display.hpp>
#include <lcdctl/front.hpp>

namespace lcdctl::cli {

/// Whether an alert or a layer hides what is written. Pages do not, since they give way.
bool is_covered(const Front& front);

/// Leaves a pattern on the panel that tells the ROMs apart, and says how to read it.
void show_rom_pattern(Display& display);

/// Shows patterns above all but alerts, asks about each, and reports the answers. The screen is
/// then as it was. Gives whether the text was seen to be right.
bool walk_through_patterns(Report& report, const Display& display);

} // namespace lcdctl::cli
