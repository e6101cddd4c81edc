// SPDX-License-Identifier: MIT
// RS and R/W may move only while E is low (tAS, tAH), and each board has those on other pins. The
// order of the writes here keeps to that on every known board, with one exception that no order
// can avoid: mjkdz and lcdxio swap E and RS, and after power-on both are high. The commoner mjkdz
// is served first, so on an lcdxio RS falls during a read, which changes nothing in the panel.
#include "setup/pcf8574.hpp"

#include <algorithm>
#include <span>

namespace lcdctl::cli {
namespace {

constexpr unsigned all_pins = 0xff;

unsigned enable_bits(std::span<const Board> maps) {
    unsigned bits = 0;
    for (const Board& map : maps)
        bits |= pin_bit(map.enable);
    return bits;
}

/// The pins that a panel on this map leaves high, or follows, while its E is low.
unsigned free_bits(const Board& map) {
    return data_bits(map) | pin_bit(map.rs) | pin_bit(map.rw);
}

class Port {
public:
    Port(const I2cChip& chip, unsigned found) : chip_(chip), pins_(found) {}

    void set(unsigned pins) {
        pins_ = pins;
        chip_.send(pins);
    }

    unsigned set_and_read(unsigned pins) {
        set(pins);
        return chip_.receive();
    }

    /// The last map's E is an earlier one's RS, so it falls after the others, and rises before.
    void lower_enables() {
        set(pins_ & ~(all_enables() & ~last_enable()));
        set(pins_ & ~last_enable());
    }

    void go_to(unsigned pins) {
        lower_enables();
        set(pins & ~all_enables());
        set(pins & ~(all_enables() & ~last_enable()));
        set(pins);
    }

    [[nodiscard]] const std::vector<Board>& maps() const { return maps_; }
    [[nodiscard]] unsigned all_enables() const { return enable_bits(maps_); }

private:
    [[nodiscard]] unsigned last_enable() const { return pin_bit(maps_.back().enable); }

    const I2cChip& chip_;
    unsigned pins_;
    std::vector<Board> maps_ = pin_maps("pcf8574");
};

/// Through the right map, the data pins float while E is low, and the panel pulls some down in a
/// status read. An even number of strobes keeps its nibbles in phase.
bool status_reads(Port& port, const Board& map, unsigned keep_low) {
    constexpr int strobes = 4;
    const unsigned idle = all_pins & ~pin_bit(map.enable) & ~pin_bit(map.rs) & ~keep_low;
    const unsigned data = data_bits(map) & idle;
    bool floats = (port.set_and_read(idle) & data) == data;
    int driven = 0;
    for (int strobe = 0; strobe < strobes && floats; ++strobe) {
        driven += (port.set_and_read(idle | pin_bit(map.enable)) & data) != data ? 1 : 0;
        floats = (port.set_and_read(idle) & data) == data;
    }
    return floats && driven >= strobes / 2;
}

/// `pins` is what the port reads with every E low and all else high.
std::optional<Board> find_pin_map(Port& port, unsigned pins) {
    auto maps = port.maps();
    std::erase_if(maps, [&](const Board& map) {
        return (free_bits(map) & ~port.all_enables() & ~pins) != 0;
    });
    // The usual board comes last: its data pins are the others' E and RS, which would rise
    // together.
    if (!maps.empty() && same_signals(maps.front(), port.maps().front()))
        std::rotate(maps.begin(), maps.begin() + 1, maps.end());
    for (auto map = maps.begin(); map != maps.end(); ++map) {
        if (status_reads(port, *map, enable_bits({map + 1, maps.end()})))
            return *map;
    }
    return std::nullopt;
}

} // namespace

bool reads_as_usual_backpack(unsigned pins) {
    const Board usual = boards("pcf8574").front();
    const unsigned controls = pin_bit(usual.rs) | pin_bit(usual.rw) | pin_bit(usual.enable);
    return (pins & (controls | pin_bit(usual.light))) == controls;
}

Finding probe_pcf8574(const I2cChip& chip, unsigned found,
                      const std::function<Finding()>& otherwise) {
    Port port(chip, found);
    Finding finding;
    const PutBack put_back([&] {
        // A panel's E stays low: raising it would begin an access.
        if (finding.board && finding.wiring == "pcf8574")
            port.set(found & ~pin_bit(finding.board->enable));
        else if (finding.wiring.empty() || finding.wiring == "pcf8574")
            port.go_to(found);
    });

    port.lower_enables();
    const unsigned quiet = all_pins & ~port.all_enables();
    const unsigned pins = port.set_and_read(quiet);
    unsigned lights = 0;
    for (const Board& map : port.maps())
        lights |= pin_bit(map.light);
    if ((pins | lights) != quiet) {
        finding = otherwise();
        return finding;
    }

    finding = {.wiring = "pcf8574", .board = find_pin_map(port, pins)};
    if (!finding.board) {
        finding.candidates = port.maps();
        return finding;
    }
    // An NPN transistor's base holds its pin low. A PNP's does not, but nor does a MOSFET's gate,
    // or a base that the board pulls up.
    finding.light_in_doubt = (pins & pin_bit(finding.board->light)) != 0;
    finding.board->light_active_low = finding.light_in_doubt;
    return finding;
}

} // namespace lcdctl::cli
