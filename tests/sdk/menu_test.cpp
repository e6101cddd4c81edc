// SPDX-License-Identifier: MIT
// Menus, and the front panel around them.
#include <lcdctl/front_panel.hpp>

#include <linux/input.h>

#include "rig.hpp"

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

struct Settings {
    Settings() {
        menu.number("Target", target, 5, 22, 0.5, "°C")
            .toggle("Heating", heating)
            .choice("Mode", mode, {"Day", "Night"})
            .on_change([this] { ++changes; });
        menu.submenu("Setup").text("Room", room, 2, "AЖ").confirm("Reset", [this] { ++resets; });
    }

    /// u, d, l, r, s and b press keys; + and - turn a knob; U and S repeat.
    bool press(std::string_view keys) {
        const std::map<char, KeyEvent> events{{'u', {Key::up}},
                                              {'d', {Key::down}},
                                              {'l', {Key::left}},
                                              {'r', {Key::right}},
                                              {'s', {Key::select}},
                                              {'b', {Key::back}},
                                              {'+', {Key::down, KeyAction::press, KEY_SCROLLDOWN}},
                                              {'-', {Key::up, KeyAction::press, KEY_SCROLLUP}},
                                              {'U', {Key::up, KeyAction::repeat}},
                                              {'S', {Key::select, KeyAction::repeat}}};
        return std::ranges::all_of(keys, [&](char key) { return menu.press(events.at(key)); });
    }

    Menu menu;
    double target = 21;
    bool heating = true;
    int mode = 0;
    std::string room;
    int changes = 0;
    int resets = 0;
};

TEST(Menus, AProgramCanFollowAndMoveTheViewer) {
    Settings settings;
    settings.menu.go_to({2, true});
    settings.press("d");
    EXPECT_EQ(settings.menu.edited(), "Night");
    settings.menu.go_to({0, false});
    EXPECT_EQ(settings.mode, 0);
    EXPECT_EQ(settings.menu.edited(), "");
    settings.press("uus");
    EXPECT_EQ(settings.menu.place().item, 3);
    EXPECT_TRUE(settings.menu.place().open);
    EXPECT_REFUSED(EINVAL, "item", settings.menu.go_to({5, false}));
}

TEST(Menus, AnEditIsShownApartAndCountsOnlyOnceItIsTaken) {
    const Rig rig;
    Display lcd(rig.device());
    Settings it;
    const auto after = [&](std::string_view keys, const std::string& text) {
        it.press(keys);
        it.menu.draw(lcd);
        EXPECT_GLASS(rig, text) << keys;
    };
    after("", ">Target   21.0°C\n Heating      on");
    after("sSSuUUU", "Target    21.0°C\n        [22.0°C]");
    after("b", ">Target   21.0°C\n Heating      on");
    after("sdsdsS", " Target   20.5°C\n>Heating     off");
    after("dsds", " Heating     off\n>Mode      Night");
    after("dssddsds", "Room\n           [ЖA↵]");
    after("sdss", " Room         ЖA\n>Reset");
    EXPECT_EQ(it.resets, 0);
    after("sdsds", " Mode      Night\n>Setup         →");
    EXPECT_EQ(std::tie(it.target, it.heating, it.mode, it.room, it.changes, it.resets),
              std::tuple(20.5, false, 1, "ЖA", 4, 1));
}

TEST(Sim, AMenuWorksWithFiveButtonsWithThreeAndWithAKnob) {
    for (const auto* keys : {"rurl", "susdddds", "s+s++++s"}) {
        Settings it;
        EXPECT_FALSE(it.press(keys)) << keys;
        EXPECT_EQ(it.target, 21.5) << keys;
    }
}

TEST(Sim, AMenuShowsItsLabelAndItsEditOnEverySize) {
    for (const auto* size : {"8x1", "8x2", "12x2", "16x1", "16x4", "20x4", "40x2", "40x4"}) {
        Display lcd(std::string("sim:") + size);
        Settings it;
        for (const auto& [keys, part] :
             {std::pair{"", "Tar"}, {"su", "[21.5°C]"}, {"bdddd", "Back"}}) {
            it.press(keys);
            it.menu.draw(lcd);
            EXPECT_NE(testing::PrintToString(lcd.snapshot()).find(part), std::string::npos)
                << lcd.snapshot();
        }
    }
}

