// SPDX-License-Identifier: MIT
// attach and detach, and the saved panels.
#include "cli/guest.hpp"

namespace clitest {
namespace {

using lcdtest::Panel;

constexpr const char* saved = "/etc/lcdctl/panels.conf";
constexpr const char* reboot = "rmdir /sys/kernel/config/lcdctl/*/ && ";

std::string attach_gpio(const Panel& panel) {
    return "lcdctl attach gpio --gpio-chip " + panel.name() +
           " --data-gpios 4,5,6,7 --rs-gpios 8 --enable-gpios 10 --backlight-gpios 12:open-drain ";
}

std::string attach_i2c(const Panel& panel) {
    return "lcdctl attach pcf8574 --i2c-bus " + std::to_string(panel.i2cBus()) + ' ';
}

TEST(Attach, LoadsTheModuleAndDetachFreesTheWires) {
    const Panel panel({.columns = 20, .rows = 4});
    const Finally tidy(detach_all);
    EXPECT_EQ(run("modprobe -r lcdctl-attach; umount /sys/kernel/config; " + attach_gpio(panel) +
                  "--size 20x4 && lcdctl print 1 2 3 4"),
              "/dev/lcd0\n");
    EXPECT_EQ(panel.awaitText("1\n2\n3\n4").text(), "1\n2\n3\n4");
    refused(attach_gpio(panel), 1, "lcdctl detach lcd0");
    run("lcdctl detach && test ! -e /dev/lcd0 && test ! -e /etc/lcdctl");
    refused("lcdctl detach lcd0", 1, "no panel 'lcd0'");
    EXPECT_EQ(run(attach_gpio(panel) + "--index 5 --name desk && lcdctl detach desk"),
              "/dev/lcd5\n");
}

TEST(Attach, DetachLeavesAPanelThatItDidNotMake) {
    const Panel panel;
    run("modprobe lcdctl-gpio");
    panel.control("bind lcdctl");
    refused("lcdctl detach", 1, "not attached by this command");
    run("test -c /dev/lcd0");
    panel.control("unbind");
}

TEST(Attach, ARefusalNamesTheCauseAndLeavesNothing) {
    const Panel panel({.wiring = "pcf8574"});
    const Finally tidy(detach_all);
    refused(as_nobody() + "attach pcf8574 --i2c-bus 0", 1, "sudo");
    refused("lcdctl attach spi", 2, "unknown wiring");
    refused("lcdctl attach pcf8574", 2, "--i2c-bus");
    refused("lcdctl attach gpio --data-gpios 1,2,3,4", 2, "--gpio-chip");
    refused(attach_i2c(panel) + "--name ../x", 2, "cannot name a panel");
    refused("lcdctl attach pcf8574 --i2c-bus 99 --save", 1, "i2c-bus");
    refused(attach_i2c(panel) + "--address twelve --save", 1, "address: must be a number");
    refused(attach_i2c(panel) + "--board nonesuch --save", 1, "board");
    refused(attach_i2c(panel) + "--save --config /proc/panels.conf", 1, "cannot write");
    EXPECT_EQ(run("ls /sys/kernel/config/lcdctl; test ! -e /etc/lcdctl"), "");
}

TEST(Attach, WarnsOfASilentAddress) {
    const Panel panel({.wiring = "pcf8574", .address = 0x3f});
    const Finally tidy(detach_all);
    follow(said(attach_i2c(panel) + "--boot-message Found"), "If the panel is at 0x3f");
    EXPECT_EQ(panel.awaitText("Found").text(), "Found");
}

TEST(Attach, ThreeBacklightLinesAreAnRgbLight) {
    const Panel panel;
    const Finally tidy(detach_all);
    // The emulated panel has one light, so each colour takes its line in turn.
    for (const auto& [lines, colour] :
         {std::pair{"12,0,1", "red"}, {"0,12,1", "green"}, {"0,1,12", "blue"}}) {
        run("lcdctl attach gpio --gpio-chip " + panel.name() +
            " --data-gpios 4,5,6,7 --rs-gpios 8 --enable-gpios 10 --backlight-gpios " + lines);
        for (const std::string asked : {"red", "green", "blue"}) {
            run("lcdctl backlight " + asked);
            EXPECT_EQ(panel.glass().backlight(), asked == colour) << lines << ' ' << asked;
        }
        run("lcdctl detach");
    }
}

TEST(Attach, TheNodeTakesThePlaceOfAFileThatAnEarlyEchoMade) {
    const Panel panel;
    const Finally tidy(detach_all);
    run("echo early > /dev/lcd0; echo early > /dev/lcd; " + attach_gpio(panel) +
        "--charlcd-compat && test -c /dev/lcd && echo late > /dev/lcd0");
    EXPECT_EQ(panel.awaitText("late").text(), "late");
}

/// The guest has no udev, so this runs the rule's program with udev's substitutions.
std::string udev_program(const std::string& action) {
    return "IFS=: read major minor < /run/numbers; sed -n '/^" + action +
           "SUBSYSTEM==.lcdctl., PROGRAM/s/.*PROGRAM==\"\\(.*\\)\"/\\1/p' "
           "$LCDCTL_SOURCE_DIR/packaging/60-lcdctl.rules | "
           "sed \"s|%N|/dev/lcd0|g; s|%M|$major|; s|%m|$minor|; s|%p|/class/lcdctl/lcd0|\" | sh";
}

TEST(Attach, TheUdevRuleDoesTheSameForAPanelFromADeviceTree) {
    const Panel panel;
    run("echo early > /dev/lcd0; modprobe lcdctl-gpio");
    panel.control("bind lcdctl");
    run("cp /sys/class/lcdctl/lcd0/dev /run/numbers; test -f /dev/lcd0 && { " + udev_program("") +
        "; } && echo late > /dev/lcd0");
    EXPECT_EQ(panel.awaitText("late").text(), "late");
    panel.control("unbind");
    run(udev_program("ACTION==.remove., ") + "; test ! -e /dev/lcd0");
}

TEST(Attach, ListsTheFtdiAdaptersAndTakesOnlyTheChosenOne) {
    const Panel chosen({.wiring = "ftdi"});
    const Panel other({.wiring = "ftdi"});
    const Finally tidy(detach_all);
    ASSERT_TRUE(lcdtest::eventually([] { return sh("ls /dev/ttyUSB1").status == 0; }));
    const auto choice = sh("lcdctl attach ftdi");
    EXPECT_EQ(choice.status, 2);
    EXPECT_TRUE(holds(choice.out, "--usb-serial " + chosen.name()));
    EXPECT_TRUE(holds(choice.out, "--usb-serial " + other.name()));

    run("lcdctl attach ftdi --usb-serial " + chosen.name() + " && lcdctl print USB");
    EXPECT_EQ(chosen.awaitText("USB").text(), "USB");
    const auto listing = run("lcdctl attach --list");
    EXPECT_TRUE(holds(listing, "(used by lcdctl-ftdi)"));
    EXPECT_TRUE(holds(listing, "(used by ftdi_sio)"));
    EXPECT_TRUE(holds(listing, "panel0  /dev/lcd0"));

    // As an adapter whose EEPROM holds an escape sequence.
    const Finally uncover("umount /sys/bus/usb/devices/*/serial");
    EXPECT_TRUE(holds(run("printf 'A\\033[2J\\nB\\n' > /run/serial; "
                          "for f in /sys/bus/usb/devices/*-*/serial; do "
                          "mount --bind /run/serial $f; done; lcdctl attach --list"),
                      R"(--usb-serial A\x1b[2J\x0aB )"));
}

TEST(Saved, PanelsComeBackWithTheirNumbers) {
    const Panel gpio;
    const Panel i2c({.wiring = "pcf8574"});
    const Finally tidy(detach_all);
    // The first is tried out before it is saved, and comes second in the file.
    EXPECT_EQ(run(attach_gpio(gpio) + "&& " + attach_i2c(i2c) +
                  "--save --boot-message 'No. #1\n\"up\"' && echo '# mine' >> " + saved + " && " +
                  attach_gpio(gpio) + "--save"),
              "/dev/lcd0\n/dev/lcd1\n/dev/lcd0\n");
    EXPECT_TRUE(holds(lcdtest::readFile(saved), "# mine\n"));

    EXPECT_EQ(run(reboot + std::string("lcdctl attach --restore && lcdctl attach --restore && "
                                       "lcdctl print zero")),
              "/dev/lcd1\n/dev/lcd0\n");
    EXPECT_EQ(gpio.awaitText("zero").text(), "zero");
    EXPECT_EQ(i2c.awaitText("No. #1\n\"up\"").text(), "No. #1\n\"up\"");

    // A saved panel keeps its number while it is detached, and can be described anew.
    EXPECT_TRUE(holds(run("lcdctl detach /dev/lcd1"), "stays saved"));
    EXPECT_EQ(run("lcdctl attach ftdi --usb-serial X 2> /dev/null && " + attach_i2c(i2c) +
                  "--rom a02 --save && grep -c wiring " + saved),
              "/dev/lcd2\n/dev/lcd1\n2\n");
    EXPECT_EQ(
        run("lcdctl detach lcd0 --forget && " + std::string(reboot) + "lcdctl attach --restore"),
        "/dev/lcd1\n");
}

TEST(Saved, AMistakeIsReportedByLineAndTheOthersAttach) {
    const Panel panel({.wiring = "pcf8574"});
    const Finally tidy(detach_all);
    run("mkdir /etc/lcdctl && : > " + std::string(saved));
    lcdtest::writeFile(saved,
                       "version = 1\r\n"
                       "[syntax]\r\nwiring gpio\r\n"
                       "[key]\r\nwiring = gpio\r\ncolour = red\r\n"
                       "[value]\r\nwiring = spi\r\n"
                       "[bus]\r\nwiring = pcf8574\r\ni2c-bus = 99\r\n"
                       "[good]\r\nWiring = PCF8574\r\nindex = 0\r\ndata-pins = 4, 5, 6, 7\r\n"
                       "backlight-active-low = No\r\nrom = A00\r\nboot-message = Up\r\n"
                       "i2c-bus = " +
                           std::to_string(panel.i2cBus()));
    const auto result = sh("lcdctl attach --restore");
    EXPECT_EQ(result.status, 1);
    EXPECT_EQ(result.out, "/dev/lcd0\n");
    for (const char* mistake : {"line 3: 'wiring gpio'", "line 6: unknown setting 'colour'",
                                "line 8: wiring: must be", "line 9: i2c-bus"})
        EXPECT_TRUE(holds(result.err, std::string(saved) + ", " + mistake));
    EXPECT_EQ(panel.awaitText("Up").text(), "Up");
}

TEST(Saved, RestoreWaitsForABusThatComesLate) {
    const Finally tidy(std::string(detach_all) +
                       "; echo late > /sys/kernel/debug/lcdctl-sim/delete");
    EXPECT_EQ(
        run("printf '[a]\\nwiring = gpio\\ndata-gpios = late:4 late:5 late:6 late:7\\n"
            "rs-gpios = late:8\\nenable-gpios = late:10\\n' > /run/late.conf; "
            "modprobe lcdctl-sim; { sleep 3; echo late > /sys/kernel/debug/lcdctl-sim/new; } & "
            "lcdctl attach --restore --config /run/late.conf --wait 20"),
        "/dev/lcd0\n");
}

} // namespace
} // namespace clitest
