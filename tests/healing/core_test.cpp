// SPDX-License-Identifier: MIT
// Healing through the core, on the host.
#include <gtest/gtest.h>

#include <array>

#include "healing/campaign.h"
#include "healing/core_driver.h"
#include "healing/scenario.h"

namespace lcdtest {
namespace {

TEST(Campaign, EveryFaultIsHealedWithinThreeSeconds) {
    Campaign campaign;
    campaign.run(2000, 1);
    EXPECT_EQ(campaign.failures, std::vector<std::string>{});
    EXPECT_GE(campaign.faults, 2000U);
    EXPECT_GT(campaign.damaged, campaign.trials / 2);
    Dice dice(0);
    EXPECT_EQ(campaign.faultsByKind.size(), faultsFor({.wiring = "pcf8574"}, dice).size());
}

TEST(Campaign, FailsIfRepairIsOffOrTooRare) {
    for (const int period : {0, 5000}) {
        Campaign campaign;
        campaign.repairPeriodMs = period;
        campaign.run(100, 1);
        EXPECT_GT(campaign.failures.size(), campaign.trials / 10) << period;
    }
}

TEST(Repair, IsInvisibleWhenNothingIsWrong) {
    Dice dice(1);
    for (const lcdtest::Setup& setup : campaignSetups()) {
        for (int scene = 0; scene < 10; ++scene) {
            CoreDriver driver(setup);
            driver.write(scene == 0 ? busiestScene(setup) : randomScene(setup, dice));
            driver.runUntil(kSecond);
            driver.panel().mark();
            driver.runUntil(9 * kSecond);
            ASSERT_GE(driver.repairs(), 3U) << setup;
            ASSERT_EQ(noticeable(driver.panel().glass()), "") << setup << ", scene " << scene;
            ASSERT_EQ(driver.wrong(), "") << setup << ", scene " << scene;
        }
    }
}

TEST(Repair, NeverChangesACellOfATwoLinePanelWhoseSpareLinesFloat) {
    for (const lcdtest::Setup& setup : std::vector<lcdtest::Setup>{
             {},
             {.columns = 16, .rows = 1},
             {.columns = 40, .rows = 4},
             {.wiring = "pcf8574", .columns = 20, .rows = 4},
             {.wiring = "ftdi"},
         }) {
        CoreDriver driver(setup);
        driver.write(busiestScene(setup));
        driver.runUntil(kSecond);
        driver.panel().mark();
        driver.runUntil(7 * kSecond);
        EXPECT_GE(driver.repairs(), 2U) << setup;
        EXPECT_EQ(driver.panel().glass().counters().differences, 0U) << setup;
    }
}

/// Puts the controller in a @p state, from 0 to 18, just as a repair's resync begins.
void disturb(CoreDriver& driver, int state) {
    if (state < 16) {
        const lcd_step half{static_cast<u8>(state << 4), LCD_STEP_FIRST | LCD_STEP_NIBBLE, 1};
        driver.panel().send(&half, 1);
    } else {
        driver.panel().control(
            std::array{"instruction 0x30", "instruction 0x01", "instruction 0x20"}.at(state - 16));
    }
}

TEST(Repair, GetsThereFromEveryWidthAndHalfByteAndThroughAClear) {
    for (const char* unwired : {"unwired=high", "unwired=low"}) {
        for (const int rows : {1, 2}) {
            for (int state = 0; state < 19; ++state) {
                CoreDriver driver({.columns = 20, .rows = rows, .options = unwired});
                driver.write("Hello");
                driver.runUntil(kSecond);
                driver.runUntil(driver.nextRepair());
                disturb(driver, state);
                driver.runUntil(driver.now() + kRedrawNs);
                EXPECT_EQ(driver.wrong(), "") << unwired << ", " << rows << " rows, " << state;
            }
        }
    }
}

std::uint64_t bytesTaken(CoreDriver& driver) {
    const sim_counters counters = driver.panel().glass().counters();
    return counters.instructions + counters.data_writes;
}

TEST(Write, OvertakesARepairAfterOnePieceOfIt) {
    const lcdtest::Setup setup{.wiring = "pcf8574", .columns = 20, .rows = 4};
    CoreDriver driver(setup);
    driver.write(busiestScene(setup) + "\x1b[LR");
    driver.runUntil(kSecond);
    int duringRepairs = 0;
    for (int moment = 0; moment < 150; ++moment) {
        const char letter = "xy"[moment % 2];
        const std::uint64_t time = driver.nextRepair() + moment * kMillisecond / 2;
        std::uint64_t before = 0;
        driver.at(time, [&] {
            duringRepairs += driver.repairing() ? 1 : 0;
            before = bytesTaken(driver);
            driver.write(std::string("\x1b[4;11H") + letter);
        });
        driver.runUntil(time + 1);
        while (!driver.synced()) {
            driver.runUntil(driver.now() + 1);
        }
        ASSERT_EQ(driver.panel().glass().code(3, 10), letter);
        // A piece may end with an address; the write has two, its letter and the cursor.
        EXPECT_LE(bytesTaken(driver) - before, LCD_CHECKED_PIECE_STEPS + 6U) << moment;
        driver.runUntil(driver.now() + kSecond);
        ASSERT_EQ(driver.wrong(), "");
    }
    EXPECT_GT(duringRepairs, 100);
    EXPECT_EQ(driver.panel().glass().breaches(), "");
}

TEST(Repair, EndsUnderAWriterThatNeverStops) {
    for (const auto& [cells, options] :
         {std::pair{0, ""}, {1, ""}, {60, ""}, {0, "rw-pin=none"}, {60, "rw-pin=none"}}) {
        const lcdtest::Setup setup{
            .wiring = "pcf8574", .columns = 20, .rows = 4, .options = options};
        CoreDriver driver(setup);
        driver.write(busiestScene(setup));
        driver.runUntil(kSecond);
        driver.runUntil(driver.nextRepair() + 1);
        driver.runUntil(driver.now() + kRedrawNs);
        driver.panel().control("scramble 1");
        driver.panel().control("stray-pulse");

        const std::uint64_t repairs = driver.repairs();
        const std::uint64_t deadline = driver.now() + kHealingLimitNs;
        for (std::uint64_t time = driver.now(); time < deadline; time += kMillisecond / 2) {
            const char letter = 'a' + time / (kMillisecond / 2) % 23;
            driver.at(time,
                      [&, text = std::string(cells, letter)] { driver.write("\x1b[2;1H" + text); });
        }
        driver.runUntil(deadline);
        driver.setRepairPeriod(0);
        EXPECT_GT(driver.repairs(), repairs) << cells;
        driver.runUntil(deadline + kSecond);
        EXPECT_EQ(driver.wrong(), "") << cells;
    }
}

TEST(Repair, ThatAProgramAsksForHoldsUpFsyncButNotText) {
    CoreDriver driver({.wiring = "pcf8574"});
    driver.runUntil(kSecond);
    driver.write("\x1b[LIHi");
    driver.runUntil(driver.now() + 1);
    EXPECT_EQ(driver.panel().glass().text(), "Hi");
    while (driver.repairs() == 0) {
        EXPECT_FALSE(driver.synced());
        driver.runUntil(driver.now() + 1);
    }
    driver.runUntil(driver.now() + kRedrawNs);
    EXPECT_TRUE(driver.synced());
}

TEST(Repair, BringsAWs0010OnEightLinesOutOfFourBitMode) {
    CoreDriver driver({.controller = "ws0010", .dataLines = 8});
    driver.write("Hello");
    driver.runUntil(kSecond);
    driver.panel().control("instruction 0x28");
    driver.runUntil(kSecond + kHealingLimitNs);
    EXPECT_EQ(driver.wrong(), "");
}

TEST(Repair, IsInTimeWhenAControllerSleptThroughTheOneBefore) {
    CoreDriver driver({.controller = "ws0010"});
    driver.write("Hello");
    driver.runUntil(kSecond);
    driver.runUntil(driver.nextRepair() - 490 * kMillisecond);
    driver.panel().control("brown-out");
    const std::uint64_t deadline = driver.now() + kHealingLimitNs;
    driver.runUntil(driver.now() + kSecond);
    EXPECT_NE(driver.wrong(), "");
    // With room for a busy machine to run the repair late.
    driver.runUntil(deadline - 320 * kMillisecond);
    EXPECT_EQ(driver.wrong(), "");
}

TEST(Repair, RecoversFromAnI2cErrorAtEveryByte) {
    const lcdtest::Setup setup{.wiring = "pcf8574"};
    for (int byte = 0;; ++byte) {
        CoreDriver driver(setup);
        driver.write(busiestScene(setup));
        driver.runUntil(kSecond);
        driver.panel().control("i2c-error " + std::to_string(byte));
        driver.runUntil(driver.nextRepair() + 300 * kMillisecond);
        ASSERT_EQ(driver.wrong(), "") << "byte " << byte;
        if (driver.panel().glass().counters().failed_transfers == 0) {
            EXPECT_GT(byte, 400) << "that is too short for a repair";
            break;
        }
    }
}

} // namespace
} // namespace lcdtest
