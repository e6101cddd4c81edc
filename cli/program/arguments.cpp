// SPDX-License-Identifier: MIT
#include "program/arguments.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cmath>
#include <functional>
#include <lcdctl/text.hpp>

namespace lcdctl::cli {
namespace {

namespace po = boost::program_options;

/// The options that may come before the command's name.
std::vector<Option> leading_options() {
    auto options = global_options();
    options.insert(options.end(), drawing_options().begin(), drawing_options().end());
    return options;
}

std::size_t find_command(const std::vector<std::string>& words) {
    const auto options = leading_options();
    std::size_t at = 0;
    while (at < words.size() && words[at].starts_with('-')) {
        const auto takes_next = [&](const Option& option) {
            return !option.value.empty() && (words[at] == "--" + option.name ||
                                             words[at] == std::string{'-', option.letter});
        };
        at += std::any_of(options.begin(), options.end(), takes_next) ? 2 : 1;
    }
    return at;
}

/// "-5" and "-- --" are operands too, since no option could be spelt so.
bool is_operand(const std::string& word) {
    const auto after = word.find_first_not_of('-');
    return !word.starts_with('-') ||
           (word != "--" && (after == std::string::npos ||
                             std::isalpha(static_cast<unsigned char>(word[after])) == 0));
}

/// Takes a whole run of operands. Boost takes one word at a time, and moves all the rest for each.
std::vector<po::option> leading_operands(std::vector<std::string>& words) {
    // Boost also asks about an option's value, alone, and must not hear that it is anything else.
    if (words.size() == 1 && !words[0].starts_with('-'))
        return {};
    const auto end = std::find_if_not(words.begin(), words.end(), is_operand);
    std::vector<po::option> operands(end - words.begin());
    for (std::size_t index = 0; index < operands.size(); ++index)
        operands[index].value = operands[index].original_tokens = {words[index]};
    words.erase(words.begin(), end);
    return operands;
}

/// Takes the American spelling too.
std::string canonical(const std::string& choice) {
    const auto word = lower(choice);
    return word == "center" ? "centre" : word;
}

std::string off_the_panel(const std::string& what, const Info& panel) {
    return what + " is off the " + std::to_string(panel.columns) + 'x' +
           std::to_string(panel.rows) + " panel; rows are 0 to " + std::to_string(panel.rows - 1) +
           " and columns 0 to " + std::to_string(panel.columns - 1);
}

} // namespace

Arguments::Arguments(const std::vector<Command>& commands, std::vector<std::string> words) {
    auto at = find_command(words);
    if (at < words.size() && words[at] == "help") {
        words[at] = "--help";
        at = find_command(words);
    }
    if (at < words.size()) {
        command_ = &command_named(commands, words[at]);
        words.erase(words.begin() + static_cast<std::ptrdiff_t>(at));
    }
    parse(words, command_ != nullptr ? command_->all_options() : leading_options());
}

void Arguments::parse(const std::vector<std::string>& words, const std::vector<Option>& options) {
    constexpr std::ptrdiff_t most_options = 1000;
    if (std::count_if(words.begin(), std::find(words.begin(), words.end(), "--"),
                      std::not_fn(is_operand)) > most_options)
        throw mistake("there are over 1000 options");

    po::options_description description;
    for (const auto& option : options) {
        const auto names = option.letter != '\0' ? option.name + ',' + option.letter : option.name;
        if (option.value.empty())
            description.add_options()(names.c_str(), "");
        else
            description.add_options()(names.c_str(), new po::untyped_value(false));
    }

    // Abbreviations would break in scripts when an option is added.
    constexpr int style =
        po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    std::vector<po::option> found;
    try {
        found = po::command_line_parser(words)
                    .options(description)
                    .style(style)
                    .extra_style_parser(leading_operands)
                    .allow_unregistered()
                    .run()
                    .options;
    } catch (const po::error& error) {
        throw mistake(printable(error.what()));
    }

    for (const auto& given : found) {
        const auto value = given.value.empty() ? "" : given.value.front();
        const auto option = std::find_if(options.begin(), options.end(), [&](const auto& known) {
            return known.name == given.string_key;
        });
        if (given.string_key.empty() && given.position_key >= 0) {
            operands_.push_back(value);
            continue;
        }
        if (option == options.end())
            throw mistake("unknown option " + quote(join(given.original_tokens, " ")));
        const auto choices = option->choices();
        if (!choices.empty() && std::count(choices.begin(), choices.end(), canonical(value)) == 0)
            throw UsageError("--" + option->name + " cannot be " + quote(value) + "; give one of " +
                             join(choices, ", "));
        if (!option->value.empty() && value.empty())
            throw UsageError("--" + option->name + " is empty; give it a " + option->value);
        values_[option->name] = choices.empty() ? value : canonical(value);
    }
}

void Arguments::expect_operands(std::size_t least, std::size_t most) const {
    if (operands_.size() < least)
        throw mistake(command_->name + " needs " + command_->operands);
    if (operands_.size() > most)
        throw mistake("unexpected argument " + quote(operands_[most]));
}

std::string Arguments::text(const std::string& option, const std::string& fallback) const {
    return has(option) ? values_.at(option) : fallback;
}

int Arguments::integer(const std::string& option, int least, int most, int fallback) const {
    return has(option) ? to_integer(text(option), "--" + option, least, most) : fallback;
}

double Arguments::real(const std::string& option, double fallback) const {
    const auto value = has(option) ? to_real(text(option)) : fallback;
    if (!value)
        throw UsageError("--" + option + " cannot be " + quote(text(option)) +
                         "; give a number, such as 2.5");
    return *value;
}

std::chrono::milliseconds Arguments::seconds(const std::string& option, double fallback,
                                             double least) const {
    constexpr double most = 1e6;
    const double value = real(option, fallback);
    if (has(option) && (value < least || value > most))
        throw UsageError("--" + option + " is out of range; give " +
                         std::string(Text(least).view()) + " to 1000000 seconds");
    return std::chrono::milliseconds(std::llround(value * 1000));
}

Align Arguments::align(Align fallback) const {
    if (!has("align"))
        return fallback;
    const auto name = text("align");
    return name == "left" ? Align::left : name == "right" ? Align::right : Align::centre;
}

void Arguments::expect_one_of(std::initializer_list<std::string> options) const {
    std::vector<std::string> given;
    for (const auto& option : options) {
        if (has(option))
            given.push_back("--" + option);
    }
    if (given.size() > 1)
        throw UsageError(given[0] + " and " + given[1] + " exclude each other; leave one out");
}

UsageError Arguments::mistake(const std::string& cause) const {
    return UsageError{cause + "; see 'lcdctl " + (command_ != nullptr ? command_->name + ' ' : "") +
                      "--help'"};
}

int to_integer(std::string_view text, std::string_view what, int least, int most) {
    const auto value = to_number(text);
    if (!value || *value < static_cast<unsigned>(least) || *value > static_cast<unsigned>(most))
        throw UsageError(std::string(what) + " cannot be " + quote(text) + "; give a number from " +
                         std::to_string(least) + " to " + std::to_string(most));
    return static_cast<int>(*value);
}

Position to_position(std::string_view text, const Info& panel) {
    const auto comma = std::min(text.find(','), text.size());
    const auto row = to_number(trim(text.substr(0, comma)));
    const auto column = to_number(trim(text.substr(std::min(comma + 1, text.size()))));
    if (!row || !column)
        throw UsageError(quote(text) + " is not a position; give ROW,COLUMN from 0, as in 1,4");
    if (*row >= static_cast<unsigned>(panel.rows) ||
        *column >= static_cast<unsigned>(panel.columns))
        throw UsageError(off_the_panel("the position " + quote(text), panel));
    return {static_cast<int>(*row), static_cast<int>(*column)};
}

std::pair<int, int> to_rows(std::string_view text, const Info& panel) {
    const auto dash = text.find('-');
    const int first = to_row(text.substr(0, dash), panel);
    const int last = dash == std::string_view::npos ? first : to_row(text.substr(dash + 1), panel);
    if (last < first)
        throw UsageError("the rows " + quote(text) + " run backwards; give FIRST-LAST, as in 0-1");
    return {first, last - first + 1};
}

int to_row(std::string_view text, const Info& panel) {
    const auto row = to_number(text);
    if (!row || *row >= static_cast<unsigned>(panel.rows))
        throw UsageError(off_the_panel("the row " + quote(text), panel));
    return static_cast<int>(*row);
}

} // namespace lcdctl::cli
