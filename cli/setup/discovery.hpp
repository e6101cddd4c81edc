// SPDX-License-Identifier: MIT
// What `attach auto` adds to `attach`.
#pragma once

#include "program/arguments.hpp"
#include "setup/settings.hpp"

namespace lcdctl::cli {

/// Fills in the wiring, the bus, the address and the board, from evidence of a panel or from the
/// user's answer; with neither it throws Undecided. Gives whether the backlight's polarity is a
/// guess. It may wait for an answer, so the caller holds no AttachLock.
bool discover(const Arguments& arguments, Description& panel);

/// Whether the user can be asked, and has not said --yes.
bool may_ask(const Arguments& arguments);

/// Shows a greeting that fills a 16x2.
void greet(const Description& panel, const std::string& node);

/// Says what the command amounted to, and how to change the size and the backlight's polarity.
void advise(const Arguments& arguments, const Description& panel, const std::string& node,
            bool light_in_doubt);

} // namespace lcdctl::cli
