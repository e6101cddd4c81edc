// SPDX-License-Identifier: MIT
// A `sim:` panel: the driver's core in this process, with a glass that never lags.
#pragma once

#include "os/wait.hpp"
#include "text/core.hpp"

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>

namespace lcdctl {

/// Sets the screen up as the name describes, under the same check as a real panel's description.
void start_screen(lcd_screen& screen, const std::string& name);

struct SimPanel {
    /// A descriptor that is readable while `ready` says so. No thread runs the panel's clock, so it
    /// is also readable once the core has something due, and the reader's next call does that.
    struct Watch {
        const void* owner;
        short events;
        std::function<bool()> ready;
        Descriptor timer;
        std::uint64_t due_ms = LCD_NEVER;
    };

    explicit SimPanel(const std::string& name) { start_screen(screen, name); }

    /// Runs `action` with the lock, on a screen that knows the time.
    template <class Action>
    auto use(const Action& action) {
        const std::lock_guard lock(mutex);
        lcd_screen_catch_up(&screen, now_ms());
        const auto result = action();
        finish();
        return result;
    }

    [[nodiscard]] std::uint64_t now_ms() const;

    /// Protects all that follows, and every client of the screen.
    std::mutex mutex;
    lcd_screen screen{};
    std::unique_ptr<lcd_alerts> alerts;
    std::list<Watch> watches;
    std::optional<std::uint64_t> own_ms; ///< the time, once a Simulation keeps it
    bool detached = false;

private:
    void finish() noexcept;
};

} // namespace lcdctl
