// SPDX-License-Identifier: MIT
// What a dashboard's file asks for.
#pragma once

#include "dashboard/condition.hpp"
#include "pages/page_text.hpp"

#include <lcdctl/types.hpp>
#include <map>

namespace lcdctl::cli {

using Duration = std::chrono::milliseconds;
using Conditions = std::vector<Condition>;

/// Values with equal sources share one reading.
struct SourcePlan {
    enum class Kind { posted, figure, file, run, follow };

    Kind kind = Kind::posted;
    std::string what{}; ///< a name, a path or a shell line
    Duration every{5000};
    Duration timeout{10000};
    std::string folder{}; ///< where a command runs

    auto operator<=>(const SourcePlan&) const = default;
};

struct ValuePlan {
    SourcePlan source;
    std::optional<std::string> json{};
    Duration expires = forever;
    std::optional<double> scale{};
    std::string unit{};

    bool operator==(const ValuePlan&) const = default;
};

struct PagePlan {
    std::string name;
    Template text;
    Conditions when{};
    std::optional<Duration> time{};
};

struct AlertPlan {
    std::string written; ///< its text before values are put in
    Template text;
    Conditions when;
    std::optional<Duration> time; ///< it shows once, for this long
};

struct LightPlan {
    std::optional<std::pair<int, int>> night; ///< in minutes since midnight
    std::optional<Duration> idle;

    bool operator==(const LightPlan&) const = default;
};

struct ActionPlan {
    std::string label;
    std::string command{};
    Duration timeout{60000};
    std::string folder{};
};

struct MenuPlan {
    enum class Kind { action, confirmed, submenu, toggle, choice, number };

    ActionPlan action;
    Kind kind = Kind::action;
    std::vector<MenuPlan> items{};
    std::vector<std::string> choices{};
    double least = 0;
    double most = 0;
    double step = 1;
    std::string unit{};
    std::string value{}; ///< the name from which a setting starts
};

struct NameUse {
    Template::Use use;
    std::string path;
};

struct Plan {
    std::map<std::string, ValuePlan> values;
    std::vector<PagePlan> pages;
    std::vector<AlertPlan> alerts;
    LightPlan light;
    std::vector<MenuPlan> menu;
    std::map<Key, ActionPlan> keys;

    std::vector<NameUse> uses;
    std::vector<FileMistake> mistakes;

    /// Notes names that are to be read. Throws a FileMistake, and notes none, if one cannot be.
    void use(const std::vector<Template::Use>& names, const std::string& path);

    /// Gives a source to each name in use that the file has not given one.
    void complete();
};

/// A file with a `distrust` may run no commands.
Plan read_dashboard(std::string_view bytes, const std::string& path, const std::string& distrust);

} // namespace lcdctl::cli
