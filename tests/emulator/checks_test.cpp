// SPDX-License-Identifier: MIT
// Each check passes traffic that is just within its limit, and catches traffic just beyond it.
#include <gtest/gtest.h>

#include "emulator/bench_panel.h"

namespace lcdtest {
namespace {

constexpr unsigned E = SIM_LINE_E;
constexpr unsigned RS = SIM_LINE_RS;
constexpr unsigned RW = SIM_LINE_RW;
constexpr unsigned kAllButData = SIM_LINES_ALL & ~SIM_LINES_DATA;

/// Stands for the time under test among a waveform's delays.
constexpr std::uint64_t T = ~0ULL;

struct Edge {
    std::uint64_t after;
    unsigned levels;
};

TEST(Checks, BusTimesAreKeptToTheNanosecond) {
    const struct {
        const char* breach;
        std::uint64_t limit;
        std::vector<Edge> waveform;
    } cases[] = {
        {"short_pulse=1", 450, {{0, 0}, {kUs, E}, {T, 0}}},
        {"short_cycle=1", 500, {{0, 0}, {kUs, E}, {500, 0}, {T, E}}},
        {"address_setup=1", 60, {{0, RS}, {T, RS | E}}},
        {"address_hold=1", 20, {{0, 0}, {kUs, E}, {kUs, 0}, {T, RS}}},
        {"data_setup=1", 195, {{0, 0}, {kUs, E}, {kUs, E | 0x80}, {T, 0x80}}},
        {"data_hold=1", 10, {{0, 0}, {kUs, E}, {kUs, 0}, {T, 0x80}}},
    };
    for (const auto& each : cases) {
        for (const std::uint64_t time : {each.limit, each.limit - 1}) {
            BenchPanel panel = started();
            for (const Edge& edge : each.waveform) {
                panel.wait(edge.after == T ? time : edge.after);
                panel.drive(edge.levels);
            }
            EXPECT_EQ(panel.breaches(), time < each.limit ? each.breach : "");
        }
    }
}

TEST(Checks, LinesThatSwitchTogetherWithEAreCaught) {
    const struct {
        const char* breach;
        std::vector<unsigned> levels;
    } cases[] = {
        {"address_setup=1", {0, RS | E}},   {"address_hold=1", {0, E, RS}},
        {"address_hold=1", {0, E, E | RS}}, {"data_hold=1", {0, E, 0x80}},
        {"", {0, E | 0x80, 0x80}},
    };
    for (const auto& each : cases) {
        BenchPanel panel = started();
        for (const unsigned levels : each.levels) {
            panel.wait(kUs);
            panel.drive(levels);
        }
        EXPECT_EQ(panel.breaches(), each.breach);
    }
}

TEST(Checks, AByteWhileBusyIsCountedAndLost) {
    const struct {
        const char* controller;
        int khz;
        unsigned levels;
        std::uint64_t busyNs;
    } cases[] = {
        {"hd44780", 270, 0x06, 37000},     {"hd44780", 190, 0x06, 52578},
        {"hd44780", 190, RS | ' ', 52578}, {"hd44780", 190, 0x01, 2160000},
        {"hd44780", 270, 0x02, 1520000},   {"st7066u", 270, 0x06, 37000},
        {"splc780d", 270, 0x06, 38000},    {"ks0066u", 270, RS | ' ', 43000},
        {"slow", 270, 0x06, 65000},        {"slow", 190, 0x01, 3000000},
        {"ws0010", 190, 0x01, 6200000},
    };
    for (const auto& each : cases) {
        for (const std::uint64_t time : {each.busyNs, each.busyNs - 1}) {
            SCOPED_TRACE(std::string(each.controller) + " after " + std::to_string(time));
            BenchPanel panel =
                started({.controller = each.controller, .khz = each.khz, .dataLines = 8});
            panel.pulse(each.levels);
            panel.wait(time - 3 * kUs);
            panel.pulse(RS | 'x');
            EXPECT_EQ(panel.breaches(), time < each.busyNs ? "busy=1" : "");
            EXPECT_EQ(panel.text().empty(), time < each.busyNs);
        }
    }
}

TEST(Checks, TheOscillatorCanChangeAndBreachesBeForgiven) {
    BenchPanel panel = started({.dataLines = 8});
    panel.control("khz 50");
    panel.write("ab");
    EXPECT_EQ(panel.breaches(), "busy=1");
    panel.control("forgive");
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Checks, ThePowerOnTimeRunsAgainAfterABrownOut) {
    for (const std::uint64_t time : {40 * kMs, 40 * kMs - 1}) {
        BenchPanel panel = started();
        panel.control("brown-out");
        panel.wait(time - 2 * kUs);
        panel.pulse(0x30);
        EXPECT_EQ(panel.breaches(), time < 40 * kMs ? "power_on=1" : "");
    }
}

TEST(Checks, AFailedResetNeedsTheThreesAndTheirWaits) {
    const auto breachesWith = [](std::uint64_t first, std::uint64_t second, unsigned third) {
        BenchPanel panel({.options = "start=bad-reset"});
        for (const std::uint64_t pause : {first, second}) {
            panel.pulse(0x30);
            panel.wait(pause - 3 * kUs);
        }
        panel.pulse(third);
        return panel.breaches();
    };
    EXPECT_EQ(breachesWith(4100 * kUs, 100 * kUs, 0x30), "");
    EXPECT_EQ(breachesWith(4099 * kUs, 100 * kUs, 0x30), "init_wait=1");
    EXPECT_EQ(breachesWith(4100 * kUs, 99 * kUs, 0x30), "init_wait=1");
    EXPECT_EQ(breachesWith(4100 * kUs, 100 * kUs, 0x20), "init_wait=1");
}

TEST(Checks, DataIsNotThereBeforeItsDelay) {
    for (const std::uint64_t time : {360, 359}) {
        BenchPanel panel = started({.dataLines = 8, .rw = true});
        panel.drive(RW, kAllButData);
        panel.wait(kUs);
        panel.drive(RW | E, kAllButData);
        panel.wait(time);
        EXPECT_EQ(panel.sample() & SIM_LINES_DATA, time < 360 ? 0xffU : 0);
        EXPECT_EQ(panel.breaches(), time < 360 ? "early_read=1" : "");
    }
}

TEST(Checks, TwoOutputsOnOneLineAreContention) {
    BenchPanel driven = started({.rw = true});
    driven.pulse(RW);
    EXPECT_EQ(driven.breaches(), "contention=1");

    BenchPanel both({.columns = 40, .rows = 4, .dataLines = 8, .rw = true});
    both.enable = SIM_LINES_ENABLE;
    both.read();
    EXPECT_EQ(both.breaches(), "contention=1");

    BenchPanel floating = started({.rw = true});
    floating.drive(0, SIM_LINES_ALL & ~RW);
    floating.wait(kUs);
    floating.drive(E, SIM_LINES_ALL & ~RW);
    EXPECT_EQ(floating.breaches(), "contention=1") << "a floating R/W means a read";
}

TEST(Checks, AReadNeedsAnAddressAndAnAddressMustExist) {
    BenchPanel panel = started({.rw = true});
    panel.write("a");
    EXPECT_NE(panel.read(RS), unsigned{' '});
    EXPECT_EQ(panel.breaches(), "stale_read=1");

    BenchPanel other = started();
    for (const unsigned address : {0x27, 0x29, 0x67, 0x68}) {
        other.instruct({0x80 | address});
        other.write("a");
    }
    EXPECT_EQ(other.breaches(), "bad_address=2");
}

class Measures : public testing::Test {
protected:
    void SetUp() override {
        panel.write("abc\x01");
        panel.instruct({0xc0});
        panel.write("d");
        panel.instruct({0x0e});
        panel.mark();
    }

