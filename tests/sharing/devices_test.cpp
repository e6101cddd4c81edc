// SPDX-License-Identifier: MIT
// In a guest: which input devices are a panel's, what the rest of the system sees of their keys,
// and the backlight's colours.
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <optional>
#include <thread>

#include <gtest/gtest.h>

#include "sharing/stage.h"
#include "support/input.h"
#include "support/panel.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
using Codes = std::vector<int>;

template <typename Argument>
Argument ask(const File& node, unsigned number, Argument argument = {}) {
    EXPECT_EQ(errorOf(ioctl(node.fd(), number, &argument)), 0);
    return argument;
}

File takerOn(const Panel& panel) {
    File node(panel.node(), O_RDWR);
    ask(node, LCDCTL_IOC_TAKE_KEYS, lcdctl_take_keys{1, {}});
    return node;
}

bool hasKeys(const Panel& panel) {
    const File node(panel.node(), O_RDONLY);
    return (ask<lcdctl_front>(node, LCDCTL_IOC_GET_FRONT).flags & LCDCTL_FRONT_HAS_KEYS) != 0;
}

Codes taken(const File& taker, int action = LCDCTL_ACTION_PRESS) {
    Codes codes;
    std::this_thread::sleep_for(20ms);
    for (lcdctl_event event{}; ioctl(taker.fd(), LCDCTL_IOC_READ_EVENT, &event) == 0;) {
        if (event.type == LCDCTL_EVENT_KEY && event.key.action == action) {
            codes.push_back(event.key.code);
        }
    }
    return codes;
}

File eventNodeOf(const std::string& name) {
    const std::string event = shell("cd $(dirname $(grep -lx " + lcdtest::quoted(name) +
                                    " /sys/class/input/input*/name)); printf %s event*")
                                  .out;
    return {"/dev/input/" + event, O_RDONLY | O_NONBLOCK};
}

Codes seenBy(const File& evdev) {
    Codes codes;
    for (input_event event{}; read(evdev.fd(), &event, sizeof(event)) > 0;) {
        if (event.type == EV_KEY && event.value == 1) {
            codes.push_back(event.code);
        }
    }
    return codes;
}

void tap(const InputDevice& device, const Codes& codes) {
    for (const int code : codes) {
        device.send(code, 1);
        device.send(code, 0);
    }
}

TEST(Devices, OnlyMappedKeysAreTakenAndOnlyWhileThereIsATaker) {
    Panel panel;
    panel.attach({{"key-devices", "Remote; Acme, Inc. Keyboard"}, {"key-map", "59=back 1=none"}});
    const InputDevice stranger("Acme");
    EXPECT_TRUE(hasKeys(panel));
    const InputDevice keyboard("Acme, Inc. Keyboard");
    const File console = eventNodeOf("Acme, Inc. Keyboard");
    tap(keyboard, {KEY_ENTER});
    {
        const File taker = takerOn(panel);
        tap(stranger, {KEY_LEFT});
        tap(keyboard, {KEY_UP, KEY_ESC, KEY_F1});
        keyboard.turn(-2);
        EXPECT_EQ(taken(taker), (Codes{KEY_UP, KEY_F1, KEY_SCROLLUP, KEY_SCROLLUP}));
    }
    tap(keyboard, {KEY_DOWN});
    EXPECT_EQ(seenBy(console), (Codes{KEY_ENTER, KEY_ESC, KEY_DOWN}));
}

TEST(Devices, MayComeAndGoAndLeaveNoKeyHeld) {
    Panel panel;
    panel.attach({{"key-devices", "Remote"}});
    const File taker = takerOn(panel);
    for (int visit = 0; visit < 2; ++visit) {
        std::optional<InputDevice> remote("Remote");
        remote->send(KEY_DOWN, 1);
        remote->send(KEY_DOWN, 2);
        pollfd watched{taker.fd(), POLLIN, 0};
        EXPECT_EQ(poll(&watched, 1, 1000), 1);
        EXPECT_EQ(taken(taker, LCDCTL_ACTION_REPEAT), Codes{KEY_DOWN});
        remote.reset();
        EXPECT_EQ(taken(taker, LCDCTL_ACTION_RELEASE), Codes{KEY_DOWN});
    }
}

TEST(Devices, TheOverlaysJoinTheLowestPanelUnlessToldOtherwise) {
    const InputDevice knob("lcdctl-knob@17");
    Panel third;
    Panel second;
    Panel first;
    third.attach({{"index", "3"}});
    const File taker = takerOn(third);
    EXPECT_TRUE(hasKeys(third));
    first.attach({{"index", "1"}, {"key-devices", "none"}});
    second.attach({{"index", "2"}});
    EXPECT_TRUE(hasKeys(second) && !hasKeys(first) && !hasKeys(third));
    tap(knob, {KEY_UP});
    second.detach();
    tap(knob, {KEY_DOWN});
    EXPECT_EQ(taken(taker), Codes{KEY_DOWN});
    second.attach({{"index", "4"}, {"key-devices", "lcdctl-knob@17"}});
    EXPECT_TRUE(hasKeys(second) && !hasKeys(third));
}

TEST(Devices, AndPanelsMayGoInTheMiddleOfAPress) {
    const std::jthread typist([](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            const InputDevice knob("lcdctl-knob");
            for (int step = 0; step < 20; ++step) {
                knob.send(KEY_UP, step % 2);
                knob.turn(100);
                std::this_thread::sleep_for(2ms);
            }
        }
    });
    Panel panel;
    for (int round = 0; round < 8; ++round) {
        panel.attach();
        const File taker = takerOn(panel);
        EXPECT_TRUE(eventually([&] { return !taken(taker).empty(); }));
        ask(taker, LCDCTL_IOC_POST_ALERT, alertOf("a", "Held", 0, LCDCTL_ALERT_TIED));
        panel.detach();
        lcdctl_keystroke key{KEY_UP, 0, LCDCTL_ACTION_PRESS, {}};
        EXPECT_EQ(errorOf(ioctl(taker.fd(), LCDCTL_IOC_SEND_KEY, &key)), ENODEV);
    }
}

