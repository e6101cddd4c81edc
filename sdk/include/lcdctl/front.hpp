// SPDX-License-Identifier: MIT
/// Who is seen on a panel, and who gets its keys. Display::front() gives it.
#pragma once

#include <lcdctl/types.hpp>

#include <chrono>
#include <string>
#include <vector>

namespace lcdctl {

struct Front {
    /// From the back to the front. `pages` is any layer that gives way.
    enum class Place { none, pages, base, layer, alert, light };

    struct Process {
        int pid = 0;         ///< 0 if there is none, or it cannot be seen from here
        std::string program; ///< its name, or empty
    };

    struct Layer {
        enum class State {
            empty,    ///< it has had no text yet
            showing,  ///< though others may cover it
            held_off, ///< it has given way to a writer that holds the panel open
            waiting,  ///< it has given way, and comes back in `returns_in`
        };

        Process process;
        Area area;
        int priority = 0;
        bool gives_way = false;
        bool takes_keys = false;
        State state = State::empty;
        Cover cover = Cover::none;
        std::chrono::milliseconds returns_in{0};
    };

    struct Alert {
        std::string name;
        std::vector<std::string> screens; ///< each with newlines between its rows
        Area area;
        std::chrono::milliseconds left = forever;
        bool passes_keys = false;
        bool showing = false; ///< it is having its turn
    };

    Place seen = Place::none; ///< the top thing that shows, on any part of the panel
    Place keys = Place::none; ///< where a press would go; to `light` if that has timed out
    Process key_taker;
    Process writer; ///< the last to write to the base
    bool away = false;
    bool has_keys = false;
    std::vector<Alert> alerts; ///< in the order of their turns
    std::vector<Layer> layers; ///< from the top
};

} // namespace lcdctl
