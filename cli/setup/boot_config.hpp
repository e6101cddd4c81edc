// SPDX-License-Identifier: MIT
// The overlays that a Raspberry Pi's config.txt asks for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl::cli {

struct OverlayLine {
    std::string name;
    std::size_t line;
    std::string filter; ///< the [section] that limits it to some boards; empty under [all]
    bool commented_out;
    bool too_long; ///< the firmware ignores its end
};

std::vector<OverlayLine> parse_boot_config(std::string_view bytes);

} // namespace lcdctl::cli
