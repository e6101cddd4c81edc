// SPDX-License-Identifier: MIT
// The driver would refuse most bad values too, but it can only say EINVAL.
#pragma once

#include <lcdctl/error.hpp>
#include <lcdctl/types.hpp>

#include <cerrno>
#include <string>
#include <string_view>

namespace lcdctl {

/// What an object holds, or for one that has been moved from, an empty one.
template <class T>
const T& or_empty(const std::shared_ptr<const T>& held) noexcept {
    static const T empty{};
    return held ? *held : empty;
}

/// The same for a class that refuses to be used once it has been moved from.
template <class T>
T& unless_moved(const std::unique_ptr<T>& held, const char* what) {
    if (!held) {
        throw Error(EBADF, {},
                    std::string("this ") + what +
                        " has been moved from; use the one it was moved to");
    }
    return *held;
}

inline void check_range(std::string_view device, std::string_view what, int value, int least,
                        int most) {
    if (value < least || value > most) {
        throw Error(EINVAL, device,
                    std::string(what) + " " + std::to_string(value) + " is out of range; use " +
                        std::to_string(least) +
                        (least < most ? " to " + std::to_string(most) : ""));
    }
}

inline void check_index(std::string_view device, std::string_view what, int value, int count) {
    check_range(device, what, value, 0, count - 1);
}

inline void check_cell(std::string_view device, Position cell, int rows, int columns) {
    check_index(device, "row", cell.row, rows);
    check_index(device, "column", cell.column, columns);
}

} // namespace lcdctl
