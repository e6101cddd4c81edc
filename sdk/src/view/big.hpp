// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/types.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// Big figures and their unit, in the widest font that fits `width`, or else in the narrowest.
std::vector<std::string> big_rows(Rom rom, std::string_view text, int height, int width);

} // namespace lcdctl
