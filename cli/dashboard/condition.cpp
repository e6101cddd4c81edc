// SPDX-License-Identifier: MIT
#include "dashboard/condition.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <array>
#include <cmath>

namespace lcdctl::cli {
namespace {

/// "1.5G" and "2 MB/s" are counted as the forms bytes and rate count them.
std::optional<double> amount_of(const Value& value) {
    const auto number = number_of(value);
    if (!number || value.number)
        return number;
    const auto unit = trim(value.text).substr(trim(value.text).find_last_of("0123456789") + 1);
    std::string_view size = trim(unit);
    for (const std::string_view ending : {"/s", "B", "i"})
        size.remove_suffix(size.ends_with(ending) ? ending.size() : 0);
    const auto power =
        size.size() == 1 ? std::string_view("KMGT").find(size == "k" ? "K" : size) : size.npos;
    return power == size.npos ? *number : *number * std::pow(1024, power + 1);
}

/// A time of day or a date, which is in order when its text is.
bool is_moment(std::string_view text) {
    return text.size() >= 5 && text.find_first_not_of("0123456789:-") == text.npos &&
           (text[2] == ':' || text[2] == '-' || text[4] == '-');
}

std::string condition_name(std::string_view written) {
    written = trim(written);
    if (written.starts_with('{') && written.ends_with('}'))
        written = trim(written.substr(1, written.size() - 2));
    const std::string_view head = written.substr(0, written.find(':'));
    if (trim(head).empty())
        throw Failure("the condition has no name; write it as in \"disk:/ > 90\"");
    return lower(trim(head)).append(written.substr(head.size()));
}

} // namespace

bool Condition::holds_for(const Value& value) const {
    if (operand == "-")
        return (value.text == "-") == (test == Test::equal);
    if (value.text == "-")
        return test == Test::unequal;
    const auto left = amount_of(value);
    const auto right = amount_of({operand});
    if (test == Test::equal || test == Test::unequal) {
        // A figure's number has more decimals than it shows.
        const bool same = lower(value.text) == lower(operand) ||
                          (right && (left == right || amount_of({value.text}) == right));
        return same == (test == Test::equal);
    }
    const std::partial_ordering order = left && right        ? *left <=> *right
                                        : is_moment(operand) ? value.text <=> operand
                                                             : std::partial_ordering::unordered;
    return test == Test::less      ? std::is_lt(order)
           : test == Test::at_most ? std::is_lteq(order)
           : test == Test::greater ? std::is_gt(order)
                                   : std::is_gteq(order);
}

Condition parse_condition(std::string_view text) {
    using enum Condition::Test;
    constexpr auto signs = std::to_array<std::pair<std::string_view, Condition::Test>>({
        {"==", equal},
        {"!=", unequal},
        {"<=", at_most},
        {">=", at_least},
        {"=", equal},
        {"<", less},
        {">", greater},
    });
    constexpr std::string_view change = " changed";
    text = trim(text);
    const auto at = text.find_first_of("<>=!");
    if (at == text.npos && lower(text).ends_with(change))
        return {condition_name(text.substr(0, text.size() - change.size()))};
    for (const auto& [sign, test] : signs) {
        if (at == text.npos || !text.substr(at).starts_with(sign))
            continue;
        std::string_view operand = trim(text.substr(at + sign.size()));
        const bool quoted = operand.size() >= 2 && operand[0] == operand.back() &&
                            (operand[0] == '"' || operand[0] == '\'') &&
                            operand.find(operand[0], 1) == operand.size() - 1;
        if (quoted)
            operand = operand.substr(1, operand.size() - 2);
        else if (operand.find_first_of("<>=&|") != text.npos ||
                 lower(operand).find(" and ") != text.npos ||
                 lower(operand).find(" or ") != text.npos)
            throw Failure(quote(text) + " is not one condition; list several as in [\"a > 1\", "
                                        "\"b < 2\"], or put the text in quotes");
        if (operand.empty())
            throw Failure(quote(text) + " lacks a value; write one, or - for none");
        if (test != equal && test != unequal && !amount_of({std::string(operand)}) &&
            !is_moment(operand))
            throw Failure(quote(operand) + " is not a number or a time such as 07:30; compare "
                                           "text with == or !=");
        return {condition_name(text.substr(0, at)), test, std::string(operand)};
    }
    throw Failure(quote(text) + " is not a condition; write NAME changed, or NAME, one of "
                                "== != < <= > >=, and a value");
}

} // namespace lcdctl::cli
