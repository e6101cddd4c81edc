// SPDX-License-Identifier: MIT
// What the command writes: the standard streams, and whole files. A failure is a Failure.
#pragma once

#include "os/files.hpp"

namespace lcdctl::cli {

/// To standard output, unbuffered.
void output(std::string_view text);

/// The same for the report of work that is done, whose loss is only a warning.
void announce(std::string_view text);

/// One line on standard error, made safe for a terminal.
void complain(std::string_view message);

/// Readers and a power cut find either the old file or the new. Its mode and owner stay.
void replace_file(const std::string& path, std::string_view bytes);

/// Removes what a replace_file() that was killed has left. None may be running.
void remove_drafts(const std::string& path);

/// Throws what replace_file() would, where that can be known beforehand.
void require_writable(const std::string& path);

} // namespace lcdctl::cli
