// SPDX-License-Identifier: MIT
#include "keys/keypad_impl.hpp"

#include <lcdctl/panels.hpp>

#include "panel/node.hpp"

#include <algorithm>

namespace lcdctl {
namespace {

std::vector<std::string> sources_beside(const Display& panel) {
    return panel.info().simulated ? std::vector{std::string(sim_prefix)}
                                  : std::vector<std::string>();
}

/// None if the default panel cannot be opened.
std::optional<Display> default_panel() try { return Display(); } catch (const Error&) {
    return std::nullopt;
}

/// What the default panel's key map makes of a code that has no usual key.
Key mapped_key(int code) try {
    lcdctl_keystroke stroke{static_cast<std::uint16_t>(code), 0, LCDCTL_ACTION_LOOK_UP, {}};
    Device::open({}, Access::read_write)->request<LCDCTL_IOC_SEND_KEY>(stroke);
    return key_of(stroke.button);
} catch (const Error&) {
    return Key::other;
}

} // namespace

Keypad::Impl::Impl(const std::vector<std::string>& sources, std::optional<Display> panel)
    : device_(sources.empty() ? panel.value().device() : join(sources, ",")),
      panel_(std::move(panel)) {
    for (const std::string& name : sources) {
        sources_.push_back(name.starts_with(sim_prefix) ? open_key_script(name)
                                                        : open_event_node(name));
    }
    take_panel_keys(true);
}

void Keypad::Impl::take_panel_keys(bool on) {
    merged_.set({});
    taker_.reset();
    std::vector<pollfd> watched{{closed_flag_.descriptor(), POLLIN, 0}};
    if (on && panel_) {
        watched.push_back(taker_.emplace(*panel_).watch());
    }
    for (const auto& source : sources_) {
        watched.push_back({source->descriptor(), POLLIN, 0});
    }
    merged_.set(watched);
}

void Keypad::Impl::stand_back_for(const Display* display) {
    const std::lock_guard lock(mutex_);
    const bool on = panel_ && (display == nullptr || display->device() != panel_->device());
    if (on != taker_.has_value()) {
        if (on) {
            follow_panel(*panel_);
        }
        take_panel_keys(on);
    }
}

std::optional<KeyEvent> Keypad::Impl::take_from_panel() {
    try {
        return taker_ ? taker_->take() : std::nullopt;
    } catch (const Error& error) {
        if (error.code().value() != ENODEV || !panel_.value().reconnect({})) {
            throw;
        }
        take_panel_keys(true);
        return std::nullopt;
    }
}

std::optional<KeyEvent> Keypad::Impl::take() {
    const std::lock_guard lock(mutex_);
    if (closed_) {
        throw Error(EBADF, device_, "it is closed; open another");
    }
    if (const auto event = take_from_panel()) {
        return event;
    }
    for (const auto& source : sources_) {
        while (auto event = source->take()) {
            if (!taker_ || !panel_.value().send_key({Key::other, event->action, event->code})) {
                event->key = event->key == Key::other ? mapped_key(event->code) : event->key;
                return event;
            }
            if (const auto handed_back = take_from_panel()) {
                return handed_back;
            }
        }
    }
    return std::nullopt;
}

bool Keypad::Impl::skips_wait() {
    const std::lock_guard lock(mutex_);
    return std::ranges::any_of(sources_, &KeySource::skips_wait);
}

std::optional<KeyEvent> Keypad::Impl::read(Moment deadline) {
    for (pollfd readable{descriptor(), POLLIN, 0};; await({&readable, 1}, deadline)) {
        if (const auto event = take(); event || skips_wait() || Clock::now() >= deadline) {
            return event;
        }
    }
}

void Keypad::Impl::simulate(int code, KeyAction action) {
    const std::lock_guard lock(mutex_);
    check_range(device_, "key code", code, 1, KEY_MAX);
    if (closed_ || sources_.empty() || !sources_.front()->simulate(event_of(code, action))) {
        throw Error(closed_ ? EBADF : EOPNOTSUPP, device_,
                    "keys cannot be simulated on it; open the keypad sim:");
    }
}

void Keypad::Impl::close() noexcept {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    taker_.reset();
    panel_.reset();
    sources_.clear();
    // A forked child shares the flag, and would wake its parent's readers for ever.
    if (::getpid() == process_) {
        closed_flag_.raise();
    }
}

Keypad::Keypad(std::string_view device) {
    const std::string name = device.empty() ? environment("LCDCTL_KEYPAD") : std::string(device);
    auto panel = name.empty() ? default_panel() : std::nullopt;
    if (panel && panel->front().has_keys) {
        const auto sources = sources_beside(*panel);
        impl_ = std::make_unique<Impl>(sources, std::move(panel));
    } else {
        impl_ = std::make_unique<Impl>(event_nodes(name), std::nullopt);
    }
}

Keypad::Keypad(const Display& panel)
    : impl_(std::make_unique<Impl>(sources_beside(panel), Inside::reopen(panel))) {}

Keypad::Keypad(Keypad&& other) noexcept = default;
Keypad& Keypad::operator=(Keypad&& other) noexcept = default;
Keypad::~Keypad() = default;

Keypad::Impl& Keypad::impl() const {
    return unless_moved(impl_, "Keypad");
}

void Keypad::close() noexcept {
    if (impl_) {
        impl_->close();
    }
}

const std::string& Keypad::device() const {
    return impl().device();
}

int Keypad::descriptor() const {
    return impl().descriptor();
}

std::optional<KeyEvent> Keypad::read(std::chrono::milliseconds timeout) {
    return impl().read(after(timeout));
}

std::optional<Key> Keypad::read_press(std::chrono::milliseconds timeout) {
    const Moment deadline = after(timeout);
    while (const auto event = impl().read(deadline)) {
        if (event->action != KeyAction::release) {
            return event->key;
        }
    }
    return std::nullopt;
}

void Keypad::simulate(Key key) {
    simulate(key, KeyAction::press);
    simulate(key, KeyAction::release);
}

void Keypad::simulate(Key key, KeyAction action) {
    simulate(usual_code(key), action);
}

void Keypad::simulate(int code, KeyAction action) {
    impl().simulate(code, action);
}

const char* name(Key key) noexcept {
    constexpr std::array names{"up", "down", "left", "right", "select", "other", "back"};
    const auto index = static_cast<std::size_t>(key);
    return index < names.size() ? names[index] : "other";
}

const char* name(KeyAction action) noexcept {
    return action == KeyAction::press    ? "press"
           : action == KeyAction::repeat ? "repeat"
                                         : "release";
}

} // namespace lcdctl
