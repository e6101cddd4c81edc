// SPDX-License-Identifier: MIT
// The driver's core on an emulated panel, in rounds as kernel/worker.c runs them.
//
// Time is the panel's, so seconds pass in microseconds. The core's port encoder feeds a PCF8574
// or an FTDI chip; a native I2C chip gets a transfer for each byte.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "support/core.h"

extern "C" {
#include "bus/port.h"
}

namespace lcdtest {

class CoreDriver {
public:
    explicit CoreDriver(const Setup& setup);
    CoreDriver(const CoreDriver&) = delete;
    CoreDriver& operator=(const CoreDriver&) = delete;

    [[nodiscard]] HostPanel& panel() { return panel_; }
    [[nodiscard]] std::uint64_t now() const { return panel_.nowNs(); }
    [[nodiscard]] std::uint64_t repairs() const { return repairs_; }
    [[nodiscard]] std::uint64_t nextRepair() const;

    /// As `printf %s TEXT >> /dev/lcd0`.
    void write(std::string_view text);

    /// Runs @p event at that time, or at the next strobe or port value if a round is under way.
    void at(std::uint64_t ns, std::function<void()> event);

    /// Runs rounds and events. @p afterRound is called when a round leaves nothing to show.
    void runUntil(
        std::uint64_t ns, const std::function<void()>& afterRound = [] {});

    /// What wrongness() says of the glass now.
    [[nodiscard]] std::string wrong();

    void setRepairPeriod(std::uint32_t ms) { schedule_.period_ms = ms; }

private:
    [[nodiscard]] std::uint64_t nextEvent() const;
    void runEvents();
    void sleep(std::uint64_t ns);
    void round();
    bool prepare(unsigned lights);
    bool setLights(unsigned lights);
    bool send();
    void sendOnGpio(lcd_step step);
    bool sendNatively(const lcd_step& step);
    bool sendThroughPort();
    bool writeValues(std::span<const std::uint8_t> values);

    HostPanel panel_;
    lcd_screen screen_{};
    lcd_planner planner_{};
    lcd_schedule schedule_{};
    lcd_port port_{};
    lcd_plan plan_{};
    bool hasPort_ = false;
    unsigned lights_ = 0;
    std::uint64_t repairs_ = 0;
    std::multimap<std::uint64_t, std::function<void()>> events_;
};

} // namespace lcdtest
