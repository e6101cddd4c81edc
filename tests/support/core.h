// SPDX-License-Identifier: MIT
// The driver's core in front of a HostPanel.
#pragma once

#include "support/host_panel.h"

extern "C" {
#include "core/input/client.h"
#include "core/output/planner.h"
}

namespace lcdtest {

/// What a probe would make of that hardware. MCP230xx expanders are not known here.
lcd_spec specOf(const Setup& setup, bool tallFont = false);

/// GPIO: brings the glass and the backlight up to date, as one round of the worker does.
void paint(HostPanel& panel, const lcd_screen& screen, lcd_planner& planner, lcd_doubt doubt);

} // namespace lcdtest
