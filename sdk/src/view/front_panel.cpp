// SPDX-License-Identifier: MIT
#include <lcdctl/front_panel.hpp>

#include "os/wait.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace lcdctl {
namespace {

constexpr int menu_priority = 4;

} // namespace

class FrontPanel::Impl {
public:
    Impl(Display& display, Keypad& keys, Menu& items, std::function<void(Display&)> home)
        : keypad(keys), display_(display), menu_(items), home_(std::move(home)) {}

    [[nodiscard]] Moment deadline() const {
        if (!last_key_) {
            return {};
        }
        return std::min({after(times.refresh, drawn_),
                         layer ? after(times.home, *last_key_) : Moment::max(),
                         dark_ ? Moment::max() : dark_at()});
    }

    /// `first` is an event that the caller has already read.
    void update(Moment now, std::optional<KeyEvent> first) {
        bool stale = !last_key_ || now >= deadline();
        if (!last_key_) {
            set_dark(false);
            last_key_ = now;
        }
        if (layer && now >= after(times.home, *last_key_)) {
            go_home();
        }
        if (!dark_ && now >= dark_at()) {
            set_dark(true);
        }
        for (auto event = first ? first : next_key(); event; event = next_key()) {
            stale = take(*event, now) || stale;
        }
        if (stale) {
            draw(now);
        }
    }

    void go_home() {
        menu_.reset();
        closing_ = true;
    }

    /// A script's end stops run() once the keys before it have been drawn.
    std::optional<KeyEvent> next_key(std::chrono::milliseconds patience = {}) {
        try {
            return keypad.read(patience);
        } catch (const Error& error) {
            if (error.code().value() != ENODATA) {
                throw;
            }
            running = false;
            return std::nullopt;
        }
    }

    Keypad& keypad;
    Times times;
    std::optional<Display> layer;
    bool running = false;

private:
    [[nodiscard]] Moment dark_at() const {
        return display_.info().has_backlight && last_key_ ? after(times.dark, *last_key_)
                                                          : Moment::max();
    }

    void set_dark(bool dark) {
        dark_ = dark;
        if (display_.info().has_backlight) {
            display_.set_backlight(!dark);
        }
    }

    /// Gives whether the event may have changed what is to be drawn.
    bool take(const KeyEvent& event, Moment now) {
        if (event.action == KeyAction::release || event.key == Key::other) {
            return false;
        }
        last_key_ = now;
        if (event.action == KeyAction::repeat && spent_) {
            return false;
        }
        const bool at_home = !layer || closing_;
        spent_ = dark_ || at_home;
        if (dark_) {
            set_dark(false);
        } else if (!at_home) {
            closing_ = !menu_.press(event) || closing_;
        } else if (event.action == KeyAction::press && event.key != Key::back &&
                   event.key != Key::left) {
            closing_ = false;
            if (!layer) {
                layer = display_.layer({.priority = menu_priority});
            }
        }
        return true;
    }

    /// The home screen goes on under the menu, so that it is up to date when that closes.
    void draw(Moment now) {
        drawn_ = now;
        if (home_) {
            home_(display_);
        }
        if (std::exchange(closing_, false)) {
            layer.reset();
        }
        if (layer) {
            menu_.draw(*layer);
        }
    }

    Display& display_;
    Menu& menu_;
    std::function<void(Display&)> home_;
    std::optional<Moment> last_key_; ///< or the first update
    Moment drawn_;
    bool dark_ = false;
    bool closing_ = false; ///< the layer goes at the next drawing
    bool spent_ = false;   ///< the last press woke or opened, so its repeats count for nothing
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
}

int FrontPanel::descriptor() const {
    return impl_->keypad.descriptor();
}

FrontPanel::Clock::time_point FrontPanel::deadline() const {
    return impl_->deadline();
}

void FrontPanel::update(Clock::time_point now) {
    impl_->update(now, std::nullopt);
}

void FrontPanel::run() {
    impl_->running = true;
    for (update(); impl_->running;) {
        const auto event = impl_->next_key(
            std::chrono::ceil<std::chrono::milliseconds>(deadline() - Clock::now()));
        impl_->update(Clock::now(), event);
    }
}

void FrontPanel::stop() {
    impl_->running = false;
}

void FrontPanel::go_home() {
    impl_->go_home();
}

bool FrontPanel::in_menu() const {
    return impl_->layer.has_value();
}

} // namespace lcdctl
