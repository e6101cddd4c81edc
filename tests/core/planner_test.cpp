// SPDX-License-Identifier: MIT
// Which bytes the planner chooses, and when the schedule wants a round.
#include <gtest/gtest.h>

#include <string>

#include "support/glass.h"

extern "C" {
#include "core/input/client.h"
#include "core/output/schedule.h"
#include "core/screen/view.h"
}

namespace lcdtest {
namespace {

class Planner : public testing::Test {
protected:
    void start(const lcd_spec& spec) {
        lcd_screen_init(&screen_, &spec);
        lcd_planner_init(&planner_, &screen_.spec);
        lcd_client_open(&client_, &screen_, LCD_OPEN_WRITE);
        first_ = after("", LCD_NEVER_STARTED);
    }

    void start(int columns, int rows, lcdctl_wiring wiring = LCDCTL_WIRING_GPIO) {
        lcd_spec spec{};
        lcd_spec_init(&spec, columns, rows);
        spec.wiring = wiring;
        start(spec);
    }

    /// The bytes that are strobed after @p text is written.
    Bytes after(std::string_view text, lcd_doubt doubt = LCD_SURE) {
        const Bytes bytes(text.begin(), text.end());
        lcd_image image{};
        lcd_client_write(&client_, bytes.data(), bytes.size());
        lcd_view_image(&screen_, &image);
        lcd_plan_reset(&plan_);
        lcd_planner_plan(&planner_, &image, doubt, &plan_);
        Bytes sent;
        for (unsigned i = 0; i < plan_.count; i++) {
            if ((plan_.step[i].flags & LCD_STEP_ENABLES) != 0) {
                sent.push_back(plan_.step[i].byte);
            }
        }
        return sent;
    }

