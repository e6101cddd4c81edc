// SPDX-License-Identifier: MIT
// Probes that fail, drivers that go, and a machine that sleeps or stops.
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/reboot.h>
#include <unistd.h>

#include <list>
#include <thread>

#include <gtest/gtest.h>

#include "instruments.h"
#include "noise.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

const auto kLabel = [](const auto& test) { return test.param.label(); };

class Unbinding : public testing::TestWithParam<Setup> {};
INSTANTIATE_TEST_SUITE_P(Each, Unbinding, testing::ValuesIn(everyDriver()), kLabel);

TEST_P(Unbinding, OpenDescriptorsGiveEnodevAndANewPanelWorks) {
    Panel panel(GetParam());
    panel.attach();
    const File old(panel.node(), O_RDWR);
    old.write("Last words");
    const File watcher(panel.node(), O_RDONLY);
    pollfd watched{watcher.fd(), POLLPRI, 0};
    std::thread sleeper([&] { poll(&watched, 1, 10000); });
    usleep(100);

    const Binding binding(panel);
    binding.unbind();
    EXPECT_LT(timeOf([&] { sleeper.join(); }), 1s);
    EXPECT_NE(watched.revents & POLLHUP, 0);
    EXPECT_EQ(panel.glass().text(), "Last words");
    EXPECT_EQ(errorOf(access(panel.node().c_str(), F_OK)), ENOENT);

    binding.bind();
    noise_argument argument{};
    EXPECT_EQ(errorOf(write(old.fd(), "x", 1)), ENODEV);
    EXPECT_EQ(errorOf(read(old.fd(), &argument, 1)), ENODEV);
    EXPECT_EQ(errorOf(fsync(old.fd())), ENODEV);
    for (unsigned i = 0; i < REQUEST_COUNT; ++i) {
        EXPECT_EQ(errorOf(ioctl(old.fd(), every_request[i], &argument)), ENODEV) << i;
    }
    panel.print("Again");
    EXPECT_EQ(panel.awaitText("Again").text(), "Again");
}

TEST_P(Unbinding, TheLastWriteThatSucceedsReachesTheGlass) {
    Panel panel(GetParam());
    panel.attach();
    const File file(panel.node(), O_WRONLY);
    std::string last;
    int error = 0;
    std::thread writer([&] {
        for (int frame = 0; error == 0; ++frame) {
            const std::string text(16, static_cast<char>('a' + frame % 26));
            error = errorOf([&] { file.write("\r" + text); });
            last = error == 0 ? text : last;
            usleep(300);
        }
    });
    usleep(20000);
    Binding(panel).unbind();
    writer.join();
    EXPECT_EQ(error, ENODEV);
    EXPECT_EQ(panel.glass().text(), last);
}

// Fails the nth allocation or copy of one write(), and says whether it got that far.
bool failsAt(int nth, const std::string& path, const std::string& value) {
    const File control("/proc/thread-self/fail-nth", O_RDWR);
    const File target(path, O_WRONLY);
    control.write(std::to_string(nth));
    [[maybe_unused]] const ssize_t ignored = write(target.fd(), value.data(), value.size());
    char left = '?';
    [[maybe_unused]] const ssize_t length = pread(control.fd(), &left, 1, 0);
    // This write can itself be the one that fails.
    while (write(control.fd(), "0", 1) != 1) {
    }
    return left == '0';
}

