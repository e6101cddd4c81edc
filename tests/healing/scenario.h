// SPDX-License-Identifier: MIT
// What the healing tests draw, the faults that they inject, and what counts as healed.
#pragma once

#include <linux/lcdctl.h>

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "support/glass.h"
#include "support/setup.h"

namespace lcdtest {

constexpr std::uint64_t kMillisecond = 1000000;
constexpr std::uint64_t kSecond = 1000 * kMillisecond;

constexpr std::uint64_t kHealingLimitNs = 3 * kSecond;
/// For a slip, a Clear or a reset, on a panel that is read.
constexpr std::uint64_t kQuickHealingNs = 300 * kMillisecond;
constexpr std::uint64_t kDifferenceLimitNs = 5 * kMillisecond;
constexpr std::uint64_t kRedrawNs = 100 * kMillisecond;

/// The same numbers for a seed with every standard library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t below(std::uint64_t limit) { return engine_() % limit; }

    template <typename List>
    const auto& among(const List& list) {
        return *(std::begin(list) + below(std::size(list)));
    }

private:
    std::mt19937_64 engine_;
};

/// For write(): a full screen with glyphs, and any cursor, shift, backlight and display state.
std::string randomScene(const Setup& setup, Dice& dice);

/// A full screen with all eight glyphs in view, shifted and with a cursor: the longest repair.
std::string busiestScene(const Setup& setup);

/// What a program that redraws ten times a second writes. The cursor ends where it began.
std::string redraw(std::uint64_t frame);

struct Fault {
    std::string kind;
    std::string command;
    /// The board is away until the command "plug".
    bool unplugs = false;
    /// It lies in wait until the driver sends something.
    bool waits = false;
};

/// One fault of each kind that can befall this hardware, with random details.
std::vector<Fault> faultsFor(const Setup& setup, Dice& dice);

/// "" if the glass shows @p wanted and the controllers are in step; else the first thing wrong.
std::string wrongness(const Glass& glass, const lcdctl_snapshot& wanted, const lcdctl_info& info);

/// "" if a viewer could have noticed nothing since the mark; else the first thing noticed.
std::string noticeable(const Glass& glass);

} // namespace lcdtest
