// SPDX-License-Identifier: MIT
// Opening, failing, waiting, threads and cost. Suites named Kernel* run only in a guest.
#include <lcdctl/hitachi_lcd.hpp>
#include <lcdctl/low_level.hpp>
#include <lcdctl/panels.hpp>
#include <lcdctl/widgets.hpp>

#include "rig.hpp"
#include "support/cost.h"

#include <atomic>
#include <csignal>
#include <thread>

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// A signal every half a millisecond, which restarts no system call.
class Interruptions {
public:
    Interruptions() {
        count = 0;
        struct sigaction action {};
        action.sa_handler = [](int) { ++count; };
        sigaction(SIGALRM, &action, nullptr);
        const itimerval often{{0, 500}, {0, 500}};
        setitimer(ITIMER_REAL, &often, nullptr);
    }
    ~Interruptions() {
        const itimerval never{};
        setitimer(ITIMER_REAL, &never, nullptr);
    }

    static inline std::atomic<int> count;
};

TEST(Opening, TheEnvironmentNamesTheDefaultDevice) {
    EXPECT_EQ(default_device(), "/dev/lcd0");
    const Rig first;
    const Rig second(20, 4, "a02");
    const Variable chosen("LCDCTL_DEVICE", second.device());
    HitachiLCD() << "one ";
    Display().print("two");
    EXPECT_GLASS(first, "");
    EXPECT_GLASS(second, "one two");

    const PanelStatus status;
    EXPECT_EQ(status.device(), second.device());
    EXPECT_EQ(std::pair(status.columns(), status.rows()), std::pair(20, 4));
    EXPECT_EQ(status.wiring(), name(Display().info().wiring));
    EXPECT_EQ(status.wiring(), inGuest() ? "gpio" : "none");
    EXPECT_EQ(status.rom(), "a02");
    EXPECT_EQ(status.status(), "ok");
    EXPECT_EQ(status.bytes_sent() > 0, inGuest());
}

TEST(Opening, WhatIsNotAPanelIsRefusedAndLeftAlone) {
    const std::string path = testing::TempDir() + "not-a-panel-" + std::to_string(getpid());
    EXPECT_REFUSED(ENOENT, path + ": no such device; run 'lcdctl doctor'", Display(path));
    ASSERT_EQ(lcdtest::shell("echo early > " + lcdtest::quoted(path)).status, 0);
    EXPECT_REFUSED(ENOTTY, "regular file", Display(path));
    EXPECT_FALSE(HitachiLCD(path).lcdInitOk());
    EXPECT_EQ(lcdtest::readFile(path), "early\n");
    unlink(path.c_str());

    // Opening this for reading would wait for ever.
    ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
    EXPECT_REFUSED(ENOTTY, "is not an lcdctl panel", Display(path, Access::read_only));
    unlink(path.c_str());

    EXPECT_REFUSED(ENOTTY, "another driver (mem)", Display("/dev/null"));
    EXPECT_REFUSED(ENOTTY, "another driver (mem)", PanelStatus("/dev/null"));
    EXPECT_REFUSED(ENOTTY, "is not an lcdctl panel", Display(testing::TempDir()));
}

TEST(Opening, AnErrorIsOneSafeLineWhateverTheName) {
    const Error error(ENOENT, "/dev/\033[2J\n\xc2\x9b\x9bé€", "cause; cure");
    EXPECT_STREQ(error.what(), "/dev/\\x1b[2J\\x0a\\xc2\\x9b\\x9bé€: cause; cure");
    EXPECT_EQ(error.device(), "/dev/\033[2J\n\xc2\x9b\x9bé€");
    EXPECT_STREQ(Error(ENOENT, "", "\xf0\x80\x80\x9b \xed\xa0\x80 \xf4\x90\x80\x80 😀").what(),
                 "\\xf0\\x80\\x80\\x9b \\xed\\xa0\\x80 \\xf4\\x90\\x80\\x80 😀");
}

TEST(Opening, AReadOnlyDisplayOnlyReads) {
    const Rig rig;
    Display(rig.device()).print("Hi");
    Display reader(rig.device(), Access::read_only);
    EXPECT_REFUSED(EBADF, "reading only", reader.print("x"));
    EXPECT_REFUSED(EBADF, "reading only", reader.clear());
    EXPECT_EQ(reader.snapshot().code({0, 1}), 'i');
    EXPECT_GLASS(rig, "Hi");
}

