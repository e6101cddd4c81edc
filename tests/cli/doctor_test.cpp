// SPDX-License-Identifier: MIT
// Each diagnosis of the doctor, with its cause set up. This guest has no UEFI and no device tree,
// so for those causes a tmpfs over /sys/firmware holds the files that the firmware would give.
#include "cli/guest.hpp"

namespace clitest {
namespace {

using lcdtest::Panel;

void diagnoses(const std::string& line, const std::string& problem) {
    const auto result = sh(line);
    EXPECT_EQ(result.status, 1) << line << '\n' << result.out << result.err;
    const auto found = result.out.find(problem);
    ASSERT_TRUE(holds(result.out, problem)) << result.err;
    EXPECT_EQ(result.out.substr(result.out.rfind('\n', found) + 1, 7), "PROBLEM");
}

/// Whether the doctor says so in a note, which is no problem.
testing::AssertionResult notes(const std::string& report, const std::string& note) {
    const auto found = report.find(note);
    if (found != std::string::npos && report.substr(report.rfind('\n', found) + 1, 4) == "note")
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "no note of \"" << note << "\" in:\n" << report;
}

constexpr const char* unload =
    "for m in attach gpio i2c ftdi port; do modprobe -r lcdctl-$m; done; modprobe -r lcdctl; ";

TEST(Doctor, AHealthyPanelGetsThePattern) {
    Panel panel({.wiring = "pcf8574", .rom = "a02"});
    panel.attach({{"rom", "a00"}});
    run("echo Mine > /dev/lcd0; lcdctl doctor --no-pattern");
    EXPECT_EQ(panel.settled().text(), "Mine");
    const auto report = run("lcdctl doctor");
    EXPECT_EQ(panel.settled().text(), "ROM \\~ÿ ABCDEFGH\nRow 1 6789012345");
    EXPECT_TRUE(holds(report, "\\~ÿ  a backslash"));
    EXPECT_TRUE(holds(report, "The driver takes it for a00"));
    diagnoses("lcdctl raw 08; lcdctl doctor", "turned the display off");
}

TEST(Doctor, WhatMayBeMeantGetsANote) {
    Panel gpio;
    Panel backpack({.wiring = "pcf8574"});
    gpio.attach();
    backpack.attach();
    const auto dark = run("lcdctl backlight off; lcdctl doctor");
    EXPECT_TRUE(notes(dark, "the backlight is off"));
    EXPECT_TRUE(notes(dark, "GPIO lines cannot tell"));

    backpack.control("i2c-error 0");
    backpack.print("Noisy");
    ASSERT_EQ(backpack.settled().text(), "Noisy");
    EXPECT_TRUE(notes(run("lcdctl -d /dev/lcd1 doctor"), "the count of bus errors is 1;"));
}

TEST(Doctor, SaysWhatIsInFrontAndItsPatternShowsWhilePagesRun) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    run("mkdir -p /run/page; echo Status > /run/page/a; "
        "lcdctl pages /run/page > /dev/null 2>&1 & echo $! > /run/pages.pid");
    const Finally tidy("kill $(cat /run/pages.pid)");
    ASSERT_EQ(panel.awaitText("Status").text(), "Status");
    EXPECT_TRUE(holds(run("lcdctl doctor"), "ok       in front: the pages of lcdctl"));
    EXPECT_EQ(panel.settled().text(), "ROM ¥→█ ABCDEFGH\nRow 1 6789012345");

