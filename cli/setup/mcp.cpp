// SPDX-License-Identifier: MIT
#include "setup/mcp.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace lcdctl::cli {
namespace {

enum class Register { iodir, ipol, gpinten, defval, intcon, iocon, gppu, intf, intcap, gpio, olat };

constexpr unsigned iocon_bank = 0x80;
constexpr unsigned iocon_seqop = 0x20;

/// Where a chip's registers are, which on an MCP23017 depends on IOCON.BANK.
struct Layout {
    const char* wiring;
    unsigned ports;
    unsigned register_step;
    unsigned port_step;
    unsigned iocon_fixed; ///< the bits of IOCON that are known in this layout
    unsigned iocon_value; ///< and their value
};

constexpr std::array layouts{Layout{"mcp23008", 1, 1, 0, 0xc1, 0},
                             Layout{"mcp23017", 2, 1, 0x10, 0x81, iocon_bank},
                             Layout{"mcp23017", 2, 2, 1, 0x81, 0}};

/// Both ports' registers of one name, with port B in the high byte.
class Registers {
public:
    Registers(const I2cChip& chip, const Layout& layout) : chip_(chip), layout_(layout) {}

    [[nodiscard]] unsigned get(Register name, unsigned port) const {
        return chip_.send_and_receive(address(name, port));
    }

    [[nodiscard]] unsigned get(Register name) const {
        return get(name, 0) | (layout_.ports > 1 ? get(name, 1) << 8 : 0);
    }

    void set(Register name, unsigned value) const {
        for (unsigned port = 0; port < layout_.ports; ++port)
            chip_.set_register(address(name, port), (value >> 8 * port) & 0xff);
    }

    [[nodiscard]] unsigned every_pin() const { return (1U << 8 * layout_.ports) - 1; }

private:
    [[nodiscard]] unsigned address(Register name, unsigned port) const {
        return static_cast<unsigned>(name) * layout_.register_step + port * layout_.port_step;
    }

    const I2cChip& chip_;
    const Layout& layout_;
};

/// Whether plain reads, after one that gave `first`, pass other values and return to it.
bool comes_round(const I2cChip& chip, const Layout& layout, unsigned first) {
    bool varies = false;
    unsigned value = first;
    for (std::size_t count = 0; count < layout.ports * mcp_registers; ++count) {
        value = chip.receive();
        varies = varies || value != first;
    }
    return varies && value == first;
}

/// By reading alone, so that another kind of chip keeps its settings.
bool has_layout(const I2cChip& chip, const Layout& layout, std::size_t ports) {
    if (ports != 0 && (ports != layout.ports || layout.iocon_value == iocon_bank))
        return false;
    const Registers registers(chip, layout);
    const unsigned iocon = registers.get(Register::iocon, 0);
    return (iocon & layout.iocon_fixed) == layout.iocon_value &&
           (ports != 0 || (iocon & iocon_seqop) != 0 || comes_round(chip, layout, iocon)) &&
           iocon == registers.get(Register::iocon, layout.ports - 1) &&
           (registers.get(Register::intf) & ~registers.get(Register::gpinten)) == 0;
}

/// A panel pulls up its data lines, RS and R/W, but not E (HD44780U datasheet, page 54).
unsigned pulled_up_bits(const Board& map) {
    return data_bits(map) | pin_bit(map.rs) | pin_bit(map.rw);
}

/// The pins that must read low: E, and a light that an NPN transistor switches.
unsigned low_bits(const Board& map) {
    return pin_bit(map.enable) | (map.light_active_low ? 0 : pin_bit(map.light));
}

/// Every pin is an input with no pull-up. The caller puts the pull-ups back.
std::optional<Board> read_pin_map(const Registers& registers, std::vector<Board> maps) {
    const unsigned inverted = registers.get(Register::ipol);
    const unsigned pins = registers.get(Register::gpio) ^ inverted;
    std::ranges::stable_sort(maps, std::greater{},
                             [](const Board& map) { return std::popcount(pulled_up_bits(map)); });
    for (const Board& map : maps) {
        if ((pins & (pulled_up_bits(map) | low_bits(map))) != pulled_up_bits(map))
            continue;
        if (map.light_active_low)
            return map;
        // A pin that is not connected may read low too, but only a transistor holds it so.
        registers.set(Register::gppu, pin_bit(map.light));
        if (((registers.get(Register::gpio) ^ inverted) & pin_bit(map.light)) == 0)
            return map;
    }
    return std::nullopt;
}

Finding find_board(const Registers& registers, const std::string& wiring, bool release) {
    Finding finding{.wiring = wiring, .candidates = pin_maps(wiring)};
    const unsigned inputs = registers.get(Register::iodir);
    const unsigned pull_ups = registers.get(Register::gppu);
    // Outputs and pull-ups may be holding relays, so they stay. Whoever set them may have known
    // the board.
    if ((inputs != registers.every_pin() || pull_ups != 0) && !release) {
        auto& maps = finding.candidates;
        std::stable_partition(maps.begin(), maps.end(), [&](const Board& map) {
            return ((pulled_up_bits(map) | low_bits(map)) & inputs) == 0;
        });
        return finding;
    }

    const PutBack put_back([&] {
        registers.set(Register::gppu, pull_ups);
        registers.set(Register::iodir, inputs);
    });
    registers.set(Register::gppu, 0);
    registers.set(Register::iodir, registers.every_pin());
    finding.board = read_pin_map(registers, finding.candidates);
    return finding;
}

} // namespace

Finding probe_mcp(const I2cChip& chip, std::size_t ports, bool release) {
    for (const Layout& layout : layouts) {
        if (has_layout(chip, layout, ports))
            return find_board(Registers(chip, layout), layout.wiring, release);
    }
    return {};
}

} // namespace lcdctl::cli