TEST(Sim, HandlesOfOneNameShareAPanelWhileAnyIsOpen) {
    {
        const Display watcher("sim:8x1");
        HitachiLCD("sim:8x1") << "shared";
        EXPECT_EQ(watcher.read().at(0), "shared  ");
        EXPECT_EQ(Display("sim:8x1,name=other").read().at(0), "        ");
    }
    EXPECT_EQ(Display("sim:8x1").read().at(0), "        ");
}

TEST(Sim, ABadNameSaysWhatIsAllowed) {
    for (const char* bad : {"sim:", "sim:16", "sim:0x2", "sim:41x2", "sim:16x5", "sim:16x2x1",
                            "sim:-1x2", "sim:272x2", "sim:99999999999999999999999x2"}) {
        EXPECT_REFUSED(EINVAL, "as in sim:16x2", Display(bad)) << bad;
    }
    EXPECT_REFUSED(EINVAL, "unknown option 'a03'", Display("sim:16x2,a03"));
    EXPECT_REFUSED(EINVAL, "one row", Display("sim:16x2,5x10"));
    EXPECT_REFUSED(EINVAL, "split", Display("sim:16x1,5x10,split"));
    EXPECT_TRUE(Display("sim:16x1").info().split_row);
    EXPECT_FALSE(Display("sim:16x1,linear").info().split_row);
}

TEST(Waiting, AChangeByAnyoneEndsTheWait) {
    const Rig rig;
    const Display watcher(rig.device(), Access::read_only);
    const Snapshot before = watcher.snapshot();
    EXPECT_FALSE(watcher.wait_for_change(before, 0ms));
    const std::jthread writer([&] {
        std::this_thread::sleep_for(20ms);
        Display(rig.device()).print("news");
    });
    EXPECT_TRUE(watcher.wait_for_change(before));
    EXPECT_EQ(watcher.read().at(0), "news            ");
}

TEST(Waiting, SignalsNeitherFailACallNorEndAWaitEarly) {
    Rig rig(20, 4);
    rig.never_wait();
    Display lcd(rig.device());
    const Buttons buttons;
    Keypad keys(buttons.device());
    const std::string row(20, 'x');

    const Interruptions interruptions;
    lcd.set_rows({row, row, row, row});
    lcd.sync();
    EXPECT_FALSE(lcd.read_status().busy);
    const auto start = Clock::now();
    EXPECT_FALSE(lcd.wait_for_change(lcd.snapshot(), 30ms));
    EXPECT_FALSE(keys.read(30ms));
    EXPECT_GE(Clock::now() - start, 60ms);
    EXPECT_GT(Interruptions::count, 0);
}

TEST(Threads, EachCallIsAtomic) {
    const Rig rig(20, 4);
    Display lcd(rig.device());
    std::atomic<int> torn = 0;
    {
        std::vector<std::jthread> threads;
        for (const char letter : {'a', 'b', 'c'}) {
            threads.emplace_back([&, letter] {
                const std::string row(20, letter);
                // More than one write() takes atomically; it ends by filling the screen.
                const std::string flood(4100, letter);
                for (int round = 0; round < 10; ++round) {
                    lcd.set_rows({row, row, row, row});
                    lcd.print_at({0, 0}, flood);
                    lcd.set_cursor_style(CursorStyle::underline);
                    const auto rows = lcd.read();
                    torn += rows != lcdtest::Rows(4, std::string(20, rows[0][0])) ? 1 : 0;
                }
            });
        }
    }
    EXPECT_EQ(torn, 0);
    const std::string row = lcd.read().at(0);
    EXPECT_GLASS(rig, row + "\n" + row + "\n" + row + "\n" + row);
}

TEST(Cost, AFrameAllocatesNothing) {
    const Rig rig;
    Display lcd(rig.device());
    const Marquee marquee(lcd, {1, 0}, 8, "a text that goes round");
    const auto draw = [&] {
        Frame frame;
        marquee.draw(frame.row(0, "Température élevée", Align::right));
        lcd.draw(frame.field({1, 10}, 6, 21.5));
    };
    EXPECT_EQ(lcdtest::allocations(draw), 0);
    EXPECT_GLASS(rig, "Température élev\na text t  21.5");
    EXPECT_GT(lcdtest::allocations([&] { (void)lcd.read(); }), 0);
}

TEST(Kernel, AFrameIsOneSystemCall) {
    const Rig rig;
    Display lcd(rig.device());
    EXPECT_EQ(lcdtest::systemCalls([&] { lcd.draw(Frame().clear().row(0, "one").row(1, "call")); }),
              1);
    EXPECT_GLASS(rig, "one\ncall");
}