TEST(Sim, AMenuHoldsValuesOfItsOwnByName) {
    Settings it;
    std::string changed;
    it.menu.clear()
        .add_number("target", "Target", 21, 5, 30, 0.5, "°C")
        .add_toggle("heat", "Heating");
    it.menu.submenu("Setup")
        .add_choice("mode", "Mode", {"Day", "Night"})
        .add_text("room", "Room", "Hall", 8);
    it.menu.on_value([&](const std::string& name) { changed += name + ' '; });
    it.press("susdsdssds");
    EXPECT_EQ(changed, "target heat mode ");
    EXPECT_EQ(std::tuple(it.menu.value("target"), it.menu.value("heat"), it.menu.shown("mode")),
              std::tuple(21.5, 1.0, "Night"));
    EXPECT_EQ(it.menu.set_text("room", "Den").shown("room"), "Den");
    it.menu.toggle("Bound", it.heating).set_value("Bound", 0);
    EXPECT_FALSE(it.heating);
    EXPECT_REFUSED(ENOENT, "no setting 'x'", it.menu.value("x"));
    EXPECT_REFUSED(EEXIST, "already", it.menu.add_toggle("mode", "Again"));
    EXPECT_REFUSED(EINVAL, "5 to 30", it.menu.set_value("target", 31));
    EXPECT_REFUSED(EINVAL, "is a text", it.menu.value("room"));
}

TEST(Sim, AnActionMayClearAndRefillTheMenuThatHoldsIt) {
    Settings it;
    std::vector<std::string> networks{"Home"};
    const std::function<void()> fill = [&] {
        Menu& list = it.menu.clear().action("Reboot", [] { FAIL(); }).submenu("Wi-Fi");
        for (const std::string& name : networks) {
            list.action(name, {});
        }
        list.action("Scan",
                    [&, found = std::string(40, 'N')] {
                        networks.insert(networks.begin(), found);
                        fill();
                        EXPECT_EQ(found.size(), 40U);
                    })
            .confirm("Forget", [&] { it.menu.clear(); });
    };
    fill();
    const auto seen = [&] {
        Grid grid(2, 8);
        it.menu.draw(grid);
        return grid.row(0) + grid.row(1);
    };
    it.menu.reset();
    it.press("dsds");
    EXPECT_EQ(seen(), " Home   >Scan   ");
    it.press("dsds");
    EXPECT_EQ(seen(), ">Back           ");
}

TEST(Sim, AListGoesRoundAndItsCurrentItemScrolls) {
    Settings it;
    it.menu.clear().action("Concert part 1", {}).action("Concert part 2", {}).set_back_label("");
    Grid grid(2, 8);
    const auto at = [&](std::chrono::milliseconds time) {
        grid.set_time(time);
        it.menu.draw(grid);
        return grid.row(0) + grid.row(1);
    };
    it.press("ddUu");
    EXPECT_EQ(at(10s), " Concert>Concert");
    EXPECT_EQ(at(14s), " Concert> part 2");
}

TEST(FrontPanels, GoHomeAndDarkOnTimeAndTheKeyThatWakesDoesNothingElse) {
    const Rig rig;
    Buttons buttons;
    Display lcd(rig.device());
    Keypad keys(buttons.device());
    Settings it;
    FrontPanel panel(lcd, keys, it.menu, [&](Display& home) { home.set_row(0, it.target); });
    panel.set_times({.refresh = forever, .home = 30s, .dark = 60s});
    const FrontPanel::Clock::time_point start(1h);
    const auto tap = [&](std::chrono::seconds time, std::initializer_list<int> codes) {
        for (const int code : codes) {
            buttons.tap(code);
        }
        panel.update(start + time);
    };

    tap(0s, {});
    EXPECT_GLASS(rig, "21");
    tap(5s, {KEY_ENTER, KEY_ENTER, KEY_UP, KEY_ENTER, KEY_ENTER, KEY_UP});
    EXPECT_GLASS(rig, "Target    21.5°C\n        [22.0°C]");
    EXPECT_EQ(lcd.cover(), Cover::whole);
    EXPECT_EQ(panel.deadline(), start + 35s);
    tap(35s, {});
    EXPECT_GLASS(rig, "21.5");
    EXPECT_EQ(panel.deadline(), start + 65s);
    tap(65s, {});
    EXPECT_EQ(rig.lights(), 0U);
    tap(70s, {KEY_ENTER});
    EXPECT_EQ(rig.lights(), 1U);
    EXPECT_FALSE(panel.in_menu());
    tap(71s, {KEY_DOWN, KEY_ESC});
    EXPECT_GLASS(rig, "21.5");
}

TEST(KernelKeys, AKnobAndItsButtonMergeIntoOneKeypad) {
    const lcdtest::InputDevice knob("knob");
    const lcdtest::InputDevice push("push");
    Keypad keys("knob,push");
    knob.turn(2);
    knob.turn(-1);
    for (const Key key : {Key::down, Key::down, Key::up}) {
        EXPECT_EQ(keys.read_press(1s), key);
    }
    push.send(KEY_ESC, 1);
    EXPECT_EQ(keys.read_press(1s), Key::back);
}

} // namespace
} // namespace sdktest
