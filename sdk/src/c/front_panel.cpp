// SPDX-License-Identifier: MIT
// The C interface to FrontPanel.
#include "c/menu.hpp"

#include <lcdctl/front_panel.hpp>

#include "os/wait.hpp"

#include <algorithm>
#include <climits>

struct lcdctl_front_panel {
    /// Shared with a call in progress, since a callback may close the handle.
    struct Parts {
        std::shared_ptr<lcdctl_display> display;
        std::shared_ptr<lcdctl_keypad> keypad;
        std::shared_ptr<lcdctl_menu::Whole> menu;
        std::optional<lcdctl::FrontPanel> panel;
        std::chrono::milliseconds skipped{0};
        bool working = false;
    };

    std::shared_ptr<Parts> parts;
};

using namespace lcdctl;
using namespace lcdctl::c;

namespace {

using PanelParts = lcdctl_front_panel::Parts;

FrontPanel& front_panel_of(lcdctl_front_panel* panel) {
    return given(panel)->parts->panel.value();
}

/// For the calls that run callbacks. Gives false if the panel has been stopped.
bool work(lcdctl_front_panel* panel, const std::function<void(FrontPanel&)>& job) {
    const std::shared_ptr<PanelParts> parts = given(panel)->parts;
    if (std::exchange(parts->working, true)) {
        throw Error(EBUSY, {}, "a callback cannot run or update its own front panel; return first");
    }
    const std::unique_ptr<bool, void (*)(bool*)> done(&parts->working,
                                                      [](bool* on) { *on = false; });
    FrontPanel& held = front_panel_of(panel);
    job(held);
    return !held.stopped();
}

} // namespace

lcdctl_front_panel* lcdctl_front_panel_open(lcdctl_display* lcd, lcdctl_keypad* keys,
                                            lcdctl_menu* menu, lcdctl_on_home* home, void* data) {
    return attempt([&] {
        const auto parts = std::make_shared<PanelParts>();
        parts->display = given(lcd)->self;
        parts->keypad = given(keys)->self;
        parts->menu = given(menu)->whole;
        parts->panel.emplace(*lcd, *keys, parts->menu->menu, [=](Display&) {
            call_back([=] { return home != nullptr ? home(lcd, data) : 0; });
        });
        return new lcdctl_front_panel{parts};
    });
}

void lcdctl_front_panel_close(lcdctl_front_panel* panel) {
    lcdctl_front_panel_stop(panel);
    delete panel;
}

int lcdctl_front_panel_set_times(lcdctl_front_panel* panel, int refresh, int home, int dark) {
    return attempt([&] {
        front_panel_of(panel).set_times({time_of(refresh), time_of(home), time_of(dark)});
    });
}

int lcdctl_front_panel_run(lcdctl_front_panel* panel) {
    return attempt([&] { work(panel, &FrontPanel::run); });
}

void lcdctl_front_panel_stop(lcdctl_front_panel* panel) {
    if (panel != nullptr) {
        front_panel_of(panel).stop();
    }
}

int lcdctl_front_panel_go_home(lcdctl_front_panel* panel) {
    return attempt([&] { front_panel_of(panel).go_home(); });
}

int lcdctl_front_panel_in_menu(lcdctl_front_panel* panel) {
    return attempt([&] { return front_panel_of(panel).in_menu(); });
}

int lcdctl_front_panel_descriptor(lcdctl_front_panel* panel) {
    return attempt([&] { return front_panel_of(panel).descriptor(); });
}

int lcdctl_front_panel_timeout(lcdctl_front_panel* panel) {
    return attempt([&] {
        const Moment due = front_panel_of(panel).deadline();
        const Moment now = Clock::now() + panel->parts->skipped;
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(std::max(due, now) - now);
        return static_cast<int>(std::min<long long>(left.count(), INT_MAX));
    });
}

int lcdctl_front_panel_update(lcdctl_front_panel* panel, int skip) {
    return attempt([&] {
        check_range({}, "time", skip, 0, INT_MAX);
        return work(panel, [&](FrontPanel& held) {
            held.update(Clock::now() + (panel->parts->skipped += time_of(skip)));
        });
    });
}
