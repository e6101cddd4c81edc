// SPDX-License-Identifier: MIT
// A descriptor of a panel that takes keys. The driver hands each press to the taker in front.
#pragma once

#include "panel/display_impl.hpp"

namespace lcdctl {

class KeyTaker {
public:
    explicit KeyTaker(const Display& display);
    KeyTaker(const KeyTaker&) = delete;
    KeyTaker& operator=(const KeyTaker&) = delete;
    ~KeyTaker();

    /// False once the display has been connected anew.
    [[nodiscard]] bool is_on(const Display& display) const {
        return device_ == Inside::device(display);
    }
    [[nodiscard]] pollfd watch() const { return device_->watch(POLLIN); }

    /// The next key, if one has already come.
    std::optional<KeyEvent> take();

    /// As of the last take(): its text is hidden, or the panel is away.
    [[nodiscard]] bool covered() const { return covered_; }

private:
    std::shared_ptr<Device> device_;
    pid_t process_;
    bool covered_ = false;
};

} // namespace lcdctl
