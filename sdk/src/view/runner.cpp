// SPDX-License-Identifier: MIT
#include <lcdctl/runner.hpp>

#include "keys/keypad_impl.hpp"

#include <algorithm>
#include <atomic>
#include <map>

namespace lcdctl {
namespace {

/// Through a copy, since a handler may replace itself.
template <class Handler, class... Arguments>
void call(const Handler& handler, const Arguments&... arguments) {
    if (handler) {
        const Handler copy = handler;
        copy(arguments...);
    }
}

} // namespace

class Runner::Impl {
public:
    /// All that is to be waited for.
    [[nodiscard]] std::vector<pollfd> watched() const {
        std::vector<pollfd> all{{stop_flag.descriptor(), POLLIN, 0}};
        if (display != nullptr) {
            all.push_back(Inside::device(*display)->watch(0));
        }
        if (taker) {
            all.push_back(taker->watch());
        }
        if (keypad != nullptr && taker) {
            all.push_back({keypad->descriptor(), POLLIN, 0});
        }
        if (changing != nullptr) {
            all.push_back(Inside::device(*changing)->watch(POLLPRI));
        }
        for (const auto& [wait, handler] : ready) {
            all.push_back({wait.first, wait.second, 0});
        }
        return all;
    }

    /// After any change to those.
    void publish() {
        if (merged) {
            merged->set(watched());
        }
    }

    void on_ready(int descriptor, short event, std::function<void()> handler) {
        if (handler) {
            ready[{descriptor, event}] = std::move(handler);
        } else {
            ready.erase({descriptor, event});
        }
        publish();
    }

    void take_keys_on(Display* taking) {
        if (taking != nullptr ? taker && taker->is_on(*taking) : !taker) {
            return;
        }
        // The new one first, so that no key falls between the two.
        auto next = taking != nullptr ? std::make_unique<KeyTaker>(*taking) : nullptr;
        std::swap(taker, next);
        keys_display = taking;
        publish();
        if (keypad != nullptr && taking != nullptr) {
            keypad->impl().stand_back_for(taking);
        }
    }

    [[nodiscard]] Moment quiet_since() const { return covered_at == never ? last_key : never; }
    [[nodiscard]] Moment quiet_ends() const {
        return quiet && !quiet_told ? after(patience, quiet_since()) : never;
    }

    void update(Moment now) {
        last_key = last_key == never ? now : last_key;
        take_keys_on(keys_display);
        read_descriptors();
        // First what is due, since a key acts on what the viewer sees.
        step(now);
        while (!stopped && take_key(now)) {
            step(now);
        }
        if (now >= quiet_ends()) {
            tell_quiet();
        }
        // A forwarded key or a cover may have changed what the handlers need next.
        if (stale || std::exchange(step_again, false)) {
            step(now);
        }
    }

    Display* display = nullptr;
    View view;
    Area area;
    std::optional<Grid> drawn;
    Moment shown_at = never;
    Moment view_changes = never;
    bool stale = false;
    std::function<void(const Grid&)> after_drawing;

    Display* keys_display = nullptr;
    std::unique_ptr<KeyTaker> taker;
    Keypad* keypad = nullptr;
    std::function<void(const KeyEvent&)> key, unmapped;
    Moment last_key = never;
    Moment covered_at = never;
    bool step_again = false;
    std::chrono::milliseconds patience = forever;
    std::function<void()> quiet;
    bool quiet_told = false;

    std::map<std::pair<int, short>, std::function<void()>> ready; ///< by descriptor and event
    const Display* changing = nullptr;
    std::optional<std::uint64_t> changes_seen;
    std::function<void(const Snapshot&)> change;
    std::function<Moment(Moment)> tick;
    Moment tick_due = never;

    std::optional<PollSet> merged;
    Flag stop_flag;
    std::atomic<bool> stopped = false;
    bool script_ended = false;

private:
    void read_descriptors() {
        std::vector<pollfd> all = watched();
        wait_for(all, {});
        const auto is_ready = [&](int number) {
            return std::ranges::any_of(
                all, [&](const pollfd& each) { return each.fd == number && each.revents != 0; });
        };
        // The drawing then throws what is the matter with the panel.
        stale = stale || (display != nullptr && all[1].revents != 0);
        if (changing != nullptr &&
            (!changes_seen || is_ready(Inside::device(*changing)->watch(POLLPRI).fd))) {
            const Snapshot now = changing->snapshot();
            if (std::exchange(changes_seen, now.changes()) != now.changes()) {
                call(change, now);
            }
        }
        for (const pollfd& each : all) {
            if (const auto found = ready.find({each.fd, each.events});
                each.revents != 0 && found != ready.end()) {
                call(found->second);
            }
        }
    }

    void step(Moment now) {
        if (const auto handler = tick) {
            const Moment due = handler(now);
            tick_due = tick ? due : never;
        }
        if ((std::exchange(stale, false) || now >= view_changes) && display != nullptr) {
            draw(now);
        }
    }

    void draw(Moment now) {
        shown_at = std::min(shown_at, now);
        Grid grid(area.rows != 0 ? area.rows : display->rows() - area.corner.row,
                  area.columns != 0 ? area.columns : display->columns() - area.corner.column,
                  display->info().rom);
        grid.set_time(std::chrono::floor<std::chrono::milliseconds>(now - shown_at));
        call(view, std::ref(grid));
        if (display == nullptr) {
            return;
        }
        if (drawn) {
            grid.erase(*drawn);
        }
        grid.draw(*display, area.corner);
        view_changes = after(grid.next_change(), shown_at);
        call(after_drawing, grid);
        drawn = std::move(grid);
    }

