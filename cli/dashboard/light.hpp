// SPDX-License-Identifier: MIT
// The backlight by night and by day. The driver does the time-outs, and wakes it at a key.
#pragma once

#include "dashboard/plan.hpp"

#include <lcdctl/display.hpp>

namespace lcdctl::cli {

class LightKeeper {
public:
    explicit LightKeeper(Display& display) : display_(display) {}
    LightKeeper(const LightKeeper&) = delete;
    LightKeeper& operator=(const LightKeeper&) = delete;
    /// A panel that it has darkened is left lit.
    ~LightKeeper();

    void set(const LightPlan& plan);
    /// The clock has been set.
    void hurry() { due_ = {}; }
    /// Gives when it is next due.
    Moment update(Moment now);

private:
    Display& display_;
    LightPlan plan_;
    std::optional<bool> night_ = false; ///< what the driver was last told; none if that is outdated
    Moment due_ = never;
};

} // namespace lcdctl::cli
