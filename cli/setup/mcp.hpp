// SPDX-License-Identifier: MIT
// Looks for a panel behind an MCP23008 or an MCP23017, without making any pin an output.
#pragma once

#include "setup/finding.hpp"
#include "setup/i2c_chip.hpp"

namespace lcdctl::cli {

/// How many registers an MCP chip has for each port. Plain reads go round them.
constexpr std::size_t mcp_registers = 11;

/// `ports` is how many the plain reads went round, or 0 if they did not. With `release`, which
/// is for a chip that was described as a panel, outputs become inputs for a moment.
Finding probe_mcp(const I2cChip& chip, std::size_t ports, bool release);

} // namespace lcdctl::cli
