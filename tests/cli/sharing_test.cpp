// SPDX-License-Identifier: MIT
// Several programs on one panel: pages, alerts, menus and the light.
#include "cli/guest.hpp"

#include <thread>

namespace clitest {
namespace {

using lcdtest::Panel;
using namespace std::chrono_literals;

testing::AssertionResult comes_to(const Panel& panel, const std::string& text) {
    const auto glass = panel.awaitText(text, 10s);
    return testing::AssertionResult(glass.text(text) == text) << glass;
}

TEST(Sharing, AnAlertLightsThePanelAndLeavesWhatWasWrittenMeanwhile) {
    Panel panel;
    panel.attach();
    run("echo Before > /dev/lcd0; lcdctl backlight off; lcdctl alert --for 3 'RAID degraded' | cat");
    EXPECT_EQ(panel.glass().text(), " RAID degraded");
    EXPECT_TRUE(panel.glass().backlight());
    EXPECT_TRUE(holds(run("echo Meanwhile > /dev/lcd0; lcdctl info"), "lcdctl"));
    EXPECT_TRUE(holds(run("lcdctl doctor --no-pattern"), "layer"));
    EXPECT_EQ(panel.glass().text(), " RAID degraded");
    EXPECT_TRUE(comes_to(panel, "Meanwhile"));
    EXPECT_FALSE(panel.settled().backlight());
}

TEST(Sharing, PagesOutlastAPanelThatComesLateOrIsReplugged) {
    Panel panel({.wiring = "pcf8574"});
    const Finally tidy("kill $(cat /run/pid); rm -r /run/live");
    run("mkdir /run/live; echo First >/run/live/a; "
        "setsid lcdctl pages --live /run/live >/dev/null 2>&1 & echo $! >/run/pid");
    std::this_thread::sleep_for(1s);
    panel.attach();
    EXPECT_TRUE(comes_to(panel, "First"));
    panel.detach();
    run("echo Second >/run/live/a");
    panel.attach();
    EXPECT_TRUE(comes_to(panel, "Second"));
    run("echo Base >/dev/lcd0; rm /run/live/a");
    EXPECT_TRUE(comes_to(panel, "Base"));
}

TEST(Sharing, AMenuLeavesTheScreenAsItWas) {
    Panel panel;
    panel.attach();
    EXPECT_EQ(run("echo Mine > /dev/lcd0; lcdctl menu -k sim:down,select Reboot Halt"), "Halt\n");
    EXPECT_EQ(sh("lcdctl menu -k sim: --timeout 1 Reboot Halt").status, 1);
    EXPECT_EQ(panel.settled().text(), "Mine");
}

TEST(Sharing, TheDriverTurnsTheLightOffAndANewCallRestartsTheTime) {
    Panel panel;
    panel.attach(lcdtest::withoutRepair());
    run("lcdctl backlight on --for 4; sleep 3; lcdctl backlight on --for 4; sleep 3");
    EXPECT_TRUE(panel.glass().backlight());
    std::this_thread::sleep_for(1500ms);
    EXPECT_FALSE(panel.glass().backlight());
    run("lcdctl print Hidden; lcdctl raw 08; lcdctl reset; lcdctl print Seen");
    EXPECT_EQ(panel.glass().text(), "Seen");
    EXPECT_TRUE(panel.glass().backlight());
}

TEST(Sharing, ASparklineKeepsItsHistoryBetweenCalls) {
    Panel panel;
    panel.attach();
    run("for value in 0 50 100; do lcdctl bar --spark --append --at 0,0 --width 3 $value; done");
    EXPECT_TRUE(comes_to(panel, "▁▅█"));
}

} // namespace
} // namespace clitest
