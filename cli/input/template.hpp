// SPDX-License-Identifier: MIT
// The templates of `lcdctl pages`: text with figures such as {load} or {disk:/|bar:8} in it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

enum class Figure { none, host, ip, time, uptime, load, cpu, memory, temp, disk };

struct Piece {
    Figure figure = Figure::none;
    std::string text{}; ///< itself if there is no figure, or else the figure's argument
    int width = 0;      ///< cells, with the value at the right; at the left if it is negative
    bool bar = false;

    bool operator==(const Piece&) const = default;
};

using Template = std::vector<Piece>;

/// One line. A mistake is a Failure.
Template parse_template(std::string_view line);

} // namespace lcdctl::cli