TEST(Devices, AProgramThatGrabsOneGetsItsKeysAlone) {
    Panel panel;
    panel.attach();
    const InputDevice buttons("lcdctl-keys@11");
    const File taker = takerOn(panel);
    const File grabber = eventNodeOf("lcdctl-keys@11");
    ASSERT_EQ(ioctl(grabber.fd(), EVIOCGRAB, 1), 0);
    tap(buttons, {KEY_ENTER});
    EXPECT_EQ(seenBy(grabber), Codes{KEY_ENTER});
    EXPECT_EQ(taken(taker), Codes{});
}

TEST(Devices, AWrongKeyMapIsRefused) {
    Panel panel;
    KernelLog log;
    EXPECT_EQ(errorOf([&] { panel.attach({{"key-map", "164=push"}}); }), EINVAL);
    EXPECT_FALSE(log.lines("key-map must be").empty());
}

TEST(Devices, ThePlateIsPolledOnlyForATakerAndRepeats) {
    Panel other;
    other.attach();
    Panel panel({.wiring = "mcp23017"});
    panel.attach(withoutRepair({{"buttons", "1"}}));
    EXPECT_FALSE(hasKeys(other));
    const auto polled = [&] {
        std::this_thread::sleep_for(200ms);
        panel.mark();
        std::this_thread::sleep_for(200ms);
        return panel.glass().counters().wire_busy_ns != 0;
    };
    EXPECT_FALSE(polled());
    {
        const File taker = takerOn(panel);
        EXPECT_TRUE(polled());
        panel.control("button 2 1");
        std::this_thread::sleep_for(600ms);
        panel.control("button 2 0");
        std::this_thread::sleep_for(50ms);
        EXPECT_NEAR(taken(taker, LCDCTL_ACTION_REPEAT).size(), 10, 3) << "after 250 ms, every 33";
        std::this_thread::sleep_for(200ms);
        EXPECT_EQ(taken(taker, LCDCTL_ACTION_REPEAT), Codes{});
    }
    EXPECT_FALSE(polled());
}

TEST(Devices, TheBootMessageIsNoWrite) {
    Panel panel;
    panel.attach({{"boot-message", "Booting"}});
    EXPECT_EQ(readValue(panel.sysfs("return_time_ms")), "90000");
    const File pages(panel.node(), O_RDWR);
    ask(pages, LCDCTL_IOC_MAKE_LAYER, lcdctl_layer{{}, 0, LCDCTL_LAYER_GIVES_WAY, {}});
    pages.write("status");
    EXPECT_EQ(panel.settled().text(), "status");
    EXPECT_EQ(ask<lcdctl_front>(pages, LCDCTL_IOC_GET_FRONT).layer[0].process, getpid() + 0U);
    panel.print("cron");
    EXPECT_EQ(panel.settled().text(), "cron");
    writeFile(panel.sysfs("return_time_ms"), "500");
    EXPECT_EQ(panel.awaitText("status").text(), "status");
}

TEST(Devices, AColourOutlastsDimming) {
    Panel panel({.wiring = "aip31068", .options = "light-chip=pca9633 light-address=0x62"});
    panel.attach({{"board", "grove-rgb"}});
    const File node(panel.node(), O_RDWR);
    const auto levels = [&] {
        const Glass glass = panel.settled();
        return Codes(glass.view().level, glass.view().level + 3);
    };
    ask(node, LCDCTL_IOC_SET_LIGHT, lcdctl_light{{255, 64, 0}, LCDCTL_LIGHT_LEVELS, 0, {}});
    const std::string led = "/sys/class/leds/" + panel.node().substr(5) + "::backlight/brightness";
    for (int level = 255; level >= 128; --level) {
        writeFile(led, std::to_string(level));
        static_cast<void>(readValue(led));
    }
    EXPECT_EQ(levels(), (Codes{128, 33, 0}));
    writeFile(led, "255");
    EXPECT_EQ(levels(), (Codes{255, 64, 0}));
    for (const std::uint8_t level : {3, 0, 255}) {
        ask(node, LCDCTL_IOC_SET_LIGHT,
            lcdctl_light{{level, level, level}, LCDCTL_LIGHT_BRIGHTNESS, 0, {}});
    }
    EXPECT_EQ(levels(), (Codes{255, 64, 0}));
}

TEST(Devices, AnAlertIsLitOnAOneColourPlateWhateverItIsCalled) {
    for (const std::string board : {"adafruit-mono", "adafruit-rgb"}) {
        Panel panel({.wiring = "mcp23017"});
        panel.attach({{"board", board}, {"backlight-pins", ""}});
        const File node(panel.node(), O_RDWR);
        lcdctl_backlight blue{1, LCDCTL_COLOUR_BLUE, {}};
        EXPECT_EQ(errorOf(ioctl(node.fd(), LCDCTL_IOC_SET_BACKLIGHT, &blue)),
                  board == "adafruit-mono" ? EOPNOTSUPP : 0);
        ask(node, LCDCTL_IOC_POST_ALERT, alertOf("a", "Lit"));
        EXPECT_NE(panel.settled().lights() & LCDCTL_COLOUR_RED, 0U) << board;
    }
}

} // namespace
} // namespace lcdtest
