// SPDX-License-Identifier: MIT
// The panels that the bridge drives, as one table.
#pragma once

#include "bridge/protocol.hpp"

#include <string_view>

namespace lcdctl::cli {

struct PanelModel {
    std::string_view protocol;
    std::string_view board; ///< empty for the one that is meant if no board is named
    std::unique_ptr<Protocol> (*speak)(const Target&);
    unsigned baud;      ///< from the factory; 0 for one that is not on a serial port
    unsigned abilities; ///< LCDCTL_ABILITY_* bits
    unsigned columns;
    unsigned rows;
    bool any_size = false; ///< up to those
    std::string_view rom = {};
};

std::span<const PanelModel> panel_models();
std::vector<std::string> protocol_names();
std::vector<std::string> boards_of(std::string_view protocol);

/// Throws a UsageError that lists the boards.
const PanelModel& panel_model(std::string_view protocol, std::string_view board);

} // namespace lcdctl::cli
