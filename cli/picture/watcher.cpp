// SPDX-License-Identifier: MIT
#include "picture/watcher.hpp"

#include <algorithm>
#include <utility>

namespace lcdctl::cli {

Moment Watcher::update(Moment now) {
    // The datasheet's blink at 250 kHz.
    constexpr std::chrono::milliseconds blink_time{410};
    if (changed_ || now >= next_blink_) {
        blink_lit_ = std::exchange(changed_, false) || !blink_lit_;
        draw_(latest_, blink_lit_);
        const CursorStyle style = latest_.cursor_style();
        const bool blinking =
            style == CursorStyle::blinking || style == CursorStyle::underline_blinking;
        next_blink_ = blinks_ && blinking ? now + blink_time : never;
        // A flood of changes is not looked at until the next frame.
        next_look_ = now + frame_time_;
        runner_.on_change(display_, {});
    } else if (now >= next_look_) {
        next_look_ = never;
        runner_.on_change(display_, [this](const Snapshot& seen) {
            changed_ = std::exchange(latest_, seen).changes() != seen.changes();
        });
    }
    return std::min(next_look_, next_blink_);
}

} // namespace lcdctl::cli