    /// Hands the next key to its handler; false if there is none.
    bool take_key(Moment now) {
        while (taker) {
            const auto event = taker->take();
            note_cover(now);
            if (event) {
                if (event->action != KeyAction::release) {
                    last_key = now;
                    quiet_told = false;
                    stale = true;
                }
                call(key, *event);
                return true;
            }
            if (!forward_key()) {
                break;
            }
        }
        return false;
    }

    void note_cover(Moment now) {
        if (taker->covered() == (covered_at != never)) {
            return;
        }
        last_key += taker->covered() ? Clock::duration() : now - std::max(covered_at, last_key);
        covered_at = taker->covered() ? now : never;
        step_again = true;
    }

    /// One at a time, so that each finds the screen as the one before has left it.
    bool forward_key() try {
        const auto event = keypad != nullptr ? keypad->impl().take() : std::nullopt;
        if (event && !keys_display->send_key({Key::other, event->action, event->code}) &&
            event->action == KeyAction::press) {
            call(unmapped, *event);
        }
        step_again = step_again || event;
        if (!event && keypad != nullptr && keypad->impl().skips_wait()) {
            tell_quiet();
        }
        return event.has_value();
    } catch (const Error& error) {
        if (error.code().value() != ENODATA) {
            throw;
        }
        stopped = script_ended = true;
        return false;
    }

    void tell_quiet() {
        quiet_told = true;
        call(quiet);
    }
};

Runner::Runner() : impl_(std::make_unique<Impl>()) {}

Runner::~Runner() {
    try {
        forward(nullptr);
    } catch (const std::exception&) {
        // The keypad's panel has gone, as its next read will say.
    }
}

void Runner::show(Display& display, View view, const Area& area) {
    hide();
    impl_->display = &display;
    impl_->view = std::move(view);
    impl_->area = area;
    redraw();
    impl_->publish();
}

void Runner::hide() {
    impl_->display = nullptr;
    impl_->drawn.reset();
    impl_->shown_at = impl_->view_changes = never;
    impl_->publish();
}

void Runner::redraw() {
    impl_->stale = true;
}

void Runner::on_drawn(std::function<void(const Grid&)> handler) {
    impl_->after_drawing = std::move(handler);
}

void Runner::on_key(Display& display, std::function<void(const KeyEvent&)> handler) {
    impl_->take_keys_on(handler ? &display : nullptr);
    impl_->key = std::move(handler);
}

void Runner::forward(Keypad* keypad, std::function<void(const KeyEvent&)> unmapped) {
    Keypad* const old = std::exchange(impl_->keypad, keypad);
    impl_->unmapped = std::move(unmapped);
    if (old != nullptr && old != keypad) {
        old->impl().stand_back_for(nullptr);
    }
    if (keypad != nullptr) {
        keypad->impl().stand_back_for(impl_->keys_display);
        impl_->publish();
    }
}

Runner::Clock::time_point Runner::quiet_since() const {
    return impl_->quiet_since();
}

void Runner::on_quiet(std::chrono::milliseconds time, std::function<void()> handler) {
    impl_->patience = time;
    impl_->quiet = std::move(handler);
    impl_->quiet_told = false;
}

void Runner::on_readable(int descriptor, std::function<void()> handler) {
    impl_->on_ready(descriptor, POLLIN, std::move(handler));
}

void Runner::on_writable(int descriptor, std::function<void()> handler) {
    impl_->on_ready(descriptor, POLLOUT, std::move(handler));
}

void Runner::on_change(const Display& display, std::function<void(const Snapshot&)> handler) {
    impl_->changing = handler ? &display : nullptr;
    impl_->changes_seen.reset();
    impl_->change = std::move(handler);
    impl_->publish();
}

void Runner::on_update(std::function<Clock::time_point(Clock::time_point)> handler) {
    impl_->tick_due = handler ? Moment() : never;
    impl_->tick = std::move(handler);
}

Runner::Ending Runner::run(bool until_signal) {
    std::optional<StopSignals> signals;
    if (until_signal) {
        signals.emplace();
    }
    while (update()) {
        std::vector<pollfd> all = impl_->watched();
        all.push_back({signals ? signals->descriptor() : -1, POLLIN, 0});
        await(all, deadline());
        if (signals && signals->caught()) {
            return Ending::signal;
        }
    }
    return impl_->script_ended ? Ending::end_of_script : Ending::stopped;
}

void Runner::stop() noexcept {
    impl_->stopped = true;
    impl_->stop_flag.raise();
}

int Runner::descriptor() const {
    if (!impl_->merged) {
        impl_->merged.emplace();
        impl_->publish();
    }
    return impl_->merged->descriptor();
}

Runner::Clock::time_point Runner::deadline() const {
    const Impl& self = *impl_;
    if (self.stale || self.last_key == never || (self.changing != nullptr && !self.changes_seen)) {
        return {};
    }
    return std::min({self.view_changes, self.tick_due, self.quiet_ends()});
}

bool Runner::update(Clock::time_point now) {
    impl_->script_ended = false;
    impl_->stop_flag.lower();
    impl_->update(now);
    return !impl_->stopped.exchange(false);
}

} // namespace lcdctl
