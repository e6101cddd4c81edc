// SPDX-License-Identifier: MIT
// A panel painted as a module: circuit board, bezel and glass.
#pragma once

#include "picture/picture.hpp"

namespace lcdctl::cli {

struct Pixel {
    Rgb colour;
    std::uint8_t alpha;

    bool operator==(const Pixel&) const = default;
};

struct Image {
    int width = 0;
    int height = 0;
    std::vector<Pixel> pixels; ///< in reading order
};

/// With the dots `pitch` pixels apart.
Image paint_module(const Picture& picture, int pitch);

} // namespace lcdctl::cli
