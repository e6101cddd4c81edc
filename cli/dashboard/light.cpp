// SPDX-License-Identifier: MIT
#include "dashboard/light.hpp"

#include <ctime>

namespace lcdctl::cli {

LightKeeper::~LightKeeper() {
    try {
        set({});
        update({});
    } catch (const Error&) {
        // The panel has gone, and its light with it.
    }
}

void LightKeeper::set(const LightPlan& plan) {
    if (std::exchange(plan_, plan) != plan) {
        night_.reset();
        hurry();
    }
}

Moment LightKeeper::update(Moment now) {
    constexpr std::chrono::seconds awake_at_night(30);
    if (now < due_)
        return due_;
    due_ = never;
    if (!display_.info().has_backlight)
        return due_;
    bool night = false;
    if (plan_.night) {
        const std::time_t time =
            std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
        std::tm local{};
        tzset();
        localtime_r(&time, &local);
        const int minute = local.tm_hour * 60 + local.tm_min;
        const auto [from, to] = *plan_.night;
        night = from < to ? minute >= from && minute < to : minute >= from || minute < to;
        // No later than the next hour, at which summer time may begin or end.
        constexpr int day = 24 * 60;
        const int wait = std::min(((night ? to : from) - minute + day) % day, 60 - local.tm_min);
        due_ = now + std::chrono::minutes(wait) - std::chrono::seconds(std::min(local.tm_sec, 59));
    }
    if (std::exchange(night_, night) == night)
        return due_;
    if (night)
        display_.sleep_light(plan_.idle.value_or(awake_at_night));
    else if (plan_.idle)
        display_.light_for(*plan_.idle);
    else
        display_.set_backlight(true);
    return due_;
}

} // namespace lcdctl::cli
