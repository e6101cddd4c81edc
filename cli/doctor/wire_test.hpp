// SPDX-License-Identifier: MIT
// Writes patterns to a controller, reads them back, and times it.
#pragma once

#include "doctor/wire_script.hpp"

#include <optional>

namespace lcdctl::cli {

struct MemoryResult {
    int reads = 0; ///< each of the 80 cells and the 64 glyph rows, twice
    int wrong_cells = 0;
    int wrong_glyph_rows = 0;
    unsigned wrong_bits = 0;
    bool counts = false; ///< the address counter carried through each bit

    [[nodiscard]] bool passed() const { return wrong_bits == 0 && counts; }
};

MemoryResult test_memory(const Wire& wire);

/// What is read back has crossed the same wires twice, so swapped ones pass for right. Only the
/// controller's own counting shows them. This adds such accesses, and gives their check.
std::function<bool()> add_counting(WireScript& script);
constexpr std::size_t counting_accesses = 26;

/// Home takes longer than the first, and no longer than the second.
struct HomeTime {
    unsigned busy_us = 0; ///< 0 if the bus is too slow to see it busy
    unsigned ready_us = 0;

    /// The oscillator that such a time means on an HD44780.
    [[nodiscard]] unsigned khz() const;
};

/// None if the busy flag never drops.
std::optional<HomeTime> time_home(const Wire& wire);

} // namespace lcdctl::cli
