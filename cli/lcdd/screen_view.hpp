// SPDX-License-Identifier: MIT
// A client's screen as a view.
#pragma once

#include "lcdd/client.hpp"

#include <lcdctl/grid.hpp>

namespace lcdctl::cli::lcdd {

void draw_screen(Screen& screen, Grid& grid);

/// Whether the light should be on at the grid's time; none if nobody has asked.
std::optional<bool> light_for(const Screen& screen, Grid& grid);

/// The character for an icon's name, in any letter case; empty if there is none.
std::string_view icon_named(std::string_view name);

} // namespace lcdctl::cli::lcdd
