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
    [[nodiscard]] lcdctl_window rectangle() const;

    // None of these changes once a Display holds the object.
    std::unique_ptr<Device> device;
    bool windowed = false;
    std::optional<LayerOptions> layered;
    Position corner;
    int rows;
    int columns;

private:
    std::mutex mutex_;
};

} // namespace lcdctl