    const auto report = run("lcdctl alert --until-key 'RAID degraded'; lcdctl doctor");
    EXPECT_TRUE(notes(report, "in front: the alert 'RAID degraded'"));
    EXPECT_TRUE(holds(report, "pattern waits behind"));
}

TEST(Doctor, APathThatIsNoNode) {
    diagnoses("lcdctl -d /dev/null/x doctor", "cannot reach /dev/null/x: not a directory");
    diagnoses("touch /run/f; lcdctl -d /run/f doctor", "/run/f is a regular file, not a panel");
}

TEST(Doctor, TheModule) {
    diagnoses(unload + std::string("lcdctl doctor"), "installed but not loaded");
    const Finally tidy("umount /sys/firmware /sys/module /lib/modules; rm -r /var/lib/shim-signed");
    diagnoses("mount -t tmpfs none /sys/module; p=/sys/module/module/parameters; mkdir -p $p; "
              "echo Y > $p/sig_enforce; lcdctl doctor",
              "takes only signed modules");
    diagnoses("mount -t tmpfs none /sys/firmware; v=/sys/firmware/efi/efivars; mkdir -p $v; "
              "printf '\\6\\0\\0\\0\\1' > $v/SecureBoot-8be4df61-93ca-11d2-aa0d-00e098032b8c; "
              "lcdctl doctor",
              "Secure Boot is on");
    diagnoses("lcdctl doctor", "--import /var/lib/dkms/mok.pub");
    diagnoses("install -D /dev/null /var/lib/shim-signed/mok/MOK.der; lcdctl doctor",
              "--import /var/lib/shim-signed/mok/MOK.der");
    diagnoses("mount -t tmpfs none /lib/modules; lcdctl doctor", "not installed for the kernel");
    diagnoses(
        "mkdir /lib/modules/5.0; echo updates/dkms/lcdctl.ko.xz: > /lib/modules/5.0/modules.dep; "
        "lcdctl doctor",
        "built for the kernel 5.0, but not for");
}

std::string with(const std::string& lines) {
    return "printf '" + lines + "' > /boot/firmware/config.txt; lcdctl doctor";
}

constexpr const char* backpack_in_tree =
    "n=/sys/firmware/devicetree/base/soc/i2c/lcd@27; mkdir -p $n; "
    "printf 'lcdctl,hd44780-pcf8574\\0' > $n/compatible; ";

TEST(Doctor, TheOverlay) {
    const Finally tidy("umount /sys/firmware; umount /boot");
    diagnoses("modprobe lcdctl; mount -t tmpfs none /boot; mount -t tmpfs none /sys/firmware; "
              "mkdir -p /boot/firmware/overlays; lcdctl doctor",
              "no panel is described");
    diagnoses("echo dtoverlay=lcdctl-i2c > /boot/config.txt; lcdctl doctor",
              "/boot/config.txt, line 1: /boot/overlays/lcdctl-i2c.dtbo does not exist");
    EXPECT_TRUE(notes(sh("rm /boot/config.txt; " + with("#dtoverlay=lcdctl-i2c")).out,
                      "line 1: lcdctl-i2c is commented out"));
    diagnoses(with("\\ndtoverlay=lcdctl-i2c\\n"),
              "line 2: /boot/firmware/overlays/lcdctl-i2c.dtbo");
    run("touch /boot/firmware/overlays/lcdctl-i2c.dtbo");
    diagnoses(with("dtoverlay=lcdctl-i2c,addr=0x3f\\r\\n"), "not been applied; reboot");
    diagnoses(with("[cm4]\\ndtoverlay=lcdctl-i2c"), "under [cm4]");
    diagnoses(with("dtoverlay=lcdctl-i2c," + std::string(78, 'x')), "98 characters");
    diagnoses(with("dtoverlay=hd44780-lcd"), "mainline's driver");
    diagnoses("echo dtoverlay=lcdctl-i2c > /boot/config.txt; " + with(""),
              "does not read this file");
    diagnoses(backpack_in_tree + with("dtoverlay=lcdctl-i2c"),
              "describes lcd@27, but the driver has not taken it");
}

TEST(Doctor, OneOverlayThatWorksHidesNoOther) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    const Finally tidy("umount /sys/firmware /sys/class/lcdctl /boot");
    // The overlays are where Ubuntu keeps them, and the panel is made to seem the tree's.
    run(std::string("mount -t tmpfs none /boot; mount -t tmpfs none /sys/firmware; ") +
        backpack_in_tree +
        "o=/boot/firmware/current/overlays; mkdir -p $o; cp $LCDCTL_BINARY_DIR/dts/*.dtbo $o; "
        "real=$(realpath /sys/class/lcdctl/lcd0); mount -t tmpfs none /sys/class/lcdctl; "
        "mkdir -p /sys/class/lcdctl/lcd0/device; cd /sys/class/lcdctl/lcd0; "
        "find $real -maxdepth 1 -type f -exec ln -s {} . ';'; ln -s $n device/of_node");

    const std::string good = "dtoverlay=lcdctl-i2c\\n";
    EXPECT_TRUE(holds(run(with(good)), "line 1: the overlay lcdctl-i2c has been applied"));
    EXPECT_TRUE(notes(run(with(good + "dtoverlay=hd44780-lcd")), "line 2: hd44780-lcd gives"));
    EXPECT_TRUE(notes(run(with("[pi5]\\n" + good + "[all]\\n" + good)), "line 2: the overlay is"));
    diagnoses(with(good + "dtoverlay=lcdctl-ic2"), "lcdctl-ic2.dtbo does not exist");
    diagnoses(with("dtoverlay=lcdctl-gpio\\n" + good), "line 1: the overlay has not been applied");
    diagnoses(with(good + good), "line 2: the overlay has not been applied");
}

