// SPDX-License-Identifier: MIT
#include "setup/probe.hpp"

#include "setup/mcp.hpp"
#include "setup/pcf8574.hpp"

#include <array>
#include <set>

namespace lcdctl::cli {
namespace {

constexpr unsigned last_mcp_address = 0x27;
constexpr std::size_t longest_cycle = 2 * mcp_registers;

using Readings = std::array<unsigned, 3 * longest_cycle>;

/// Whether the readings go round `length` values that are not all the same. Two may change from
/// one round to the next, since they are pins.
bool go_round(const Readings& readings, std::size_t length) {
    std::set<unsigned> steady_values;
    std::size_t unsteady = 0;
    for (std::size_t first = 0; first < length; ++first) {
        std::set<unsigned> values;
        for (std::size_t at = first; at < readings.size(); at += length)
            values.insert(readings.at(at));
        if (values.size() == 1)
            steady_values.merge(values);
        else
            ++unsteady;
    }
    return unsteady <= length / mcp_registers && steady_values.size() > 1;
}

} // namespace

std::optional<Finding> probe_chip(const std::string& bus, unsigned address, Permission permission) {
    const I2cChip chip(bus, address, permission == Permission::attached);
    const auto as_mcp = [&](std::size_t ports) {
        return address <= last_mcp_address
                   ? probe_mcp(chip, ports, permission == Permission::attached)
                   : Finding{};
    };

    // Plain reads change no pin. A PCF8574 gives the same each time, and other chips move on.
    Readings readings{};
    for (unsigned& reading : readings)
        reading = chip.receive();
    for (const std::size_t ports : {1, 2}) {
        if (go_round(readings, ports * mcp_registers))
            return as_mcp(ports);
    }
    const std::set values(readings.begin(), readings.end());
    if (values.size() > 2)
        return permission == Permission::none ? Finding{} : as_mcp(0);

    const unsigned pins = readings.back();
    if (permission == Permission::none && !reads_as_usual_backpack(pins))
        return std::nullopt;
    // An MCP chip gives the same each time too, if IOCON.SEQOP is set or no register is selected.
    return probe_pcf8574(chip, pins, [&] { return as_mcp(0); });
}

} // namespace lcdctl::cli