    [[nodiscard]] sim_counters counted() const { return panel.glass().counters(); }

    BenchPanel panel = started();
};

TEST_F(Measures, RewritingTheSameTextIsInvisibleButForTheCursor) {
    const std::uint64_t changed = panel.glass().changedNs();
    panel.instruct({0x0c, 0x80});
    panel.write("abc");
    panel.instruct({0xc1, 0x0e});
    EXPECT_EQ(counted().data_writes, 3U);
    EXPECT_EQ(counted().instructions, 4U);
    EXPECT_EQ(counted().strobes, 14U);
    EXPECT_EQ(counted().cells_changed + counted().differences + counted().cursor_strays, 0U);
    EXPECT_EQ(panel.glass().changedNs(), changed);

    panel.instruct({0x80});
    panel.write("abc");
    EXPECT_EQ(counted().cursor_strays, 4U);
}

TEST_F(Measures, ClearingAndRedrawingIsFlicker) {
    panel.instruct({0x01});
    panel.write("abX");
    EXPECT_EQ(counted().clears, 1U);
    EXPECT_EQ(counted().cells_blanked, 5U);
    EXPECT_EQ(counted().cells_rewritten, 2U);
    EXPECT_EQ(panel.glass().changedNs(), panel.nowNs() - 101 * kUs);

    panel.instruct({0x80});
    panel.write(" ");
    EXPECT_EQ(counted().cells_blanked, 6U);
}

TEST_F(Measures, TheLongestDifferenceIsTimed) {
    const auto spell = [this](unsigned away, unsigned back, std::uint64_t time) {
        panel.put(away);
        panel.wait(time - 6 * kUs);
        panel.instruct({back});
    };
    spell(0x20, 0x28, 2 * kMs);
    EXPECT_EQ(counted().longest_difference_ns, 2 * kMs) << "one-line mode";
    spell(0x08, 0x0e, 3 * kMs);
    spell(0x18, 0x02, kMs);
    EXPECT_EQ(counted().differences, 3U);
    EXPECT_EQ(counted().longest_difference_ns, 3 * kMs);
    EXPECT_EQ(counted().display_offs, 1U);
    EXPECT_EQ(counted().display_shifts, 1U);
    EXPECT_EQ(counted().homes, 1U);
    EXPECT_EQ(counted().cells_blanked, 0U);

    panel.control("ddram 0 0x78");
    panel.wait(9 * kMs);
    EXPECT_EQ(counted().longest_difference_ns, 9 * kMs) << "a spell that has not ended";
}

TEST_F(Measures, RedrawingAGlyphInViewFlashesWrongShapes) {
    const Bytes old = panel.glass().dots(0, 3);
    const std::string other{static_cast<char>(old[0] ^ 1), static_cast<char>(old[1] ^ 1)};
    panel.instruct({0x50});
    panel.write(other);
    EXPECT_EQ(counted().wrong_shapes, 0U);
    panel.instruct({0x48});
    panel.write(other);
    EXPECT_EQ(counted().wrong_shapes, 2U);
}

TEST_F(Measures, TheBacklightFollowsItsLineAndIsLitWhenThatFloats) {
    EXPECT_FALSE(panel.glass().backlight());
    panel.drive(0, SIM_LINES_ALL & ~SIM_LINE_LIGHT);
    EXPECT_TRUE(panel.glass().backlight());
    panel.drive(0);
    EXPECT_EQ(counted().light_changes, 2U);
}

} // namespace
} // namespace lcdtest