TEST(Kernel, CallsReturnAtOnceAndSyncWaitsForTheGlass) {
    Rig rig;
    rig.never_wait();
    ASSERT_EQ(rig.device(), "/dev/lcd0");
    EXPECT_EQ(list_panels(), std::vector<std::string>{"/dev/lcd0"});
    Display lcd;
    lcd.resync();
    lcd.set_rows({"0123456789abcdef", "ghijklmnopqrstuv"});
    EXPECT_TRUE(lcd.read_status().busy);
    lcd.sync();
    EXPECT_GLASS(rig, "0123456789abcdef\nghijklmnopqrstuv");
}

TEST(Kernel, NoPermissionNamesTheGroup) {
    const Rig rig;
    const auto as_nobody = [](const std::function<void()>& call) {
        ASSERT_TRUE(setegid(65534) == 0 && seteuid(65534) == 0);
        call();
        ASSERT_TRUE(seteuid(0) == 0 && setegid(0) == 0);
    };
    as_nobody([&] {
        EXPECT_REFUSED(EACCES, "the group lcd", Display(rig.device()));
        EXPECT_EQ(HitachiLCD(rig.device()).lcdGetError(), FT_DEVICE_NOT_OPENED);
        EXPECT_EQ(PanelStatus(rig.device()).status(), "ok");
    });
    ASSERT_EQ(lcdtest::shell("chgrp dialout /dev/lcd0 && chmod 660 /dev/lcd0").status, 0);
    as_nobody([&] { EXPECT_REFUSED(EACCES, "usermod -aG dialout", Display(rig.device())); });
}

TEST(Kernel, ADeadPanelIsAnIoErrorAndItsTextIsKept) {
    lcdtest::Panel panel({.wiring = "pcf8574"});
    panel.attach();
    HitachiLCD old(panel.node());
    Display lcd(panel.node());
    lcdHandle* handle = lcdInit(0);
    panel.control("pull");

    EXPECT_FALSE(old.lcdMoveCursorRight());
    EXPECT_EQ(old.lcdGetError(), FT_IO_ERROR);
    HitachiLCD late(panel.node());
    EXPECT_FALSE(late.lcdInitOk());
    EXPECT_EQ(late.lcdGetError(), FT_IO_ERROR);
    EXPECT_FALSE(lcdWriteDR(handle, '>'));
    EXPECT_EQ(errno, EIO);
    lcdClose(handle);
    lcd.print("kept");
    EXPECT_REFUSED(EIO, "does not answer", lcd.sync());
    EXPECT_EQ(PanelStatus(panel.node()).status(), "away");
    EXPECT_GT(PanelStatus(panel.node()).bus_errors(), 0U);

    panel.control("plug");
    EXPECT_EQ(panel.awaitText(">kept").text(), ">kept");
    EXPECT_TRUE(lcdtest::eventually([&] { return old.lcdClear(); }));
}

TEST(Kernel, ADetachedPanelEndsCallsAndWaits) {
    const Rig rig;
    Display lcd(rig.device());
    HitachiLCD old(rig.device());
    const Snapshot before = lcd.snapshot();
    const std::jthread owner([&] {
        std::this_thread::sleep_for(20ms);
        rig.panel().detach();
    });
    EXPECT_REFUSED(ENODEV, "detached", lcd.wait_for_change(before));
    EXPECT_REFUSED(ENODEV, "detached", lcd.print("x"));
    EXPECT_FALSE(old.lcdClear());
    EXPECT_EQ(old.lcdGetError(), FT_IO_ERROR);
}

TEST(KernelMainline, ItsNodeIsNotEvenOpened) {
    lcdtest::Panel panel;
    panel.attachMainline();
    // Mainline shows a greeting, and clears it when its node is first opened.
    const std::string greeting = panel.glass().text();
    ASSERT_NE(greeting, "");
    ASSERT_EQ(symlink("lcd", "/dev/lcd0"), 0);
    EXPECT_REFUSED(ENOTTY, "/dev/lcd0: belongs to another driver", Display());
    EXPECT_FALSE(HitachiLCD().lcdInitOk());
    EXPECT_EQ(lcdInit(0), nullptr);
    unlink("/dev/lcd0");
    EXPECT_EQ(panel.glass().text(), greeting);
}

} // namespace
} // namespace sdktest
