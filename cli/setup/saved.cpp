// SPDX-License-Identifier: MIT
#include "setup/saved.hpp"

#include "program/failure.hpp"
#include "program/output.hpp"

#include <cerrno>
#include <sys/stat.h>

namespace lcdctl::cli {

std::string read_settings(const std::string& path) {
    const auto bytes = read_file(path);
    if (!bytes && errno != ENOENT)
        throw Failure("cannot read " + path + ": " + reason(errno) + "; mend or remove it");
    return bytes.value_or("");
}

void edit_settings(const std::string& path,
                   const std::function<std::string(std::string_view)>& edit) {
    const auto before = read_settings(path);
    std::string after;
    try {
        after = edit(before);
    } catch (const Failure& failure) {
        throw Failure(path + ", " + failure.what());
    }
    remove_drafts(path);
    if (after == before)
        return;
    mkdir(directory_of(real_path(path)).c_str(), 0755);
    replace_file(path, after);
}

std::string at_line(const std::string& path, std::size_t line, std::string_view message) {
    return path + ", line " + std::to_string(line) + ": " + std::string(message);
}

} // namespace lcdctl::cli
