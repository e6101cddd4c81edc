// SPDX-License-Identifier: MIT
// The command table. Parsing, --help, the man page, completion and the reference all read it.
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

const std::vector<Command>& commands();
/// Throws a UsageError if there is none of that name.
const Command& command_named(std::string_view name);
const std::vector<Option>& global_options();
const std::vector<Option>& drawing_options();

std::string help_text();
std::string help_text(const Command& command);

/// Breaks text at spaces into lines of `width`, all but the first indented.
std::string wrap(std::string_view text, std::size_t indent, std::size_t width);

// Each is defined in commands/, beside the code that it describes.
Command print_command();
Command alert_command();
Command pages_command();
Command menu_command();
Command clear_command();
Command reset_command();
Command cursor_command();
Command backlight_command();
Command contrast_command();
Command glyph_command();
Command bar_command();
Command marquee_command();
Command big_command();
Command show_command();
Command info_command();
Command raw_command();
Command keys_command();
Command demo_command();
Command attach_command();
Command detach_command();
Command doctor_command();

} // namespace lcdctl::cli
