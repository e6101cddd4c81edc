// SPDX-License-Identifier: MIT
// What `attach auto` adds to `attach`.
#pragma once

#include "program/arguments.hpp"
#include "setup/settings.hpp"

namespace lcdctl::cli {

/// Fills in the wiring, the bus, the address and the board. Gives what was assumed, if anything.
std::string discover(const Arguments& arguments, Description& panel);

/// Greets on the glass, and says what the command amounted to and how to set the size.
void greet(const Arguments& arguments, const Description& panel, const std::string& node);

} // namespace lcdctl::cli
