// SPDX-License-Identifier: MIT
// Descriptors, whole files and the standard streams.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

/// Owns a descriptor, or the -1 of a call that failed.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const std::string& path, int flags);
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    [[nodiscard]] int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

/// To standard output, unbuffered.
void output(std::string_view text);

/// The same for the report of work that is done, whose loss is only a warning.
void announce(std::string_view text);

/// One line on standard error, made safe for a terminal.
void complain(std::string_view message);

/// A small file; none, with errno set, if it cannot be read or is over `limit` bytes.
std::optional<std::string> read_file(const std::string& path, std::size_t limit = 1 << 22);
std::optional<std::string> read_rest(int descriptor, std::size_t limit);

/// A sysfs or configfs file without its final newline; empty if it cannot be read.
std::string read_value(const std::string& path);

/// One write() to such a file; gives 0 or the errno.
int write_value(const std::string& path, std::string_view value);

/// Readers and a power cut find either the old file or the new. Its mode and owner stay.
void replace_file(const std::string& path, std::string_view bytes);

/// Removes what a replace_file() that was killed has left. None may be running.
void remove_drafts(const std::string& path);

/// Throws what replace_file() would, where that can be known beforehand.
void require_writable(const std::string& path);

bool exists(const std::string& path);

/// The names in a directory, sorted; none if it cannot be read.
std::vector<std::string> list_directory(const std::string& path);

/// With links followed; also those that lead to a file that is yet to be made.
std::string real_path(const std::string& path);
std::string base_name(const std::string& path);
std::string directory_of(const std::string& path);

} // namespace lcdctl::cli
