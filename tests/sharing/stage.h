// SPDX-License-Identifier: MIT
// A 16x2 that several programs share: the core on the host, and in a guest the real modules on
// an RGB plate with its buttons and a knob.
#pragma once

#include <linux/input.h>
#include <linux/lcdctl.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/glass.h"

namespace lcdtest {

constexpr int kColumns = 16;
constexpr int kRows = 2;
constexpr lcdctl_window kWhole{0, 0, kRows, kColumns, {}};
constexpr lcdctl_window kTopRow{0, 0, 1, kColumns, {}};
constexpr lcdctl_window kBottomRow{1, 0, 1, kColumns, {}};

/// One descriptor. Destroying it is a close, or a death.
class Program {
public:
    Program() = default;
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    virtual ~Program() = default;

    /// These two give 0, or the errno.
    virtual int request(unsigned number, void* argument) = 0;
    virtual int write(std::string_view text) = 0;
    /// Whether poll() gives POLLIN.
    virtual bool readable() = 0;

    template <typename Argument>
    int send(unsigned number, Argument argument) {
        return request(number, &argument);
    }

    /// Throws if the request fails, and gives the argument back.
    template <typename Argument>
    Argument must(unsigned number, Argument argument = {}) {
        require(request(number, &argument));
        return argument;
    }

    void takeKeys() { must(LCDCTL_IOC_TAKE_KEYS, lcdctl_take_keys{1, {}}); }
    std::vector<lcdctl_event> events();
    /// The events in words: "+select -select covered expired". A repeat is "=select".
    std::string told();
    std::vector<lcdctl_alert> alerts();

private:
    static void require(int error);
};

using Opened = std::unique_ptr<Program>;

lcdctl_alert alertOf(std::string_view name, std::string_view text, unsigned ms = 0,
                     unsigned flags = 0, lcdctl_window window = {});
lcdctl_cancel cancelOf(std::string_view name);

class Stage {
public:
    static constexpr unsigned kReturnMs = 5000;

    static std::unique_ptr<Stage> make();

    Stage() = default;
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    virtual ~Stage() = default;

    /// On the host each is a process of its own. @p replacing is the shell's `>`.
    virtual Opened open(bool replacing = false) = 0;
    virtual Glass glass() = 0;
    virtual std::uint64_t nowMs() = 0;
    /// Lets up to @p ms pass, and on the host stops at the driver's next wake-up. Gives how many.
    virtual unsigned waitAtMost(unsigned ms) = 0;
    /// Pulls the backpack or plugs it in, and returns once the driver has noticed.
    virtual void setAway(bool away) = 0;
    /// One of the five buttons goes down or up.
    virtual void hold(int code, bool down) = 0;
    virtual void turnKnob(bool clockwise) = 0;

    void wait(unsigned ms);
    void press(int code);
    std::string text() { return glass().text(); }
    /// As `printf %s TEXT > /dev/lcd0`.
    void echo(std::string_view text) { open(true)->write(text); }
    void post(const lcdctl_alert& alert) { open()->must(LCDCTL_IOC_POST_ALERT, alert); }
    lcdctl_front front() { return open()->must<lcdctl_front>(LCDCTL_IOC_GET_FRONT); }

    Opened layer(std::string_view text, lcdctl_window window, unsigned priority,
                 unsigned flags = 0);
    Opened menu(std::string_view text, lcdctl_window window = {});
    Opened pages(std::string_view text, lcdctl_window window = {});
};

} // namespace lcdtest
