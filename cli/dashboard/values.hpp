// SPDX-License-Identifier: MIT
// Every name's value now, kept up to date from its source.
#pragma once

#include "dashboard/sources.hpp"

namespace lcdctl::cli {

class Values {
public:
    /// Commands are told `device` and `live`, so that lcdctl in them acts on the same.
    Values(Runner& runner, std::string device, std::string live);

    /// A value whose plan is as before keeps its reading, and its command goes on running.
    void set(const std::map<std::string, ValuePlan>& plans);

    /// Calls `changed` after each reading that has changed something. Gives when it is next due.
    Moment update(Moment now, const std::function<void()>& changed);

    /// Has those of that kind read again: one by its name, or all.
    void hurry(SourcePlan::Kind kind, const std::string& what = {});

    /// Leaves the cause of a "-" to trouble(), and out of the log.
    void keep_quiet();

    [[nodiscard]] Value get(const std::string& name) const;
    [[nodiscard]] std::string trouble(const std::string& name) const;
    /// Whether every value has had its first reading.
    [[nodiscard]] bool all_read() const;

    /// False until their values' first readings. `changed` holds for `change_lasts`.
    [[nodiscard]] bool hold(const Conditions& conditions, Moment now, Duration change_lasts) const;
    /// The latest change that one of them asks about; none if there has been none.
    [[nodiscard]] std::optional<Moment> last_change(const Conditions& conditions) const;

    /// A command's environment, as NAME=VALUE.
    [[nodiscard]] std::vector<std::string> variables() const;

private:
    struct Held {
        ValuePlan plan;
        Value value{};
        std::string trouble{};
        bool is_read = false;
        std::optional<Moment> expires{};
        std::optional<Moment> changed_at{};
        Moment complains_from{};
    };

    static bool take(const std::string& name, Held& held, const Reading& reading, Moment now);

    std::string device_;
    Surroundings around_;
    std::map<std::string, Held> held_;
    std::map<SourcePlan, std::unique_ptr<Source>> sources_;
};

} // namespace lcdctl::cli
