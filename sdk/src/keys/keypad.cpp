// SPDX-License-Identifier: MIT
#include <lcdctl/keypad.hpp>
#include <lcdctl/panels.hpp>

#include "keys/key_source.hpp"
#include "panel/node.hpp"

#include <algorithm>
#include <vector>

#include <poll.h>
#include <sys/epoll.h>
#include <unistd.h>

namespace lcdctl {
namespace {

struct InputDevice {
    std::string node;
    std::string name;
};

std::vector<InputDevice> input_devices() {
    const std::string sysfs = "/sys/class/input/";
    std::vector<InputDevice> devices;
    for (const std::string& event : numbered_entries(sysfs, "event")) {
        devices.push_back({"/dev/input/" + event, read_value(sysfs + event + "/device/name")});
    }
    return devices;
}

/// The first of the overlays' own devices, and both halves of their knob.
std::vector<std::string> overlay_nodes() {
    std::vector<std::string> nodes;
    bool has_buttons = false;
    for (const InputDevice& device : input_devices()) {
        const bool knob = device.name.find("lcdctl-knob") != std::string::npos;
        if (knob || (!has_buttons && device.name.find("lcdctl") != std::string::npos)) {
            nodes.push_back(device.node);
            has_buttons = has_buttons || !knob;
        }
    }
    if (nodes.empty()) {
        throw Error(ENOENT, "keypad",
                    "none found; load a keypad overlay, or set LCDCTL_KEYPAD to a name from "
                    "/proc/bus/input/devices");
    }
    return nodes;
}

std::vector<std::string> nodes_of(const std::string& wanted) {
    if (wanted.empty()) {
        return overlay_nodes();
    }
    if (wanted.starts_with(sim_prefix)) {
        return {wanted};
    }
    // A name or a path may itself hold a comma.
    const auto devices = input_devices();
    if (const auto named = std::ranges::find(devices, wanted, &InputDevice::name);
        named != devices.end()) {
        return {named->node};
    }
    std::vector<std::string> nodes;
    if (wanted.find(',') != std::string::npos && ::access(wanted.c_str(), F_OK) != 0) {
        for (const auto item : items_of(wanted, ',')) {
            nodes.push_back(nodes_of(std::string(item)).front());
        }
        return nodes;
    }
    if (wanted.starts_with('/') || wanted.starts_with('.')) {
        return {wanted};
    }
    throw Error(ENOENT, wanted,
                "no input device has this name; " + std::string(keypad_node.if_missing));
}

std::string default_keypad() {
    std::string chosen = environment("LCDCTL_KEYPAD");
    if (chosen.empty() && default_device().starts_with(sim_prefix)) {
        chosen = sim_prefix;
    }
    return chosen;
}

} // namespace

class Keypad::Impl {
public:
    explicit Impl(const std::string& chosen) {
        for (std::string& node : nodes_of(chosen)) {
            device += (device.empty() ? "" : ",") + node;
            sources.emplace_back(std::move(node));
        }
        if (sources.size() > 1) {
            merge();
        }
    }

    [[nodiscard]] const Descriptor& source() const {
        return sources.size() > 1 ? merged_ : sources.front().descriptor();
    }

    /// The next event; none once the deadline has passed, or a script says that it has.
    std::optional<KeyEvent> read(Moment deadline) {
        for (bool timed_out = false;; wait_for(source().get(), POLLIN, deadline)) {
            const std::lock_guard lock(mutex_);
            for (KeySource& each : sources) {
                if (const auto event = each.take(timed_out)) {
                    return event;
                }
            }
            if (timed_out || Clock::now() >= deadline) {
                return std::nullopt;
            }
        }
    }

    std::string device;
    std::vector<KeySource> sources;

private:
    void merge() {
        merged_ = off_standard_streams(::epoll_create1(EPOLL_CLOEXEC));
        for (const KeySource& each : sources) {
            epoll_event readable{.events = EPOLLIN, .data = {}};
            if (::epoll_ctl(merged_.get(), EPOLL_CTL_ADD, each.descriptor().get(), &readable) !=
                0) {
                throw Error(errno, device, "the devices cannot be merged; close some files");
            }
        }
    }

    Descriptor merged_;

    /// Protects the sources' events, and is not held while waiting.
    std::mutex mutex_;
};

Keypad::Keypad(std::string_view device)
    : impl_(std::make_unique<Impl>(device.empty() ? default_keypad() : std::string(device))) {}

Keypad::Keypad(Keypad&& other) noexcept = default;
Keypad& Keypad::operator=(Keypad&& other) noexcept = default;
Keypad::~Keypad() = default;

Keypad::Impl& Keypad::impl() const {
    if (!impl_) {
        throw Error(EBADF, {}, "this Keypad has been moved from; use the one it was moved to");
    }
    return *impl_;
}

const std::string& Keypad::device() const {
    return impl().device;
}

int Keypad::descriptor() const {
    return impl().source().get();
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
    simulate(code_of(key), action);
}

void Keypad::simulate(int code, KeyAction action) {
    if (!impl().sources.front().sim) {
        throw Error(EOPNOTSUPP, device(), "keys cannot be simulated on it; open the keypad sim:");
    }
    impl().sources.front().sim->send(code, action);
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
