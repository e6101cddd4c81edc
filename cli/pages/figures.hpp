// SPDX-License-Identifier: MIT
// The machine's figures, read from the kernel. Nothing here runs a command.
#pragma once

#include "input/template.hpp"
#include "input/waiting.hpp"

#include <lcdctl/display.hpp>
#include <optional>

namespace lcdctl::cli {

class Figures {
public:
    /// A row with its figures filled in. Lowers `stale` to when one of them may have changed.
    std::string fill(const Display& display, const Template& row, Moment& stale);

private:
    struct Value {
        std::string text = "-";
        double fraction = 0; ///< for a bar
    };

    static Value percentage(std::optional<double> fraction);
    Value value_of(const Piece& piece);
    std::optional<double> cpu();

    unsigned long long busy_ticks_ = 0;
    unsigned long long all_ticks_ = 0;
    std::optional<double> cpu_;
};

} // namespace lcdctl::cli
