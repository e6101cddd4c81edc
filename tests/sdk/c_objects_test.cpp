// SPDX-License-Identifier: MIT
// What is particular to C in menus and front panels: callbacks' failures, and handles' lives.
// The Python package's tests reach the rest of these calls.
#include <lcdctl/lcdctl.h>

#include <cmath>

#include "rig.hpp"

namespace sdktest {
namespace {

constexpr lcdctl_key_event select_press{LCDCTL_KEY_SELECT, LCDCTL_PRESSED, 0};

struct CFrontPanel : testing::Test {
    ~CFrontPanel() override {
        lcdctl_close(lcd);
        lcdctl_keypad_close(keys);
        lcdctl_menu_close(menu);
        lcdctl_front_panel_close(panel);
    }

    static int home(lcdctl_display* display, void* /*data*/) {
        return lcdctl_set_row(display, 0, "Home", LCDCTL_LEFT);
    }

    Rig rig;
    lcdctl_display* lcd = lcdctl_open(rig.device().c_str(), 0);
    lcdctl_keypad* keys = lcdctl_keypad_open("sim:");
    lcdctl_menu* menu = lcdctl_menu_open(nullptr);
    lcdctl_front_panel* panel = lcdctl_front_panel_open(lcd, keys, menu, home, nullptr);
};

TEST_F(CFrontPanel, AKnobSetsAValueAndTheMenuTimesOutWithNoSleeping) {
    ASSERT_EQ(lcdctl_menu_add_number(menu, "volume", "Volume", 5, 0, 9, 1, nullptr), 0);
    const lcdctl_key_event clockwise{LCDCTL_KEY_DOWN, LCDCTL_PRESSED, LCDCTL_CLOCKWISE};
    EXPECT_EQ(lcdctl_key_step(&clockwise), 1);
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    lcdctl_keypad_simulate_event(keys, &clockwise);
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    EXPECT_EQ(lcdctl_front_panel_timeout(panel), 0);
    ASSERT_EQ(lcdctl_front_panel_update(panel, 0), 1);
    EXPECT_EQ(lcdctl_menu_value(menu, "volume"), 6);
    EXPECT_EQ(lcdctl_front_panel_in_menu(panel), 1);
    ASSERT_EQ(lcdctl_front_panel_update(panel, 30000), 1);
    EXPECT_GLASS(rig, "Home");
}

TEST_F(CFrontPanel, ACallbacksFailureIsTheCalls) {
    const std::vector<std::pair<lcdctl_on_action*, int>> failures{
        {[](void*) { return -1; }, ECANCELED},
        {[](void*) { return errno = ENOSPC, -1; }, ENOSPC},
        {[](void* own) { return lcdctl_front_panel_run(static_cast<lcdctl_front_panel*>(own)); },
         EBUSY}};
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    for (const auto& [action, number] : failures) {
        lcdctl_menu_clear(menu);
        lcdctl_menu_add_action(menu, "Fail", action, panel);
        lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
        const int result = lcdctl_front_panel_update(panel, 0);
        EXPECT_TRUE(result == -1 && errno == number) << number << lcdctl_last_error();
    }
}

TEST_F(CFrontPanel, AnActionMayCloseEveryHandle) {
    const auto close_all = [](void* data) {
        auto& test = *static_cast<CFrontPanel*>(data);
        lcdctl_menu_close(std::exchange(test.menu, nullptr));
        lcdctl_front_panel_close(std::exchange(test.panel, nullptr));
        lcdctl_keypad_close(std::exchange(test.keys, nullptr));
        return 0;
    };
    lcdctl_menu_add_action(menu, "Quit", close_all, static_cast<CFrontPanel*>(this));
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    lcdctl_keypad_simulate(keys, LCDCTL_KEY_SELECT);
    EXPECT_EQ(lcdctl_front_panel_run(panel), 0) << lcdctl_last_error();
    EXPECT_GLASS(rig, "Home");
}

TEST_F(CFrontPanel, WhatItUsesMayBeClosedFirst) {
    lcdctl_close(std::exchange(lcd, nullptr));
    EXPECT_TRUE(lcdctl_front_panel_update(panel, 0) == -1 && errno == EBADF);
}

TEST_F(CFrontPanel, ASubmenusHandleOutlastsItSafely) {
    lcdctl_menu* below = lcdctl_menu_add_submenu(menu, "Setup");
    ASSERT_EQ(lcdctl_menu_add_toggle(menu, "on", "On", true), 0);
    EXPECT_TRUE(lcdctl_menu_add_toggle(below, "on", "On", true) == -1 && errno == EEXIST);
    EXPECT_EQ(lcdctl_menu_press(below, &select_press), 1);
    lcdctl_menu_clear(menu);
    EXPECT_TRUE(lcdctl_menu_add_toggle(below, "on", "On", true) == -1 && errno == EBADF);
    EXPECT_TRUE(std::isnan(lcdctl_menu_value(below, "on")) && errno == ENOENT);
    lcdctl_menu_close(below);
}

} // namespace
} // namespace sdktest
