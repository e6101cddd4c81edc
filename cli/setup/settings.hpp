// SPDX-License-Identifier: MIT
// The file of saved panels. docs/command.md describes the format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

struct Setting {
    std::string key; ///< the name of a file in configfs
    std::string value;
    std::size_t line = 0; ///< from 1; 0 if it is not from a file
};

/// A panel, as `lcdctl attach` is told about it.
struct Description {
    std::string name;
    std::vector<Setting> settings{};
    std::size_t line = 0;
    bool broken = false; ///< one of its lines has a mistake

    [[nodiscard]] const Setting* find(std::string_view key) const;
    /// Empty if it is not set.
    [[nodiscard]] std::string value(std::string_view key) const;
    void set(const std::string& key, const std::string& value);
};

struct Mistake {
    std::size_t line;
    std::string message;
};

struct SavedPanels {
    std::vector<Description> panels;
    std::vector<Mistake> mistakes;
    bool understood = true; ///< false, with no panels, if the version is not ours

    [[nodiscard]] const Description* find(std::string_view name) const;
};

/// Never throws for bad input: a mistake costs only the panel that it is in.
SavedPanels parse_settings(std::string_view bytes);

/// The file with that panel added or changed. Comments and other panels stay, mistakes and all.
std::string with_panel(std::string_view bytes, const Description& panel);
std::string without_panel(std::string_view bytes, std::string_view name);

/// Throws a UsageError unless the name suits a directory and a section alike.
void require_panel_name(std::string_view name);

} // namespace lcdctl::cli
