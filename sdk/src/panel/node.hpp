// SPDX-License-Identifier: MIT
// Device nodes. Opening another driver's node can act (mainline's LCD driver clears its panel, a
// watchdog starts), so a node's owner is found out first.
#pragma once

#include "os/files.hpp"
#include "os/strings.hpp"
#include "os/wait.hpp"
#include "panel/sim_registry.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// A class of nodes, and what to tell a user who has named something else.
struct NodeKind {
    std::string_view subsystem; ///< in sysfs and in /proc/devices
    std::string_view noun;
    std::string_view usual_group;
    std::string_view if_missing;
    std::string_view if_foreign;
};

inline constexpr NodeKind panel_node{
    .subsystem = "lcdctl",
    .noun = "an lcdctl panel",
    .usual_group = "lcd",
    .if_missing = "run 'lcdctl doctor' to find out why, or use the device sim:16x2",
    .if_foreign = "'lcdctl info' lists the panels",
};

inline constexpr NodeKind keypad_node{
    .subsystem = "input",
    .noun = "an input device",
    .usual_group = "input",
    .if_missing = "/proc/bus/input/devices lists the input devices",
    .if_foreign = "name a /dev/input/eventN",
};

/// Throws unless `path` is such a node, as far as can be told. Gives its directory in sysfs.
std::string check_node(const std::string& path, const NodeKind& kind);

Descriptor open_node(const std::string& path, const NodeKind& kind, int flags);

/// The node that "lcd1" or an attachment's name stands for. Paths and `sim:` names stay as they
/// are.
std::string panel_path(std::string_view device);

/// For a node that was opened and did not know its ioctls.
[[noreturn]] void refuse_node(const std::string& path, const NodeKind& kind);

} // namespace lcdctl