TEST(Doctor, TheGroup) {
    Panel panel;
    panel.attach();
    const Finally tidy("sed -i /^lcd:/d /etc/group");
    diagnoses("sed -i /^lcd:/d /etc/group; " + as_nobody() + "doctor", "group lcd does not exist");
    diagnoses("echo lcd:x:4478: >> /etc/group; " + as_nobody() + "doctor", "udev rule");
    diagnoses("chgrp lcd /dev/lcd0; chmod 660 /dev/lcd0; " + as_nobody() + "doctor",
              "sudo usermod -aG lcd nobody");
    EXPECT_TRUE(notes(run("SUDO_USER=nobody lcdctl doctor"), "without sudo it is refused"));
    diagnoses("sed -i 's/^lcd:.*/&nobody/' /etc/group; " + as_nobody() + "doctor",
              "after this session");
    EXPECT_TRUE(holds(run(as_nobody("--init-groups") + "doctor"), "you may write to /dev/lcd0"));
}

TEST(Doctor, ASilentAddress) {
    Panel panel({.wiring = "pcf8574", .address = 0x3c});
    panel.attach({{"address", "0x27"}});
    run("chmod 666 /dev/lcd0");
    const auto report = said(as_nobody() + "doctor");
    EXPECT_TRUE(holds(report, "PROBLEM  nothing answers at 0x27"));
    ASSERT_TRUE(holds(report, "other addresses:\n           sudo lcdctl doctor -d lcd0\n"));
    diagnoses("lcdctl doctor -d lcd0", "something does at 0x3c");
    EXPECT_EQ(panel.glass().counters().strobes, 0U);
    panel.control("pull");
    diagnoses("lcdctl doctor", "nor at a panel's other addresses");
}

TEST(Doctor, AnUnpluggedAdapter) {
    Panel panel({.wiring = "ftdi"});
    panel.attach();
    panel.control("pull");
    diagnoses("lcdctl doctor", "FTDI adapter of lcd0 is not there");
}

// No emulated GPIO line can fail, so a backpack that has gone is made to seem one on GPIO.
TEST(Doctor, AnotherBusThatFails) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.control("pull");
    const Finally tidy("umount /sys/class/lcdctl/lcd0/wiring");
    diagnoses("echo gpio > /run/wiring; mount --bind /run/wiring /sys/class/lcdctl/lcd0/wiring; "
              "lcdctl doctor",
              "the bus of lcd0 fails");
}

TEST(Doctor, AFileLeftByAnEarlyEchoAndItsCure) {
    const Finally tidy("rm -f /dev/lcd0");
    Panel panel;
    diagnoses("echo early > /dev/lcd0; lcdctl doctor", "was there; run 'sudo rm /dev/lcd0'\n");
    run("modprobe lcdctl-gpio; echo 'bind lcdctl' > /sys/kernel/debug/lcdctl-sim/" + panel.name() +
        "/control");
    diagnoses("lcdctl doctor", "'sudo rm /dev/lcd0', then reboot or run 'sudo mknod");
    diagnoses("rm /dev/lcd0; lcdctl doctor", "/dev/lcd0 is missing");
    run("$(lcdctl doctor | sed -n \"s/.*'sudo \\(mknod.*\\)'/\\1/p\") && lcdctl print Cured");
    EXPECT_EQ(panel.awaitText("Cured").text(), "Cured");
    panel.control("unbind");
}

TEST(Doctor, AnotherNumberOrAnotherDriversNode) {
    const Finally tidy("rm -f /dev/lcd0");
    Panel panel;
    panel.attach({{"index", "3"}});
    diagnoses("lcdctl doctor", "but there is /dev/lcd3");
    diagnoses("mknod /dev/lcd0 c 1 3; lcdctl doctor", "another driver (mem)");
}

TEST(Doctor, TheSavedPanels) {
    const Finally tidy(detach_all);
    diagnoses(
        "mkdir /etc/lcdctl; printf '[a]\\nwiring = gpio\\n[b]\\noops' > /etc/lcdctl/panels.conf; "
        "lcdctl doctor",
        "line 1: 'a' is saved but not attached");
    diagnoses("lcdctl doctor", "line 4: 'oops'");
}

} // namespace
} // namespace clitest
