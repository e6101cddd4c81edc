// SPDX-License-Identifier: MIT
#include "dashboard/values.hpp"

#include "dashboard/json.hpp"
#include "figures/table.hpp"
#include "os/strings.hpp"
#include "pages/posts.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cmath>

namespace lcdctl::cli {
namespace {

/// The first line that is not blank, as plain text. Throws Failure.
Value value_from(const Reading& reading, const ValuePlan& plan) {
    Value value = reading.value;
    const bool is_figure = plan.source.kind == SourcePlan::Kind::figure &&
                           figure_named(plan.source.what)->command.empty();
    if (is_figure || value.text == "-")
        return value;
    const auto rows = plain_rows(plan.json ? json_at(value.text, *plan.json) : value.text);
    value.text = rows.empty() ? "-" : trim(rows[0]);
    if (value.text == "-")
        return value;
    if (plan.scale) {
        const auto number = number_of(value);
        if (!number || !std::isfinite(*number * *plan.scale))
            throw Failure(quote(value.text) + " is not a number to scale");
        value.number = *number * *plan.scale;
        value.text = Text(*value.number, std::abs(*value.number) >= 1e5 ? 0 : -1).view();
    }
    value.text += plan.unit;
    return value;
}

bool look_alike(const Value& a, const Value& b) {
    return a.text == b.text && a.number == b.number &&
           std::ranges::equal(a.history, b.history, [](double x, double y) {
               return x == y || (std::isnan(x) && std::isnan(y));
           });
}

} // namespace

Values::Values(Runner& runner, std::string device, std::string live)
    : device_(std::move(device)), around_{runner, std::move(live), [this] { return variables(); }} {
}

void Values::set(const std::map<std::string, ValuePlan>& plans) {
    auto old_held = std::exchange(held_, {});
    auto old_sources = std::exchange(sources_, {});
    for (const auto& [name, plan] : plans) {
        const auto old = old_held.find(name);
        const bool same = old != old_held.end() && old->second.plan == plan;
        held_.emplace(name, same ? old->second : Held{plan});
        // A new value needs a first reading, which only a new source is sure to give.
        if (!same)
            old_sources.erase(plan.source);
    }
    for (const auto& [name, plan] : plans) {
        sources_.insert(old_sources.extract(plan.source));
        if (!sources_.contains(plan.source))
            sources_[plan.source] = make_source(plan.source, around_);
    }
}

bool Values::take(const std::string& name, Held& held, const Reading& reading, Moment now) {
    constexpr std::size_t longest_history = 40;
    const Moment expires = after(std::min(reading.life, held.plan.expires), now - reading.age);
    Value value;
    std::string trouble = reading.trouble;
    try {
        if (now < expires)
            value = value_from(reading, held.plan);
    } catch (const Failure& failure) {
        trouble = failure.what();
    }
    // A source that fails in a new way each time must not fill the log.
    if (std::exchange(held.trouble, trouble) != trouble && !trouble.empty() &&
        now >= held.complains_from) {
        complain('{' + name + "} shows -: " + trouble);
        held.complains_from = now + std::chrono::minutes(1);
    }
    value.history = held.value.history;
    if (value.history.size() == longest_history)
        value.history.erase(value.history.begin());
    if (const auto number = number_of(value); number || !value.history.empty())
        value.history.push_back(number.value_or(NAN));
    if ((held.is_read || reading.is_news) && value.text != held.value.text && value.text != "-")
        held.changed_at = now;
    held.expires = now < expires && value.text != "-" ? expires : never;
    const bool first = !held.is_read && !reading.provisional;
    held.is_read = held.is_read || first;
    return !look_alike(std::exchange(held.value, value), value) || first;
}

Moment Values::update(Moment now, const std::function<void()>& changed) {
    Moment due = never;
    for (const auto& [plan, source] : sources_) {
        std::vector<Reading> readings;
        due = std::min(due, source->update(now, readings));
        for (const Reading& reading : readings) {
            bool any = false;
            for (auto& [name, held] : held_)
                any = (held.plan.source == plan && take(name, held, reading, now)) || any;
            if (any)
                changed();
        }
    }
    for (auto& [name, held] : held_) {
        // A source that never speaks has expired too.
        held.expires = held.expires.value_or(after(held.plan.expires, now));
        if (now >= held.expires && take(name, held, {}, now))
            changed();
        due = std::min(due, held.expires.value_or(never));
    }
    return due;
}

void Values::hurry(SourcePlan::Kind kind, const std::string& what) {
    for (const auto& [plan, source] : sources_) {
        if (plan.kind == kind && (what.empty() || plan.what == what))
            source->hurry();
    }
}

void Values::keep_quiet() {
    for (auto& entry : held_)
        entry.second.complains_from = never;
}

Value Values::get(const std::string& name) const {
    const auto found = held_.find(name);
    return found != held_.end() ? found->second.value : Value();
}

std::string Values::trouble(const std::string& name) const {
    return held_.at(name).trouble;
}

bool Values::all_read() const {
    return std::ranges::all_of(held_, [](const auto& entry) { return entry.second.is_read; });
}

bool Values::hold(const Conditions& conditions, Moment now, Duration change_lasts) const {
    return std::ranges::all_of(conditions, [&](const Condition& each) {
        const Held& held = held_.at(each.name);
        return held.is_read && (each.test == Condition::Test::changed
                                    ? held.changed_at && now < after(change_lasts, *held.changed_at)
                                    : each.holds_for(held.value));
    });
}

std::optional<Moment> Values::last_change(const Conditions& conditions) const {
    std::optional<Moment> last;
    for (const Condition& each : conditions) {
        if (each.test == Condition::Test::changed)
            last = std::max(last, held_.at(each.name).changed_at);
    }
    return last;
}

std::vector<std::string> Values::variables() const {
    std::vector<std::string> all{"LCDCTL_DEVICE=" + device_,
                                 "LCDCTL_LIVE=" + real_path(around_.live)};
    for (const auto& [name, held] : held_) {
        if (!is_value_name(name))
            continue;
        std::string variable = "VALUE_";
        for (const char c : name)
            variable += c == '-' ? '_' : c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
        all.push_back(variable.append("=").append(held.value.text));
    }
    return all;
}

} // namespace lcdctl::cli
