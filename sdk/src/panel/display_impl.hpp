// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/display.hpp>

#include "panel/device.hpp"
#include "text/checks.hpp"

#include <mutex>
#include <optional>

namespace lcdctl {

class [[gnu::visibility("hidden")]] Display::Impl {
public:
    explicit Impl(std::unique_ptr<Device> opened)
        : device(std::move(opened)), rows(device->info().rows), columns(device->info().columns) {}

    Impl(const Impl&) = delete;
    Impl& operator=(const Impl&) = delete;
    /// A taker of keys may still hold the device, and must not keep a layer on the glass.
    ~Impl() {
        if (device.use_count() > 1) {
            device->close();
        }
    }

    /// The device, for as long as no other thread's call can come between its requests.
    class Locked {
    public:
        explicit Locked(Impl& impl) : lock_(impl.mutex_), device_(*impl.device) {}
        Device* operator->() const noexcept { return &device_; }
        Device& operator*() const noexcept { return device_; }

    private:
        std::lock_guard<std::mutex> lock_;
        Device& device_;
    };

    Locked lock() {
        return Locked(*this);
    }

    void check(Position cell) const {
        check_cell(device->name(), cell, rows, columns);
    }

    void refuse_window(const std::string& call) const {
        if (windowed) {
            device->fail(EINVAL, call + " does not work in a window; call it on the whole display");
        }
    }

    /// A new descriptor for a rectangle of this display. The driver has yet to be told of it.
    [[nodiscard]] std::unique_ptr<Impl> part(Position at, int height, int width) const;
    [[nodiscard]] std::unique_ptr<Impl> layer(const LayerOptions& options, bool giving_way) const;
    [[nodiscard]] lcdctl_window rectangle() const;

    // None of these changes once a Display holds the object.
    std::shared_ptr<Device> device;
    bool gives_way = false;
    bool windowed = false;
    std::optional<LayerOptions> layered;
    Position corner;
    int rows;
    int columns;

private:
    std::mutex mutex_;
};

/// What the rest of the library needs of a Display.
struct Inside {
    static const std::shared_ptr<Device>& device(const Display& display) {
        return display.impl().device;
    }
    /// Another handle on the whole of its panel.
    static Display reopen(const Display& display) {
        return Display(std::make_unique<Display::Impl>(device(display)->reopen()));
    }
    static lcdctl_window rectangle(const Display& display) { return display.impl().rectangle(); }
};

/// If the panel has been detached and is back, carries on with the new one, and gives true.
inline bool follow_panel(Display& display) {
    return Inside::device(display)->detached() && display.reconnect({});
}

} // namespace lcdctl
