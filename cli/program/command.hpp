// SPDX-License-Identifier: MIT
// How a command describes itself, and the help that is made from that.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

class Arguments;
class Session;

struct Option {
    std::string name;
    /// Empty for a flag; a placeholder such as FILE; or the choices, as in left|centre|right.
    std::string value;
    std::string help;
    char letter = '\0';

    bool operator==(const Option&) const = default;

    [[nodiscard]] std::vector<std::string> choices() const;
    /// As in "-f, --file FILE".
    [[nodiscard]] std::string synopsis() const;
};

struct Command {
    std::string name;
    std::string operands;
    std::string summary;
    std::string description;
    std::vector<Option> options{};
    std::vector<std::string> words{}; ///< operands that completion offers
    std::vector<std::string> examples;
    bool draws = true; ///< it leaves a panel to look at, and so takes drawing_options()
    int (*run)(const Arguments&, Session&);

    [[nodiscard]] std::vector<Option> all_options() const;
    /// As in "print [OPTION...] [TEXT...]".
    [[nodiscard]] std::string synopsis() const;
};

constexpr int exit_success = 0;
constexpr int exit_failure = 1;
constexpr int exit_usage = 2;

/// Throws a UsageError if there is none of that name.
const Command& command_named(const std::vector<Command>& commands, std::string_view name);
const std::vector<Option>& global_options();
const std::vector<Option>& drawing_options();

std::string help_text(const std::vector<Command>& commands);
std::string help_text(const Command& command);

/// Breaks text at spaces into lines of `width`, all but the first indented.
std::string wrap(std::string_view text, std::size_t indent, std::size_t width);

} // namespace lcdctl::cli
