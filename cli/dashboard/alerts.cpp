// SPDX-License-Identifier: MIT
#include "dashboard/alerts.hpp"

#include "os/strings.hpp"
#include "pages/posts.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr std::chrono::seconds first_showing(60);
constexpr std::chrono::seconds reminder(10);
constexpr std::chrono::seconds between_reminders(50);

/// Each new text starts the half second in which the driver drops a key.
constexpr std::chrono::seconds between_rewordings(5);

} // namespace

void Alerts::set(const std::vector<AlertPlan>& plans) {
    auto old = std::exchange(watches_, {});
    for (const AlertPlan& plan : plans) {
        const auto same = std::ranges::find_if(old, [&](const Watch& each) {
            return each.plan.written == plan.written && each.plan.when == plan.when &&
                   each.plan.time == plan.time;
        });
        if (same != old.end())
            watches_.splice(watches_.end(), old, same);
        else
            watches_.push_back({plan, "pages " + Text(getpid()) + '.' + Text(++made_)});
    }
    for (Watch& watch : old)
        drop(watch);
}

Moment Alerts::update(Moment now) {
    Moment due = never;
    for (Watch& watch : watches_)
        due = std::min(due, tend(watch, now));
    return due;
}

Moment Alerts::tend(Watch& watch, Moment now) {
    // A change is over at once, so its alert lasts for its time and not while it is true.
    const auto change = values_.last_change(watch.plan.when);
    const bool once = change || watch.plan.time;
    const bool is_true = values_.hold(watch.plan.when, now, forever);
    const bool is_new = change ? change != watch.change && change == now : !watch.was_true;
    watch.was_true = is_true;
    watch.change = change;
    if (is_true && is_new) {
        watch.shows_at = now;
        watch.time = watch.plan.time.value_or(once ? reminder : first_showing);
    } else if (!is_true && !once) {
        drop(watch);
        watch.shows_at = never;
    }

    if (const auto outcome = watch.held ? watch.held->wait({}) : std::nullopt) {
        drop(watch);
        if (outcome == HeldAlert::Outcome::expired && !once) {
            watch.shows_at = now + between_reminders;
            watch.time = reminder;
        }
    }
    // A change is raised again by the next, even at the same moment.
    if (watch.held && is_true && change == now && text_of(watch) != watch.text)
        watch.shows_at = now;
    if (now >= watch.shows_at)
        show(watch, now);

    const Moment rewording = watch.posted + between_rewordings;
    const auto left = std::chrono::floor<Duration>(watch.posted + watch.time - now);
    if (!watch.held || once || left < between_rewordings || text_of(watch) == watch.text)
        return watch.shows_at;
    if (now < rewording)
        return rewording;
    watch.time = left;
    show(watch, now);
    return watch.shows_at;
}

void Alerts::show(Watch& watch, Moment now) try {
    watch.text = text_of(watch);
    watch.posted = now;
    watch.shows_at = never;
    // It replaces the last by its name, so nothing else shows between the two.
    HeldAlert next(display_, watch.text, {watch.name, watch.time});
    drop(watch);
    runner_.on_readable(watch.held.emplace(std::move(next)).descriptor(), [] {});
} catch (const Error& error) {
    if (error.code().value() != ENOSPC && error.code().value() != E2BIG)
        throw;
    complain(error.what());
    watch.shows_at = now + reminder;
}

void Alerts::drop(Watch& watch) {
    if (watch.held)
        runner_.on_readable(watch.held->descriptor(), {});
    watch.held.reset();
}

std::string Alerts::text_of(const Watch& watch) const {
    Grid grid(watch.plan.text.rows(), longest_row, display_.info().rom);
    watch.plan.text.draw(grid, [&](const std::string& name) { return values_.get(name); });
    std::vector<std::string> rows(grid.rows());
    for (int row = 0; row < grid.rows(); ++row)
        rows[row] = trim_end(grid.row(row));
    return join(rows, "\n");
}

} // namespace lcdctl::cli
