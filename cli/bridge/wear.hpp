// SPDX-License-Identifier: MIT
// Sparing a microcontroller's EEPROM, whose cells last for 100,000 writes.
#pragma once

#include "os/wait.hpp"

#include <algorithm>
#include <optional>

namespace lcdctl::cli {

/// Allows 30 writes at once and then one an hour, which a cell survives for eleven years.
class WriteBudget {
public:
    /// When a write is next allowed that leaves `spare` more.
    [[nodiscard]] Moment allows_at(int spare = 0) const {
        return full_at_ - refill * (most - 1 - spare);
    }
    void spend() { full_at_ = std::max(full_at_, Clock::now()) + refill; }

private:
    static constexpr int most = 30;
    static constexpr std::chrono::hours refill{1};

    Moment full_at_{};
};

/// A setting that the firmware stores whenever it changes. After the first, a value is sent only
/// once it has stayed for a while, so the steps of a blink or a fade never are.
class StoredSetting {
public:
    void want(unsigned value) {
        if (wanted_ != value)
            steady_at_ = sent_ ? after(steady) : Moment{};
        wanted_ = value;
    }

    /// The panel may be another one. If it is the same, it stores nothing.
    void send_again() { again_ = sent_.has_value(); }

    /// A light is not put out with the last write, or it would stay dark for an hour.
    [[nodiscard]] Moment due() const {
        if (again_)
            return {};
        return wanted_ == sent_ ? never
                                : std::max(steady_at_, budget_.allows_at(wanted_ == 0U ? 1 : 0));
    }

    /// The value to send now, if any.
    std::optional<unsigned> take() {
        if (Clock::now() < due())
            return std::nullopt;
        if (!std::exchange(again_, false)) {
            budget_.spend();
            sent_ = wanted_;
        }
        return sent_;
    }

private:
    static constexpr std::chrono::milliseconds steady{2500};

    std::optional<unsigned> wanted_;
    std::optional<unsigned> sent_;
    bool again_ = false;
    Moment steady_at_{};
    WriteBudget budget_;
};

} // namespace lcdctl::cli
