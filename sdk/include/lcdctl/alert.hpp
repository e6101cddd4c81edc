// SPDX-License-Identifier: MIT
/// Alerts: text that the driver shows above everything, lit, and holds after the program has ended.
///
///     lcdctl::alert(lcd, "RAID degraded");
///     lcdctl::alert(lcd, "Vol 70", {"volume", 2s, true});
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/export.hpp>

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace lcdctl {

struct AlertOptions {
    std::string name{}; ///< it replaces the alert of that name; by default its text is its name
    /// Counted only while it shows, and at least 2 s for each of several screens. With `forever`
    /// it stays until a key dismisses it.
    std::chrono::milliseconds time{10000};
    bool passes_keys = false; ///< keys go to what is behind, and do not dismiss it
    Align align = Align::centre;
};

/// Shows it at once, over that display or window, wrapped onto as many screens as it needs. Alerts
/// that overlap take turns. A panel holds 64 screens, and then throws ENOSPC.
LCDCTL_API void alert(Display& display, std::string_view text, const AlertOptions& options = {});

/// With no name, every alert. Gives how many there were.
LCDCTL_API int cancel_alert(Display& display, std::string_view name = {});

/// An alert that also ends with this object, or with the process.
class LCDCTL_API HeldAlert {
public:
    enum class Outcome { expired = 1, dismissed, replaced, cancelled };

    HeldAlert(const Display& display, std::string_view text, const AlertOptions& options = {});

    /// Ends it as the destructor does. A wait in another thread throws EBADF.
    void close() noexcept;

    /// How it has ended; none if time runs out first. Zero does not wait.
    std::optional<Outcome> wait(std::chrono::milliseconds timeout = forever);

    /// For poll(). When it is readable, call wait(0ms).
    [[nodiscard]] int descriptor() const;

private:
    Display holder_;
    std::optional<Outcome> outcome_;
};

} // namespace lcdctl
