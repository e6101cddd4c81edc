// SPDX-License-Identifier: MIT
#pragma once

#include "picture/picture.hpp"

namespace lcdctl::cli {

/// The bytes of a PNG file in which the dots are `pitch` pixels apart.
std::string draw_png(const Picture& picture, int pitch);

} // namespace lcdctl::cli
