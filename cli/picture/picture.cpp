// SPDX-License-Identifier: MIT
#include "picture/picture.hpp"

namespace lcdctl::cli {

Spot Picture::spot(int x, int y) const {
    const int dot = x % (cell_width + 1);
    const int line = y % (cell_height + 1);
    if (x < 0 || y < 0 || x >= width() || y >= height() || dot == cell_width || line == cell_height)
        return Spot::gap;
    const auto& cell = cells.at(y / (cell_height + 1) * columns + x / (cell_width + 1));
    return (cell.at(line) >> (cell_width - 1 - dot) & 1) != 0 ? Spot::dark : Spot::clear;
}

Rgb Picture::colour(Spot spot) const {
    // A dot that is off still dims the light a little, which is what shows the cells.
    constexpr Rgb crystal{10, 22, 20};
    return blend(light, crystal, spot == Spot::dark ? 92 : spot == Spot::clear ? 10 : 0);
}

Rgb coloured_glass(Rgb light) {
    const auto level = [](int lit) {
        return static_cast<std::uint8_t>(84 + lit * (232 - 84) / 255);
    };
    return {level(light.red), level(light.green), level(light.blue)};
}

Rgb blend(Rgb from, Rgb to, int percent) {
    const auto mix = [&](int a, int b) {
        return static_cast<std::uint8_t>(a + (b - a) * percent / 100);
    };
    return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

} // namespace lcdctl::cli
