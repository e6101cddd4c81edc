// SPDX-License-Identifier: MIT
// Small files, folders, paths and the environment. Nothing here throws for a file that is missing.
#pragma once

#include "os/descriptor.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// A small file; none, with errno set, if it cannot be read or is over `limit` bytes.
std::optional<std::string> read_file(const std::string& path, std::size_t limit = 1 << 22);
std::optional<std::string> read_rest(int descriptor, std::size_t limit);

/// A sysfs or configfs file without its final newline; empty if it cannot be read.
std::string read_value(const std::string& path);

/// One write() to such a file; gives 0 or the errno.
int write_value(const std::string& path, std::string_view value);

bool exists(const std::string& path);

/// The names in a directory, sorted; none if it cannot be read.
std::vector<std::string> list_directory(const std::string& path);

/// Those of them that are `prefix` and a number, in order of number.
std::vector<std::string> numbered_entries(const std::string& directory, std::string_view prefix);

/// With links followed; also those that lead to a file that is yet to be made.
std::string real_path(const std::string& path);
std::string base_name(const std::string& path);
std::string directory_of(const std::string& path);

/// Empty if it is not set, or if the program runs with privileges that its user lacks.
std::string environment(const char* variable);

/// What strerror() says, as part of a sentence.
std::string reason(int error);

} // namespace lcdctl
