// SPDX-License-Identifier: MIT
// A client's checkbox, ring, slider, numeric, alpha or ip, as a setting of a Menu.
#pragma once

#include "lcdd/client.hpp"

#include <lcdctl/menu.hpp>

namespace lcdctl::cli::lcdd {

/// Within its range. Clients set a value and its range in either order.
int value_of(const Item& item);

void add_setting(Menu& menu, const std::string& name, const Item& item);

/// Keeps what the viewer has saved, and gives it in the protocol's words. Gives none, and keeps
/// nothing, if the item may not have it.
std::optional<std::string> take_setting(Item& item, const Menu& menu, const std::string& name);

} // namespace lcdctl::cli::lcdd
