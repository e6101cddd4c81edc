// SPDX-License-Identifier: MIT
// Healing through the real modules, on every wiring. The figures are printed as they are found.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/ioctl.h>

#include <iostream>
#include <sstream>
#include <thread>

#include "healing/scenario.h"
#include "support/panel.h"

namespace lcdtest {
namespace {

std::uint64_t now() {
    return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void sleepFor(std::uint64_t ns) {
    std::this_thread::sleep_for(std::chrono::nanoseconds(ns));
}

class Attached : public testing::TestWithParam<lcdtest::Setup> {
protected:
    void SetUp() override {
        panel.attach();
        node.emplace(panel.node(), O_RDWR | O_APPEND);
        ASSERT_EQ(ioctl(node->fd(), LCDCTL_IOC_GET_INFO, &info), 0);
        node->write(busiestScene(GetParam()));
        node->sync();
        ASSERT_EQ(wrong(), "");
    }

    /// Neither this nor anything else here asks the driver to send.
    [[nodiscard]] std::string wrong() const {
        lcdctl_snapshot wanted{};
        EXPECT_EQ(ioctl(node->fd(), LCDCTL_IOC_GET_SNAPSHOT, &wanted), 0);
        return wrongness(panel.glass(), wanted, info);
    }

    [[nodiscard]] int repairs() const { return std::stoi(readValue(panel.sysfs("repairs"))); }

    void report(const std::string& figure, double value, const std::string& unit) const {
        std::cout << "# " << GetParam() << ": " << figure << ' ' << value << unit << '\n';
    }

    Panel panel{GetParam()};
    std::optional<File> node;
    lcdctl_info info{};
};

class Healing : public Attached {
protected:
    /// A tenth of a second, in which a program that is redrawing does so once.
    void tick(bool redrawing) {
        if (redrawing) {
            node->write(redraw(++frame_));
        }
        sleepFor(kRedrawNs);
    }

    /// Returns once the last of the fault has been done.
    void inject(const Fault& fault, bool redrawing) {
        panel.control(fault.command);
        if (fault.waits) {
            // Enough traffic for it to strike now, so that its time is known.
            const auto there = [&] { return fault.unplugs && panel.glass().view().present != 0; };
            for (int shift = 0; shift < 4 || shift % 2 != 0 || (there() && shift < 40); ++shift) {
                node->write(shift % 2 == 0 ? "\x1b[LL" : "\x1b[LR");
                sleepFor(kRedrawNs / 4);
            }
        }
        if (fault.unplugs) {
            for (std::uint64_t ticks = dice.below(30); ticks > 0; --ticks) {
                tick(redrawing);
            }
            EXPECT_EQ(panel.glass().view().present, 0);
            panel.control("plug");
        }
    }

    /// Returns how long it took, to the next tenth of a second.
    std::uint64_t heal(const Fault& fault, bool redrawing) {
        const std::uint64_t start = now();
        inject(fault, redrawing);
        const std::uint64_t last = fault.unplugs ? now() : start;
        do {
            tick(redrawing);
        } while (!wrong().empty() && now() - last < 2 * kHealingLimitNs);
        const std::uint64_t took = now() - last;
        EXPECT_LE(took, kHealingLimitNs) << fault.command << ": " << wrong() << panel.glass();
        return took;
    }

    /// Each fault comes just after the last one's repair, and so waits longest for its own.
    void healEachKind(bool redrawing) {
        std::uint64_t slowest = 0;
        for (const Fault& fault : faultsFor(GetParam(), dice)) {
            slowest = std::max(slowest, heal(fault, redrawing));
        }
        report("slowest healing", static_cast<double>(slowest) / kSecond, " s");
    }

    Dice dice{1};

private:
    std::uint64_t frame_ = 0;
};

TEST_P(Healing, MendsEachKindOfFaultUnasked) {
    healEachKind(false);
}

TEST_P(Healing, MendsEachKindOfFaultWhileAProgramRedraws) {
    node->write("\x1b[L-");
    healEachKind(true);
}

TEST_P(Healing, MendsAFaultThatComesInTheMiddleOfARepair) {
    for (int round = 0; round < 12; ++round) {
        const Fault fault = dice.among(faultsFor(GetParam(), dice));
        ASSERT_EQ(ioctl(node->fd(), LCDCTL_IOC_RESYNC), 0);
        // Wherever this wiring's repair starts to strobe, the fault follows closely.
        panel.mark();
        ASSERT_TRUE(eventually([this] { return panel.glass().counters().instructions != 0; }));
        sleepFor(dice.below(dice.below(2) == 0 ? 8 * kMillisecond : 30 * kMillisecond));
        heal(fault, false);
        ASSERT_FALSE(HasFailure());
    }
}

TEST_P(Healing, IsInvisibleWhenNothingIsWrong) {
    const Glass before = panel.glass();
    ASSERT_TRUE(before.cursor());
    panel.mark();
    sleepFor(9 * kSecond);
    const Glass after = panel.settled();
    EXPECT_GE(repairs(), 3);
    EXPECT_EQ(readValue(panel.sysfs("repair_period_ms")),
              GetParam().controller == "ws0010" ? "2050" : "2500");
    EXPECT_EQ(noticeable(after), "");
    EXPECT_TRUE(after.looksLike(before)) << after;
    report("longest difference",
           static_cast<double>(after.counters().longest_difference_ns) / kMillisecond, " ms");
}

/// With D0 to D3 low, the resync passes through one-line mode.
std::vector<lcdtest::Setup> wirings() {
    std::vector<lcdtest::Setup> all = everyWiring();
    all.push_back({.columns = 40, .rows = 4});
    all.push_back({.controller = "ws0010"});
    for (lcdtest::Setup& setup : all) {
        setup.options = "unwired=low";
    }
    all.push_back({.wiring = "pcf8574", .options = "rw-pin=none"});
    all.push_back({.options = "posted=1"});
    all.push_back({.controller = "ws0010", .options = "slowest=1"});
    all.push_back({.wiring = "pcf8574", .columns = 20, .rows = 4, .options = "real-clock=40"});
    all.push_back({.wiring = "pcf8574", .clock = 400000, .options = "real-clock=160"});
    all.push_back({.wiring = "pcf8574", .options = "acks=ignored hidden-limit=26 over-limit=eio"});
    all.push_back({.wiring = "ftdi", .options = "baud-factor=1"});
    return all;
}

INSTANTIATE_TEST_SUITE_P(Wirings, Healing, testing::ValuesIn(wirings()),
                         testing::PrintToStringParamName());

using Backpack = Healing;

TEST_P(Backpack, ShowsNoTraceOfARepair) {
    panel.mark();
    sleepFor(6 * kSecond);
    EXPECT_GE(repairs(), 2);
    EXPECT_EQ(panel.settled().counters().differences, 0U);
}

TEST_P(Backpack, HealsUnderAWriterThatNeverStops) {
    panel.control("scramble 1");
    panel.control("stray-pulse");
    const std::uint64_t deadline = now() + kHealingLimitNs;
    for (int frame = 0; now() < deadline; ++frame) {
        node->write("\x1b[2;1H" + std::string(50, static_cast<char>('a' + frame % 26)));
        sleepFor(2 * kMillisecond);
    }
    EXPECT_GE(repairs(), 1);
    writeFile(panel.sysfs("repair_period_ms"), "0");
    node->sync();
    EXPECT_EQ(wrong(), "");
}

INSTANTIATE_TEST_SUITE_P(
    Common, Backpack,
    testing::Values(lcdtest::Setup{.wiring = "pcf8574", .columns = 20, .rows = 4},
                    lcdtest::Setup{
                        .wiring = "pcf8574", .columns = 20, .rows = 4, .options = "rw-pin=none"}),
    testing::PrintToStringParamName());

using BusError = Attached;

// The first bytes of a repair set the expander up, and leave the most to go wrong.
TEST_P(BusError, AtAnyEarlyByteOfARepairIsMendedAtOnce) {
    for (int byte = 0; byte < 48; ++byte) {
        panel.mark();
        panel.control("i2c-error " + std::to_string(byte));
        ASSERT_EQ(ioctl(node->fd(), LCDCTL_IOC_RESYNC), 0);
        sleepFor(kSecond / 2);
        ASSERT_EQ(panel.glass().counters().failed_transfers, 1U) << "byte " << byte;
        ASSERT_EQ(wrong(), "") << "byte " << byte << panel.glass();
    }
    EXPECT_EQ(readValue(panel.sysfs("bus_errors")), "48");
}

std::vector<lcdtest::Setup> onI2c() {
    std::vector<lcdtest::Setup> all = everyWiring();
    std::erase_if(all, [](const lcdtest::Setup& setup) { return !setup.onI2c(); });
    return all;
}

INSTANTIATE_TEST_SUITE_P(Wirings, BusError, testing::ValuesIn(onI2c()),
                         testing::PrintToStringParamName());

using RepairPeriod = Attached;

TEST_P(RepairPeriod, OfZeroLeavesAFaultUntilItIsSetAgain) {
    writeFile(panel.sysfs("repair_period_ms"), "0");
    panel.control("scramble 1");
    panel.mark();
    sleepFor(10 * kSecond);
    EXPECT_EQ(panel.glass().counters().strobes, 0U);
    EXPECT_NE(wrong(), "");

    writeFile(panel.sysfs("repair_period_ms"), "200");
    sleepFor(kSecond);
    EXPECT_GE(repairs(), 4);
    EXPECT_TRUE(eventually([this] { return wrong().empty(); }));
}

TEST_P(RepairPeriod, OfAnHourDelaysNoWriteAroundItsEnd) {
    writeFile(panel.sysfs("repair_period_ms"), "3600000");
    sleepFor(3601 * kSecond);
    node->write("\fAt once");
    sleepFor(kRedrawNs);
    EXPECT_EQ(panel.glass().text(), "At once");
    EXPECT_EQ(repairs(), 1);
}

INSTANTIATE_TEST_SUITE_P(Gpio, RepairPeriod, testing::Values(lcdtest::Setup{}),
                         testing::PrintToStringParamName());

using IdleCost = Attached;

/// Seconds for which the guest's only CPU has not been idle. They count instructions.
double busySeconds() {
    double up = 0;
    double idle = 0;
    std::istringstream(readFile("/proc/uptime")) >> up >> idle;
    return up - idle;
}

TEST_P(IdleCost, IsASmallShareOfTheBusOrOfTheCpu) {
    const int seconds = GetParam().onI2c() ? 25 : 100;
    panel.mark();
    const double busy = busySeconds();
    sleepFor(seconds * kSecond);
    const double cpu = 100 * (busySeconds() - busy) / seconds;
    const double bus = 100.0 * panel.glass().counters().wire_busy_ns / (seconds * kSecond);

    EXPECT_GE(repairs(), seconds / 3);
    if (GetParam().onI2c()) {
        EXPECT_LE(bus, 2.0);
        report("bus share", bus, "%");
    } else {
        EXPECT_LT(cpu, 0.2);
        report("CPU share", cpu, "%");
    }
}

std::vector<lcdtest::Setup> allButUsb() {
    std::vector<lcdtest::Setup> all = everyWiring();
    std::erase_if(all, [](const lcdtest::Setup& setup) { return setup.wiring == "ftdi"; });
    return all;
}

INSTANTIATE_TEST_SUITE_P(Wirings, IdleCost, testing::ValuesIn(allButUsb()),
                         testing::PrintToStringParamName());

} // namespace
} // namespace lcdtest
