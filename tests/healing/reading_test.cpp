// SPDX-License-Identifier: MIT
// A panel that can be read, through the core, on the host.
#include <gtest/gtest.h>

#include <tuple>

#include "healing/core_driver.h"
#include "healing/scenario.h"

namespace lcdtest {
namespace {

using Hardware = Setup;

const Hardware kBackpack{.wiring = "pcf8574"};
constexpr std::uint64_t kPowerOnNs = 50 * kMillisecond;

void runFor(CoreDriver& driver, std::uint64_t ns) {
    driver.runUntil(driver.now() + ns);
}

void show(CoreDriver& driver, const std::string& scene) {
    driver.write(scene);
    runFor(driver, kSecond);
}

/// From the fault until the glass is right and stays so; a second if it does not come right.
std::uint64_t timeToHeal(CoreDriver& driver, std::uint64_t time, const std::string& fault) {
    std::uint64_t rightSince = time;
    bool wrong = false;
    driver.at(time, [&] {
        driver.panel().control(fault);
        wrong = true;
    });
    driver.runUntil(time + kSecond, [&] {
        rightSince = wrong ? driver.now() : rightSince;
        wrong = !driver.wrong().empty();
    });
    return wrong ? kSecond : rightSince - time;
}

void redrawUntil(CoreDriver& driver, std::uint64_t end) {
    for (std::uint64_t time = driver.now() + kMillisecond; time < end; time += kRedrawNs) {
        driver.at(time, [&driver, time] { driver.write(redraw(time / kRedrawNs)); });
    }
}

void expectQuickHealing(const Hardware& hardware, int trials, bool inRepairs = true) {
    Dice dice(1);
    for (int trial = 0; trial < trials; ++trial) {
        for (const std::string fault : {"stray-pulse", "instruction 0x01", "brown-out"}) {
            CoreDriver driver(hardware);
            show(driver, trial % 3 == 0 ? busiestScene(hardware) : randomScene(hardware, dice));
            const std::uint64_t time = inRepairs && trial % 5 == 0
                                           ? driver.nextRepair() + dice.below(60 * kMillisecond)
                                           : driver.now() + dice.below(kSecond);
            if (trial % 2 != 0) {
                redrawUntil(driver, time + kSecond);
            }
            EXPECT_LE(timeToHeal(driver, time, fault),
                      kQuickHealingNs + (fault == "brown-out" ? kPowerOnNs : 0))
                << hardware << ", trial " << trial << ", " << fault << ": " << driver.wrong();
        }
    }
}

TEST(Check, MendsASlipAClearOrABrownOutWithinAThirdOfASecond) {
    expectQuickHealing(kBackpack, 60);
    expectQuickHealing({.wiring = "pcf8574", .columns = 20, .rows = 4}, 30);
    // There a slip in the middle of a write cures itself, and leaves only spoiled memory.
    expectQuickHealing({.wiring = "pcf8574", .options = "phase=resets"}, 30, false);
    expectQuickHealing({.wiring = "pcf8574", .options = "function-set=first"}, 30);
    expectQuickHealing({.columns = 40, .rows = 4, .busyFlag = true}, 10);
    expectQuickHealing({.dataLines = 8, .busyFlag = true}, 10);
}

TEST(Check, FindsEachFaultWhereverTheCursorIs) {
    for (int cell = 0; cell < 32; ++cell) {
        CoreDriver driver(kBackpack);
        show(driver, "Hello\x1b[LC\x1b[Lx" + std::to_string(cell % 16) + "y" +
                         std::to_string(cell / 16) + ";");
        for (const char* fault : {"stray-pulse", "instruction 0x01", "brown-out"}) {
            EXPECT_LE(timeToHeal(driver, driver.now(), fault), kQuickHealingNs + kPowerOnNs)
                << cell << ", " << fault;
        }
    }
}

// There a blind resync leaves a controller that ignores a later function set with the wrong lines.
TEST(Check, KeepsTheLinesWhateverTheSpareDataLinesRead) {
    for (const std::string phase : {"shared", "resets"}) {
        for (const auto& [rows, level] : {std::pair{2, "low"}, {1, "high"}}) {
            const std::string options = "function-set=first phase=" + phase + " unwired=" + level;
            CoreDriver driver(
                {.wiring = "pcf8574", .columns = 20, .rows = rows, .options = options});
            show(driver, "One\x1b[LC");
            for (const char* fault : {"mark", "stray-pulse", "instruction 0x01", "brown-out"}) {
                driver.runUntil(driver.nextRepair() + kSecond / 2);
                EXPECT_LT(timeToHeal(driver, driver.now(), fault), kSecond) << options << fault;
            }

            CoreDriver blind({.columns = 20, .rows = rows, .options = options});
            show(blind, "One");
            EXPECT_EQ(blind.wrong(), "");
            runFor(blind, kHealingLimitNs);
            EXPECT_EQ(blind.wrong(), "the interface");
        }
    }
}

TEST(Check, RaisesNoFalseAlarm) {
    Dice dice(2);
    for (const Hardware& hardware : std::vector<Hardware>{
             kBackpack,
             {.wiring = "pcf8574", .columns = 40, .rows = 2, .clock = 1000000},
             {.wiring = "pcf8574", .columns = 40, .rows = 1, .controller = "ws0010"},
             {.columns = 40, .rows = 4, .busyFlag = true},
         }) {
        CoreDriver driver(hardware);
        driver.setRepairPeriod(3600000);
        for (int scene = 0; scene < 60; ++scene) {
            driver.write(scene % 4 == 0 ? "\f" : randomScene(hardware, dice));
            runFor(driver, dice.below(kSecond / 2));
        }
        EXPECT_EQ(driver.repairs(), 0U) << hardware;
        EXPECT_GT(driver.panel().glass().counters().data_reads, 10U) << hardware;
        EXPECT_EQ(driver.panel().glass().breaches(), "") << hardware;
    }
}

TEST(Probe, ShowsNothingWhereRwIsGroundedAndIsNotRepeated) {
    CoreDriver driver({.wiring = "pcf8574", .options = "rw-pin=none"});
    show(driver, "Hello\x1b[LC");
    EXPECT_EQ(driver.readBack(), "failed");
    EXPECT_EQ(driver.wrong(), "");
    EXPECT_EQ(driver.panel().glass().counters().data_writes, 5U);
    driver.panel().mark();
    runFor(driver, kSecond);
    EXPECT_EQ(driver.panel().glass().counters().transfers, 0U);
    runFor(driver, 99 * kSecond);
    EXPECT_EQ(driver.repairs(), 40U);
    EXPECT_EQ(noticeable(driver.panel().glass()), "");
}

TEST(Probe, LeavesASecondEnableAlone) {
    const PinMap pins{.data = {4, 5, 6, 7}, .rs = 0, .enable = {2, 1}, .backlight = {3}};
    CoreDriver driver({.wiring = "pcf8574", .columns = 40, .rows = 4, .pins = pins});
    show(driver, "Hello");
    EXPECT_EQ(driver.readBack(), "unwired");
    EXPECT_EQ(driver.wrong(), "");
}

TEST(Nonsense, GivesWayToBlindRepairWithNoStormAndIsForgiven) {
    for (const char* fault : {"misread 100", "misread 30", "stuck-busy 1"}) {
        CoreDriver driver(kBackpack);
        show(driver, "Hello");
        driver.panel().control(fault);
        driver.panel().control("stray-pulse");
        runFor(driver, 20 * kSecond);
        EXPECT_EQ(driver.readBack(), "failed") << fault;
        driver.panel().mark();
        driver.panel().control("scramble 1");
        runFor(driver, 200 * kSecond);
        // Blind repair alone makes 80.
        EXPECT_LT(driver.panel().glass().counters().homes, 90U) << fault;
        EXPECT_EQ(driver.panel().glass().text(), "Hello") << fault;
        EXPECT_FALSE(driver.away()) << fault;

        driver.panel().control("mend");
        driver.panel().control("stuck-busy 0");
        runFor(driver, 65 * kSecond);
        EXPECT_EQ(driver.readBack(), "working") << fault;
    }
}

TEST(Nonsense, IsNotWhatARelayOnceASecondIsTakenFor) {
    CoreDriver driver(kBackpack);
    show(driver, "Hello");
    for (int click = 0; click < 100; ++click) {
        ASSERT_LE(timeToHeal(driver, driver.now(), "stray-pulse"), kQuickHealingNs) << click;
    }
}

TEST(Silence, OfAPanelThatCouldBeReadIsAway) {
    for (const auto& [hardware, leave, back] :
         {std::tuple{kBackpack, "unseat 1", "unseat 0"},
          {{.busyFlag = true}, "unseat 1", "unseat 0"},
          {{.wiring = "pcf8574", .options = "acks=ignored"}, "pull", "plug"}}) {
        CoreDriver driver(hardware);
        show(driver, "Hello");
        driver.panel().control(leave);
        runFor(driver, kSecond);
        for (int second = 0; second < 70; ++second) {
            ASSERT_TRUE(driver.away()) << hardware << ", " << second;
            show(driver, "\fMeanwhile");
        }
        driver.panel().control(back);
        runFor(driver, 2 * kSecond);
        EXPECT_FALSE(driver.away()) << hardware;
        EXPECT_EQ(driver.readBack(), "working") << hardware;
        EXPECT_EQ(driver.panel().glass().text(), "Meanwhile") << hardware;
    }
}

/// What the status reads after each of a few addresses, by way of LCDCTL_IOC_TEST_WIRE's core.
Bytes evidence(CoreDriver& driver) {
    std::vector<lcdctl_wire_access> accesses;
    for (const __u8 address : {0x81, 0x83, 0x87, 0xc8}) {
        accesses.push_back({address, LCDCTL_WIRE_FIRST, 4200});
        accesses.push_back({'x', LCDCTL_WIRE_FIRST | LCDCTL_WIRE_DATA, 4200});
        accesses.push_back({0, LCDCTL_WIRE_FIRST | LCDCTL_WIRE_READ, 4200});
    }
    EXPECT_EQ(driver.worker().test(accesses), 0);
    return {accesses[2].value, accesses[5].value, accesses[8].value, accesses[11].value};
}

TEST(WireTest, ShowsEachFaultyWireAlsoAfterAFailedProbeAndPutsTheScreenBack) {
    const Bytes sound{0x02, 0x04, 0x08, 0x49};
    std::vector<std::string> faults;
    for (int pin = SIM_PIN_D4; pin <= SIM_PIN_E; ++pin) {
        faults.push_back("stuck-low " + std::to_string(pin));
        faults.push_back("stuck-high " + std::to_string(pin));
        for (int other = SIM_PIN_D4; other < pin; ++other) {
            faults.push_back("swap " + std::to_string(other) + " " + std::to_string(pin));
        }
    }
    for (const std::string& fault : faults) {
        CoreDriver driver(kBackpack);
        driver.panel().control(fault);
        show(driver, "Hello");
        EXPECT_NE(evidence(driver), sound) << fault;
        driver.panel().control("mend");
        evidence(driver);
        EXPECT_EQ(evidence(driver), sound) << fault;
        EXPECT_EQ(driver.wrong(), "") << fault;
        EXPECT_EQ(driver.readBack(), "working") << fault;
    }
}

} // namespace
} // namespace lcdtest
