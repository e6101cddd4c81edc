// SPDX-License-Identifier: MIT
// Where values come from. No source ever makes the screen wait.
#pragma once

#include "dashboard/plan.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

struct Reading {
    Value value{};         ///< a figure's; other sources give only its text, as they got it
    std::string trouble{}; ///< why there is none
    Clock::duration age{};
    Duration life = forever;
    bool provisional = false; ///< to be shown, but not acted on
    bool is_news = false;     ///< even if it is the first, it tells of a change
};

struct Surroundings {
    Runner& runner;
    std::string live;
    std::function<std::vector<std::string>()> variables; ///< for a command
};

class Source {
public:
    Source() = default;
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    virtual ~Source() = default;

    /// Adds any new readings, and gives the time at which it next has work.
    virtual Moment update(Moment now, std::vector<Reading>& readings) = 0;

    /// Makes the next reading due.
    void hurry() { due_ = {}; }

protected:
    Moment due_{};
};

/// The surroundings must outlive it.
std::unique_ptr<Source> make_source(const SourcePlan& plan, const Surroundings& around);

} // namespace lcdctl::cli
