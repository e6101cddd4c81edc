// SPDX-License-Identifier: MIT
#include "panel/sim_panel.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>
#include <lcdctl/simulation.hpp>

#include "panel/sim_registry.hpp"

#include <algorithm>

#include <sys/timerfd.h>

namespace lcdctl {

std::uint64_t SimPanel::now_ms() const {
    const auto now = Clock::now().time_since_epoch();
    return own_ms.value_or(std::chrono::floor<std::chrono::milliseconds>(now).count());
}

void SimPanel::finish() noexcept {
    if (!screen.front.away) {
        screen.shown = screen.revision;
    }
    for (Watch& watch : watches) {
        const std::uint64_t due = detached || watch.ready()     ? 0
                                  : own_ms || watch.events == 0 ? LCD_NEVER
                                                                : lcd_screen_deadline(&screen);
        if (std::exchange(watch.due_ms, due) != due) {
            // All zeros stop a timer, and a time in the past makes it readable at once.
            itimerspec time{};
            if (due != LCD_NEVER) {
                time.it_value = {static_cast<time_t>(due / 1000),
                                 static_cast<long>(due % 1000 * 1000000 + 1)};
            }
            ::timerfd_settime(watch.timer.get(), TFD_TIMER_ABSTIME, &time, nullptr);
        }
    }
}

Simulation::Simulation(std::string_view device)
    : device_(device.empty() ? default_device() : std::string(device)) {
    if (!device_.starts_with(sim_prefix) || device_.starts_with(shared_sim_prefix)) {
        throw Error(EOPNOTSUPP, device_,
                    "it is not simulated in this process; name a panel such as sim:16x2");
    }
    panel_ = shared_by_name<SimPanel>(device_);
    advance({});
}

void Simulation::advance(std::chrono::milliseconds time) {
    panel_->use([&] {
        panel_->own_ms = panel_->now_ms() + std::max(time, time.zero()).count();
        lcd_screen_catch_up(&panel_->screen, *panel_->own_ms);
        return 0;
    });
}

void Simulation::set_away(bool away) {
    panel_->use([&] {
        lcd_front_set_away(&panel_->screen, away);
        return 0;
    });
}

void Simulation::detach() {
    panel_->use([&] {
        lcd_front_set_away(&panel_->screen, true);
        return panel_->detached = true;
    });
}

void Simulation::attach() {
    detach();
    panel_ = shared_by_name<SimPanel>(device_, true);
    advance({});
}

} // namespace lcdctl
