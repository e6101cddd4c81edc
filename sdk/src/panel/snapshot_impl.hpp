// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/snapshot.hpp>

#include <linux/lcdctl.h>

namespace lcdctl {

struct [[gnu::visibility("hidden")]] Snapshot::Impl {
    std::string device;
    Info info;
    std::uint8_t function = 0;
    bool dimmable = false;
    lcdctl_snapshot state{};

    [[nodiscard]] const lcdctl_controller& current() const noexcept;
    [[nodiscard]] const lcdctl_controller& controller_of(int row) const;
    [[nodiscard]] Glyph dots(const lcdctl_controller& controller, int slot) const;
    [[nodiscard]] std::string text(Position start, int count) const;
};

} // namespace lcdctl
