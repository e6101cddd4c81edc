// SPDX-License-Identifier: MIT
// From a file's bytes to a page's template.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/template.hpp>

namespace lcdctl::cli {

/// Something wrong in a file that the user has written. It costs only its page or value.
struct FileMistake {
    std::string path;
    int line = 0;        ///< 0 if it is the whole file's
    std::string message; ///< the cause, a semicolon, the cure

    /// For the log, and for the glass.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Template page() const;
};

/// Throws a FileMistake, on that line of the file at `path` or a later one.
Template parse_template(std::string_view text, const std::string& path, int first_line);

/// None if the file is blank. Throws a FileMistake.
std::optional<Template> parse_page_file(std::string_view bytes, const std::string& path);

/// A script's text as rows, without blank ones at either end.
std::vector<std::string> plain_rows(std::string_view bytes);

/// Shows the rows as they are, braces and all.
Template plain_page(const std::vector<std::string>& rows);

/// The rows with their age, once that is over ten minutes, for a grid of that size.
std::vector<std::string> with_age(std::vector<std::string> rows, Clock::duration age,
                                  const Grid& grid);
/// The age at which that next gives other rows.
Clock::duration next_age(Clock::duration age);

/// For when there is no page of the user's.
Template built_in_page(int rows, int columns);

} // namespace lcdctl::cli
