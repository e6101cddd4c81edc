// SPDX-License-Identifier: MIT
// What a probe finds, and what the probes of the two kinds of expander share.
#pragma once

#include <csignal>
#include <functional>
#include <lcdctl/panels.hpp>
#include <optional>

namespace lcdctl::cli {

struct Finding {
    std::string wiring{};            ///< empty if the chip is no expander that backpacks use
    std::optional<Board> board{};    ///< only with evidence of a panel; the light is as it was read
    bool light_in_doubt = false;     ///< the other polarity would have read the same
    std::vector<Board> candidates{}; ///< with no evidence: the pin maps to try, likeliest first
};

unsigned pin_bit(int pin);
unsigned data_bits(const Board& board);

/// Whether RS, E and the data lines are on the same pins.
bool same_signals(const Board& one, const Board& other);

/// The first board of each pin map that the wiring has.
std::vector<Board> pin_maps(const std::string& wiring);

/// Puts a chip back when it goes out of scope. Until then no signal can end or stop the program.
class PutBack {
public:
    /// `undo` is called again, a few times, if it throws.
    explicit PutBack(std::function<void()> undo);
    PutBack(const PutBack&) = delete;
    PutBack& operator=(const PutBack&) = delete;
    ~PutBack();

private:
    std::function<void()> undo_;
    sigset_t old_mask_{};
};

} // namespace lcdctl::cli
