// SPDX-License-Identifier: MIT
// What the tests of the wirings share.
#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>

#include <string>

#include "support/panel.h"

namespace lcdtest {

/// Repairs off, and a board's name in place of the pins.
Properties onlyTheBoard(const std::string& name);

/// Rows that fill the panel, with no two neighbours alike and every cell changed by a new seed.
Rows fullFrame(const Setup& setup, int seed = 0);
std::string joined(const Rows& rows);

/// Draws two full frames. Each must reach the glass with no breach and no bus error.
testing::AssertionResult drawsCleanly(const Panel& panel);

/// Attaching fails, with one line in the log that holds @p complaint.
testing::AssertionResult refuses(Panel& panel, const Properties& changes,
                                 const std::string& complaint);

/// Of one of the panel's LEDs: "::backlight", ":red:backlight".
std::string brightnessFile(const Panel& panel, const std::string& led);

bool exists(const std::string& path);
bool reaches(const Panel& panel, const std::string& status);

} // namespace lcdtest
