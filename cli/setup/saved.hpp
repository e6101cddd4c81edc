// SPDX-License-Identifier: MIT
// The file of saved panels, on the disk.
#pragma once

#include "setup/settings.hpp"

#include <functional>

namespace lcdctl::cli {

constexpr const char* default_settings_path = "/etc/lcdctl/panels.conf";

/// Empty if there is no such file.
std::string read_settings(const std::string& path);

/// Replaces the file with what `edit` makes of it, if that differs. The caller holds an AttachLock.
void edit_settings(const std::string& path,
                   const std::function<std::string(std::string_view)>& edit);

/// As in "/etc/lcdctl/panels.conf, line 3: ...".
std::string at_line(const std::string& path, std::size_t line, std::string_view message);

} // namespace lcdctl::cli
