// SPDX-License-Identifier: MIT
// Waits that signals, cancellation and closing end, and what a fork or a detach leaves.
#include <lcdctl/hitachi_lcd.hpp>
#include <lcdctl/lcdctl.h>
#include <lcdctl/low_level.hpp>
#include <lcdctl/simulation.hpp>

#include <csignal>
#include <thread>

#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.hpp"

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

/// A handler runs every 5 ms while it lives.
struct Alarms {
    Alarms() {
        std::signal(SIGALRM, [](int) {});
        const itimerval often{{0, 5000}, {0, 5000}};
        setitimer(ITIMER_REAL, &often, nullptr);
    }
    ~Alarms() {
        const itimerval off{};
        setitimer(ITIMER_REAL, &off, nullptr);
    }
};

TEST(Endings, ASignalEndsAWaitInCAndNotInCpp) {
    const Buttons buttons;
    lcdctl_keypad* keys = lcdctl_keypad_open(buttons.device().c_str());
    lcdctl_key_event event{};
    const Alarms alarms;
    EXPECT_EQ(lcdctl_keypad_read(keys, &event, -1), -1);
    EXPECT_EQ(errno, EINTR);
    lcdctl_keypad_close(keys);
    EXPECT_FALSE(Keypad(buttons.device()).read(30ms));
}

TEST(Sim, ASignalEndsAReconnectInC) {
    Simulation world("sim:8x1");
    lcdctl_display* lcd = lcdctl_open("sim:8x1", 0);
    world.detach();
    const Alarms alarms;
    EXPECT_EQ(lcdctl_reconnect(lcd, -1), -1);
    EXPECT_EQ(errno, EINTR);
    lcdctl_close(lcd);
}

TEST(Endings, AThreadThatWaitsForAKeyCanBeCancelled) {
    const Buttons buttons;
    lcdctl_keypad* keys = lcdctl_keypad_open(buttons.device().c_str());
    pthread_t thread{};
    pthread_create(
        &thread, nullptr,
        [](void* keypad) -> void* {
            static lcdctl_key_event event;
            lcdctl_keypad_read(static_cast<lcdctl_keypad*>(keypad), &event, -1);
            return nullptr;
        },
        keys);
    std::this_thread::sleep_for(20ms);
    pthread_cancel(thread);
    void* result = nullptr;
    pthread_join(thread, &result);
    EXPECT_EQ(result, PTHREAD_CANCELED);
    lcdctl_keypad_close(keys);
}

TEST(Endings, ClosingAKeypadWakesItsReaderAndEndsTheGrab) {
    const Buttons buttons;
    Keypad keys(buttons.device());
    const std::jthread closer([&] {
        std::this_thread::sleep_for(20ms);
        keys.close();
    });
    EXPECT_REFUSED(EBADF, "closed", keys.read());
    EXPECT_NO_THROW(Keypad(buttons.device()));
}

TEST(KernelEndings, AForkedChildNeitherKeepsNorEndsALayerOrAGrab) {
    const Rig rig;
    const Buttons buttons;
    Display(rig.device()).print("base");
    std::optional<Display> layer = Display(rig.device()).layer();
    std::optional<Keypad> keys(buttons.device());
    layer->print("layer");
    if (fork() == 0) {
        layer.reset();
        keys.reset();
        _exit(0);
    }
    wait(nullptr);
    EXPECT_GLASS(rig, "layer");
    EXPECT_REFUSED(EBUSY, "grabbed", Keypad(buttons.device()));

    const pid_t child = fork();
    if (child == 0) {
        pause();
    }
    layer.reset();
    keys.reset();
    EXPECT_GLASS(rig, "base");
    EXPECT_NO_THROW(Keypad(buttons.device()));
    kill(child, SIGKILL);
    wait(nullptr);
}

TEST(Endings, TheClassicInterfacesFollowAPanelThatIsAttachedAnew) {
    const Rig rig;
    HitachiLCD lcd(rig.device());
    lcdHandle* handle = lcdOpen(rig.device().c_str());
    std::optional<Simulation> world;
    inGuest() ? rig.panel().detach() : world.emplace(rig.device()).detach();
    EXPECT_FALSE(lcd.lcdClear());
    inGuest() ? rig.panel().attach() : world.value().attach();
    lcd << "back";
    EXPECT_TRUE(lcdWriteDR(handle, '!'));
    EXPECT_EQ(inGuest() ? rig.text() : Display(rig.device()).read()[0].substr(0, 5), "back!");
    lcdClose(handle);
}

} // namespace
} // namespace sdktest

// AddressSanitizer does not see pthread_cancel() unwind, so the frames that have gone stay
// poisoned, and it reports its own call of sigaltstack() from there.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" const char* __asan_default_suppressions() {
    return "interceptor_name:sigaltstack";
}
