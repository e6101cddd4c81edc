// SPDX-License-Identifier: MIT
// The keypad.
#include "rig.hpp"

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <unistd.h>

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

std::string waiting_events(Keypad& keys) {
    std::string events;
    while (const auto event = keys.read(0ms)) {
        events += std::string(name(event->key)) + " " + name(event->action) + " " +
                  std::to_string(event->code) + ";";
    }
    return events;
}

TEST(Keys, PressRepeatAndReleaseOfEveryKeyArrive) {
    Buttons buttons;
    Keypad keys(buttons.device());
    pollfd readable{keys.descriptor(), POLLIN, 0};
    EXPECT_EQ(poll(&readable, 1, 0), 0);
    buttons.send(KEY_UP, KeyAction::press);
    EXPECT_EQ(poll(&readable, 1, 0), 1);
    buttons.send(KEY_UP, KeyAction::repeat);
    buttons.send(KEY_UP, KeyAction::release);
    buttons.tap(KEY_F1);
    EXPECT_EQ(waiting_events(keys),
              "up press 103;up repeat 103;up release 103;other press 59;other release 59;");

    for (const auto& [code, key] : {std::pair{KEY_DOWN, Key::down},
                                    {KEY_LEFT, Key::left},
                                    {KEY_RIGHT, Key::right},
                                    {KEY_ENTER, Key::select},
                                    {KEY_SELECT, Key::select}}) {
        buttons.tap(code);
        EXPECT_EQ(keys.read_press(), key);
    }
    EXPECT_FALSE(keys.read_press(5ms));
}

TEST(Keys, WhatIsNoKeypadIsRefused) {
    EXPECT_REFUSED(ENOENT, "no input device has this name", Keypad("no such keypad"));
    EXPECT_REFUSED(ENOTTY, "not an input device", Keypad("/dev/null"));
    EXPECT_REFUSED(EINVAL, "unknown key 'sideways'", Keypad("sim:up,sideways"));
}

TEST(Sim, AKeypadFollowsAScriptAndTheEnvironment) {
    const Variable panel("LCDCTL_DEVICE", "sim:16x2");
    Keypad application;
    Keypad("sim:").simulate(Key::left);
    EXPECT_EQ(waiting_events(application), "left press 105;left release 105;");

    const Variable script("LCDCTL_KEYPAD", "sim:select,59");
    application = Keypad();
    EXPECT_EQ(waiting_events(application),
              "select press 28;select release 28;other press 59;other release 59;");
}

TEST(KernelKeys, TheOverlaysButtonsAreFoundAndGrabbed) {
    const Buttons keyboard("some keyboard");
    EXPECT_REFUSED(ENOENT, "load a keypad overlay", Keypad());
    Buttons buttons("lcdctl-keys@5");
    std::optional<Keypad> keys(std::in_place);
    const lcdtest::File other_reader(keys->device(), O_RDONLY | O_NONBLOCK);
    input_event event{};

    buttons.tap(KEY_ENTER);
    EXPECT_EQ(keys->read_press(1s), Key::select);
    EXPECT_EQ(read(other_reader.fd(), &event, sizeof(event)), -1);
    EXPECT_REFUSED(EBUSY, "grabbed", Keypad(keys->device()));
    EXPECT_REFUSED(EOPNOTSUPP, "simulated", keys->simulate(Key::up));

    keys.reset();
    buttons.tap(KEY_ENTER);
    EXPECT_GT(read(other_reader.fd(), &event, sizeof(event)), 0);
}

TEST(KernelKeys, AReleaseLostInAFullQueueIsStillReported) {
    Buttons buttons;
    Keypad keys(buttons.device());
    buttons.send(KEY_UP, KeyAction::press);
    EXPECT_EQ(waiting_events(keys), "up press 103;");
    buttons.send(KEY_UP, KeyAction::release);
    for (int count = 0; count < 200; ++count) {
        buttons.tap(KEY_F1);
    }
    EXPECT_TRUE(waiting_events(keys).starts_with("up release 103;"));

    buttons.unplug();
    EXPECT_REFUSED(ENODEV, "has gone", keys.read());
}

} // namespace
} // namespace sdktest
