// SPDX-License-Identifier: MIT
// Finds out, through i2c-dev, which backpack is at an address. docs/attach.md has the method.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lcdctl::cli {

/// A PCF8574A may be there, or a controller with I2C of its own, which must not be read.
constexpr unsigned native_address = 0x3e;

struct Backpack {
    std::string wiring{}; ///< empty if the chip is none of ours
    std::string board{};  ///< empty if no panel answered through any known pin map
    std::string doubt{};  ///< what was assumed, for the user
};

/// Those of the expanders' addresses that acknowledge and that no driver holds; none if the bus
/// cannot be asked. No chip is sent a byte.
std::optional<std::vector<unsigned>> answering_addresses(const std::string& bus);

/// Writes to the chip. `held` says that our own driver has it, and will put the panel right.
Backpack identify_backpack(const std::string& bus, unsigned address, bool held = false);

std::string address_name(unsigned address);

} // namespace lcdctl::cli
