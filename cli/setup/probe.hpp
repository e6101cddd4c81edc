// SPDX-License-Identifier: MIT
// Finds out which backpack is at an address. docs/attach.md has the method, and what it can
// disturb.
#pragma once

#include "setup/finding.hpp"

namespace lcdctl::cli {

enum class Permission {
    none,     ///< a PCF8574's pins move only if they read as the usual backpack's
    probe,    ///< they may move
    attached, ///< our own driver has the chip, and will put the panel right
};

/// None if the chip would have to be written to, and that is not permitted.
std::optional<Finding> probe_chip(const std::string& bus, unsigned address, Permission permission);

} // namespace lcdctl::cli
