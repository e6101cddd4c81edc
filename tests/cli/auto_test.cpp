// SPDX-License-Identifier: MIT
// attach auto and doctor --probe, and what must come right when a panel is set up.
#include "cli/guest.hpp"

#include <array>
#include <thread>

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

/// Nobody types a command within a panel's first tenth of a second, in which it reads as busy.
std::string on_bus(const Panel& panel) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    return " --i2c-bus " + std::to_string(panel.i2cBus()) + ' ';
}

void expect_found(const Panel& panel, const std::string& words) {
    SCOPED_TRACE(panel.setup());
    const Finally tidy(detach_all);
    EXPECT_TRUE(holds(run("lcdctl attach auto" + on_bus(panel)), words));
    EXPECT_EQ(panel.awaitText(greeting).text(), greeting);
    EXPECT_TRUE(panel.glass().backlight());
}

TEST(Auto, FindsEachBackpackAtAnyAddressInAnyState) {
    constexpr std::array addresses{0x27, 0x3f, 0x20, 0x38, 0x23};
    std::size_t count = 0;
    for (const auto& [name, pins] : backpacks) {
        for (const char* state : left_in) {
            const int address = addresses.at(count++ % addresses.size());
            expect_found(
                Panel({.wiring = "pcf8574", .address = address, .pins = pins, .options = state}),
                "--board " + name);
        }
    }
}

TEST(Auto, TellsTheChipsWithRegistersApartEvenAfterAnotherDriver) {
    for (const std::string chip : {"mcp23008", "mcp23017"}) {
        for (const int address : {0x20, 0x27}) {
            Panel panel({.wiring = chip, .address = address, .options = "start=half-byte"});
            expect_found(panel, "attach " + chip);
            expect_found(panel, "attach " + chip);
        }
    }
}

TEST(Auto, WithRwGroundedEndsRightOrSaysThatItCannotTell) {
    for (auto [name, pins] : backpacks) {
        pins.rw.reset();
        const Panel panel({.wiring = "pcf8574", .pins = pins});
        const Finally tidy(detach_all);
        const auto result = sh("lcdctl attach auto" + on_bus(panel));
        if (result.status == 0)
            EXPECT_EQ(panel.awaitText(greeting).text(), greeting) << name;
        else
            EXPECT_TRUE(holds(result.err, "cannot tell")) << name;
    }
}

TEST(Auto, TheAdviceSetsTheSizeAndWhatIsSavedNeedsNoProbing) {
    const Panel panel(
        {.wiring = "pcf8574", .columns = 20, .rows = 4, .pins = backpacks.at("mjkdz")});
    const Finally tidy(detach_all);
    const auto advice = run("lcdctl attach auto --save" + on_bus(panel));
    EXPECT_EQ(panel.awaitText(greeting).text(), greeting);
    const auto cure = advice.substr(advice.find("sudo lcdctl detach"));
    run("sudo() { \"$@\"; }; " + cure.substr(0, cure.find('\n')));
    // Probing needs i2c-dev, which the debug kernel has built in.
    EXPECT_EQ(run("rmdir /sys/kernel/config/lcdctl/*/; "
                  "if grep -q ^i2c_dev /proc/modules; then modprobe -r i2c-dev; fi; "
                  "lcdctl attach --restore && lcdctl print 1 2 3 4"),
              "/dev/lcd0\n");
    EXPECT_EQ(panel.glass().text(), "1\n2\n3\n4");
}

TEST(Auto, WritesToNoChipThatItWasNotGiven) {
    const Panel panel({.wiring = "pcf8574"});
    const auto beside = [&](const char* chip, int address) {
        return lcdtest::Setup{
            .wiring = chip, .address = address, .options = "share=" + panel.name()};
    };
    // Any write to the first would switch relays, and to the second move an EEPROM's pointer.
    const Panel relays(beside("pcf8574", 0x20));
    const Panel eeprom(beside("mcp23008", 0x50));
    const Finally tidy(detach_all);
    refused("lcdctl attach auto", 1, "no other is probed unasked");
    refused("lcdctl attach auto" + on_bus(panel), 1, "0x20, 0x27");
    EXPECT_EQ(panel.glass().counters().wire_bytes, 1U);
    EXPECT_TRUE(holds(sh("echo n | script -qec 'lcdctl attach auto --address 0x27" + on_bus(panel) +
                         "' /dev/null")
                          .out,
                      "nothing was written"));
    EXPECT_EQ(panel.glass().counters().wire_bytes, 2U);
    run("lcdctl attach auto --address 0x27" + on_bus(panel));
    EXPECT_EQ(relays.glass().counters().wire_bytes, relays.glass().counters().transfers);
    EXPECT_EQ(eeprom.glass().counters().transfers, 0U);

    run(std::string(detach_all) + "; echo dummy 0x20 >/sys/bus/i2c/devices/i2c-" +
        std::to_string(panel.i2cBus()) + "/new_device");
    relays.mark();
    run("lcdctl attach auto" + on_bus(panel));
    EXPECT_EQ(relays.glass().counters().transfers, 0U);
}

TEST(Auto, NeverReadsWhatMayBeANativeController) {
    const Panel panel({.wiring = "aip31068"});
    refused("lcdctl attach auto" + on_bus(panel), 1, "attach aip31068");
    refused("lcdctl attach auto" + on_bus(panel), 1, "attach pcf8574");
    EXPECT_EQ(panel.glass().breaches(), "");
}

/// Types the cure in a report as it is printed.
void follow(const std::string& report) {
    const auto start = report.find("run 'sudo") + 5;
    run("sudo() { \"$@\"; }; " + report.substr(start, report.find("'\n", start) - start));
}

TEST(Probe, NamesTheBoardThatAnswersAndItsCureWorks) {
    for (const lcdtest::Setup& setup :
         {lcdtest::Setup{.wiring = "pcf8574", .pins = backpacks.at("mjkdz")},
          lcdtest::Setup{.wiring = "mcp23008", .address = 0x27}}) {
        const Panel panel(setup);
        const Finally tidy(detach_all);
        run("lcdctl attach pcf8574" + on_bus(panel));
        EXPECT_TRUE(holds(sh("lcdctl doctor").out, "doctor --probe"));
        const auto report = sh("lcdctl doctor --probe");
        ASSERT_TRUE(holds(report.out, setup.pins ? "answers is mjkdz" : "on a mcp23008"));
        follow(report.out);
        run("lcdctl print Mine; lcdctl doctor --probe");
        EXPECT_EQ(panel.glass().text(), "Mine");
    }
}

TEST(Probe, TheCureForAWrongAddressKeepsTheNumber) {
    const Panel panel({.wiring = "pcf8574", .address = 0x3f});
    const Finally tidy(detach_all);
    follow(sh("modprobe i2c-dev; lcdctl attach pcf8574" + on_bus(panel) + "; lcdctl doctor").out);
    run("lcdctl -d /dev/lcd0 print Cured");
    EXPECT_EQ(panel.glass().text(), "Cured");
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
