// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

namespace lcdctl::cli {

bool is_json_pointer(const std::string& pointer);

/// The string, number or truth value there; "-" for null. Anything else throws Failure.
std::string json_at(std::string_view document, const std::string& pointer);

} // namespace lcdctl::cli
