// SPDX-License-Identifier: MIT
#include <lcdctl/front_panel.hpp>
#include <lcdctl/runner.hpp>

#include "os/wait.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace lcdctl {

class FrontPanel::Impl {
public:
    Impl(Display& display, Keypad& keypad, Menu& menu, std::function<void(Display&)> home)
        : display_(display), menu_(menu), home_(std::move(home)) {
        take_keys_on(display);
        runner.forward(&keypad);
        runner.on_update([this](Moment now) { return do_what_is_due(now); });
    }

    /// The menu's layer went with its panel. The program may reconnect the display and carry on.
    template <class Action>
    void guarded(const Action& action) {
        try {
            take_keys_on(layer ? *layer : display_);
            action();
        } catch (const Error& error) {
            if (error.code().value() == ENODEV) {
                menu_.reset();
                runner.hide();
                runner.on_key(display_, {});
                layer.reset();
                drawn_.reset();
            }
            throw;
        }
    }

    /// The layer goes later in the update, once the home screen under it is up to date.
    void go_home() {
        menu_.reset();
        closing_ = true;
        runner.redraw();
    }

    std::optional<Display> layer; ///< before the runner, which uses it to the last
    Runner runner;
    Times times;
    bool stopped = false;

private:
    static constexpr int menu_priority = 4;

    void take_keys_on(Display& display) {
        runner.on_key(display, [this](const KeyEvent& event) { press(event); });
    }

    void press(const KeyEvent& event) {
        if (event.action == KeyAction::release) {
            return;
        }
        drawn_.reset();
        if (layer) {
            closing_ = !menu_.press(event) || closing_;
        } else if (event.action == KeyAction::press && event.key != Key::back &&
                   event.key != Key::left && event.key != Key::other) {
            layer = display_.layer({.priority = menu_priority});
            runner.show(*layer, [this](Grid& grid) { menu_.draw(grid); });
            take_keys_on(*layer);
        }
    }

    Moment do_what_is_due(Moment now) {
        if (layer && now >= after(times.home, runner.quiet_since())) {
            go_home();
        }
        // The home screen goes on under the menu.
        if (!drawn_ || closing_ || now >= after(times.refresh, *drawn_)) {
            drawn_ = now;
            if (home_) {
                home_(display_);
            }
            runner.redraw();
        }
        if (std::exchange(closing_, false) && layer) {
            runner.hide();
            take_keys_on(display_);
            layer.reset();
        }
        return std::min({after(times.refresh, *drawn_), tend_light(now),
                         layer ? after(times.home, runner.quiet_since()) : never});
    }

    /// The driver wakes the light at a key and tells nobody, so while it is dark this watches.
    Moment tend_light(Moment now) {
        if (!display_.info().has_backlight) {
            return never;
        }
        if (!lit_since_ && !dark_) {
            display_.set_backlight(true);
        } else if (dark_ && display_.snapshot().backlight()) {
            dark_ = false;
            lit_since_.reset();
            runner.on_change(display_, {});
        }
        lit_since_ = lit_since_.value_or(now);
        const Moment due = after(times.dark, std::max(*lit_since_, runner.quiet_since()));
        if (!dark_ && now >= due) {
            dark_ = true;
            display_.sleep_light();
            runner.on_change(display_, [](const Snapshot&) {});
        }
        return dark_ ? never : due;
    }

    Display& display_;
    Menu& menu_;
    std::function<void(Display&)> home_;
    std::optional<Moment> drawn_; ///< the home screen; none if it is due
    std::optional<Moment> lit_since_;
    bool dark_ = false;
    bool closing_ = false;
};

FrontPanel::FrontPanel(Display& display, Keypad& keypad, Menu& menu,
                       std::function<void(Display&)> home)
    : impl_(std::make_unique<Impl>(display, keypad, menu, std::move(home))) {}

FrontPanel::~FrontPanel() = default;

void FrontPanel::set_times(const Times& times) {
    if (std::min({times.refresh, times.home, times.dark}).count() < 1) {
        throw Error(EINVAL, {}, "a front panel's time is not positive; give a millisecond or more");
    }
    impl_->times = times;
    impl_->runner.redraw();
}

int FrontPanel::descriptor() const {
    return impl_->runner.descriptor();
}

FrontPanel::Clock::time_point FrontPanel::deadline() const {
    return impl_->runner.deadline();
}

void FrontPanel::update(Clock::time_point now) {
    impl_->guarded([&] { impl_->stopped = !impl_->runner.update(now); });
}

bool FrontPanel::stopped() const {
    return impl_->stopped;
}

void FrontPanel::run() {
    impl_->guarded([&] { impl_->runner.run(false); });
    impl_->stopped = true;
}

void FrontPanel::stop() {
    impl_->runner.stop();
}

void FrontPanel::go_home() {
    impl_->go_home();
}

bool FrontPanel::in_menu() const {
    return impl_->layer.has_value();
}

} // namespace lcdctl
