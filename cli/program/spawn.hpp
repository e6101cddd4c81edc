// SPDX-License-Identifier: MIT
// Running other programs, with no shell. The first word is looked for on PATH.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lcdctl::cli {

/// Its standard output, or none if it failed. Its errors are not shown.
std::optional<std::string> output_of(std::vector<std::string> words);

/// In a session of its own, so that it outlasts the terminal. False, with errno set, if it failed.
bool start_detached(std::vector<std::string> words);

} // namespace lcdctl::cli
