// SPDX-License-Identifier: MIT
// Layers and windows, and panels that come and go.
#include <lcdctl/panels.hpp>
#include <lcdctl/simulation.hpp>
#include <lcdctl/widgets.hpp>

#include <csignal>

#include <sys/wait.h>
#include <unistd.h>

#include "rig.hpp"

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

TEST(Layers, OneCoversTheBaseUntilItIsDestroyed) {
    const Rig rig;
    Display lcd(rig.device());
    lcd.set_rows({"base", "below"});
    {
        Display layer = lcd.layer({.corner = {1, 2}, .columns = 2});
        EXPECT_EQ(lcd.cover(), Cover::none);
        layer.print("##");
        lcd.set_row(1, "BELOW");
        EXPECT_GLASS(rig, "base\nBE##W");
        EXPECT_EQ(lcd.cover(), Cover::partial);
        EXPECT_REFUSED(EBUSY, "layer", layer.window({0, 0}, 1, 1));
    }
    EXPECT_GLASS(rig, "base\nBELOW");

    std::vector<Display> layers;
    std::generate_n(std::back_inserter(layers), 16, [&] { return lcd.layer(); });
    EXPECT_REFUSED(ENOSPC, "layers", lcd.layer());
}

TEST(KernelLayers, OneNamesItsProcessAndGoesWhenThatIsKilled) {
    const Rig rig;
    Display(rig.device()).print("base");
    const pid_t child = fork();
    if (child == 0) {
        Display layer = Display(rig.device()).layer({.priority = 5});
        layer.print("child");
        pause();
    }
    EXPECT_EQ(rig.panel().awaitText("child").text(), "child");
    const auto layers = PanelStatus(rig.device()).layers();
    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
    EXPECT_EQ(rig.panel().awaitText("base").text(), "base");
    ASSERT_EQ(layers.size(), 1U);
    EXPECT_EQ(std::tie(layers[0].pid, layers[0].program, layers[0].priority),
              std::tuple(child, "sdk", 5));
}

TEST(Kernel, AWindowNeedsNoPrivilegesAndNeverReachesAnotherPanel) {
    const Rig rig;
    Display lcd(rig.device());
    ASSERT_EQ(seteuid(65534), 0);
    EXPECT_NO_THROW(lcd.window({1, 6}, 1, 4).print("here"));
    ASSERT_EQ(seteuid(0), 0);
    EXPECT_GLASS(rig, "\n      here");

    rig.panel().detach();
    EXPECT_FALSE(lcd.reconnect(0ms));
    rig.panel().attach();
    EXPECT_REFUSED(ENODEV, "detached", lcd.window({0, 0}, 1, 1));
    ASSERT_TRUE(lcd.reconnect(1s));
    lcd.print("again");
    EXPECT_GLASS(rig, "again");
}

TEST(Sim, ATestMovesTheClockAndTakesThePanelAway) {
    const Rig rig;
    Simulation world(rig.device());
    Display field = Display(rig.device()).window({1, 4}, 1, 4);
    field.light_for(60s);
    world.advance(59s);
    EXPECT_EQ(rig.lights(), 1U);
    world.advance(1s);
    EXPECT_EQ(rig.lights(), 0U);

    world.set_away(true);
    EXPECT_REFUSED(EIO, "", field.sync());
    world.detach();
    EXPECT_REFUSED(ENODEV, "", field.print("x"));
    EXPECT_FALSE(wait_for_panel(rig.device(), 0ms));
    world.attach();
    ASSERT_TRUE(field.reconnect(0ms));
    field.print("back");
    EXPECT_EQ(Display(rig.device()).read()[1], "    back        ");
}

TEST(Sim, AScriptOfKeysCanTimeOutAndEnd) {
    Keypad keys("sim:timeout,clockwise,end");
    EXPECT_FALSE(keys.read_press());
    EXPECT_EQ(keys.read_press(), Key::down);
    EXPECT_REFUSED(ENODATA, "ended", keys.read_press());
}

TEST(Sim, ANumberNeverLosesADigitNorShowsMinusZero) {
    EXPECT_EQ(Text(1013).width(3).view(), "###");
    EXPECT_EQ(Text(13).width(3).view(), " 13");
    EXPECT_EQ(Text(-0.04, 1).view(), "0.0");
}

template <class T>
T moved_from(T object) {
    const T taker = std::move(object);
    return object; // NOLINT(bugprone-use-after-move): that is the point
}

TEST(Sim, WhatHasBeenMovedFromIsEmpty) {
    Display lcd("sim:16x2");
    EXPECT_STREQ(moved_from(Error(EIO, "a", "b")).what(), "");
    EXPECT_EQ(moved_from(lcd.snapshot()).info().rows, 0);
    EXPECT_EQ(moved_from(PanelStatus("sim:16x2")).wiring(), "");
    const Marquee marquee = moved_from(Marquee(lcd, {0, 0}, 2, "abc"));
    marquee.draw(lcd);
    EXPECT_EQ(marquee.period(), 1);
}

} // namespace
} // namespace sdktest
