// SPDX-License-Identifier: MIT
// The machine's figures, read from the kernel. Nothing here runs a command.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/template.hpp>
#include <map>

namespace lcdctl::cli {

/// The share of time for which the processors were busy since the last reading.
class CpuMeter {
public:
    std::optional<double> read();

private:
    unsigned long long busy_ticks_ = 0;
    unsigned long long all_ticks_ = 0;
    std::optional<double> share_;
};

class Figures {
public:
    /// Throws Error if the template names what is no figure.
    static void check(const Template& page);

    /// A figure by its name in a template, read again only once it is stale. Tells the grid when.
    Value read(const std::string& name, Grid& grid);

private:
    struct Reading {
        Value value;
        Moment stale;
    };

    std::map<std::string, Reading> readings_;
    CpuMeter cpu_;
};

} // namespace lcdctl::cli
