// SPDX-License-Identifier: MIT
// What the library needs from the operating system.
#pragma once

#include <cerrno>
#include <chrono>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lcdctl {

inline constexpr std::string_view sim_prefix = "sim:";

template <class Call>
auto retry(const Call& call) {
    for (;;) {
        const auto result = call();
        if (result >= 0 || errno != EINTR) {
            return result;
        }
    }
}

class Descriptor {
public:
    explicit Descriptor(int number = -1) noexcept : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    [[nodiscard]] int get() const noexcept { return number_; }

private:
    int number_;
};

/// Moves a new descriptor off 0, 1 and 2, where a program's own output would reach it.
Descriptor off_standard_streams(int number);

/// What an object holds, or for one that has been moved from, an empty one.
template <class T>
const T& or_empty(const std::shared_ptr<const T>& held) noexcept {
    static const T empty{};
    return held ? *held : empty;
}

/// The end of a time-out, which signals and repeated waits do not push back.
class Deadline {
public:
    explicit Deadline(std::chrono::milliseconds timeout);

    /// Never negative, and at most a day, which suits every way of waiting.
    [[nodiscard]] std::chrono::milliseconds left() const;
    [[nodiscard]] bool passed() const { return left().count() == 0; }

private:
    std::chrono::steady_clock::time_point start_;
    std::chrono::milliseconds timeout_;
};

/// Returns when there is an event, a signal or no time left; the caller looks again in each case.
void await(const Descriptor& descriptor, short events, std::chrono::milliseconds timeout);

/// Empty if it is not set, or if the program runs with privileges that its user lacks.
std::string environment(const char* variable);

std::optional<std::string> first_line(const std::string& path);

/// A whole string of decimal digits.
std::optional<unsigned long long> parse_number(std::string_view digits);

/// Calls `visit` with each item of a list separated by commas.
template <class Visit>
void for_each_item(std::string_view list, const Visit& visit) {
    for (std::size_t start = 0; start <= list.size();) {
        const std::string_view item = list.substr(start, list.find(',', start) - start);
        visit(item);
        start += item.size() + 1;
    }
}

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