    [[nodiscard]] const Bytes& startUp() const { return first_; }
    [[nodiscard]] bool overflowed() const { return plan_.overflowed; }
    [[nodiscard]] unsigned steps() const { return plan_.count; }

private:
    lcd_screen screen_{};
    lcd_planner planner_{};
    lcd_client client_{};
    lcd_plan plan_{};
    Bytes first_;
};

TEST_F(Planner, StartsByInstruction) {
    start(16, 2);
    EXPECT_EQ(startUp(), (Bytes{0x30, 0x30, 0x30, 0x20, 0x28, 0x06, 0x08, 0x01, 0x02, 0x0c}));
}

TEST_F(Planner, AnEightBitBusNeverPassesThroughOneLine) {
    lcd_spec spec{};
    lcd_spec_init(&spec, 16, 2);
    spec.eight_bit = true;
    start(spec);
    EXPECT_EQ(startUp(), (Bytes{0x38, 0x38, 0x38, 0x38, 0x06, 0x08, 0x01, 0x02, 0x0c}));
}

TEST_F(Planner, SendsOnlyDifferences) {
    start(16, 2);
    EXPECT_EQ(after("12:59"), (Bytes{'1', '2', ':', '5', '9'}));
    EXPECT_EQ(after("\f12:59"), Bytes{});
    EXPECT_EQ(after("\f13:00"), (Bytes{0x81, '3', 0x83, '0', '0'}));
}

TEST_F(Planner, ThroughAPortRunsAcrossOneCellAndJumpsOverTwo) {
    start(16, 2, LCDCTL_WIRING_PCF8574);
    after("abcdef");
    EXPECT_EQ(after("\rAbCdeF"), (Bytes{0x80, 'A', 'b', 'C', 0x85, 'F'}));
}

TEST_F(Planner, PaintsA20x4InDdramOrder) {
    start(20, 4);
    const std::string a(20, 'a');
    const std::string b(20, 'b');
    const std::string c(20, 'c');
    const std::string d(20, 'd');
    const std::string expected = a + c + b + d;
    EXPECT_EQ(after(a + b + c + d), Bytes(expected.begin(), expected.end()));
    EXPECT_EQ(after("\033[Hx"), Bytes{'x'}) << "the counter has wrapped to the first cell";
}

TEST_F(Planner, TrustsNoOtherFamilyToWrapAtTheEndOfALine) {
    lcd_spec spec{};
    lcd_spec_init(&spec, 40, 2);
    ASSERT_EQ(lcd_spec_set_controller(&spec, "ws0010"), 0);
    start(spec);
    EXPECT_EQ(after("\033[1;40Hab"), (Bytes{0xa7, 'a', 0xc0, 'b'}));
}

TEST_F(Planner, HidesTheCursorUnlessItIsTyping) {
    start(16, 2);
    after("\033[?25h");
    EXPECT_EQ(after("a"), (Bytes{'a'}));
    EXPECT_EQ(after("\0337\033[2;1Hb\0338"), (Bytes{0x0c, 0xc0, 'b', 0x81, 0x0e}));
}

TEST_F(Planner, AnimatesAUsersGlyphInPlace) {
    start(16, 2);
    after("\033[LG10000000000000000;\x01");
    EXPECT_EQ(after("\033[LG100001f0000000000;"), (Bytes{0x4a, 0x1f}));
}

TEST_F(Planner, TheLongestPlanFits) {
    lcd_spec spec{};
    lcd_spec_init(&spec, 40, 4);
    ASSERT_EQ(lcd_spec_set_controller(&spec, "st7032"), 0);
    spec.timing.power_on_ms = LCD_MAX_POWER_ON_MS;
    start(spec);
    const auto screenOf = [](const std::string& letters) {
        std::string text = "\f\033[?25h";
        for (int i = 0; i < 20; i++) {
            text += letters;
        }
        return text + "\033[H";
    };
    after(screenOf("ąćęłńśźż"));
    after(screenOf("àèìòùâêî"), LCD_MAYBE_RESET);
    EXPECT_GT(steps(), 2U * (80 + 64 + 80));
    EXPECT_LE(steps(), static_cast<unsigned>(LCD_PLAN_MAX));
    EXPECT_FALSE(overflowed());
}

TEST(Plan, SaysSoWhenAStepDoesNotFit) {
    lcd_plan plan{};
    for (int i = 0; i < LCD_PLAN_MAX; i++) {
        lcd_plan_add(&plan, 0, 0, 0);
    }
    EXPECT_FALSE(plan.overflowed);
    lcd_plan_add(&plan, 0, 0, 0);
    EXPECT_TRUE(plan.overflowed);
    EXPECT_EQ(plan.count, static_cast<unsigned>(LCD_PLAN_MAX));
}

lcd_schedule started() {
    lcd_schedule schedule{};
    lcd_schedule_init(&schedule);
    EXPECT_EQ(lcd_schedule_begin(&schedule, 1000), LCD_NEVER_STARTED);
    lcd_schedule_succeeded(&schedule);
    return schedule;
}

TEST(Schedule, UpdatesCannotStarveARepair) {
    lcd_schedule schedule = started();
    EXPECT_EQ(lcd_schedule_begin(&schedule, 3499), LCD_SURE);
    lcd_schedule_succeeded(&schedule);
    EXPECT_EQ(lcd_schedule_due(&schedule, false), 3500U);
    EXPECT_EQ(lcd_schedule_begin(&schedule, 3500), LCD_MAYBE_SCRAMBLED);
}

TEST(Schedule, APeriodOfZeroMeansNoRepairs) {
    lcd_schedule schedule = started();
    schedule.period_ms = 0;
    EXPECT_EQ(lcd_schedule_due(&schedule, false), LCD_NEVER);
    EXPECT_EQ(lcd_schedule_begin(&schedule, 1000000), LCD_SURE);
}

TEST(Schedule, FailuresBackOffToASecond) {
    lcd_schedule schedule = started();
    std::vector<std::uint64_t> waits;
    for (int i = 0; i < 10; i++) {
        EXPECT_EQ(lcd_schedule_away(&schedule), i > 1);
        EXPECT_EQ(lcd_schedule_begin(&schedule, 2000), i == 0 ? LCD_SURE : LCD_MAYBE_RESET);
        lcd_schedule_failed(&schedule, 2000);
        waits.push_back(lcd_schedule_due(&schedule, true) - 2000);
    }
    EXPECT_EQ(waits, (std::vector<std::uint64_t>{8, 16, 32, 64, 128, 256, 512, 1024, 1024, 1024}));
}

TEST(Schedule, APanelThatWasAbsentAtFirstIsStillClearedWhenItComes) {
    lcd_schedule schedule{};
    lcd_schedule_init(&schedule);
    lcd_schedule_begin(&schedule, 0);
    lcd_schedule_failed(&schedule, 0);
    EXPECT_EQ(lcd_schedule_begin(&schedule, 8), LCD_NEVER_STARTED);
}

} // namespace
} // namespace lcdtest
