// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/keypad.hpp>

#include "keys/key_source.hpp"
#include "keys/taker.hpp"
#include "os/signals.hpp"

#include <unistd.h>

namespace lcdctl {

/// Input devices or a script, a panel's keys, or on a `sim:` panel both. Threads may call at once.
class [[gnu::visibility("hidden")]] Keypad::Impl {
public:
    Impl(const std::vector<std::string>& sources, std::optional<Display> panel);

    [[nodiscard]] const std::string& device() const {
        return device_;
    }
    /// It is also readable once the keypad is closed.
    [[nodiscard]] int descriptor() const {
        return merged_.descriptor();
    }

    /// The next event, if one has already come.
    std::optional<KeyEvent> take();
    /// After take() has given nothing: see KeySource.
    bool skips_wait();

    std::optional<KeyEvent> read(Moment deadline);
    void simulate(int code, KeyAction action);
    void close() noexcept;

    /// A runner that takes this very panel's keys itself has the keypad stand back meanwhile.
    void stand_back_for(const Display* display);

private:
    void take_panel_keys(bool on);
    std::optional<KeyEvent> take_from_panel();

    std::string device_;
    pid_t process_ = ::getpid();
    Flag closed_flag_;
    PollSet merged_;

    /// Protects what follows, and is not held while waiting.
    std::mutex mutex_;
    std::vector<std::unique_ptr<KeySource>> sources_;
    std::optional<Display> panel_;
    std::optional<KeyTaker> taker_;
    bool closed_ = false;
};

} // namespace lcdctl
