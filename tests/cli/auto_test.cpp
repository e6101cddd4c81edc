// SPDX-License-Identifier: MIT
// attach auto and doctor --probe, and what must come right when a panel is set up.
#include "cli/guest.hpp"

#include <array>

namespace clitest {
namespace {

using lcdtest::Panel;
using lcdtest::PinMap;

const std::map<std::string, PinMap> backpacks{{"common", {{4, 5, 6, 7}, 0, 1, {2}, {3}, false}},
                                              {"lcm1602", {{4, 5, 6, 7}, 0, 1, {2}, {3}, true}},
                                              {"mjkdz", {{0, 1, 2, 3}, 6, 5, {4}, {7}, true}},
                                              {"lcdxio", {{0, 1, 2, 3}, 4, 5, {6}, {7}, true}}};
constexpr std::array left_in{
    "start=power-on", "start=bad-reset",           "start=8-bit",
    "start=4-bit",    "start=half-byte pending=0", "start=half-byte pending=15"};
constexpr const char* greeting = "<Hello, lcdctl!>\n<---- 16x2 ---->";

const std::map<std::string, PinMap> mcp_backpacks{{"adafruit", {{3, 4, 5, 6}, 1, {}, {2}, {7}}},
                                                  {"widehk", {{0, 1, 2, 3}, 4, 5, {7}, {6}}},
                                                  {"jeelabs", {{0, 1, 2, 3}, 4, {}, {6}, {7}}},
                                                  {"elecfreaks", {{5, 4, 3, 2}, 7, {}, {6}, {1}}},
                                                  {"mlt", {{4, 5, 6, 7}, 1, {}, {3}, {0}}}};

void expect_greeting(const Panel& panel) {
    EXPECT_EQ(panel.awaitText(greeting).text(), greeting);
    EXPECT_TRUE(panel.glass().backlight());
}

void expect_found(const Panel& panel, const std::string& options, const std::string& words) {
    SCOPED_TRACE(panel.setup());
    const Finally tidy(detach_all);
    const auto advice = run("lcdctl attach auto " + options + on_bus(panel));
    EXPECT_TRUE(holds(advice.substr(0, advice.find("The greeting")), words));
    expect_greeting(panel);
}

TEST(Auto, FindsEachBackpackAtAnyAddressInAnyState) {
    constexpr std::array addresses{0x27, 0x3f, 0x20, 0x38, 0x23};
    std::size_t count = 0;
    for (const auto& [name, pins] : backpacks) {
        for (const std::string state : left_in) {
            const int address = addresses.at(count++ % addresses.size());
            const Panel panel(
                {.wiring = "pcf8574", .address = address, .pins = pins, .options = state});
            // Once after power-on, and once as a driver leaves it.
            for (int time = 0; time < (state == "start=power-on" ? 2 : 1); ++time) {
                expect_found(panel, "--yes", "--board " + name);
                const auto breaches = panel.glass().view().breaches;
                EXPECT_EQ(breaches.address_setup, 0U) << name << ' ' << state;
                // cli/setup/pcf8574.cpp says why no order of writes avoids this one.
                EXPECT_EQ(breaches.address_hold, name == "lcdxio" ? 1U : 0U)
                    << name << ' ' << state;
            }
            if (pins.enable[0] == 2 && state == "start=power-on") {
                EXPECT_EQ(panel.glass().breaches(), "") << name;
            }
        }
    }
}

TEST(Auto, TheUsualBackpackNeedsNoPermissionAndTheOthersGetACommand) {
    expect_found(Panel({.wiring = "pcf8574"}), "", "--board common");
    const Panel panel({.wiring = "pcf8574", .pins = backpacks.at("mjkdz")});
    const Finally tidy(detach_all);
    follow(said("lcdctl attach auto" + on_bus(panel)), "If no relays hang on it");
    expect_greeting(panel);
}

TEST(Auto, TellsEachBoardWithAnMcpChipByItsPins) {
    for (const auto& [name, pins] : mcp_backpacks) {
        const Panel panel({.wiring = "mcp23008", .pins = pins});
        expect_found(panel, "", "--board " + name);
        EXPECT_EQ(panel.glass().breaches(), "") << name;
    }
    const Panel plate({.wiring = "mcp23017", .address = 0x27});
    expect_found(plate, "", "--board adafruit-rgb");
    EXPECT_EQ(plate.glass().breaches(), "");
}

TEST(Auto, OutputsThatADriverLeftAreNoEvidenceButAnAnswerOrABoardIs) {
    Panel panel({.wiring = "mcp23008", .pins = mcp_backpacks.at("mlt")});
    panel.attach();
    panel.detach();
    const Finally tidy(detach_all);
    const auto line = "lcdctl attach auto --save" + on_bus(panel);
    EXPECT_TRUE(holds(said_to("y\\n\\n", line), "nothing was attached"));
    run("test ! -e /dev/lcd0 && test ! -e /etc/lcdctl");
    EXPECT_TRUE(holds(said_to("y\\n1\\n", line), "1  the board mlt"));
    expect_greeting(panel);
    run("lcdctl clear && lcdctl detach --forget");
    follow(said(line + "--boot-message Mine"), "For the board mlt");
    EXPECT_EQ(panel.awaitText("Mine").text(), "Mine");
    run("lcdctl detach --forget");
    expect_found(panel, "--board mlt", "attach mcp23008");
}

TEST(Auto, WithRwGroundedItOffersEachPinMap) {
    for (auto [name, pins] : backpacks) {
        pins.rw.reset();
        const Panel panel({.wiring = "pcf8574", .pins = pins});
        const Finally tidy(detach_all);
        follow(said("lcdctl attach auto --yes --boot-message Mine" + on_bus(panel)),
               "For the board " + (name == "lcm1602" ? "common" : name));
        EXPECT_EQ(panel.awaitText("Mine").text(), "Mine") << name;
    }
}

TEST(Auto, TheLightsPolarityIsApartFromThePinMap) {
    for (auto [name, pins] : backpacks) {
        SCOPED_TRACE(name);
        pins.backlightActiveLow = false;
        expect_found(Panel({.wiring = "pcf8574", .pins = pins}), "--yes", "attach pcf8574");

        const Panel panel({.wiring = "pcf8574", .pins = pins, .options = "base-pulled-up=1"});
        const Finally tidy(detach_all);
        const auto advice = run("lcdctl attach auto --yes --save" + on_bus(panel));
        EXPECT_FALSE(panel.glass().backlight());
        follow(advice, "If the backlight is dark");
        EXPECT_TRUE(panel.glass().backlight());
    }
}

TEST(Auto, ADarkBacklightIsCuredByAnAnswerOrByTheDoctor) {
    const Panel panel({.wiring = "pcf8574", .options = "base-pulled-up=1"});
    const Finally tidy(detach_all);
    said_to("y\\nn\\n", "lcdctl attach auto --save" + on_bus(panel));
    expect_greeting(panel);
    run("grep -q 'board = common' /etc/lcdctl/panels.conf && lcdctl detach --forget && "
        "lcdctl attach auto --yes" +
        on_bus(panel));
    follow(run("lcdctl doctor"), "If it is dark");
    EXPECT_TRUE(panel.glass().backlight());
}

TEST(Auto, TheAdviceSetsTheSizeAndWhatIsSavedNeedsNoProbing) {
    const Panel panel(
        {.wiring = "pcf8574", .columns = 20, .rows = 4, .pins = backpacks.at("mjkdz")});
    const Finally tidy(detach_all);
    const auto advice = run("lcdctl attach auto --yes --save --boot-message " +
                            lcdtest::quoted("It's 5%\n\\n\x1b[3;1H°") + on_bus(panel));
    follow(advice, "That is the same as");
    follow(advice, "for a 20x4");
    // Probing needs i2c-dev, which the debug kernel has built in.
    EXPECT_EQ(run("rmdir /sys/kernel/config/lcdctl/*/; "
                  "if grep -q ^i2c_dev /proc/modules; then modprobe -r i2c-dev; fi; "
                  "lcdctl attach --restore && lcdctl print -r 3 4"),
              "/dev/lcd0\n");
    EXPECT_EQ(panel.glass().text("\\°"), "It's 5%\n\\n\n°\n4");
}

TEST(Auto, ASavedPanelIsFoundAfterTheBusesAreRenumbered) {
    const Finally tidy(detach_all);
    {
        const Panel panel({.wiring = "pcf8574"}, "front");
        run("lcdctl attach auto --save --boot-message Back" + on_bus(panel) + "&& lcdctl detach");
    }
    const Panel other({.wiring = "pcf8574"});
    const Panel panel({.wiring = "pcf8574"}, "front");
    run("lcdctl attach --restore");
    EXPECT_EQ(panel.awaitText("Back").text(), "Back");

    // As a USB adapter that has been plugged in again.
    run("lcdctl detach && sed -i 's/^i2c-bus.*/& at bus 001 device 004/; s/Back/Again/' "
        "/etc/lcdctl/panels.conf && lcdctl attach --restore");
    EXPECT_EQ(panel.awaitText("Again").text(), "Again");
    EXPECT_EQ(other.glass().counters().transfers, 0U);
}

TEST(Auto, WorksOnEveryKindOfAdapter) {
    for (const char* adapter : {"quick=none", "quick=sends-zero", "smbus=byte",
                                "smbus=byte quick=none", "nak=eremoteio"}) {
        expect_found(Panel({.wiring = "pcf8574", .options = adapter}), "", "--board common");
        expect_found(Panel({.wiring = "mcp23008", .options = adapter}), "", "--board adafruit");
    }
}

TEST(Auto, DetachRunsWhileItWaitsForAnAnswer) {
    const Panel panel({.wiring = "pcf8574"});
    Panel other;
    other.attach();
    run("sleep 4 | script -qec 'lcdctl attach auto" + on_bus(panel) +
        "' /dev/null > /run/asked & until grep -q 'Go on' /run/asked; do sleep 0.1; done; "
        "timeout 2 lcdctl detach lcd0 && ! wait $!");
}

TEST(Auto, NeverReadsWhatMayBeANativeController) {
    for (const auto& [wiring, choice] :
         {std::pair<std::string, std::string>{"aip31068", "For an AiP31068"},
          {"st7032", "For an ST7032"},
          {"st7036", "For an ST7036"},
          {"us2066", "For a character OLED"}}) {
        const Panel panel({.wiring = wiring, .options = wiring == "st7032" ? "quick=none" : ""});
        const Finally tidy(detach_all);
        follow(said("lcdctl attach auto --yes --boot-message Mine" + on_bus(panel)), choice);
        EXPECT_EQ(panel.awaitText("Mine").text(), "Mine");
        EXPECT_EQ(panel.glass().breaches(), "");
    }
    const Panel backpack({.wiring = "pcf8574", .address = 0x3e});
    const Finally tidy(detach_all);
    follow(said("lcdctl attach auto --boot-message Mine" + on_bus(backpack)), "For a backpack");
    EXPECT_EQ(backpack.awaitText("Mine").text(), "Mine");
}

TEST(Auto, AnRgbModuleIsNamedByItsLedDriver) {
    for (const std::string command : {"attach auto", "attach aip31068", "doctor"}) {
        const Panel panel(
            {.wiring = "aip31068", .options = "light-chip=sn3193 light-address=0x6b"});
        const Finally tidy(detach_all);
        follow(said(command == "doctor"
                        ? "lcdctl attach aip31068" + on_bus(panel) + "> /dev/null; lcdctl doctor"
                        : "lcdctl " + command + on_bus(panel)),
               "dfrobot-rgb-6b");
        EXPECT_TRUE(panel.glass().backlight()) << command;
    }
}

TEST(Probe, NamesTheBoardThatAnswersAndItsCureWorks) {
    const auto widehk = mcp_backpacks.at("widehk");
    for (const auto& [setup, described, answer] :
         {std::tuple{lcdtest::Setup{.wiring = "pcf8574", .pins = backpacks.at("mjkdz")}, "pcf8574",
                     "answers is mjkdz"},
          {lcdtest::Setup{.wiring = "mcp23008", .address = 0x27}, "pcf8574", "on a mcp23008"},
          {lcdtest::Setup{.wiring = "mcp23008", .pins = widehk}, "mcp23008",
           "answers is widehk"}}) {
        const Panel panel(setup);
        const Finally tidy(detach_all);
        said(std::string("lcdctl attach ") + described + on_bus(panel));
        const auto report = said("lcdctl doctor --probe");
        ASSERT_TRUE(holds(report, answer));
        follow(report, "To describe it so");
        run("lcdctl print Mine; lcdctl doctor --probe");
        EXPECT_EQ(panel.glass().text(), "Mine");
        EXPECT_TRUE(panel.glass().backlight());
    }
}

TEST(Probe, WhereNoPanelCanBeSeenEachBoardCanBeTried) {
    auto pins = backpacks.at("mjkdz");
    pins.rw.reset();
    const Panel panel({.wiring = "pcf8574", .pins = pins});
    const Finally tidy(detach_all);
    run("lcdctl attach pcf8574" + on_bus(panel));
    follow(follow(run("lcdctl doctor"), "to name the board"), "To try the board mjkdz");
    run("lcdctl print Mine");
    EXPECT_EQ(panel.glass().text(), "Mine");
}

TEST(SettingUp, NamesAsOtherToolsPrintThem) {
    const Panel backpack({.wiring = "pcf8574", .address = 0x3f});
    const Panel wired;
    const Finally tidy(detach_all);
    EXPECT_TRUE(holds(sh("lcdctl attach pcf8574 --address 27 --name odd" + on_bus(backpack) +
                         "; lcdctl detach odd")
                          .err,
                      "0x27"));
    run("lcdctl attach pcf8574 --address 3f --name front" + on_bus(backpack) +
        "&& lcdctl -d front print a && lcdctl -d lcd0 print -r 1 b && lcdctl raw status >&- 2>&-; :");
    EXPECT_EQ(backpack.glass().text(), "a\nb");
    run("chip=$(lcdctl attach --list | grep " + wired.name() +
        " | grep -o 'gpiochip[0-9]*'); "
        "lcdctl attach gpio --gpio-chip $chip --data-gpios 4,5,6,7 --rs-gpios $chip:8 "
        "--enable-gpios 10 --save && ! grep gpiochip /etc/lcdctl/panels.conf");
}

TEST(SettingUp, TwoSavesAtOnceGiveTwoPanels) {
    const Panel one({.wiring = "pcf8574"});
    const Panel two({.wiring = "pcf8574"});
    const Finally tidy(detach_all);
    run("lcdctl attach pcf8574 --save" + on_bus(one) + "& lcdctl attach pcf8574 --save" +
        on_bus(two) + "&& wait $!");
    EXPECT_EQ(run("rmdir /sys/kernel/config/lcdctl/*/; lcdctl attach --restore >/dev/full 2>&1; "
                  "rmmod lcdctl-i2c; lcdctl attach --restore >/dev/null; ls /dev/lcd?"),
              "/dev/lcd0\n/dev/lcd1\n");
}

TEST(SettingUp, SavingFollowsADanglingLinkAndIgnoresAnothersLock) {
    const Panel panel({.wiring = "pcf8574"});
    const Finally tidy(detach_all);
    run("mkdir -p /etc/lcdctl; ln -s /run/kept.conf /etc/lcdctl/panels.conf; "
        "flock /etc/lcdctl lcdctl attach pcf8574 --save" +
        on_bus(panel) +
        "&& test -L /etc/lcdctl/panels.conf && grep -q pcf8574 /run/kept.conf && rm /run/kept.conf");
}

TEST(SettingUp, AContainerNeedsOnlyTheNode) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    const auto report = run("unshare -m sh -c 'mount -t tmpfs none /sys && lcdctl doctor && "
                            "lcdctl print Contained'");
    EXPECT_TRUE(holds(report, "/sys"));
    EXPECT_EQ(panel.glass().text(), "Contained");
}

} // namespace
} // namespace clitest
