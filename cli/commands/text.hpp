// SPDX-License-Identifier: MIT
// What the commands that show text have in common.
#pragma once

#include "program/arguments.hpp"

namespace lcdctl::cli {

Option align_option();
Option encoding_option();
Option live_option();
Option rows_option();
Option width_option();

/// The stretch of one row that --row, or --at and --width, name.
Area field_of(const Arguments& arguments, const Info& panel);

/// Says how to map a key, the first time.
void explain_unmapped(const KeyEvent& event);

/// An argument as UTF-8 with no tabs or escape sequences, a string for each of its lines.
std::vector<std::string> argument_lines(const std::string& argument, const Arguments& arguments);

/// The same lines as one, with spaces between.
std::string one_line(const std::string& argument, const Arguments& arguments);

} // namespace lcdctl::cli
