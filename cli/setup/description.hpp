// SPDX-License-Identifier: MIT
// From the options of `attach` to the settings of a panel.
#pragma once

#include "program/arguments.hpp"
#include "setup/settings.hpp"

namespace lcdctl::cli {

const std::vector<std::string>& wirings();

/// Each is named as its file in configfs, but for --size and --gpio-chip.
const std::vector<Option>& panel_options();

/// Whether data/settings.toml has a row of that name.
bool is_setting_name(std::string_view name);

/// The name is left empty unless --name gives it.
Description describe_panel(const Arguments& arguments);

/// The text as one word for any POSIX shell, with no control character in it.
std::string shell_word(const std::string& text);

/// The command that describes the panel so, quoted for a shell.
std::string attach_line(const Description& panel);

/// Whether it amends a board's pin map.
bool is_pin_setting(const Setting& setting);

/// Whether its value is a number, a flag or one of our own words, and so tells nothing of its
/// owner.
bool is_impersonal(const Setting& setting);

/// Spells the values as the kernel wants them: keywords in lower case, lists with spaces, and
/// flags as 0 or 1.
void normalise(Description& panel);

/// Whether the two are on the same wires.
bool same_place(const Description& a, const Description& b);

/// Whether the two have the same settings, their numbers aside.
bool same_settings(const Description& a, const Description& b);

} // namespace lcdctl::cli
