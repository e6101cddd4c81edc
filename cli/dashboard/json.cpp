// SPDX-License-Identifier: MIT
#include "dashboard/json.hpp"

#include "program/failure.hpp"

#include <nlohmann/json.hpp>

namespace lcdctl::cli {

bool is_json_pointer(const std::string& pointer) try {
    const nlohmann::json::json_pointer parsed(pointer);
    return true;
} catch (const nlohmann::json::exception&) {
    return false;
}

std::string json_at(std::string_view document, const std::string& pointer) try {
    const auto whole = nlohmann::json::parse(document, nullptr, false);
    if (whole.is_discarded())
        throw Failure("what it gives is not JSON");
    const auto& part = whole.at(nlohmann::json::json_pointer(pointer));
    if (part.is_structured())
        throw Failure(quote(pointer) + " is a list or an object; point into it");
    return part.is_null() ? "-" : part.is_string() ? part.get<std::string>() : part.dump();
} catch (const nlohmann::json::exception&) {
    throw Failure("its JSON has no " + quote(pointer));
}

} // namespace lcdctl::cli
