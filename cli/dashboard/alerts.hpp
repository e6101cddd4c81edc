// SPDX-License-Identifier: MIT
// A dashboard's alerts: when each is handed to the driver, and when it is taken back.
#pragma once

#include "dashboard/values.hpp"

#include <lcdctl/alert.hpp>
#include <list>

namespace lcdctl::cli {

class Alerts {
public:
    Alerts(Display& display, Runner& runner, const Values& values)
        : display_(display), runner_(runner), values_(values) {}
    Alerts(const Alerts&) = delete;
    Alerts& operator=(const Alerts&) = delete;
    ~Alerts() { set({}); }

    /// One that is as before is not raised again.
    void set(const std::vector<AlertPlan>& plans);

    /// Gives when it is next due.
    Moment update(Moment now);

private:
    struct Watch {
        AlertPlan plan;
        std::string name;
        bool was_true = false;
        std::optional<Moment> change{};
        Moment shows_at = never;
        Duration time{};
        std::optional<HeldAlert> held{};
        std::string text{};
        Moment posted{};
    };

    Moment tend(Watch& watch, Moment now);
    void show(Watch& watch, Moment now);
    void drop(Watch& watch);
    [[nodiscard]] std::string text_of(const Watch& watch) const;

    Display& display_;
    Runner& runner_;
    const Values& values_;
    std::list<Watch> watches_;
    int made_ = 0;
};

} // namespace lcdctl::cli
