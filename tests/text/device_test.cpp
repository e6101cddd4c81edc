// SPDX-License-Identifier: MIT
// The system calls around text, on the real module in a guest.
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <thread>

#include <gtest/gtest.h>
#include <linux/lcdctl.h>

#include "support/panel.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

class Device : public testing::Test {
protected:
    void SetUp() override { panel_.attach(withoutRepair()); }

    static std::string readSome(const File& file, std::size_t count) {
        std::string bytes(count, '\0');
        const ssize_t length = read(file.fd(), bytes.data(), count);
        EXPECT_GE(length, 0);
        bytes.resize(std::max<ssize_t>(length, 0));
        return bytes;
    }

    static bool changed(const File& file, int ms) {
        pollfd wanted{file.fd(), POLLPRI, 0};
        return poll(&wanted, 1, ms) == 1 && (wanted.revents & POLLPRI) != 0;
    }

    Panel panel_{{.columns = 8, .rows = 2}};
};

TEST_F(Device, ReadGivesTheScreenThenEndOfFileUntilRewound) {
    panel_.print("né\nb");
    const File file(panel_.node(), O_RDONLY);
    EXPECT_EQ(readSome(file, 2), "n\303");
    panel_.print("other");
    EXPECT_EQ(readSome(file, 100), "\251      \nb       \n") << "one pass is one screen";
    EXPECT_EQ(readSome(file, 100), "");
    ASSERT_EQ(lseek(file.fd(), 0, SEEK_SET), 0);
    EXPECT_EQ(readSome(file, 100), "other   \n        \n");
}

TEST_F(Device, WritingDoesNotMoveTheReadPosition) {
    const File file(panel_.node(), O_RDWR);
    file.write("abc");
    EXPECT_EQ(readSome(file, 4), "abc ");
}

TEST_F(Device, PollReportsEachChangeOnce) {
    const File file(panel_.node(), O_RDONLY);
    readSome(file, 100);
    EXPECT_FALSE(changed(file, 100));
    const std::jthread writer([this] {
        std::this_thread::sleep_for(100ms);
        panel_.print("news");
    });
    EXPECT_TRUE(changed(file, 5000));
    ASSERT_EQ(lseek(file.fd(), 0, SEEK_SET), 0);
    EXPECT_EQ(readSome(file, 4), "news");
    EXPECT_FALSE(changed(file, 100));
}

TEST_F(Device, ItHasASizeButIsNoTty) {
    const File file(panel_.node(), O_WRONLY);
    winsize size{};
    ASSERT_EQ(ioctl(file.fd(), TIOCGWINSZ, &size), 0);
    EXPECT_EQ(size.ws_col, 8);
    EXPECT_EQ(size.ws_row, 2);
    EXPECT_EQ(isatty(file.fd()), 0);
}

TEST_F(Device, OldCellsGoAtTheDeadlineWithNoFurtherCall) {
    panel_.print("first\nsecond");
    const File file(panel_.node(), O_WRONLY | O_TRUNC);
    file.write("F\n");
    close(dup(file.fd()));
    std::this_thread::sleep_for(1800ms);
    EXPECT_EQ(panel_.glass().text(), "F\nsecond");
    std::this_thread::sleep_for(400ms);
    EXPECT_EQ(panel_.glass().text(), "F");
    file.write("\f\nx");
    std::this_thread::sleep_for(100ms);
    EXPECT_EQ(panel_.glass().text(), "\nx");
}

TEST_F(Device, WritesOfAPageAreAtomicAmongManyWriters) {
    constexpr int writers = 8;
    std::atomic<int> running = writers;
    std::vector<std::jthread> threads;
    threads.reserve(writers);
    for (int writer = 0; writer < writers; ++writer) {
        threads.emplace_back([&, letter = static_cast<char>('A' + writer)] {
            // The letter is on the screen only at the very end of each write.
            const std::string frame =
                "\f" + std::string(LCDCTL_ATOMIC_WRITE - 18, '-') + "\f" + std::string(16, letter);
            const File file(panel_.node(), O_WRONLY);
            for (int round = 0; round < 20; ++round)
                file.write(frame);
            --running;
        });
    }
    do {
        const std::string screen = readFile(panel_.node());
        const std::string row = std::string(8, screen.at(0)) + "\n";
        EXPECT_TRUE(screen == row + row && screen[0] != '-') << screen;
        std::this_thread::sleep_for(200us);
    } while (running > 0);
    EXPECT_EQ(panel_.settled().breaches(), "");
}

TEST_F(Device, WindowsKeepWritersApart) {
    std::vector<std::jthread> threads;
    threads.reserve(4);
    for (int corner = 0; corner < 4; ++corner) {
        threads.emplace_back([this, corner] {
            const File file(panel_.node(), O_WRONLY | O_TRUNC);
            const lcdctl_window window{__u8(corner / 2), __u8(corner % 2 * 4), 1, 4, {}};
            ASSERT_EQ(ioctl(file.fd(), LCDCTL_IOC_SET_WINDOW, &window), 0);
            for (int count = 0; count <= 20; ++count) {
                file.write(std::string(1, static_cast<char>('a' + corner)));
                std::this_thread::sleep_for(100us);
                file.write(std::to_string(count) + "\n");
            }
        });
    }
    threads.clear();
    EXPECT_EQ(panel_.settled().text(), "a20 b20\nc20 d20");
}

TEST(Away, TextIsKeptUntilThePanelReturns) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.control("pull");
    {
        const File file(panel.node(), O_WRONLY | O_TRUNC);
        file.write("żółw");
        EXPECT_EQ(fsync(file.fd()), -1);
        EXPECT_EQ(errno, EIO);
    }
    EXPECT_TRUE(readFile(panel.node()).starts_with("żółw"));
    panel.control("plug");
    EXPECT_EQ(panel.awaitText("żółw").text("żółw"), "żółw");
}

class LongFile : public Device {
protected:
    static std::string tenMegabytes() {
        std::string text = "filler\n";
        while (text.size() < 10'000'000)
            text += text;
        text.resize(10'000'000 / 7 * 7);
        return text + "the last\nlines\n";
    }
};

TEST_F(LongFile, LetsOthersInAndLeavesItsLastLines) {
    const std::string text = tenMegabytes();
    std::atomic<bool> done = false;
    std::jthread writer([&] {
        panel_.print(text);
        done = true;
    });
    ASSERT_TRUE(eventually([&] { return readFile(panel_.node()).starts_with("filler"); }));
    File(panel_.node(), O_WRONLY).write("\33[L-");
    EXPECT_TRUE(eventually([&] { return !panel_.glass().backlight(); }));
    EXPECT_FALSE(done) << "the other writer had to wait for the whole file";
    writer.join();
    EXPECT_EQ(panel_.glass().text(), "the last\nlines");
}

TEST_F(LongFile, ASignalCutsItShort) {
    const std::string text = tenMegabytes();
    const File file(panel_.node(), O_WRONLY);
    const auto previous = std::signal(SIGALRM, [](int) {});
    ualarm(10'000, 0);
    const ssize_t written = write(file.fd(), text.data(), text.size());
    std::signal(SIGALRM, previous);
    EXPECT_GT(written, 0);
    EXPECT_LT(written, text.size() / 2);
}

} // namespace
} // namespace lcdtest
