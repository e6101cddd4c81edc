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
    EXPECT_TRUE(holds(run("lcdctl doctor --no-pattern"), "in front: the alert"));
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

/// Presses a button of the RGB plate for as long as a finger does.
void press(Panel& plate, const std::string& button) {
    const auto number = std::to_string(std::string("srdul").find(button[0]));
    plate.control("button " + number + " 1");
    std::this_thread::sleep_for(150ms);
    plate.control("button " + number + " 0");
    std::this_thread::sleep_for(150ms);
}

const char* const end_jobs = "kill $(cat /run/pids); rm -rf /run/pids /run/said /run/book";

void start(const std::string& line) {
    run("setsid " + line + " </dev/null >>/run/said 2>&1 & echo $! >>/run/pids");
}

TEST(Sharing, PagesGiveWayToEveryWriterAndThePlatesKeysTurnThem) {
    Panel plate({.wiring = "mcp23017"});
    plate.attach({{"buttons", "1"}});
    const Finally tidy(end_jobs);
    run("mkdir /run/book; echo One >/run/book/a; echo Two >/run/book/b");
    start("lcdctl pages --turn 1000 /run/book");
    EXPECT_TRUE(comes_to(plate, "One"));
    press(plate, "down");
    EXPECT_TRUE(comes_to(plate, "Two"));
    for (const char* writer : {"echo hi > /dev/lcd0", "lcdctl print hi"}) {
        run(writer);
        EXPECT_EQ(plate.glass().text(), "hi") << writer;
        run("lcdctl clear");
        EXPECT_EQ(plate.glass().text(), "Two");
    }
}

TEST(Sharing, OnePressActsOnceAndOnlyOnWhatIsSeen) {
    Panel plate({.wiring = "mcp23017"});
    plate.attach({{"buttons", "1"}});
    const Finally tidy(end_jobs);
    start("lcdctl keys");
    start("sh -c 'lcdctl menu Power Net; lcdctl menu Reboot Halt'");
    EXPECT_TRUE(comes_to(plate, ">Power\n Net"));
    run("unshare --pid --fork lcdctl alert --until-key 'Backup done'; sleep 1");
    EXPECT_TRUE(holds(run("script -qec 'lcdctl print Base' /dev/null"), "behind an alert"));
    press(plate, "select");
    EXPECT_TRUE(comes_to(plate, ">Power\n Net"));
    EXPECT_EQ(lcdtest::readFile("/run/said"), "");

    plate.control("button 0 1");
    EXPECT_TRUE(comes_to(plate, ">Reboot\n Halt"));
    std::this_thread::sleep_for(2s);
    plate.control("button 0 0");
    press(plate, "left");
    EXPECT_TRUE(comes_to(plate, "Base"));
    press(plate, "up");
    EXPECT_EQ(lcdtest::readFile("/run/said"), "Power\nup\n");
}

TEST(Sharing, AnAlertWaitsForABackpackThatIsPulled) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.control("pull");
    EXPECT_EQ(sh("lcdctl alert --for 3 --align left Kept && sleep 10").status, 0);
    panel.control("plug");
    EXPECT_TRUE(comes_to(panel, "Kept"));
}

TEST(Sharing, AColourOutlastsALevelOfOnePercent) {
    Panel panel({.wiring = "aip31068", .options = "light-chip=pca9633 light-address=0x62"});
    panel.attach({{"board", "grove-rgb"}});
    EXPECT_EQ(
        run("for light in '#ff4000' 1% 100%; do lcdctl backlight $light; done; lcdctl backlight"),
        "#ff4000\n");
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
