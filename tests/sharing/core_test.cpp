// SPDX-License-Identifier: MIT
// What only the core itself can show: its deadlines, and the key map's syntax.
#include <gtest/gtest.h>

#include "sharing/stage.h"
#include "support/core.h"

namespace lcdtest {
namespace {

TEST(Core, AWaitingAlertCausesNoWakeUpButItsOwnDeadline) {
    const auto stage = Stage::make();
    stage->post(alertOf("top", "Until a key", 0, 0, kTopRow));
    EXPECT_EQ(stage->waitAtMost(1000000), 1000000U);
    stage->post(alertOf("bottom", "A minute", 60000, 0, kBottomRow));
    EXPECT_EQ(stage->waitAtMost(1000000), 60000U);
    stage->post(alertOf("long", "Two\fscreens", 60000));
    stage->setAway(true);
    EXPECT_EQ(stage->waitAtMost(1000000), 1000000U);
}

TEST(Core, AJumpInTimeIsReplayedButALateTimerCostsNoAlertItsTurn) {
    for (const bool jumps : {true, false}) {
        const lcd_spec spec = specOf({});
        const auto alerts = std::make_unique<lcd_alerts>();
        lcd_screen screen;
        lcd_client client;
        lcd_screen_init(&screen, &spec);
        screen.front.alerts = alerts.get();
        lcd_client_open(&client, &screen, LCD_OPEN_WRITE);
        for (lcdctl_alert alert : {alertOf("a", "A", 1000), alertOf("b", "B", 1000)}) {
            ASSERT_EQ(lcd_client_request(&client, LCDCTL_IOC_POST_ALERT, &alert), 0);
        }
        (jumps ? lcd_screen_catch_up : lcd_screen_advance)(&screen, 10000);
        EXPECT_EQ(lcd_screen_deadline(&screen), jumps ? LCD_NEVER : 11000);
    }
}

TEST(Core, AKeyMapIsReadAsPeopleTypeIt) {
    lcd_keymap map{};
    ASSERT_EQ(lcd_keymap_parse(&map, " 164=up,1=none  165 = Back, 164=SELECT\r\n"), 0);
    for (const char* bad : {"164", "=up", "0=up", "768=up", "99999999999=up", "164=sel",
                            "164=", "164=selects", "164=up165=down", "KEY_A=up"}) {
        EXPECT_EQ(lcd_keymap_parse(&map, bad), -EINVAL) << bad;
    }
    std::string many;
    for (int code = 1; code <= LCD_MAX_KEY_BINDINGS + 1; ++code) {
        many += std::to_string(code) + "=up ";
    }
    EXPECT_EQ(lcd_keymap_parse(&map, many.c_str()), -E2BIG);

    EXPECT_EQ(lcd_keymap_button(&map, 164), LCDCTL_BUTTON_SELECT);
    EXPECT_EQ(lcd_keymap_button(&map, 165), LCDCTL_BUTTON_BACK);
    EXPECT_EQ(lcd_keymap_button(&map, KEY_ESC), LCDCTL_BUTTON_NONE);
    EXPECT_EQ(lcd_keymap_button(&map, KEY_DOWN), LCDCTL_BUTTON_DOWN);
}

} // namespace
} // namespace lcdtest
