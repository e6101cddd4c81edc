// SPDX-License-Identifier: MIT
// Controllers with rows and registers of their own, through the core, on the host.
#include <gtest/gtest.h>

#include "healing/campaign.h"
#include "healing/core_driver.h"
#include "healing/scenario.h"

namespace lcdtest {
namespace {

std::vector<Setup> withOwnRows() {
    std::vector<Setup> all = campaignSetups();
    std::erase_if(all, [](const Setup& setup) { return specOf(setup).controller->row_step == 0; });
    return all;
}

TEST(OwnRows, HoldEveryCellAndTheCursorInEach) {
    for (const lcdtest::Setup& setup : withOwnRows()) {
        CoreDriver driver(setup);
        driver.setRepairPeriod(0);
        driver.write("\x1b[LC");
        for (int cell = 0; cell < setup.rows * setup.columns; ++cell) {
            const char letter = static_cast<char>('a' + cell % 23);
            driver.write({&letter, 1});
            driver.runUntil(driver.now() + kSecond);
            const Glass glass = driver.panel().glass();
            ASSERT_EQ(glass.code(cell / setup.columns, cell % setup.columns), letter) << setup;
            ASSERT_EQ(driver.wrong(), "") << setup << ", cell " << cell;
        }
        EXPECT_EQ(driver.panel().glass().breaches(), "") << setup;
        EXPECT_EQ(driver.readBack(), "unwired") << setup;
    }
}

/// Noise makes @p first and then each instruction in turn; one repair must undo both.
void expectRepairsAfter(const Setup& setup, const std::vector<int>& first) {
    CoreDriver driver(setup);
    driver.write(busiestScene(setup));
    driver.runUntil(kSecond);
    for (int byte = 0; byte < 256; ++byte) {
        for (const int instruction : first) {
            driver.panel().control("instruction " + std::to_string(instruction));
        }
        driver.panel().control("instruction " + std::to_string(byte));
        driver.runUntil(driver.nextRepair() + 300 * kMillisecond);
        ASSERT_EQ(driver.wrong(), "") << setup << ", " << testing::PrintToString(first) << byte;
    }
}

TEST(OwnRegisters, OfAUs2066AreRepairedWhateverNoisePutInThem) {
    const lcdtest::Setup setup{.wiring = "us2066", .columns = 20, .rows = 4, .supply5v = true};
    for (const std::vector<int>& first :
         {std::vector<int>{}, {0x2a}, {0x2a, 0x79}, {0x2a, 0x79, 0x23}, {0x2a, 0x79, 0xda}}) {
        expectRepairsAfter(setup, first);
    }
}

TEST(OwnRegisters, OfAnSt7036AreRepairedWhateverNoisePutInThem) {
    for (const int function : {0x29, 0x2a, 0x3f}) {
        expectRepairsAfter({.rows = 3, .controller = "st7036"}, {function});
    }
}

TEST(OwnRegisters, OfAKs0073AreRepairedWhateverNoisePutInThem) {
    for (const int function : {0x2c, 0x3f, 0x25}) {
        expectRepairsAfter({.columns = 20, .rows = 4, .controller = "ks0073"}, {function});
    }
}

TEST(OwnRegisters, DoNotKeepAKs0073FromFindingItsPhase) {
    for (const char* unwired : {"unwired=high", "unwired=low"}) {
        for (const int rows : {1, 2, 4}) {
            CoreDriver driver(
                {.columns = 20, .rows = rows, .controller = "ks0073", .options = unwired});
            driver.write("Hello");
            driver.runUntil(kSecond);
            // Each function set on four lines, and then each half of a byte.
            for (int state = 0; state < 256; ++state) {
                driver.runUntil(driver.nextRepair() - kMillisecond);
                driver.panel().control("instruction " + std::to_string(0x20 + state / 16));
                driver.panel().wait(kMillisecond / 2);
                const lcd_step half{static_cast<u8>(state << 4), LCD_STEP_FIRST | LCD_STEP_NIBBLE,
                                    1};
                driver.panel().send(&half, 1);
                driver.runUntil(driver.now() + kRedrawNs);
                ASSERT_EQ(driver.wrong(), "") << unwired << ", " << rows << " rows, " << state;
            }
        }
    }
}

TEST(OwnRegisters, GiveAUs2066ItsRomAgainAfterABrownOut) {
    CoreDriver driver({.wiring = "us2066"});
    driver.runUntil(kSecond);
    EXPECT_EQ(driver.panel().glass().view().rom, 2);
    driver.panel().control("brown-out");
    EXPECT_EQ(driver.panel().glass().view().rom, 0);
    driver.runUntil(kSecond + kHealingLimitNs);
    EXPECT_EQ(driver.panel().glass().view().rom, 2);
}

} // namespace
} // namespace lcdtest
