// SPDX-License-Identifier: MIT
// doctor --test through the real modules. wires_test.cpp has every fault of the wires.
#include "cli/guest.hpp"

#include <sys/utsname.h>

namespace clitest {
namespace {

using lcdtest::Panel;

constexpr const char* self_test = "lcdctl doctor --test";

std::string pasted(const std::string& output) {
    return output.substr(std::min(output.find("```"), output.size()));
}

TEST(SelfTest, ASoundPanelProvesItselfAndGetsItsScreenBack) {
    for (const lcdtest::Setup& setup :
         {lcdtest::Setup{.wiring = "pcf8574", .khz = 270},
          lcdtest::Setup{.columns = 40, .rows = 4, .khz = 270, .busyFlag = true}}) {
        Panel panel(setup);
        panel.attach();
        run("lcdctl print 'Grüße ☀' 'Żółw' && lcdctl cursor on");
        const auto before = panel.settled();
        const auto report = pasted(run(self_test));
        EXPECT_TRUE(panel.settled().looksLike(before)) << panel.glass();
        EXPECT_EQ(panel.glass().breaches(), "");
        EXPECT_TRUE(holds(report, "all 80 cells and 64 glyph rows read back"));
        EXPECT_TRUE(holds(report, "so a blank glass is contrast or power"));
        ASSERT_TRUE(holds(report, "HD44780 at "));
        EXPECT_NEAR(std::stoi(report.substr(report.find("HD44780 at ") + 11)), 270, 20) << report;
    }
}

TEST(SelfTest, TheReportSaysWhatItRanOnAndNothingOfItsOwner) {
    const Panel panel({.wiring = "pcf8574"}, "secret-bus");
    const Finally tidy(detach_all);
    run("lcdctl attach auto --name secret-name --boot-message secret-text --rom a02" +
        on_bus(panel));
    const auto report = pasted(run("unshare -u sh -c 'hostname secret-host; lcdctl print secret; " +
                                   std::string(self_test) + " -d secret-name'"));
    utsname system{};
    uname(&system);
    for (const char* fact : {static_cast<const char*>(system.release), "16x2 on pcf8574, ROM a02",
                             "board=common", "bus      lcdctl-i2c", "read_back=working", "board  "})
        EXPECT_TRUE(holds(report, fact));
    EXPECT_FALSE(holds(report, "secret")) << report;
}

TEST(SelfTest, NamesTheWireWhetherItFailedEarlyOrLate) {
    for (const auto& [fault, words] : {std::pair{"stuck-high 5", "D5 stays high"},
                                       {"stuck-low 8", "RS stays low"},
                                       {"swap 6 7", "the wire for D7 is on D6"},
                                       {"stuck-low 10", "E is stuck"}}) {
        for (const bool early : {true, false}) {
            Panel panel({.wiring = "pcf8574"});
            panel.control(early ? fault : "mend");
            panel.attach();
            run("echo Mine > /dev/lcd0");
            panel.control(fault);
            const auto result = sh(self_test);
            EXPECT_EQ(result.status, 1);
            EXPECT_TRUE(holds(pasted(result.out), words)) << result.out << result.err;
            panel.control("mend");
            EXPECT_EQ(panel.awaitText("Mine").text(), "Mine") << fault;
        }
    }
}

TEST(SelfTest, TheDoctorPointsToItWhenOnlyThePanelHasGone) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.control("unseat 1");
    const auto report = said("sleep 3; lcdctl doctor");
    EXPECT_TRUE(holds(report, "the panel has stopped answering"));
    panel.control("unseat 0");
    run("sleep 1");
    EXPECT_TRUE(holds(follow(report, "To find the wire"), "read back as written"));
}

TEST(SelfTest, ASlowControllerGetsAdvice) {
    Panel panel({.wiring = "pcf8574", .khz = 140});
    panel.attach();
    EXPECT_TRUE(holds(run(self_test), "set controller to slow"));
}

/// Answers each question of the walk once the panel has had time to show its pattern, and gives
/// what the glass showed meanwhile in /run/seen.
std::string walk(const Panel& panel, const std::string& answers) {
    return said(": > /run/seen; for answer in " + answers +
                "; do sleep 5; cat /sys/kernel/debug/lcdctl-sim/" + panel.name() +
                "/glass >> /run/seen; echo $answer; done | script -qec '" + self_test +
                "' /dev/null; echo status $?");
}

TEST(SelfTest, APanelThatCannotBeReadIsWalkedThrough) {
    Panel panel({.wiring = "mcp23008"});
    panel.attach();
    run("echo Mine > /dev/lcd0");
    auto refusal = said_to("", std::string("lcdctl alert --until-key Hidden; ") + self_test);
    std::erase(refusal, '\r');
    follow(refusal, "To cancel every alert");
    const auto output = walk(panel, "1 what 1 1 1");
    EXPECT_TRUE(holds(output, "    1abcdefghijklmn#\r\n    2abcdefghijklmn#"));
    const auto seen = lcdtest::readFile("/run/seen");
    EXPECT_TRUE(seen.starts_with("1abcdefghijklmn#\n2abcdefghijklmn#\n????????????????\n")) << seen;
    EXPECT_TRUE(holds(seen, "ROM "));
    EXPECT_TRUE(holds(pasted(output), "the ROM is a00, as described"));
    EXPECT_TRUE(holds(output, "status 0"));
    EXPECT_EQ(panel.settled().text(), "Mine");

    const auto unasked = sh(self_test);
    EXPECT_EQ(unasked.status, 1);
    EXPECT_TRUE(holds(unasked.out, "run this on a terminal"));
    EXPECT_TRUE(holds(said_to("1\\n", self_test), "not answered to its end"));
    EXPECT_EQ(panel.settled().text(), "Mine");
}

TEST(SelfTest, EachWrongAnswerOfTheWalkHasItsCure) {
    Panel panel({.wiring = "mcp23008"});
    panel.attach();
    const Finally tidy(detach_all);
    for (const auto& [answers, words] : {std::pair{"2 1", "contrast knob"},
                                         {"3 1", "hears nothing"},
                                         {"5 1", "the panel is no 16x2"},
                                         {"1 2 1 1", "dots are missing"}})
        EXPECT_TRUE(holds(walk(panel, answers), words));

    auto output = walk(panel, "1 1 2 2");
    std::erase(output, '\r');
    follow(output, "To try the other polarity");
    EXPECT_FALSE(panel.glass().backlight());
    follow(output, "To correct that");
    EXPECT_EQ(run("cat /sys/class/lcdctl/lcd0/rom"), "a02\n");
}

TEST(SelfTest, WhatTheUserTypesOffTheGlassNamesTheWire) {
    Panel panel({.dataLines = 8});
    panel.attach();
    panel.control("stuck-high 1");
    const auto glass = "/sys/kernel/debug/lcdctl-sim/" + panel.name() + "/glass";
    EXPECT_TRUE(holds(said("{ sleep 5; echo 4; sleep 1; head -n 1 " + glass +
                           " | cut -c 1-8; echo 1; } | script -qec '" + self_test + "' /dev/null"),
                      "wrong in the bits of D1;"));
}

TEST(SelfTest, AGroundedRwIsNoFaultIfTheTextIsSeen) {
    Panel panel({.wiring = "pcf8574", .options = "rw-pin=none"});
    panel.attach();
    const auto output = walk(panel, "1 1 1 1");
    EXPECT_TRUE(holds(output, "its R/W is grounded"));
    EXPECT_TRUE(holds(output, "status 0"));
}

} // namespace
} // namespace clitest
