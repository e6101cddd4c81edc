// SPDX-License-Identifier: MIT
// The command line, checked against the command table. Every mistake is a UsageError.
#pragma once

#include "os/strings.hpp"
#include "program/command.hpp"
#include "program/failure.hpp"

#include <chrono>
#include <initializer_list>
#include <lcdctl/types.hpp>
#include <map>
#include <optional>

namespace lcdctl::cli {

class Arguments {
public:
    Arguments(const std::vector<Command>& commands, std::vector<std::string> words);

    /// Null if the line names none.
    [[nodiscard]] const Command* command() const { return command_; }
    [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
    void expect_operands(std::size_t least, std::size_t most) const;

    [[nodiscard]] bool has(const std::string& option) const { return values_.contains(option); }
    [[nodiscard]] std::string text(const std::string& option,
                                   const std::string& fallback = {}) const;
    [[nodiscard]] int integer(const std::string& option, int least, int most, int fallback) const;
    [[nodiscard]] double real(const std::string& option, double fallback) const;
    [[nodiscard]] std::chrono::milliseconds seconds(const std::string& option, double fallback,
                                                    double least = 0.001) const;
    [[nodiscard]] Align align(Align fallback) const;

    /// Refuses two of these together.
    void expect_one_of(std::initializer_list<std::string> options) const;

    /// `cause`, with the command's --help as the cure.
    [[nodiscard]] UsageError mistake(const std::string& cause) const;

private:
    void parse(const std::vector<std::string>& words, const std::vector<Option>& options);

    const Command* command_ = nullptr;
    std::map<std::string, std::string> values_;
    std::vector<std::string> operands_;
};

/// `what` names the number in the error.
int to_integer(std::string_view text, std::string_view what, int least, int most);

/// "ROW,COLUMN", which must be on the glass.
Position to_position(std::string_view text, const Info& panel);
int to_row(std::string_view text, const Info& panel);

/// "FIRST-LAST" or one row, as the first and their number.
std::pair<int, int> to_rows(std::string_view text, const Info& panel);

} // namespace lcdctl::cli
