// SPDX-License-Identifier: MIT
// An emulated panel in a guest, behind a real GPIO chip, I2C adapter or USB gadget.
//
//     lcdtest::Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
//     panel.attach();
//     lcdtest::shell("echo Hello > " + panel.node());
//     EXPECT_EQ(panel.settled().text(), "Hello");
//     EXPECT_EQ(panel.glass().breaches(), "");
//
// Failures throw std::system_error, with the errno that the kernel gave.
#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

#include "support/glass.h"
#include "support/setup.h"
#include "support/system.h"

namespace lcdtest {

class Module;

/// The command that was built, as a word of a shell line.
std::string builtCommand();

class Panel {
public:
    /// Makes the hardware, with no driver on it. By default its name is a fresh one.
    explicit Panel(Setup setup = {}, std::string name = {});
    Panel(const Panel&) = delete;
    Panel& operator=(const Panel&) = delete;
    Panel(Panel&&) = delete;
    Panel& operator=(Panel&&) = delete;
    /// Detaches the driver and removes the hardware.
    ~Panel();

    /// Attaches lcdctl through configfs with properties(), overridden by @p changes, where an
    /// empty value leaves a property out. Returns once the panel has started, if it answers.
    void attach(const Properties& changes = {});

    /// Binds mainline's hd44780 to a GPIO or PCF8574 panel. Its node is /dev/lcd.
    void attachMainline();

    /// Undoes either; does nothing if no driver is attached.
    void detach();

    /// Every configfs file that describes this hardware to the driver.
    [[nodiscard]] Properties properties() const;

    [[nodiscard]] const Setup& setup() const { return setup_; }
    /// Also the GPIO chip's label, the FTDI chip's serial number and the configfs directory.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] int i2cBus() const;
    [[nodiscard]] int i2cAddress() const;

    /// The microcontroller, if the panel is behind one. It is attached by the command.
    [[nodiscard]] Module& module() const { return *module_; }
    /// The number of the process that bridges it; empty if none does.
    [[nodiscard]] std::string bridgeProcess() const;

    /// "/dev/lcdN".
    [[nodiscard]] const std::string& node() const { return node_; }
    /// "/sys/class/lcdctl/lcdN/" + @p file.
    [[nodiscard]] std::string sysfs(std::string_view file = {}) const;

    /// As `printf %s TEXT > node` and `>> node`.
    void print(std::string_view text) const;
    void append(std::string_view text) const;

    /// The glass now.
    [[nodiscard]] Glass glass() const;

    /// The glass after an fsync() of the node, and not in the middle of a repair.
    [[nodiscard]] Glass settled() const;

    /// The glass as soon as its text() is @p text, or else after @p limit. The driver is not told.
    [[nodiscard]] Glass awaitText(std::string_view text,
                                  std::chrono::milliseconds limit = std::chrono::seconds(5)) const;

    /// Zeroes the counters, and remembers the image that differences are measured from.
    void mark() const { control("mark"); }

    /// A fault or another command from docs/emulator.md: "brown-out", "i2c-error 7", "pull".
    void control(std::string_view command) const;

private:
    enum class Driver { none, lcdctl, mainline };

    [[nodiscard]] std::string file(std::string_view leaf) const;

    void attachModule(const Properties& changes);

    Setup setup_;
    std::unique_ptr<Module> module_;
    std::string name_;
    std::string node_;
    Driver driver_ = Driver::none;
};

} // namespace lcdtest
