// SPDX-License-Identifier: MIT
// Reads a file, or follows a pipe as its text comes, while a runner goes on drawing.
#pragma once

#include "input/lines.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

/// How messages name a file, or standard input for "-".
std::string source_name(const std::string& path);

/// Whether it is a pipe or a terminal, and not a file that is all there already.
bool is_stream(const std::string& path);

/// Gives the bytes to `take` as they come, and at their end an empty string. `show` is called at
/// the end and, while a pipe stays open, when more has come: at most 25 times a second.
void follow_bytes(Runner& runner, const std::string& path,
                  const std::function<void(std::string_view)>& take,
                  const std::function<void()>& show);

/// The same, a line at a time. Bytes that are not text become ?, with a warning. A Failure in a
/// line of a pipe is only a warning too, and gives false.
bool follow_lines(Runner& runner, const std::string& path, const std::string& encoding,
                  const LineReader::Sink& take, const std::function<void()>& show);

} // namespace lcdctl::cli
