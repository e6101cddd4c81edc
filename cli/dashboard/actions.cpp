// SPDX-License-Identifier: MIT
#include "dashboard/actions.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <lcdctl/alert.hpp>
#include <set>

namespace lcdctl::cli {

void Actions::run(const ActionPlan& action, const std::string& value) {
    constexpr std::ptrdiff_t most_waiting = 16;
    const auto command = [](const Run& each) { return each.plan.command; };
    if (std::ranges::count(runs_, action.command, command) < most_waiting)
        runs_.push_back({action, value});
}

void Actions::fill(Menu& menu, const std::vector<MenuPlan>& items,
                   const std::function<void()>& acted) {
    settings_.clear();
    menu.clear();
    add_items(menu, items, "", acted);
    menu.reset();
    menu.on_value([this, &menu](const std::string& name) {
        const MenuPlan& item = settings_.at(name);
        std::string value = menu.shown(name);
        value.resize(value.size() - item.unit.size());
        run(item.action, chosen_[name] = value);
    });
}

void Actions::add_items(Menu& menu, const std::vector<MenuPlan>& items, const std::string& place,
                        const std::function<void()>& acted) {
    using enum MenuPlan::Kind;
    for (const MenuPlan& item : items) {
        const std::string& label = item.action.label;
        const std::string name = (place + '/' + Text(&item - items.data()) + ' ').append(label);
        const auto act = [this, acted, plan = item.action] {
            run(plan);
            acted();
        };
        if (item.kind == action) {
            menu.action(label, act);
        } else if (item.kind == confirmed) {
            menu.confirm(label, act);
        } else if (item.kind == submenu) {
            add_items(menu.submenu(label), item.items, name, acted);
        } else {
            settings_[name] = item;
            const Value now = item.value.empty() ? Value{chosen_[name]} : values_.get(item.value);
            const std::string word = lower(now.text);
            const auto found = std::ranges::find(item.choices, word, lower);
            if (item.kind == toggle)
                menu.add_toggle(name, label,
                                word == "on" || word == "true" || word == "yes" || word == "1");
            else if (item.kind == choice)
                menu.add_choice(name, label, item.choices,
                                found == item.choices.end()
                                    ? 0
                                    : static_cast<int>(found - item.choices.begin()));
            else
                menu.add_number(
                    name, label,
                    std::clamp(number_of(now).value_or(item.least), item.least, item.most),
                    item.least, item.most, item.step, item.unit);
        }
    }
}

void Actions::report(const Run& run, const std::string& failure) try {
    complain(quote(run.plan.label) + ": " + failure);
    alert(display_, "Failed: " + std::string(first_bytes(run.plan.label, 100)),
          {"pages: failure", std::chrono::seconds(3), true});
} catch (const Error& error) {
    if (error.code().value() != ENOSPC)
        throw;
}

Moment Actions::update(Moment now) {
    Moment due = never;
    std::set<std::string> running;
    for (auto each = runs_.begin(); each != runs_.end();) {
        if (running.contains(each->plan.command)) {
            ++each;
            continue;
        }
        try {
            if (!each->process) {
                auto variables = values_.variables();
                variables.push_back("VALUE=" + each->value);
                each->process = std::make_unique<Process>(runner_, each->plan.command,
                                                          each->plan.folder, variables);
                each->overdue = now + each->plan.timeout;
            }
            std::string unused;
            due = std::min({due, each->process->read(now, unused), each->overdue});
            if (now >= each->overdue)
                throw Failure("the command takes too long");
            if (!each->process->ended()) {
                running.insert(each++->plan.command);
                continue;
            }
            if (const auto failure = each->process->failure(); !failure.empty())
                throw Failure(failure);
        } catch (const Failure& failure) {
            report(*each, failure.what());
        }
        each = runs_.erase(each);
        // What it has done should show at once.
        values_.hurry(SourcePlan::Kind::file);
        values_.hurry(SourcePlan::Kind::run);
    }
    return due;
}

} // namespace lcdctl::cli
