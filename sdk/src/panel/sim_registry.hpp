// SPDX-License-Identifier: MIT
// Simulated panels and keypads, which the handles in one process find by name.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

namespace lcdctl {

inline constexpr std::string_view sim_prefix = "sim:";
/// Another process has the panel, and the rest of the name is the path of its socket.
inline constexpr std::string_view shared_sim_prefix = "sim:/";

/// The one simulated object of that name in this process, made from the name if nobody holds it.
template <class T>
std::shared_ptr<T> shared_by_name(const std::string& name, bool afresh = false) {
    struct Registry {
        std::mutex mutex;
        std::map<std::string, std::weak_ptr<T>> objects;
    };
    // Never destroyed: a static object's destructor may still open a panel.
    static auto& registry = *new Registry;

    const std::lock_guard lock(registry.mutex);
    std::erase_if(registry.objects, [](const auto& entry) { return entry.second.expired(); });
    auto& entry = registry.objects[name];
    auto object = entry.lock();
    if (!object || afresh) {
        entry = object = std::make_shared<T>(name);
    }
    return object;
}

} // namespace lcdctl
