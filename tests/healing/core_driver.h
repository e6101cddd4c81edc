// SPDX-License-Identifier: MIT
// The driver's rounds on an emulated panel and on its clock, with repairs on.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "support/core.h"

namespace lcdtest {

class CoreDriver {
public:
    explicit CoreDriver(const Setup& setup);
    CoreDriver(const CoreDriver&) = delete;
    CoreDriver& operator=(const CoreDriver&) = delete;

    [[nodiscard]] HostPanel& panel() { return panel_; }
    [[nodiscard]] std::uint64_t now() const { return panel_.nowNs(); }
    [[nodiscard]] std::uint64_t repairs() const { return worker_.round.repairs; }
    [[nodiscard]] std::uint64_t nextRepair() const;

    /// Or checking.
    [[nodiscard]] bool repairing() const { return worker_.round.midway; }
    [[nodiscard]] std::string readBack() const { return lcd_trust_name(&worker_.round.trust); }
    [[nodiscard]] bool away() const { return lcd_schedule_away(&worker_.round.schedule); }
    [[nodiscard]] HostWorker& worker() { return worker_; }
    /// Whether fsync() would return now.
    [[nodiscard]] bool synced() const { return screen_.shown == screen_.revision; }

    /// As `printf %s TEXT >> /dev/lcd0`.
    void write(std::string_view text);

    /// Runs @p event at that time, or at the next strobe or port value if a round is under way.
    void at(std::uint64_t ns, std::function<void()> event) { worker_.bus.at(ns, std::move(event)); }

    /// Runs rounds and events. @p afterRound is called when a round leaves nothing to show.
    void runUntil(
        std::uint64_t ns, const std::function<void()>& afterRound = [] {});

    /// What wrongness() says of the glass now.
    [[nodiscard]] std::string wrong();

    void setRepairPeriod(std::uint32_t ms) { worker_.round.schedule.period_ms = ms; }

    /// The worker's timer fires this late, as on a busy machine.
    void setTimerSlack(std::uint64_t ns) { slackNs_ = ns; }

private:
    void tellTime();

    HostPanel panel_;
    lcd_screen screen_;
    HostWorker worker_;
    std::uint64_t slackNs_ = 0;
};

} // namespace lcdtest
