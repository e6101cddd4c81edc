// SPDX-License-Identifier: MIT
// Ways to watch the kernel from a test.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "support/panel.h"

namespace lcdtest {

struct Allocation {
    std::size_t bytes = 0;  ///< as the allocator rounded it up
    bool general = false;   ///< by kmalloc(), and not from a cache of the kernel's own objects
    bool byDriver = false;  ///< an lcdctl module other than the emulator asked for it
    bool accounted = false; ///< charged to the caller's memory cgroup
    bool kept = true;       ///< not freed by the end
};

/// The whole kernel's slab allocations while @p action runs. Needs the kmem trace events.
std::vector<Allocation> allocationsDuring(const std::function<void()>& action);

/// witness/witness.c, loaded for as long as this lives.
class Witness {
public:
    explicit Witness(const std::string& parameters = {});
    Witness(const Witness&) = delete;
    Witness& operator=(const Witness&) = delete;
    ~Witness();

    static std::uint64_t read(const std::string& parameter);
    static void zero(const std::string& parameter);
};

/// An attached panel's device, and the sysfs files that unbind its driver and bind it again.
struct Binding {
    explicit Binding(const Panel& panel);
    void unbind() const { writeFile(driver + "/unbind", device); }
    void bind() const { writeFile(driver + "/bind", device); }

    std::string device;
    std::string driver;
};

/// One setup for each bus driver and each way in which it sends.
std::vector<Setup> everyDriver();

std::chrono::milliseconds timeOf(const std::function<void()>& action);

} // namespace lcdtest
