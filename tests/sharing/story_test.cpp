// SPDX-License-Identifier: MIT
// What users see of pages, alerts and keys: on the core, and in a guest through the modules.
#include <algorithm>
#include <list>

#include <gtest/gtest.h>

#include "sharing/stage.h"
#include "support/system.h"

namespace lcdtest {
namespace {

class Story : public testing::Test {
protected:
    std::unique_ptr<Stage> stage = Stage::make();
};

TEST_F(Story, PagesGiveWayToEachKindOfWriteAndReturn) {
    const Opened pages = stage->pages("status");
    const auto instruct = [](unsigned number, std::uint8_t value) {
        return [=](Program& out) { out.must(number, lcdctl_instruction{0, value, {}}); };
    };
    const std::vector<std::function<void(Program&)>> writes{
        [](Program& out) { out.write(" "); },
        [](Program& out) { out.write("\33[K"); },
        [](Program& out) { out.write("\33[LL"); },
        [](Program& out) {
            out.must(LCDCTL_IOC_PUT_FRAME, lcdctl_frame{1, 0, {}, {}});
        },
        instruct(LCDCTL_IOC_WRITE_DATA, ' '),
        instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY),
        instruct(LCDCTL_IOC_CLEAR, 0)};
    for (const auto& write : writes) {
        ASSERT_EQ(stage->text(), "status");
        write(*stage->open());
        stage->wait(Stage::kReturnMs - 500);
        EXPECT_EQ(stage->text(), "") << &write - writes.data();
        stage->wait(600);
    }
    stage->open()->write("\33[2;2H\33[L+");
    EXPECT_EQ(stage->text(), "status") << "moving the cursor is no write";
}

TEST_F(Story, EchoLeavesPagesOnAnotherRowAlone) {
    const Opened pages = stage->pages("status", kBottomRow);
    stage->echo("hello\n");
    EXPECT_EQ(stage->text(), "hello\nstatus");
    stage->echo("hello\nworld\n");
    EXPECT_EQ(stage->text(), "hello\nworld");
    EXPECT_EQ(pages->told(), "covered");
}

TEST_F(Story, TheFrontSaysWhyThePagesAreAway) {
    const Opened empty = stage->layer("", kTopRow, 3);
    const Opened pages = stage->pages("status");
    Opened writer = stage->open();
    writer->write("mine");
    lcdctl_front front = stage->front();
    EXPECT_EQ(front.front, LCDCTL_PLACE_BASE);
    ASSERT_EQ(front.layers, 2);
    EXPECT_EQ(front.layer[0].state, LCDCTL_LAYER_EMPTY);
    EXPECT_EQ(front.layer[1].state, LCDCTL_LAYER_HELD_OFF);
    EXPECT_NE(front.writer_process, 0U);

    stage->open()->must(LCDCTL_IOC_YIELD, lcdctl_yield{LCDCTL_YIELD_CLOSED, {}});
    writer.reset();
    front = stage->front();
    EXPECT_EQ(front.layer[1].state, LCDCTL_LAYER_WAITING);
    EXPECT_NEAR(front.layer[1].returns_in_ms, Stage::kReturnMs, 300);

    stage->open()->must(LCDCTL_IOC_YIELD, lcdctl_yield{LCDCTL_YIELD_CLOSED, {}});
    EXPECT_EQ(stage->text(), "status");
    EXPECT_EQ(stage->front().keys, LCDCTL_PLACE_GIVING_WAY);
}

TEST_F(Story, AlertsAndTheirScreensTakeTurns) {
    stage->post(alertOf("long", "one\fCafe\u0301 €\ntwo", 5000));
    stage->post(alertOf("short", "new", 3000));
    stage->wait(500);
    for (const char* text : {"new", "one", "Café €\ntwo"}) {
        EXPECT_EQ(stage->glass().text(text), text);
        stage->wait(2000);
    }
    for (const char* text : {"new", "one", ""}) {
        EXPECT_EQ(stage->text(), text);
        stage->wait(1000);
    }
}

TEST_F(Story, AnAlertThatIsRepeatedOftenHidesNoOtherForGood) {
    stage->post(alertOf("disk", "Disk full"));
    for (int again = 0; again < 8; ++again) {
        stage->post(alertOf("nag", "Nag"));
        stage->wait(again < 7 ? 250 : 500);
    }
    EXPECT_EQ(stage->text(), "Disk full");
}

TEST_F(Story, PastTheLimitAnAlertIsRefusedAndMenusStillOpen) {
    const Opened sender = stage->open();
    for (int number = 1; number <= LCDCTL_MAX_ALERT_SCREENS; ++number) {
        const std::string text = "Volume " + std::to_string(number);
        sender->must(LCDCTL_IOC_POST_ALERT, alertOf(text, text));
    }
    EXPECT_EQ(sender->send(LCDCTL_IOC_POST_ALERT, alertOf("more", "x")), ENOSPC);
    EXPECT_EQ(sender->send(LCDCTL_IOC_POST_ALERT, alertOf("Volume 1", "two\fscreens")), ENOSPC);
    EXPECT_EQ(stage->text(), "Volume 64");
    std::list<Opened> menus;
    for (int layer = 0; layer < LCDCTL_MAX_LAYERS; ++layer) {
        menus.push_back(stage->menu("Menu"));
    }
    EXPECT_EQ(sender->must(LCDCTL_IOC_CANCEL_ALERT, cancelOf("")).count, 64);
    EXPECT_EQ(stage->text(), "Menu");
}

TEST_F(Story, AnAlertIsListedAsItWasCutAndStaysText) {
    const std::string name = "a\33[2J\n\xff";
    stage->post(alertOf(name, "\33[2JRAID is now degraded\n\nlost\f\nⅣ", 9000));
    const lcdctl_alert listed = stage->open()->alerts().at(0);
    EXPECT_EQ(listed.name, name);
    EXPECT_EQ(std::string(listed.text, listed.text + listed.length), "[2JRAID is now d\f\nIV");
    EXPECT_EQ(listed.screens, 2);
    EXPECT_NEAR(listed.time_ms, 9000, 300);
}

TEST_F(Story, WhoeverWaitsForAnAlertLearnsHowItEnded) {
    const Opened waiter = stage->open();
    const auto endedBy = [&](const std::function<void()>& action) {
        waiter->must(LCDCTL_IOC_POST_ALERT, alertOf("a", "Wait", 1000, LCDCTL_ALERT_TIED));
        EXPECT_EQ(waiter->send(LCDCTL_IOC_POST_ALERT, alertOf("b", "", 0, LCDCTL_ALERT_TIED)),
                  EBUSY);
        stage->wait(600);
        EXPECT_FALSE(waiter->readable());
        action();
        EXPECT_TRUE(waiter->readable());
        return waiter->told();
    };
    EXPECT_EQ(endedBy([&] { stage->wait(500); }), "expired");
    EXPECT_EQ(endedBy([&] { stage->press(KEY_UP); }), "dismissed");
    EXPECT_EQ(endedBy([&] { stage->open()->must(LCDCTL_IOC_CANCEL_ALERT, cancelOf("a")); }),
              "cancelled");
    EXPECT_EQ(endedBy([&] { stage->post(alertOf("a", "Wait")); }), "replaced");
}

TEST_F(Story, AnAlertWaitsForThePanelAndIsLit) {
    stage->open()->must<lcdctl_backlight>(LCDCTL_IOC_SET_BACKLIGHT);
    const Opened menu = stage->menu("Reboot");
    stage->setAway(true);
    stage->post(alertOf("a", "Backup failed", 2000));
    stage->turnKnob(true);
    stage->wait(5000);
    EXPECT_EQ(menu->told(), "covered");
    stage->setAway(false);
    stage->wait(1500);
    EXPECT_EQ(stage->text(), "Backup failed");
    EXPECT_TRUE(stage->glass().backlight());
    stage->wait(600);
    EXPECT_FALSE(stage->glass().backlight());
    EXPECT_EQ(menu->told(), "uncovered");
}

TEST_F(Story, SelectDismissesTheAlertAndDoesNotChooseReboot) {
    const Opened menu = stage->menu("Reboot");
    stage->post(alertOf("a", "Backup done"));
    stage->press(KEY_ENTER);
    EXPECT_EQ(stage->text(), "Backup done");
    EXPECT_EQ(menu->told(), "covered");
    stage->wait(500);
    stage->hold(KEY_ENTER, true);
    stage->wait(1000);
    stage->hold(KEY_ENTER, false);
    EXPECT_EQ(stage->text(), "Reboot");
    EXPECT_EQ(menu->told(), "uncovered");
    EXPECT_FALSE(menu->readable());
    stage->turnKnob(false);
    EXPECT_TRUE(menu->readable());
    EXPECT_EQ(menu->told(), "+up -up");
}

TEST_F(Story, OnePressChoosesInOneMenu) {
    Opened menu = stage->menu("Power");
    stage->hold(KEY_ENTER, true);
    EXPECT_EQ(menu->told(), "+select");
    for (const unsigned gap : {10, 300}) {
        menu.reset();
        stage->wait(gap);
        menu = stage->menu("Reboot");
        stage->wait(1000);
        EXPECT_EQ(menu->told(), "");
    }
    stage->hold(KEY_ENTER, false);
    stage->press(KEY_ENTER);
    EXPECT_EQ(menu->told(), "+select -select");
}

TEST_F(Story, OfTheReadersTheOneThatWroteLastGetsAKeyOrElseTheNewest) {
    const Opened older = stage->open();
    const Opened newer = stage->open();
    older->takeKeys();
    newer->takeKeys();
    stage->press(KEY_LEFT);
    older->write("x");
    stage->press(KEY_RIGHT);
    EXPECT_EQ(newer->told(), "+left -left");
    EXPECT_EQ(older->told(), "+right -right");
}

TEST_F(Story, AKeyOnlyWakesALightThatHasTimedOut) {
    const Opened menu = stage->menu("Reboot");
    for (const std::uint8_t flags : {0, LCDCTL_LIGHT_SLEEP}) {
        menu->must(LCDCTL_IOC_SET_LIGHT, lcdctl_light{{}, flags, 1000, {}});
        stage->wait(flags == 0 ? 1100 : 0);
        EXPECT_FALSE(stage->glass().backlight());
        stage->press(KEY_ENTER);
        EXPECT_EQ(menu->told(), "");
        stage->wait(600);
        stage->press(KEY_DOWN);
        EXPECT_EQ(menu->told(), "+down -down");
        stage->wait(600);
        EXPECT_TRUE(stage->glass().backlight());
        stage->wait(500);
        EXPECT_FALSE(stage->glass().backlight());
    }
    menu->must<lcdctl_backlight>(LCDCTL_IOC_SET_BACKLIGHT);
    stage->press(KEY_UP);
    EXPECT_EQ(menu->told(), "+up -up");
    EXPECT_FALSE(stage->glass().backlight()) << "it was turned off, and did not time out";
}

TEST_F(Story, NoKeySticksWhenNobodyReads) {
    const Opened menu = stage->menu("Menu");
    for (int event = 0; event < 1000; ++event) {
        const auto code = static_cast<std::uint16_t>(1 + event / 2 % 20);
        const std::uint8_t action = event % 2 == 0 ? LCDCTL_ACTION_PRESS : LCDCTL_ACTION_REPEAT;
        menu->must(LCDCTL_IOC_SEND_KEY, lcdctl_keystroke{code, LCDCTL_BUTTON_OTHER, action, {}});
    }
    const std::string told = menu->told();
    EXPECT_GT(std::ranges::count(told, '+'), 32);
    EXPECT_LE(std::ranges::count(told, '+') - std::ranges::count(told, '-'), 8);
}

TEST_F(Story, HangingUpEndsAllThatADescriptorHas) {
    const Opened pages = stage->pages("status");
    const Opened menu = stage->menu("Menu");
    menu->must(LCDCTL_IOC_POST_ALERT, alertOf("a", "Tied", 0, LCDCTL_ALERT_TIED));
    for (int again = 0; again < 2; ++again) {
        EXPECT_EQ(menu->request(LCDCTL_IOC_HANG_UP, nullptr), 0);
    }
    EXPECT_EQ(menu->write("late"), EBADF);
    EXPECT_EQ(menu->send(LCDCTL_IOC_READ_EVENT, lcdctl_event{}), EBADF);
    EXPECT_TRUE(menu->readable());
    EXPECT_EQ(stage->text(), "status");
    stage->press(KEY_DOWN);
    EXPECT_EQ(pages->told(), "+down -down");
}

TEST_F(Story, BadRequestsChangeNothing) {
    const Opened menu = stage->menu("Menu");
    stage->post(alertOf("a", "Kept", 0, LCDCTL_ALERT_PASS_KEYS, kBottomRow));
    static_cast<void>(menu->told());
    const auto spoilt = [](const std::function<void(lcdctl_alert&)>& spoil) {
        lcdctl_alert alert = alertOf("a", "New");
        spoil(alert);
        return alert;
    };
    for (const lcdctl_alert& alert :
         {alertOf("", "x"), alertOf(std::string(LCDCTL_ALERT_NAME_SIZE, 'a'), "x"),
          alertOf("a", "x", 0, 4), alertOf("a", "x", 0, 0, {1, 0, 2, 1, {}}),
          spoilt([](auto& bad) { bad.name[5] = 'x'; }), spoilt([](auto& bad) { bad.index = 1; }),
          spoilt([](auto& bad) { bad.reserved[13] = 1; }),
          spoilt([](auto& bad) { bad.length = LCDCTL_MAX_ALERT_TEXT + 1; })}) {
        EXPECT_EQ(menu->send(LCDCTL_IOC_POST_ALERT, alert), EINVAL);
    }
    for (const lcdctl_keystroke& key : {lcdctl_keystroke{0, 1, 1, {}},
                                        {0x300, 1, 1, {}},
                                        {1, 8, 1, {}},
                                        {1, 1, 4, {}},
                                        {1, 1, 1, {1}}}) {
        EXPECT_EQ(menu->send(LCDCTL_IOC_SEND_KEY, key), EINVAL);
    }
    EXPECT_EQ(menu->send(LCDCTL_IOC_CANCEL_ALERT, lcdctl_cancel{{}, 0, {1}}), EINVAL);
    EXPECT_EQ(menu->send(LCDCTL_IOC_TAKE_KEYS, lcdctl_take_keys{2, {}}), EINVAL);
    EXPECT_EQ(menu->send(LCDCTL_IOC_YIELD, lcdctl_yield{2, {}}), EINVAL);
    EXPECT_EQ(menu->send(LCDCTL_IOC_SET_LIGHT, lcdctl_light{{}, 3, 0, {}}), EINVAL);
    EXPECT_EQ(menu->must(LCDCTL_IOC_SEND_KEY, lcdctl_keystroke{164, 0, 1, {}}).button, 0);
    EXPECT_EQ(stage->text(), "Menu\nKept");
    EXPECT_EQ(menu->told(), "");
}

} // namespace
} // namespace lcdtest