// The harness has kmemleak look for what these leave behind.
class FailingProbe : public testing::TestWithParam<Setup> {
protected:
    void SetUp() override {
        writeFile("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
        writeFile("/sys/kernel/debug/failslab/verbose", "0");
        writeFile("/sys/kernel/debug/fail_usercopy/verbose", "0");
    }
};
INSTANTIATE_TEST_SUITE_P(Each, FailingProbe,
                         testing::Values(Setup{.busyFlag = true}, Setup{.wiring = "pcf8574"},
                                         Setup{.wiring = "ftdi"}),
                         kLabel);

TEST_P(FailingProbe, LeavesNothingBehindAtAnyStep) {
    Panel panel(GetParam());
    panel.attach({{"charlcd-compat", "1"}, {"boot-message", "Boot"}, {"power-on-delay-ms", "0"}});
    const std::string live = "/sys/kernel/config/lcdctl/" + panel.name() + "/live";
    writeFile(live, "0");
    const std::string users = readValue("/sys/module/lcdctl/refcnt");

    int refusals = 0;
    int step = 1;
    // The margin is for the calls that failsAt() itself makes.
    for (int spared = 0; spared < 3; ++step) {
        const bool reached = failsAt(step, live, "1");
        const bool attached = readValue(live) == "1";
        spared = reached ? 0 : spared + 1;
        refusals += attached ? 0 : 1;
        ASSERT_TRUE(reached || attached) << "a failure before step " << step << " has lasted";
        writeFile(live, "0");
        ASSERT_EQ(errorOf(access(panel.sysfs().c_str(), F_OK)), ENOENT) << step;
        ASSERT_EQ(errorOf(access("/sys/class/misc/lcd", F_OK)), ENOENT) << step;
        ASSERT_EQ(readValue("/sys/module/lcdctl/refcnt"), users) << step;
    }
    EXPECT_GT(refusals, 20);
    std::cout << refusals << " of " << step << " failures stopped the probe\n";

    writeFile(live, "1");
    panel.print("Whole");
    EXPECT_EQ(panel.awaitText("Whole").text(), "Whole");
}

TEST(StuckBusyFlag, FallsBackToFixedDelaysWithOneLogLine) {
    Panel panel({.busyFlag = true});
    panel.attach();
    KernelLog log;
    panel.control("stuck-busy 1");
    for (int frame = 0; frame < 10; ++frame) {
        const std::string text = "Frame " + std::to_string(frame);
        panel.print(text);
        ASSERT_EQ(panel.settled().text(), text);
        sleep(1);
    }
    EXPECT_EQ(panel.glass().breaches(), "");
    EXPECT_EQ(readValue(panel.sysfs("status")), "ok");
    const auto lines = log.lines("lcdctl");
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_NE(lines[0].find("busy flag"), std::string::npos) << lines[0];
}

// A panel on each driver. Periodic repair is off, so that it cannot stand in for what is tested.
// The long power-on delay leaves the glass untouched for a while after a resume.
class Power : public testing::Test {
protected:
    explicit Power(Properties settings = {}) {
        settings["power-on-delay-ms"] = "2000";
        for (const lcdtest::Setup& setup : everyDriver()) {
            Panel& panel = panels.emplace_back(setup);
            panel.attach(withoutRepair(settings));
            panel.print("An older and\nlonger text");
        }
    }

    // The descriptors stay open, so only the driver can hurry the text and erase the old one.
    void writeAtTheLastMoment(const std::string& text) {
        for (const Panel& panel : panels) {
            writers.emplace_back(panel.node(), O_WRONLY | O_TRUNC).write(text);
        }
    }

    void expectShownBefore(const std::string& text, std::uint64_t ns) const {
        for (const Panel& panel : panels) {
            EXPECT_EQ(panel.glass().text(text), text) << panel.setup();
            EXPECT_LE(panel.glass().changedNs(), ns) << panel.setup();
        }
    }

    // Suspends to idle until the witness wakes the machine. A deeper sleep would reset the devices
    // that hold the guest's files.
    static void suspend() {
        EXPECT_GE(timeOf([] { writeFile("/sys/power/state", "freeze"); }), 10s);
    }

