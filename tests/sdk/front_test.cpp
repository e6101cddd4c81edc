// SPDX-License-Identifier: MIT
// Pages, alerts, menus and readers of keys on one panel.
#include <lcdctl/alert.hpp>
#include <lcdctl/front_panel.hpp>
#include <lcdctl/simulation.hpp>

#include <set>
#include <thread>

#include <linux/input.h>
#include <poll.h>

#include "rig.hpp"

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

/// Time passes at once: a sim: panel's clock is moved, and a guest's leaps over idle time.
class PanelClock {
public:
    explicit PanelClock(const Rig& rig) {
        if (!inGuest()) {
            world_.emplace(rig.device());
        }
    }

    void pass(std::chrono::milliseconds time) {
        world_ ? world_->advance(time) : std::this_thread::sleep_for(time);
    }

private:
    std::optional<Simulation> world_;
};

void tap(Display& lcd, Key key) {
    lcd.send_key({key, KeyAction::press});
    lcd.send_key({key, KeyAction::release});
}

TEST(Fronts, PagesGiveWayToTextAndReturn) {
    const Rig rig;
    PanelClock clock(rig);
    Display pages = Display(rig.device()).layer_giving_way();
    pages.print("pages");
    Display(rig.device()).print("hi");
    clock.pass(89s);
    EXPECT_GLASS(rig, "hi");
    EXPECT_EQ(pages.front().layers.at(0).state, Front::Layer::State::waiting);
    clock.pass(2s);
    EXPECT_GLASS(rig, "pages");

    Display lcd(rig.device());
    lcd.clear();
    EXPECT_GLASS(rig, "");
    lcd.let_pages_return();
    EXPECT_GLASS(rig, "pages");
}

TEST(Fronts, AlertsTakeTurnsAndEveryScreenOfALongOneIsSeen) {
    const Rig rig;
    PanelClock clock(rig);
    Display lcd(rig.device());
    alert(lcd, "A", {.align = Align::left});
    alert(lcd, "one\ntwo\nthree", {.time = 1s, .align = Align::left});
    std::set<std::string> seen;
    for (int second = 0; second < 15; ++second, clock.pass(1s)) {
        seen.insert(rig.text());
    }
    EXPECT_EQ(seen, (std::set<std::string>{"A", "one\ntwo", "three", ""}));
}

TEST(Fronts, AlertsHaveNamesAndALimitThatLeavesMenusAlone) {
    const Rig rig;
    Display lcd(rig.device());
    const std::string same_start(200, 'x');
    alert(lcd, same_start + "1");
    alert(lcd, same_start + "2");
    EXPECT_EQ(cancel_alert(lcd, same_start + "1"), 1);
    EXPECT_EQ(cancel_alert(lcd), 1);

    for (int volume = 41; volume <= 70; ++volume) {
        alert(lcd, "Volume " + Text(volume), {"volume"});
    }
    EXPECT_EQ(lcd.front().alerts.at(0).screens, std::vector<std::string>{"   Volume 70"});
    for (int number = 1; number < 64; ++number) {
        alert(lcd, Text(number).view());
    }
    EXPECT_GLASS(rig, "       63");
    EXPECT_REFUSED(ENOSPC, "64 screens", alert(lcd, "more"));
    EXPECT_NO_THROW(static_cast<void>(lcd.layer()));
}

TEST(Fronts, AHeldAlertLearnsItsEndAndGoesWithItsHolder) {
    const Rig rig;
    PanelClock clock(rig);
    Display lcd(rig.device());
    {
        const HeldAlert held(lcd.window({1, 0}, 1, 4), "Busy", {.time = forever});
        EXPECT_GLASS(rig, "\nBusy");
    }
    EXPECT_GLASS(rig, "");
    HeldAlert held(lcd, "Busy");
    clock.pass(1s);
    EXPECT_FALSE(held.wait(0ms));
    tap(lcd, Key::select);
    EXPECT_EQ(held.wait(), HeldAlert::Outcome::dismissed);
}

