// SPDX-License-Identifier: MIT
// An input device. Keys need three evdev ioctls, which is too little to make every user of the
// library find libevdev.
#include "keys/key_source.hpp"

#include <lcdctl/error.hpp>

#include "panel/node.hpp"

#include <algorithm>
#include <bitset>
#include <climits>
#include <deque>

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl {
namespace {

/// One report of a knob that was spun, or of a mouse, counts for no more steps than this.
constexpr int most_steps = 32;

class EventNode final : public KeySource {
public:
    explicit EventNode(const std::string& path)
        : path_(path), node_(open_node(path, keypad_node, O_RDONLY | O_NONBLOCK)) {
        if (retry([&] { return ::ioctl(node_.get(), EVIOCGRAB, 1); }) == 0) {
            return;
        }
        if (errno == EBUSY) {
            throw Error(
                EBUSY, path,
                "another program has grabbed it; stop that program, or make it one of the panel's keys");
        }
        refuse_node(path, keypad_node);
    }

    /// Closing is not enough while a forked child holds a copy of the descriptor.
    ~EventNode() override {
        if (::getpid() == grabber_) {
            ::ioctl(node_.get(), EVIOCGRAB, 0);
        }
    }

    [[nodiscard]] int descriptor() const override { return node_.get(); }

    std::optional<KeyEvent> take() override {
        while (pending_.empty()) {
            input_event event{};
            if (retry([&] { return ::read(node_.get(), &event, sizeof(event)); }) < 0) {
                if (errno == EAGAIN) {
                    return std::nullopt;
                }
                fail_gone(errno);
            }
            accept(event);
        }
        const KeyEvent event = pending_.front();
        pending_.pop_front();
        return event;
    }

private:
    [[noreturn]] void fail_gone(int number) const {
        throw Error(number, path_, "the keypad has gone; connect it and open it again");
    }

    void accept(const input_event& event) {
        if (event.type == EV_SYN && event.code == SYN_DROPPED) {
            overrun_ = true;
        } else if (overrun_) {
            if (event.type == EV_SYN && event.code == SYN_REPORT) {
                overrun_ = false;
                catch_up();
            }
        } else if (event.type == EV_KEY && event.code < KEY_CNT) {
            report(event.code, static_cast<KeyAction>(std::clamp(event.value, 0, 2)));
        } else if (event.type == EV_REL && event.code <= REL_MISC) {
            // A wheel counts upwards, and a knob clockwise.
            const int steps = std::clamp(event.value, -most_steps, most_steps);
            report_steps(event.code == REL_WHEEL ? -steps : steps);
        }
    }

    void report_steps(int steps) {
        for (int left = std::abs(steps); left > 0; --left) {
            report(steps > 0 ? KEY_SCROLLDOWN : KEY_SCROLLUP, KeyAction::press);
            report(steps > 0 ? KEY_SCROLLDOWN : KEY_SCROLLUP, KeyAction::release);
        }
    }

    /// The kernel's queue overflowed. A release lost there must not leave a key held for ever.
    void catch_up() {
        constexpr int word_bits = sizeof(long) * CHAR_BIT;
        std::array<unsigned long, (KEY_CNT + word_bits - 1) / word_bits> down{};
        if (retry([&] { return ::ioctl(node_.get(), EVIOCGKEY(sizeof(down)), down.data()); }) < 0) {
            fail_gone(errno);
        }
        for (int code = 0; code < KEY_CNT; ++code) {
            const bool is_down = (down.at(code / word_bits) >> code % word_bits & 1U) != 0;
            if (is_down != held_[code]) {
                report(code, is_down ? KeyAction::press : KeyAction::release);
            }
        }
    }

    void report(int code, KeyAction action) {
        held_[code] = action != KeyAction::release;
        pending_.push_back(event_of(code, action));
    }

    std::string path_;
    Descriptor node_;
    pid_t grabber_ = ::getpid();
    std::deque<KeyEvent> pending_;
    std::bitset<KEY_CNT> held_;
    bool overrun_ = false;
};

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
        throw Error(
            ENOENT, "keypad",
            "none found; load a keypad overlay, or give the panel's key-devices setting or LCDCTL_KEYPAD a name from "
            "/proc/bus/input/devices");
    }
    return nodes;
}

} // namespace

std::unique_ptr<KeySource> open_event_node(const std::string& path) {
    return std::make_unique<EventNode>(path);
}

std::vector<std::string> event_nodes(const std::string& name) {
    if (name.empty()) {
        return overlay_nodes();
    }
    if (name.starts_with(sim_prefix)) {
        return {name};
    }
    // A name or a path may itself hold a comma.
    const auto devices = input_devices();
    if (const auto named = std::ranges::find(devices, name, &InputDevice::name);
        named != devices.end()) {
        return {named->node};
    }
    std::vector<std::string> nodes;
    if (name.find(',') != std::string::npos && ::access(name.c_str(), F_OK) != 0) {
        for (const auto item : items_of(name, ',')) {
            nodes.push_back(event_nodes(std::string(item)).front());
        }
        return nodes;
    }
    if (name.starts_with('/') || name.starts_with('.')) {
        return {name};
    }
    throw Error(ENOENT, name,
                "no input device has this name; " + std::string(keypad_node.if_missing));
}

} // namespace lcdctl
