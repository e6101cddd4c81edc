// SPDX-License-Identifier: MIT
// The command on the real driver, judged by the emulated glass. That is mostly read with no
// fsync() of the test's own: a command has waited for the glass when it ends.
#include "cli/guest.hpp"
#include "support/input.h"

#include <linux/input-event-codes.h>

namespace clitest {
namespace {

using lcdtest::Panel;
using lcdtest::withoutRepair;

TEST(Command, PrintReplacesTheScreenOrOnlyAPartOfIt) {
    Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    panel.attach(withoutRepair());
    run("echo old text on the panel > /dev/lcd0; lcdctl print Title '21 °C' third");
    EXPECT_EQ(panel.glass().text(), "Title\n21 °C\nthird");
    run("lcdctl print --row 2 3rd && lcdctl print --at 1,1 5 && lcdctl print --append more");
    EXPECT_EQ(panel.glass().text(), "Title\n25 °C\n3rd\nmore");
    run("lcdctl print a b c 12345678901234567890 && echo next >> /dev/lcd0");
    EXPECT_EQ(panel.settled().text(), "b\nc\n12345678901234567890\nnext");
    run("seq 2000 | lcdctl print --append");
    EXPECT_EQ(panel.glass().text(), "1997\n1998\n1999\n2000");
    run("lcdctl clear");
    EXPECT_EQ(panel.glass().text(), "");
    EXPECT_EQ(panel.glass().breaches(), "");
}

TEST(Command, GlyphsCursorAndLightsReachTheGlass) {
    Panel panel({.wiring = "mcp23017"});
    panel.attach(withoutRepair());
    EXPECT_EQ(run("lcdctl glyph 0 000a1f1f0e040000 && lcdctl print -e 'I \\0' && "
                  "lcdctl cursor 1,3 both && lcdctl backlight magenta && lcdctl glyph 0 --get && "
                  "lcdctl backlight"),
              ".....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....\nmagenta\n");
    const auto glass = panel.glass();
    EXPECT_EQ(glass.dots(0, 2), (lcdtest::Bytes{0, 10, 31, 31, 14, 4, 0, 0}));
    EXPECT_EQ(glass.cursor(), (lcdtest::Cursor{1, 3, true, true}));
    EXPECT_EQ(glass.lights(), 5U);
    refused("lcdctl glyph 0 --release && lcdctl glyph 0 --get", 1, "holds no glyph");
}

TEST(Command, TheBacklightSwitches) {
    Panel panel;
    panel.attach(withoutRepair());
    for (const auto& [word, lights] : {std::pair{"off", 0U}, {"on", 1U}, {"toggle", 0U}}) {
        run(std::string("lcdctl backlight ") + word);
        EXPECT_EQ(panel.glass().lights(), lights) << word;
    }
}

TEST(Command, ContrastReachesAnSt7032) {
    Panel panel({.wiring = "st7032"});
    panel.attach(withoutRepair());
    EXPECT_EQ(run("lcdctl contrast 47 && lcdctl contrast"), "47\n");
    EXPECT_EQ(panel.glass().contrast(), 47);
}

TEST(Command, BadInputLeavesTheGlassAlone) {
    Panel panel;
    panel.attach(withoutRepair());
    run("lcdctl print Keep this");
    panel.mark();
    refused("lcdctl -d /dev/lcd7 print x", 1, "/dev/lcd7");
    refused(as_nobody() + "print x", 1, "group");
    refused("mknod /run/lcd0 c 1 3 && lcdctl -d /run/lcd0 print x", 1, "another driver (mem)");
    refused("lcdctl print --at 2,0 x", 2, "off the 16x2 panel");
    refused("lcdctl cursor blinking 0,16", 2, "off the 16x2 panel");
    refused("lcdctl glyph 0 --at 0,0 '####'", 2, "not five dots wide");
    refused("lcdctl print --bold x", 2, "unknown option");
    refused("echo x | lcdctl print --encoding klingon", 2, "unknown encoding");
    refused("{ seq 20000; echo N/A; } > /run/t; lcdctl bar < /run/t", 1, "line 20001");
    refused("lcdctl raw 01 zz", 2, "not a byte");
    refused("lcdctl print x --png /nowhere/panel.png", 1, "cannot write");
    EXPECT_EQ(panel.settled().text(), "Keep\nthis");
    EXPECT_EQ(panel.glass().counters().strobes, 0U);
}

TEST(Command, TextForAPanelThatIsAwayIsAFailureButIsKept) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.control("pull");
    refused("lcdctl print Later", 1, "/dev/lcd0");
    panel.control("plug");
    EXPECT_EQ(panel.awaitText("Later").text(), "Later");
}

TEST(Command, TextOnThePanelCannotSteerATerminalOrBreakTheJson) {
    Panel first({.rom = "a02"});
    Panel second({.wiring = "pcf8574", .columns = 20, .rows = 4});
    first.attach();
    second.attach();
    run("lcdctl glyph 7 1f1f1f1f1f1f1f1f && lcdctl raw data 1b 5b 32 4a 22 5c 07 9b");
    EXPECT_EQ(run("lcdctl show --style text"), "|←[2J\"\\⑦δ        |\n|                |\n");
    const auto json = run("lcdctl info --json");
    EXPECT_TRUE(holds(json, R"("\u2190[2J\"\\\u0007\u03b4        ")"));
    EXPECT_TRUE(holds(json, R"("device": "/dev/lcd1")"));

    const auto listing = run(as_nobody() + "info");
    EXPECT_TRUE(holds(listing, "/dev/lcd0\n  size        16x2\n  wiring      gpio\n"));
    EXPECT_TRUE(holds(listing, "/dev/lcd1\n  size        20x4\n  wiring      pcf8574\n"));
}

TEST(Command, WatchDrawsEachChangeUntilItIsEnded) {
    Panel panel;
    panel.attach();
    panel.print("one");
    EXPECT_EQ(run("await() { until grep -q $1 /run/watch; do sleep 0.1; done; }; : > /run/watch; "
                  "lcdctl show --watch --style text > /run/watch & await one; sleep 1; "
                  "echo two > /dev/lcd0; await two; kill $!; wait $! && cat /run/watch"),
              "|one             |\n|                |\n\n|two             |\n|                |\n");
}

TEST(Command, KeysComeThroughTheInputLayer) {
    refused("lcdctl keys", 1, "load a keypad overlay");
    const lcdtest::InputDevice buttons("lcdctl-keys@0");

    run("lcdctl keys --count 2 --timeout 20 > /run/keys 2>&1 & "
        "until ls -l /proc/$!/fd 2>&1 | grep -q /dev/input/; do sleep 0.1; done; sleep 0.5");
    for (const int key : {KEY_UP, KEY_ENTER}) {
        buttons.send(key, 1);
        buttons.send(key, 0);
    }
    EXPECT_TRUE(lcdtest::eventually([] {
        return lcdtest::readFile("/run/keys") == "up\nselect\n";
    })) << lcdtest::readFile("/run/keys");
}

} // namespace
} // namespace clitest
