// SPDX-License-Identifier: MIT
// Accesses that go straight to one real controller, past the driver's picture of it.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <linux/lcdctl.h>
#include <span>
#include <string>
#include <vector>

namespace lcdctl::cli {

/// A controller that can be read.
struct Wire {
    /// As LCDCTL_IOC_TEST_WIRE: fills in the reads. It throws if the bus fails.
    std::function<void(std::span<lcdctl_wire_access>)> run;
    bool eight_bit = false;
    bool two_lines = true;
    bool second = false; ///< the lower half of a 40x4

    /// The names of the data wires that carry any of these bits of a byte, such as "D5".
    [[nodiscard]] std::vector<std::string> data_wires(unsigned bits) const;
};

/// For each bit of a byte, the one that it must be sent as to get through crossed data wires.
using Crossing = std::array<int, 8>;
inline constexpr Crossing straight{0, 1, 2, 3, 4, 5, 6, 7};

/// Collects accesses, and runs them as one batch. Each read gives its place among the results.
class WireScript {
public:
    static constexpr unsigned set_cgram_address = 0x40;
    static constexpr unsigned set_ddram_address = 0x80;
    static constexpr unsigned busy_flag = 0x80;
    /// Clear or Home, on the slowest controller known.
    static constexpr unsigned longest_us = 6400;

    explicit WireScript(const Wire& wire);

    /// Applies to the accesses that follow.
    void assume(const Crossing& crossing) { crossing_ = crossing; }

    /// From any state: sets the bus's width, the lines, and a counter that goes up.
    void initialise();
    void instruct(unsigned byte, unsigned wait_us = ordinary_us);
    void write(unsigned byte);
    std::size_t read_status(unsigned wait_us = 0);
    std::size_t read_data();

    /// Whether that many more accesses fit in the batch.
    [[nodiscard]] bool has_room(std::size_t count) const;

    void run();
    [[nodiscard]] unsigned value(std::size_t read) const;
    /// From the write before it.
    [[nodiscard]] unsigned time_us(std::size_t read) const { return accesses_.at(read).time_us; }

private:
    /// More than any controller needs, so that a slow one is not taken for a broken one.
    static constexpr unsigned ordinary_us = 700;

    std::size_t add(unsigned byte, unsigned flags, unsigned wait_us);

    const Wire& wire_;
    Crossing crossing_ = straight;
    std::vector<lcdctl_wire_access> accesses_;
    std::vector<Crossing> crossings_; ///< of each access
};

} // namespace lcdctl::cli
