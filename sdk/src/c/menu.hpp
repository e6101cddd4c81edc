// SPDX-License-Identifier: MIT
#pragma once

#include "c/boundary.hpp"

#include <lcdctl/menu.hpp>

#include <map>

/// A handle on one list of a menu. The whole menu lasts while any handle or front panel has it.
struct lcdctl_menu {
    /// Mirrors the submenus, so that a handle can tell when its own has been cleared away.
    struct List {
        lcdctl::Menu* items;
        std::vector<std::shared_ptr<List>> below{};
    };

    struct Whole {
        explicit Whole(const char* title) : menu(title) {}

        lcdctl::Menu menu;
        List top{&menu};
        std::map<std::string, std::string> shown{}; ///< what lcdctl_menu_shown() has lent, by name
    };

    std::shared_ptr<Whole> whole;
    std::weak_ptr<List> list;
};
