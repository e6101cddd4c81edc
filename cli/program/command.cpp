// SPDX-License-Identifier: MIT
#include "program/command.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

namespace lcdctl::cli {
namespace {

constexpr std::size_t page_width = 79;

std::string help_row(const std::string& term, std::string_view help, std::size_t indent) {
    std::string row = "  " + term;
    if (row.size() + 2 > indent)
        row += '\n' + std::string(indent, ' ');
    else
        row.resize(indent, ' ');
    return row + wrap(help, indent, page_width) + '\n';
}

std::string option_rows(const std::vector<Option>& options) {
    constexpr std::size_t indent = 26;
    std::string out = "\nOptions:\n";
    for (const auto& option : options)
        out += help_row(option.synopsis(), option.help, indent);
    return out;
}

} // namespace

std::vector<std::string> Option::choices() const {
    return value.find('|') == std::string::npos ? std::vector<std::string>{} : split(value, "|");
}

std::string Option::synopsis() const {
    return (letter != '\0' ? std::string{'-', letter, ',', ' '} : "") + "--" + name +
           (value.empty() ? "" : ' ' + value);
}

std::vector<Option> Command::all_options() const {
    auto all = options;
    if (draws)
        all.insert(all.end(), drawing_options().begin(), drawing_options().end());
    all.insert(all.end(), global_options().begin(), global_options().end());
    return all;
}

std::string Command::synopsis() const {
    return name + (options.empty() ? "" : " [OPTION...]") +
           (operands.empty() ? "" : ' ' + operands);
}

const Command& command_named(const std::vector<Command>& commands, std::string_view name) {
    for (const auto& command : commands) {
        if (command.name == name)
            return command;
    }
    throw UsageError("unknown command " + quote(name) + "; 'lcdctl --help' lists them");
}

const std::vector<Option>& global_options() {
    static const std::vector<Option> options{
        {"device", "DEVICE",
         "The panel: a path, lcd1, an attachment's name, or sim:16x2 for one that needs no hardware. The default is "
         "$LCDCTL_DEVICE, or else /dev/lcd0",
         'd'},
        {"help", "", "Describe lcdctl, or the command", 'h'},
        {"version", "", "Print the version", 'V'},
    };
    return options;
}

const std::vector<Option>& drawing_options() {
    static const std::vector<Option> options{
        {"style", "blocks|braille|ascii|text",
         "Draw the resulting panel in the terminal in this way. The default is the largest that "
         "fits"},
        {"png", "FILE",
         "Draw it into a PNG file instead, or a GIF if it is named so; - is standard output"},
        {"scale", "PIXELS", "A picture's pixels to a dot, 1 to 24; the default is 6"},
    };
    return options;
}

std::string wrap(std::string_view text, std::size_t indent, std::size_t width) {
    std::string out;
    std::size_t column = indent;
    for (const auto& word : split(text, " ")) {
        if (column > indent && column + 1 + word.size() > width) {
            out += '\n' + std::string(indent, ' ');
            column = indent;
        }
        out += (column > indent ? " " : "") + word;
        column += (column > indent ? 1 : 0) + word.size();
    }
    return out;
}

std::string help_text(const std::vector<Command>& commands) {
    constexpr std::size_t indent = 13;
    std::string out = "Usage: lcdctl [-d DEVICE] COMMAND [ARGUMENT...]\n"
                      "Drive an HD44780 character LCD.\n\nCommands:\n";
    for (const auto& command : commands)
        out += help_row(command.name, command.summary, indent);
    return out + option_rows(global_options()) +
           "\nExample:\n  lcdctl -d sim:16x2 print Hello 'from lcdctl'\n"
           "\n'lcdctl COMMAND --help' describes a command. The exit status is 0, 1 for a\n"
           "failure, or 2 for wrong usage.\n";
}

std::string help_text(const Command& command) {
    std::string out = "Usage: lcdctl [-d DEVICE] " + command.synopsis() + '\n' +
                      wrap(command.description, 0, page_width) + '\n' +
                      option_rows(command.all_options()) + "\nExamples:\n";
    for (const auto& example : command.examples)
        out += "  " + example + '\n';
    return out;
}

} // namespace lcdctl::cli
