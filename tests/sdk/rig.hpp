// SPDX-License-Identifier: MIT
// A panel for one test. In a guest it is the real driver on emulated hardware, and what a test sees
// is the emulator's glass. On the host it is a sim: panel, seen through a handle of its own.
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/keypad.hpp>

#include <gtest/gtest.h>

#include <functional>
#include <memory>

#include "support/input.h"
#include "support/panel.h"

namespace sdktest {

using lcdtest::inGuest;

class Rig {
public:
    /// `option` is one of a sim: device's.
    explicit Rig(int columns = 16, int rows = 2, const std::string& option = "");
    ~Rig();

    [[nodiscard]] const std::string& device() const { return device_; }
    /// In a guest only.
    [[nodiscard]] lcdtest::Panel& panel() const { return *panel_; }

    /// From now on the glass is taken as it is: the code under test has to have waited for it.
    void never_wait() { waits_ = false; }

    /// Rows joined by newlines, without trailing blanks. `prefer` settles look-alikes.
    [[nodiscard]] std::string text(const std::string& prefer = "") const;
    /// "none", or "ROW,COLUMN", followed by '_' for an underline and '#' for a blinking block.
    [[nodiscard]] std::string cursor() const;
    [[nodiscard]] lcdtest::Bytes dots(int row, int column) const;
    /// Bit 0 is the only or the red backlight, bit 1 green, bit 2 blue.
    [[nodiscard]] unsigned lights() const;
    [[nodiscard]] int contrast() const;

private:
    [[nodiscard]] lcdtest::Glass glass() const;

    std::unique_ptr<lcdtest::Panel> panel_;
    std::optional<lcdctl::Display> sim_;
    std::string device_;
    bool waits_ = true;
};

/// Buttons for one test: a uinput device in a guest, and a sim: keypad on the host.
class Buttons {
public:
    explicit Buttons(const std::string& name = "test buttons");

    [[nodiscard]] const std::string& device() const { return device_; }
    void send(int code, lcdctl::KeyAction action);
    void tap(int code);
    void unplug() { real_.reset(); }

private:
    std::string device_;
    std::optional<lcdtest::InputDevice> real_;
    std::optional<lcdctl::Keypad> sim_;
};

/// Sets a variable of the environment while it lives.
class Variable {
public:
    Variable(const char* name, const std::string& value);
    ~Variable();

private:
    const char* name_;
};

/// Whether `call` throws a system_error with that errno, and one line with a cure and those words.
testing::AssertionResult refused(int number, const std::string& words,
                                 const std::function<void()>& call);

testing::AssertionResult shows(const Rig& rig, const std::string& text);

} // namespace sdktest

#define EXPECT_GLASS(rig, ...) EXPECT_TRUE(sdktest::shows(rig, __VA_ARGS__))
#define EXPECT_REFUSED(number, words, ...)                                                         \
    EXPECT_TRUE(sdktest::refused(number, words, [&] { (void)(__VA_ARGS__); }))
