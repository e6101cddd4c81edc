// SPDX-License-Identifier: MIT
// The protocol's commands. Each changes what a client has asked for, and answers it.
#pragma once

#include "lcdd/menus.hpp"
#include "lcdd/words.hpp"

#include <algorithm>

namespace lcdctl::cli::lcdd {

/// All that requests can change.
struct State {
    explicit State(const Encoding& text) : encoding(text), menus(text) {}

    Encoding encoding;
    int rows = 1;
    int columns = 1;
    std::list<Client> clients;
    Menus menus;
    std::uint64_t screens_made = 0;
    bool turns_changed = false; ///< a screen has come or gone, or has a new priority or duration

    void remove_screen(Screen& screen);
};

/// Acts on one line, which has no line end.
void obey(State& state, Client& client, std::string_view line);

// For the files that hold the commands.

struct Request {
    State& state;
    Client& client;
    Words words; ///< after the command's name, and as many as its row of the table allows
};

/// A line for the client; empty if it has had its answer.
using Reply = std::string;
inline const Reply success = "success";
Reply huh(const std::string& cause);
Reply too_many(const std::string& things, std::size_t most);

/// The value of an enumeration whose names, in order, are given.
template <class Enum>
std::optional<Enum> named(std::string_view word, std::initializer_list<std::string_view> names) {
    const auto* found = std::ranges::find(names, word);
    return found != names.end() ? std::optional(static_cast<Enum>(found - names.begin()))
                                : std::nullopt;
}

// In screen_requests.cpp
Reply screen_add(Request& request);
Reply screen_del(Request& request);
Reply screen_set(Request& request);
Reply widget_add(Request& request);
Reply widget_del(Request& request);
Reply widget_set(Request& request);

// In menu_requests.cpp
Reply menu_add_item(Request& request);
Reply menu_del_item(Request& request);
Reply menu_set_item(Request& request);
Reply menu_goto(Request& request);
Reply menu_set_main(Request& request);

} // namespace lcdctl::cli::lcdd
