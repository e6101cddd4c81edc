// SPDX-License-Identifier: MIT
// "NAME OP VALUE" and "NAME changed".
#pragma once

#include <lcdctl/template.hpp>

namespace lcdctl::cli {

struct Condition {
    enum class Test { equal, unequal, less, at_most, greater, at_least, changed };

    std::string name; ///< as a template gives it
    Test test = Test::changed;
    std::string operand{};

    /// Whether the value passes a test other than `changed`.
    [[nodiscard]] bool holds_for(const Value& value) const;

    bool operator==(const Condition&) const = default;
};

/// A mistake throws Failure.
Condition parse_condition(std::string_view text);

} // namespace lcdctl::cli
