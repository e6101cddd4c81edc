// SPDX-License-Identifier: MIT
// What one program cannot do to the others that share its panel.
#include <fcntl.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <list>
#include <thread>

#include <gtest/gtest.h>

#include "instruments.h"
#include "noise.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

/// A process that runs @p work until it is killed, at the latest with this object.
class Child {
public:
    explicit Child(const std::function<void()>& work) : pid_(fork()) {
        while (pid_ == 0) {
            work();
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        kill(pid_, SIGKILL);
        waitpid(pid_, nullptr, 0);
    }

    [[nodiscard]] pid_t pid() const { return pid_; }

private:
    pid_t pid_;
};

TEST(Fairness, AProgramThatNeverPausesHoldsNobodyOff) {
    Panel panel;
    panel.attach();
    const File hog(panel.node(), O_WRONLY);
    const lcdctl_window top{.row = 0, .column = 0, .rows = 1, .columns = 16, .reserved = {}};
    ASSERT_EQ(errorOf(ioctl(hog.fd(), LCDCTL_IOC_SET_WINDOW, &top)), 0);
    std::atomic<bool> done = false;
    std::thread noise([&] {
        std::string text;
        while (text.size() < 4 * std::size_t{LCDCTL_ATOMIC_WRITE}) {
            text += std::to_string(text.size());
        }
        while (!done) {
            hog.write(text);
            ioctl(hog.fd(), LCDCTL_IOC_RESYNC);
        }
    });
    usleep(20000);

    const File file(panel.node(), O_WRONLY);
    const auto taken = timeOf([&] {
        file.write("\033[2;1HMy turn");
        file.sync();
    });
    done = true;
    noise.join();
    EXPECT_LT(taken, 500ms);
    EXPECT_EQ(panel.settled().rows()[1], "My turn         ");
}

TEST(Fairness, ADescriptorLeftInMidRedrawOrMidEscapeHoldsNobodyOff) {
    Panel panel;
    panel.attach();
    panel.print("Old text\nto be erased");
    const File idle(panel.node(), O_WRONLY | O_TRUNC);
    idle.write("A\033]never ended");
    File(panel.node(), O_WRONLY | O_APPEND).write("B");
    EXPECT_EQ(panel.awaitText("AB", 2500ms).text(), "AB");
}

// The debug kernel is always preemptible. The stock ones are switched over for this test.
TEST(Fairness, AWriterOfTheLowestPriorityHoldsNobodyUpOnABusyMachine) {
    const std::string preemption = "/sys/kernel/debug/sched/preempt";
    const bool switchable = access(preemption.c_str(), W_OK) == 0;
    if (switchable) {
        writeFile(preemption, "full");
    }
    Panel panel;
    panel.attach();
    const File file(panel.node(), O_WRONLY);
    std::string lines;
    while (lines.size() < LCDCTL_ATOMIC_WRITE) {
        lines += "y\n";
    }

    auto slowest = 0ms;
    {
        const Child lowly([&] { File(panel.node(), O_WRONLY).write(lines + lines + lines); });
        usleep(20000);
        const Child busy([] { sched_getcpu(); });
        const sched_param none{};
        ASSERT_EQ(errorOf(sched_setscheduler(lowly.pid(), SCHED_IDLE, &none)), 0);
        for (int frame = 0; frame < 40; ++frame) {
            usleep(10000);
            slowest = std::max(slowest, timeOf([&] { file.write("Mine"); }));
        }
        // Otherwise it would be slow to die.
        sched_setscheduler(lowly.pid(), SCHED_OTHER, &none);
    }
    if (switchable) {
        writeFile(preemption, "voluntary");
    }
    EXPECT_LT(slowest, 100ms) << "behind a preempted writer it takes several times as long";
}

TEST(Fairness, AKilledProgramDoesNotWaitAtEachDescriptorForAnothersText) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    std::optional<Child> holder(std::in_place, [&] {
        const rlimit files{2000, 2000};
        setrlimit(RLIMIT_NOFILE, &files);
        std::list<File> descriptors;
        while (descriptors.size() < 1000) {
            descriptors.emplace_back(panel.node(), O_WRONLY).write("\rOpening");
        }
        descriptors.back().write("\fHolding");
        pause();
    });
    ASSERT_EQ(panel.awaitText("Holding", 60s).text(), "Holding");

    const File file(panel.node(), O_WRONLY);
    const Child redrawing([&, frame = 0]() mutable {
        file.write("\033[H" + std::string(32, 'a' + frame++ % 26));
        usleep(10000);
    });
    usleep(50000);
    EXPECT_LT(timeOf([&] { holder.reset(); }), 1s);
}

TEST(Fairness, AReadersFsyncDoesNotMakeARedrawFlicker) {
    Panel panel;
    panel.attach();
    panel.print("Old text\nthat stays");
    panel.mark();
    {
        const File writer(panel.node(), O_WRONLY | O_TRUNC);
        writer.write("New text\n");
        File(panel.node(), O_RDONLY).sync();
        EXPECT_EQ(panel.glass().text(), "New text\nthat stays");
        writer.write("that stays");
    }
    EXPECT_EQ(panel.settled().counters().cells_blanked, 0U);
}

} // namespace
} // namespace lcdtest
