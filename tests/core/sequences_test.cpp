// SPDX-License-Identifier: MIT
// The bytes and the waits that each controller's sequences make.
#include <gtest/gtest.h>

#include <iomanip>
#include <sstream>
#include <string>

#include "support/core.h"

namespace lcdtest {
namespace {

/// Hex bytes: "n" is a lone nibble, "t" ignores the busy flag, "d" is data. A wait in µs follows
/// unless it is an instruction's.
std::string spelt(const lcd_plan& plan, const lcd_spec& spec) {
    std::ostringstream text;
    for (const lcd_step& step : std::span(plan.step, plan.count)) {
        const auto has = [&](int flag) { return (step.flags & flag) != 0; };
        text << (&step == plan.step ? "" : " ");
        if (has(LCD_STEP_ENABLES)) {
            text << (has(LCD_STEP_DATA) ? "d" : "")
                 << (has(LCD_STEP_TIMED) ? (has(LCD_STEP_NIBBLE) ? "n" : "t") : "") << std::hex
                 << std::setfill('0') << std::setw(2) << int{step.byte} << std::dec;
        }
        if (step.wait_us != spec.timing.exec_us) {
            text << '/' << step.wait_us;
        }
    }
    return text.str();
}

std::string resync(const lcd_spec& spec, bool powering) {
    lcd_plan plan{};
    lcd_plan_resync(&plan, &spec, spec.contrast, powering);
    return spelt(plan, spec);
}

std::string atStart(const Setup& setup) {
    return resync(specOf(setup), true);
}

std::string inRepair(const Setup& setup, bool tallFont = false) {
    return resync(specOf(setup, tallFont), false);
}

std::string forContrast(const Setup& setup, u8 level) {
    const lcd_spec spec = specOf(setup);
    lcd_plan plan{};
    lcd_plan_contrast(&plan, &spec, level);
    return spelt(plan, spec);
}

const std::string kFollowerPause = "/50000 /50000 /50000 /50000";

TEST(Sequences, OfAnHd44780AndItsCopies) {
    for (const char* name : {"hd44780", "st7066u", "splc780d", "ks0066u", "slow"}) {
        SCOPED_TRACE(name);
        const lcdtest::Setup oneRow{.columns = 20, .rows = 1, .controller = name};
        EXPECT_EQ(atStart({.controller = name}), "n30/4200 n30/110 n30 n20 28");
        EXPECT_EQ(inRepair({.controller = name}), "n30/4200 n80 n30/110 n30 n30 n20 28");
        EXPECT_EQ(inRepair(oneRow), "n30/4200 n30 n30/110 n30 n30 n20 20");
        EXPECT_EQ(inRepair(oneRow, true), "n30/4200 n40 n30/110 n30 n30 n20 24");
        EXPECT_EQ(atStart({.controller = name, .dataLines = 8}), "t38/4200 t38/110 t38 38");
        EXPECT_EQ(inRepair({.controller = name, .dataLines = 8}),
                  "t38/4200 t38/110 t38 t28 t38 t80 38");
        EXPECT_EQ(inRepair({.columns = 20, .rows = 1, .controller = name, .dataLines = 8}),
                  "t30/4200 t30/110 t30 t20 t30 t00 30");
        EXPECT_EQ(forContrast({.controller = name}, 1), "");
    }
}

TEST(Sequences, OfAWs0010) {
    for (const bool powering : {false, true}) {
        EXPECT_EQ(resync(specOf({.controller = "ws0010"}), powering),
                  "/6200 n00 n00 n00 n00 n00 n20/6200 28 17");
        EXPECT_EQ(resync(specOf({.controller = "ws0010", .dataLines = 8}), powering),
                  "/6200 t00 t00 t00 t00 t00 t38/6200 t38 t38 38 17");
    }
}

TEST(Sequences, OfAnAip31068AndAnSt7032) {
    const std::string sync = "t38/4200 t38/110 t38 ";
    EXPECT_EQ(atStart({.wiring = "aip31068"}), sync + "38");
    EXPECT_EQ(inRepair({.wiring = "aip31068"}), sync + "38");
    EXPECT_EQ(atStart({.wiring = "st7032"}), sync + "39 73 56 14 6c " + kFollowerPause + " 38");
    EXPECT_EQ(inRepair({.wiring = "st7032", .supply5v = true}), sync + "39 73 52 14 6c 38");
    EXPECT_EQ(forContrast({.wiring = "st7032"}, 20), "39 74 55 38");
}

TEST(Sequences, OfAnSt7036AreThoseOfItsModulesMaker) {
    const auto settings = [](int rows, bool supply5v) {
        const std::string all =
            inRepair({.wiring = "st7036", .columns = 8, .rows = rows, .supply5v = supply5v});
        return all.substr(std::string("t38/4200 t38/110 t38 ").size());
    };
    EXPECT_EQ(settings(1, false), "31 14 55 6d 75 30");
    EXPECT_EQ(settings(1, true), "31 1c 51 6a 74 30");
    EXPECT_EQ(settings(2, false), "39 14 55 6d 78 38");
    EXPECT_EQ(settings(2, true), "39 1c 52 69 74 38");
    EXPECT_EQ(settings(3, false), "39 15 55 6e 72 38");
    EXPECT_EQ(settings(3, true), "39 1d 50 6c 7c 38");
}

TEST(Sequences, GiveAUs2066ItsWholeRangeOfContrast) {
    EXPECT_EQ(forContrast({.wiring = "us2066"}, 0), "2a 79 81 00 78 28");
    EXPECT_EQ(forContrast({.wiring = "us2066"}, 63), "2a 79 81 ff 78 28");
}

TEST(Sequences, FitThePlanOnEveryController) {
    for (const auto list : {lcd_parallel_controller, lcd_i2c_controller}) {
        for (unsigned number = 0; const lcd_controller* controller = list(number); ++number) {
            for (int kind = 0; kind < 8 * LCDCTL_MAX_ROWS; ++kind) {
                const lcd_spec spec = specOf({.rows = 1 + kind / 8,
                                              .controller = controller->name,
                                              .supply5v = (kind & 1) != 0,
                                              .dataLines = (kind & 2) != 0 ? 8 : 4});
                lcd_plan plan{};
                lcd_plan_resync(&plan, &spec, 0, (kind & 4) != 0);
                EXPECT_LE(plan.count, unsigned{LCD_RESYNC_STEPS}) << controller->name;
            }
        }
    }
}

TEST(Wirings, AreNamedByTheirControllerIfItHasItsOwnI2c) {
    EXPECT_EQ(lcd_wiring_by_name("st7032"), LCDCTL_WIRING_ST7032);
    EXPECT_EQ(lcd_wiring_by_name("us2066"), LCDCTL_WIRING_NATIVE_I2C);
    for (const char* name : {"none", "native-i2c", "ws0010", ""}) {
        EXPECT_EQ(lcd_wiring_by_name(name), -EINVAL) << name;
    }
    for (unsigned number = 0; const char* word = lcd_wiring_word(number); ++number) {
        const lcd_spec spec = specOf({.wiring = word});
        EXPECT_STREQ(lcd_spec_wiring_name(&spec), word);
        EXPECT_EQ(lcd_wiring_address(word) != 0, lcd_wiring_at(spec.wiring)->link == LCD_LINK_I2C);
    }
}

} // namespace
} // namespace lcdtest
