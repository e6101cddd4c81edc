// SPDX-License-Identifier: MIT
// Looks for a panel behind a PCF8574, by reading its busy flag through each known pin map.
#pragma once

#include "setup/finding.hpp"
#include "setup/i2c_chip.hpp"

namespace lcdctl::cli {

/// Whether the pins are as the usual backpack's are after power-on.
bool reads_as_usual_backpack(unsigned pins);

/// Moves the pins, which read as `found`, and then puts them back. `otherwise` is asked about a
/// chip that does not follow, before that.
Finding probe_pcf8574(const I2cChip& chip, unsigned found,
                      const std::function<Finding()>& otherwise);

} // namespace lcdctl::cli