    std::list<Panel> panels;
    std::list<File> writers;
};

TEST_F(Power, TheLastTextGoesOutBeforeSuspend) {
    const Witness witness;
    writeAtTheLastMoment("Asleep");
    suspend();
    expectShownBefore("Asleep", Witness::read("suspended_ns"));
}

TEST_F(Power, TextAndGlyphsReturnAfterASuspendThatCutThePower) {
    const Witness witness;
    for (const Panel& panel : panels) {
        panel.print("3 € kept");
        ASSERT_EQ(panel.settled().text(), "3 € kept");
        panel.control("power-cycle");
        ASSERT_EQ(panel.glass().text(), "");
    }
    suspend();
    ASSERT_NE(Witness::read("suspended_ns"), 0U);
    for (const Panel& panel : panels) {
        EXPECT_EQ(panel.awaitText("3 € kept").text(), "3 € kept") << panel.setup();
        EXPECT_EQ(readValue(panel.sysfs("status")), "ok") << panel.setup();
    }
}

TEST_F(Power, RepairStopsWhileTheMachineSleeps) {
    const Witness witness;
    for (const Panel& panel : panels) {
        writeFile(panel.sysfs("repair_period_ms"), "200");
    }
    suspend();
    for (const Panel& panel : panels) {
        EXPECT_LT(std::stoi(readValue(panel.sysfs("repairs"))), 20) << "of 50: " << panel.setup();
    }
}

// This one ends its guest, so it runs alone.
// A machine goes down once, so each of these tests takes a guest.
class PowerOff : public Power {
protected:
    using Power::Power;

    // Detaching would wait for the chain of reboot notifiers, in which the witness is sleeping.
    void TearDown() override {
        static auto* const forever = new std::list<Panel>;
        forever->swap(panels);
    }

    void expectAtTheEnd(int how, const std::string& text, bool lit) {
        ASSERT_EQ(shell("modprobe witness").status, 0);
        writeAtTheLastMoment("Goodbye");
        if (fork() == 0) {
            _exit(reboot(how));
        }
        ASSERT_TRUE(eventually([] { return Witness::read("going_down_ns") != 0; }));
        expectShownBefore(text, Witness::read("going_down_ns"));
        for (const Panel& panel : panels) {
            EXPECT_EQ(readValue(panel.sysfs("status")), "suspended") << panel.setup();
        }
        EXPECT_EQ(panels.front().glass().backlight(), lit);
    }
};

TEST_F(PowerOff, TheLastTextReachesTheGlass) {
    expectAtTheEnd(RB_POWER_OFF, "Goodbye", true);
}

class PowerOffWords : public PowerOff {
protected:
    PowerOffWords()
        : PowerOff({{"shutdown-message", "Safe to\nunplug"},
                    {"reboot-message", "Back soon"},
                    {"shutdown-backlight-off", "1"}}) {
        for (const Panel& panel : panels) {
            const File& alert = writers.emplace_back(panel.node(), O_WRONLY);
            const lcdctl_layer top{{}, LCDCTL_MAX_PRIORITY, LCDCTL_LAYER_LIT, {}};
            EXPECT_EQ(ioctl(alert.fd(), LCDCTL_IOC_MAKE_LAYER, &top), 0);
            alert.write("A layer that is still held");
            lcdctl_alert posted{};
            posted.name[0] = 'a';
            EXPECT_EQ(ioctl(alert.fd(), LCDCTL_IOC_POST_ALERT, &posted), 0);
        }
    }

    void spoilAtTheLastMoment(std::string_view fault) const {
        for (const Panel& panel : panels) {
            static_cast<void>(panel.settled());
            // An FTDI chip that loses power leaves the bus, and a native chip has no E.
            const std::string& wiring = panel.setup().wiring;
            const bool applies = fault == "power-cycle" ? wiring != "ftdi" : wiring != "st7032";
            panel.control(applies ? fault : "brown-out");
        }
    }
};

TEST_F(PowerOffWords, AtAHalt) {
    spoilAtTheLastMoment("power-cycle");
    expectAtTheEnd(RB_POWER_OFF, "Safe to\nunplug", false);
}

TEST_F(PowerOffWords, AtAReboot) {
    spoilAtTheLastMoment("stray-pulse");
    expectAtTheEnd(RB_AUTOBOOT, "Back soon", true);
}

} // namespace
} // namespace lcdtest
