// SPDX-License-Identifier: MIT
// Commands that a user can paste, and questions on a terminal.
#pragma once

#include "program/failure.hpp"
#include "setup/settings.hpp"

#include <lcdctl/panels.hpp>

namespace lcdctl::cli {

struct Hint {
    std::string when;    ///< such as "If the panel is at 0x3f"
    std::string command; ///< empty if `when` says it all
};

/// Each command has a line to itself.
std::string hint_lines(const std::vector<Hint>& hints, std::size_t indent);

/// The user must choose how to go on.
class Undecided : public Failure {
public:
    Undecided(const std::string& message, std::vector<Hint> ways)
        : Failure(message), hints(std::move(ways)) {}

    std::vector<Hint> hints;
};

/// Asks on standard error, and gives the answer in lower case; empty at the end of the input.
std::string ask(const std::string& question);

/// Gives the panel that board's pin map and its backlight's polarity, in place of its own.
void set_board(Description& panel, const std::string& wiring, const Board& board);

/// The board that a description names, with the backlight's pin and polarity as it amends them.
/// None if the wiring has no pin maps.
std::optional<Board> board_of(const Description& panel);

/// Makes the level that lights the backlight the other one. False if there is no single backlight.
bool reverse_backlight(Description& panel);

/// The settings of the panel "lcdN". From a device tree: its wiring and its board, with no name.
Description description_of(const std::string& node);

/// How to give the panel "lcdN" these settings, with its name and its number: a command or, for a
/// panel from a device tree, the overlay's parameters.
Hint redescribe(const std::string& when, const std::string& node, const Description& panel);

/// For an AiP31068 with no board: one for each RGB module whose LED driver answers beside it.
std::vector<Hint> light_hints(const std::string& node);

} // namespace lcdctl::cli
