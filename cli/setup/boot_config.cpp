// SPDX-License-Identifier: MIT
#include "setup/boot_config.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"

#include <algorithm>

namespace lcdctl::cli {

std::vector<OverlayLine> parse_boot_config(std::string_view bytes) {
    constexpr std::size_t longest_line = 98;
    constexpr std::string_view directive = "dtoverlay=";
    std::vector<OverlayLine> overlays;
    std::string filter;
    for_each_line(bytes, [&](const Line& line) {
        auto text = trim(line.text);
        if (text.starts_with('['))
            filter = lower(text).starts_with("[all]") ? "" : text;
        const bool commented_out = text.starts_with('#');
        text.remove_prefix(std::min(text.find_first_not_of("# \t"), text.size()));
        if (!text.starts_with(directive))
            return;
        text.remove_prefix(directive.size());
        overlays.push_back({std::string(text.substr(0, text.find_first_of(",: \t"))), line.number,
                            filter, commented_out, line.text.size() > longest_line});
    });
    return overlays;
}

} // namespace lcdctl::cli
