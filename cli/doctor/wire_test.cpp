// SPDX-License-Identifier: MIT
#include "doctor/wire_test.hpp"

#include <algorithm>

namespace lcdctl::cli {
namespace {

/// Addresses that follow one another.
struct Stretch {
    unsigned instruction; ///< that selects the first
    unsigned length;
    unsigned bits; ///< that a controller must keep
};

constexpr unsigned glyph_row_bits = 0x1f;

std::vector<Stretch> stretches(const Wire& wire) {
    const Stretch glyphs{WireScript::set_cgram_address, 64, glyph_row_bits};
    if (!wire.two_lines)
        return {{WireScript::set_ddram_address, 80, 0xff}, glyphs};
    return {{WireScript::set_ddram_address, 40, 0xff},
            {WireScript::set_ddram_address | 0x40, 40, 0xff},
            glyphs};
}

/// All is written before any is read, so that two addresses with one cell show.
void test_pattern(const Wire& wire, unsigned inversion, MemoryResult& result) {
    // An odd factor gives each address a value of its own.
    const auto pattern = [&](const Stretch& stretch, unsigned at) {
        return ((stretch.instruction + at) * 0x1d ^ inversion) & stretch.bits;
    };
    const auto all = stretches(wire);
    WireScript script(wire);
    for (const auto& stretch : all) {
        script.instruct(stretch.instruction);
        for (unsigned at = 0; at < stretch.length; ++at)
            script.write(pattern(stretch, at));
    }
    std::vector<std::size_t> reads;
    for (const auto& stretch : all) {
        script.instruct(stretch.instruction);
        for (unsigned at = 0; at < stretch.length; ++at)
            reads.push_back(script.read_data());
    }
    const auto counted = add_counting(script);
    script.run();

    auto read = reads.begin();
    for (const auto& stretch : all) {
        auto& count = stretch.bits == glyph_row_bits ? result.wrong_glyph_rows : result.wrong_cells;
        for (unsigned at = 0; at < stretch.length; ++at, ++result.reads) {
            const unsigned wrong = (script.value(*read++) & stretch.bits) ^ pattern(stretch, at);
            count += wrong != 0 ? 1 : 0;
            result.wrong_bits |= wrong;
        }
    }
    result.counts = result.counts && counted();
}

/// One reading of the busy flag after Home.
struct Sample {
    unsigned wait_us; ///< that was asked for
    unsigned time_us; ///< that passed
    bool busy;
};

std::vector<Sample> sample_home(const Wire& wire, unsigned first_us, unsigned last_us) {
    constexpr unsigned home = 0x02;
    constexpr unsigned steps = 16;
    WireScript script(wire);
    std::vector<std::pair<unsigned, std::size_t>> reads;
    for (unsigned step = 0; step <= steps; ++step) {
        const unsigned wait_us = first_us + (last_us - first_us) * step / steps;
        script.instruct(home, wait_us);
        reads.emplace_back(wait_us, script.read_status(WireScript::longest_us));
    }
    script.run();
    std::vector<Sample> samples;
    samples.reserve(reads.size());
    for (const auto& [wait_us, read] : reads)
        samples.push_back(
            {wait_us, script.time_us(read), (script.value(read) & WireScript::busy_flag) != 0});
    return samples;
}

} // namespace

std::function<bool()> add_counting(WireScript& script) {
    // The last sets bit 6 of the address, and does not depend on where a line ends.
    constexpr std::array<unsigned, 7> addresses{0x00, 0x01, 0x03, 0x07, 0x0f, 0x1f, 0x42};
    constexpr std::array<unsigned, 2> text{0x4b, 0xb4};
    std::vector<std::pair<std::size_t, unsigned>> counters;
    std::vector<std::pair<std::size_t, unsigned>> cells;
    for (std::size_t at = 0; at < addresses.size(); ++at) {
        script.instruct(WireScript::set_ddram_address | addresses.at(at));
        script.write(text.at(at % text.size()));
        counters.emplace_back(script.read_status(), addresses.at(at) + 1);
    }
    script.instruct(WireScript::set_ddram_address);
    cells.reserve(text.size());
    for (const unsigned byte : text)
        cells.emplace_back(script.read_data(), byte);
    return [&script, counters, cells] {
        const auto all_are = [&](const auto& reads, unsigned bits) {
            return std::ranges::all_of(reads, [&](const auto& read) {
                return (script.value(read.first) & bits) == read.second;
            });
        };
        return all_are(counters, ~WireScript::busy_flag) && all_are(cells, 0xff);
    };
}

MemoryResult test_memory(const Wire& wire) {
    MemoryResult result{.counts = true};
    test_pattern(wire, 0x00, result);
    test_pattern(wire, 0xff, result);
    return result;
}

unsigned HomeTime::khz() const {
    // Home takes 1.52 ms at 270 kHz (HD44780U datasheet, page 24).
    return 270 * 1520 * 2 / std::max(busy_us + ready_us, 1U);
}

std::optional<HomeTime> time_home(const Wire& wire) {
    constexpr unsigned patience_us = 8000;
    auto samples = sample_home(wire, 0, patience_us);
    const auto ready = std::ranges::find(samples, false, &Sample::busy);
    if (ready == samples.end())
        return std::nullopt;
    if (ready != samples.begin()) {
        const auto finer = sample_home(wire, std::prev(ready)->wait_us, ready->wait_us);
        samples.insert(samples.end(), finer.begin(), finer.end());
    }
    HomeTime time{.ready_us = UINT16_MAX};
    for (const auto& sample : samples) {
        if (!sample.busy)
            time.ready_us = std::min(time.ready_us, sample.time_us);
    }
    for (const auto& sample : samples) {
        if (sample.busy && sample.time_us < time.ready_us)
            time.busy_us = std::max(time.busy_us, sample.time_us);
    }
    return time;
}

} // namespace lcdctl::cli
