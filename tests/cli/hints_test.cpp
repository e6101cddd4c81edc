// SPDX-License-Identifier: MIT
// Each command that attach and doctor put between quotes is provoked, pasted, and seen to work.
// Those on a line of their own are pasted by follow(), here and in the other files.
#include "cli/guest.hpp"

#include <sstream>

namespace clitest {
namespace {

using lcdtest::Panel;

struct QuotedHint {
    std::string start;  ///< of the command
    std::string cause;  ///< a shell line that prints it; $attach attaches a panel
    std::string effect; ///< a shell line that succeeds only afterwards; /run/out is its output
};

const std::string no_group = "sed -i /^lcd:/d /etc/group; ";
const std::string open_to_group = no_group + "echo lcd:x:4478: >> /etc/group; $attach; "
                                             "chgrp lcd /dev/lcd0; chmod 660 /dev/lcd0; ";

const std::vector<QuotedHint> quoted_hints{
    {"lcdctl attach --list", "lcdctl attach pcf8574", "grep -e --i2c-bus /run/out"},
    {"lcdctl attach --board help", "$attach --board none", "grep mjkdz /run/out"},
    {"lcdctl attach --help", "lcdctl doctor", "grep -e --rom /run/out"},
    {"lcdctl doctor",
     "modprobe -r lcdctl-attach; unshare -m sh -c \"mount -t tmpfs none /lib/modules; $attach\"; "
     "$attach",
     "grep 'the module is loaded' /run/out"},
    {"sudo lcdctl detach --forget lcd", "$attach --save; lcdctl detach; $attach --index 0 --name b",
     "$attach --index 0 --name b"},
    {"sudo lcdctl detach lcd", "$attach; $attach --rom a02", "$attach --rom a02"},
    {"sudo lcdctl attach --restore", "$attach --save; lcdctl detach; lcdctl doctor",
     "test -c /dev/lcd0"},
    {"sudo modprobe lcdctl",
     "for m in attach gpio i2c ftdi port; do modprobe -r lcdctl-$m; done; modprobe -r lcdctl; "
     "lcdctl doctor",
     "test -d /sys/class/lcdctl"},
    {"sudo dmesg",
     "$attach --board none; mount -t tmpfs none /sys/firmware; n=/sys/firmware/devicetree/base/lcd; "
     "mkdir -p $n; echo lcdctl,hd44780 > $n/compatible; lcdctl doctor; umount /sys/firmware",
     "grep 'not a known board' /run/out"},
    {"sudo groupadd", no_group + "$attach; " + as_nobody() + "doctor", "grep ^lcd: /etc/group"},
    {"sudo usermod", open_to_group + as_nobody() + "doctor",
     as_nobody("--init-groups") + "print Mine"},
    {"sudo rm ", "echo early > /dev/lcd0; lcdctl doctor", "test ! -e /dev/lcd0"},
    {"sudo mknod", "$attach; rm /dev/lcd0; lcdctl doctor", "lcdctl print Mine && rm /dev/lcd0"},
};

/// With what the guest lacks for each.
const std::map<std::string, std::string> out_of_reach{
    {"sudo udevadm trigger", "udev"},
    {"sudo dkms autoinstall", "a kernel to build for"},
    {"./run install", "a system to install on; ./run test-install runs it"},
    {"sudo mokutil --import", "UEFI"},
    {"sudo vclog --msg", "a Raspberry Pi's firmware"},
    {"newgrp lcd", "a login"},
};

TEST(Hints, EachInQuotesWorks) {
    for (const auto& [start, cause, effect] : quoted_hints) {
        SCOPED_TRACE(start);
        const Panel panel({.wiring = "pcf8574"});
        const Finally tidy(std::string(detach_all) + "; " + no_group);
        const auto shell =
            "sudo() { \"$@\"; }; attach='lcdctl attach pcf8574" + on_bus(panel) + "'; ";
        const auto text = said(shell + cause);
        ASSERT_TRUE(holds(text, '\'' + start));
        const auto first = text.find('\'' + start) + 1;
        run(shell + text.substr(first, text.find('\'', first) - first) + " > /run/out");
        run(shell + effect);
    }
}

TEST(Hints, NoneInTheSourceIsLeftOut) {
    const auto source =
        run("cd $LCDCTL_SOURCE_DIR/cli; cat setup/*.cpp doctor/*.cpp "
            "commands/attach.cpp commands/doctor.cpp | tr '\\n' ' ' | "
            "sed 's/\" *\"//g' | grep -oE \"'(sudo|lcdctl|newgrp|man|./run) [^'\\\"]*\"");
    ASSERT_TRUE(holds(source, "'sudo usermod"));
    std::istringstream lines(source);
    for (std::string line; std::getline(lines, line);) {
        const auto is_it = [&](const std::string& start) {
            const auto command = line.substr(1);
            return command.starts_with(start) || start.starts_with(command) ||
                   start == "sudo " + command;
        };
        EXPECT_TRUE(std::ranges::any_of(quoted_hints, is_it, &QuotedHint::start) ||
                    std::ranges::any_of(out_of_reach, [&](auto& row) { return is_it(row.first); }))
            << line;
    }
}

TEST(Hints, ThoseThatNeedMoreThanTheGuestHas) {
    std::string reasons;
    for (const auto& [start, need] : out_of_reach)
        reasons.append(start).append(" needs ").append(need).append(". ");
    GTEST_SKIP() << reasons;
}

TEST(Hints, ThoseForThePanelNameIt) {
    Panel first;
    Panel panel({.wiring = "st7032"});
    Panel lit;
    first.attach();
    panel.attach();
    lit.attach();
    follow(said("lcdctl -d lcd1 raw 08; lcdctl -d lcd1 doctor --no-pattern"), "To turn it on");
    EXPECT_TRUE(panel.settled().displayOn());
    follow(run("lcdctl -d lcd1 doctor"), "try levels");
    EXPECT_EQ(panel.settled().contrast(), 45);
    follow(run("lcdctl -d lcd2 backlight off; lcdctl -d lcd2 doctor"), "To light it");
    EXPECT_TRUE(lit.settled().backlight());
}

} // namespace
} // namespace clitest
