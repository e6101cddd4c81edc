// SPDX-License-Identifier: MIT
/// Which panels there are, and how they are doing. None of this needs access to the nodes.
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/types.hpp>

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// $LCDCTL_DEVICE, or else "/dev/lcd0".
[[nodiscard]] LCDCTL_API std::string default_device();

/// The node of every panel that the driver has, in order of number.
[[nodiscard]] LCDCTL_API std::vector<std::string> list_panels();

/// Waits until a Display can be opened on `device`; false if time runs out. For a service that
/// may start before its panel is attached.
[[nodiscard]] LCDCTL_API bool wait_for_panel(std::string_view device = {},
                                             std::chrono::milliseconds timeout = forever);

/// A board whose wiring the driver knows by name.
struct Board {
    std::string name;
    /// The port bits, or -1. A module with I2C of its own has none.
    int rs = -1;
    int rw = -1;
    int enable = -1;
    std::array<int, 4> data{-1, -1, -1, -1};
    int light = -1;
    bool light_active_low = false;
};

/// An expander's first board is its usual one.
[[nodiscard]] LCDCTL_API std::vector<Board> boards(std::string_view wiring);

/// A layer that shows.
struct LayerStatus {
    int pid = 0;         ///< of the process that made it; 0 if that cannot be seen from here
    std::string program; ///< that process's name, or empty
    int priority = 0;
    Position corner;
    int rows = 0;
    int columns = 0;
};

/// What sysfs says of a panel, read once. A `sim:` panel is "ok", with counters of zero.
class LCDCTL_API PanelStatus {
public:
    /// `device` is as for Display.
    explicit PanelStatus(std::string_view device = {});

    [[nodiscard]] const std::string& device() const noexcept;
    [[nodiscard]] int rows() const noexcept;
    [[nodiscard]] int columns() const noexcept;
    /// As name(Wiring) and name(Rom) spell them.
    [[nodiscard]] const std::string& wiring() const noexcept;
    [[nodiscard]] const std::string& rom() const noexcept;
    /// The kernel's name for what it hangs on: "1-0027" at address 0x27 of I2C bus 1.
    [[nodiscard]] const std::string& bus_device() const noexcept;
    /// "starting", "ok", "away" or "suspended".
    [[nodiscard]] const std::string& status() const noexcept;
    [[nodiscard]] std::uint64_t bytes_sent() const noexcept;
    [[nodiscard]] std::uint64_t bus_errors() const noexcept;
    [[nodiscard]] std::uint64_t repairs() const noexcept;
    [[nodiscard]] std::uint64_t repair_period_ms() const noexcept;

    /// From the top down. A `sim:` panel lists none.
    [[nodiscard]] const std::vector<LayerStatus>& layers() const noexcept;

private:
    struct Impl;
    std::shared_ptr<const Impl> impl_;
};

/// The name in a description, such as "pcf8574" or "a00"; "unknown" for one from a newer driver.
[[nodiscard]] LCDCTL_API const char* name(Wiring wiring) noexcept;
[[nodiscard]] LCDCTL_API const char* name(Rom rom) noexcept;

/// The names that a description takes for each.
[[nodiscard]] LCDCTL_API std::vector<std::string> wiring_names();
[[nodiscard]] LCDCTL_API std::vector<std::string> controller_names();
[[nodiscard]] LCDCTL_API std::vector<std::string> rom_names();

/// The version of the library that is running, such as "1.1.0".
[[nodiscard]] LCDCTL_API const char* version() noexcept;

} // namespace lcdctl
