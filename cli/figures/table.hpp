// SPDX-License-Identifier: MIT
// The machine's figures. Templates, conditions, --list, --help and the manual all read this table.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/template.hpp>
#include <span>

namespace lcdctl::cli {

/// What a figure's reader is told, and what it keeps from one reading to the next.
struct Probe {
    std::string argument{}; ///< what follows the colon
    std::string root{};     ///< the folder that holds proc, sys and etc; empty for the real ones
    Moment now{};

    /// The reader may set how soon the next reading is due.
    Clock::duration next = std::chrono::seconds(5);
    bool too_early = false; ///< it gives a rate, and has only one count so far

    std::string found{}; ///< a sensor's file, a network device or a mount point
    double count = 0;
    double total = 0;
    Moment counted_at = never;
    Value last{};
};

struct Figure {
    enum class Kind { text, number };
    /// Reading a disk or a sensor can take seconds, or never end.
    enum class Speed { quick, may_block };

    std::string_view name;
    std::string_view argument; ///< a placeholder such as PATH, in brackets if it may be left out
    std::string_view help;
    Kind kind;
    /// Throws a Failure whose message is the cause of a "-".
    Value (*read)(Probe&);
    Speed speed = Speed::quick;
    /// In place of `read`: a shell line that prints it, given the argument as $VALUE.
    std::string_view command{};

    /// As in "disk[:PATH]".
    [[nodiscard]] std::string synopsis() const;
    [[nodiscard]] bool needs_argument() const { return argument.starts_with(':'); }
};

std::span<const Figure> figures();

/// By a name such as "disk:/home"; null if there is none.
const Figure* figure_named(std::string_view name);

/// A probe for that name.
Probe probe_for(std::string_view name);

/// A name for each of this machine's sensors, such as "sensor:nvme/Composite".
std::vector<std::string> sensor_names(const std::string& root = {});

} // namespace lcdctl::cli
