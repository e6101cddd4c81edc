// SPDX-License-Identifier: MIT
// The commands of keys and of the menu.
#pragma once

#include "dashboard/process.hpp"
#include "dashboard/values.hpp"

#include <lcdctl/menu.hpp>
#include <list>

namespace lcdctl::cli {

class Actions {
public:
    Actions(Display& display, Runner& runner, Values& values)
        : display_(display), runner_(runner), values_(values) {}

    /// Runs of one command take turns, so that each turn of a knob counts.
    void run(const ActionPlan& action, const std::string& value = {});

    /// Fills the menu, with each setting at its value now. `acted` is called after an action.
    void fill(Menu& menu, const std::vector<MenuPlan>& items, const std::function<void()>& acted);

    /// Gives when it is next due.
    Moment update(Moment now);
    [[nodiscard]] bool idle() const { return runs_.empty(); }

private:
    struct Run {
        ActionPlan plan;
        std::string value;
        std::unique_ptr<Process> process{};
        Moment overdue = never;
    };

    void add_items(Menu& menu, const std::vector<MenuPlan>& items, const std::string& place,
                   const std::function<void()>& acted);
    void report(const Run& run, const std::string& failure);

    Display& display_;
    Runner& runner_;
    Values& values_;
    std::list<Run> runs_;
    std::map<std::string, MenuPlan> settings_;  ///< by their names in the menu
    std::map<std::string, std::string> chosen_; ///< for those that name no value
};

} // namespace lcdctl::cli
