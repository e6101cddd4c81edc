// SPDX-License-Identifier: MIT
// What "lcdctl set" and "lcdctl page" leave for "lcdctl pages": a file each, in a folder of the
// live folder. Each is made under a new name and renamed, so no link there can redirect a write.
#pragma once

#include "os/wait.hpp"

#include <optional>
#include <string>
#include <sys/stat.h>

namespace lcdctl::cli {

inline constexpr std::string_view posts_folder = ".posts";
inline constexpr std::string_view value_suffix = ".value";
inline constexpr std::string_view page_suffix = ".page";

inline constexpr std::size_t longest_page = 4096; ///< in bytes, as is the next
inline constexpr std::size_t longest_row = 256;
inline constexpr std::size_t most_page_rows = 32;

/// $LCDCTL_LIVE, or else the service's.
std::string default_live_folder();

/// Editors' and package managers' leavings, and the drafts of programs that rename.
bool is_draft(std::string_view name);

/// A letter, and then up to 31 letters, digits, _ or -, in lower case.
bool is_value_name(std::string_view name);

/// These throw Failure. `file` is a name and a suffix.
void leave_post(const std::string& live, const std::string& file, std::string_view text,
                std::chrono::milliseconds life);
void remove_post(const std::string& live, const std::string& file);

/// Text that a script has left.
struct LiveText {
    std::string text;
    std::string stamp; ///< differs each time that it is written
    Clock::duration age{};
    std::chrono::milliseconds life;
};

/// Others write to the live folder. A link there could name a file that only this program may read.
bool is_plain_live_file(const struct stat& file);

/// The first part of a file that was written by any means, or of a post. None, with errno set, if
/// there is no such plain file or it cannot be read.
std::optional<LiveText> read_live_file(const std::string& live, const std::string& file);
std::optional<LiveText> read_post(const std::string& live, const std::string& file);

/// Since the file was last written, by the wall clock.
Clock::duration age_of(const struct stat& file);

} // namespace lcdctl::cli