struct Thermostat {
    explicit Thermostat(const Rig& rig, const std::string& keypad = "")
        : lcd(rig.device()), keys(keypad.empty() ? Keypad(lcd) : Keypad(keypad)),
          panel(lcd, keys, menu, [](Display& home) { home.set_row(0, "home"); }) {
        menu.add_toggle("heat", "Heat");
        panel.update(start);
    }

    const FrontPanel::Clock::time_point start{1h};
    Display lcd;
    Keypad keys;
    Menu menu;
    FrontPanel panel;
};

TEST(Fronts, AKeyThatDismissesAnAlertDoesNotReachTheMenuBehindIt) {
    const Rig rig;
    PanelClock clock(rig);
    Buttons buttons;
    Thermostat it(rig, buttons.device());
    buttons.tap(KEY_ENTER);
    it.panel.update(it.start);
    alert(it.lcd, "Backup done", {.time = forever});
    it.panel.update(it.start + 10s);
    clock.pass(1s);
    it.panel.update(it.start + 100s);

    buttons.tap(KEY_ENTER);
    it.panel.update(it.start + 100s);
    EXPECT_GLASS(rig, ">Heat        off\n Back");
    // Its 30 s stood still behind the alert.
    it.panel.update(it.start + 119s);
    EXPECT_TRUE(it.panel.in_menu());
    it.panel.update(it.start + 120s);
    EXPECT_GLASS(rig, "home");
}

TEST(Fronts, OnePressActsOnceAmongFrontPanelsAndAReader) {
    const Rig rig;
    Thermostat first(rig);
    Keypad reader{Display(rig.device())};
    Thermostat second(rig);
    pollfd waiting{second.panel.descriptor(), POLLIN, 0};
    for (int presses = 0; presses < 2; ++presses) {
        EXPECT_EQ(poll(&waiting, 1, 0), 0);
        tap(first.lcd, Key::select);
        EXPECT_EQ(poll(&waiting, 1, 0), 1);
        second.panel.update(second.start);
        first.panel.update(first.start + 2s * (presses + 1));
    }
    EXPECT_EQ(std::pair(first.menu.value("heat"), second.menu.value("heat")), std::pair(0.0, 1.0));
    EXPECT_FALSE(first.panel.in_menu());
    EXPECT_FALSE(reader.read(0ms));
}

TEST(Fronts, AFrontPanelThatAKeyHasWokenGoesDarkAgain) {
    const Rig rig;
    Thermostat it(rig);
    it.panel.set_times({.refresh = forever, .dark = 60s});
    it.panel.update(it.start + 60s);
    it.panel.update(it.start + 60s);
    EXPECT_EQ(rig.lights(), 0U);
    pollfd waiting{it.panel.descriptor(), POLLIN, 0};
    tap(it.lcd, Key::select);
    EXPECT_EQ(poll(&waiting, 1, 0), 1);
    it.panel.update(it.start + 70s);
    EXPECT_EQ(std::pair(rig.lights(), it.panel.in_menu()), std::pair(1U, false));
    EXPECT_EQ(it.panel.deadline(), it.start + 130s);
}

TEST(Sim, AMenuOnAPanelThatIsAwayChoosesNothingAndCarriesOnWithANewOne) {
    const Rig rig;
    Simulation world(rig.device());
    Thermostat it(rig);
    it.keys.simulate(Key::select);
    it.panel.update(it.start);
    world.set_away(true);
    it.keys.simulate(Key::select);
    it.panel.update(it.start);
    EXPECT_EQ(it.menu.value("heat"), 0);

    world.attach();
    EXPECT_REFUSED(ENODEV, "detached", it.panel.update(it.start + 1s));
    ASSERT_TRUE(it.lcd.reconnect(0ms));
    it.panel.update(it.start + 2s);
    it.keys.simulate(Key::select);
    it.panel.update(it.start + 2s);
    EXPECT_EQ(it.lcd.read()[0], ">Heat        off");
}

} // namespace
} // namespace sdktest
