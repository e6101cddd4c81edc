// SPDX-License-Identifier: MIT
// The C interface to alerts.
#include "c/boundary.hpp"

#include <lcdctl/alert.hpp>

struct lcdctl_held_alert : lcdctl::HeldAlert {};

using namespace lcdctl;
using namespace lcdctl::c;

static_assert(static_cast<int>(HeldAlert::Outcome::cancelled) == LCDCTL_CANCELLED);

namespace {

AlertOptions alert_options(const char* name, int time, int flags) {
    check_range({}, "flags", flags, 0, LCDCTL_PASS_KEYS | LCDCTL_FLUSH_RIGHT);
    const Align align = (flags & LCDCTL_FLUSH_LEFT) != 0    ? Align::left
                        : (flags & LCDCTL_FLUSH_RIGHT) != 0 ? Align::right
                                                            : Align::centre;
    return {or_blank(name), time_of(time), (flags & LCDCTL_PASS_KEYS) != 0, align};
}

} // namespace

int lcdctl_post_alert(lcdctl_display* lcd, const char* text, const char* name, int time,
                      int flags) {
    return attempt([&] { alert(*given(lcd), text_of(text), alert_options(name, time, flags)); });
}

int lcdctl_cancel_alert(lcdctl_display* lcd, const char* name) {
    return attempt([&] { return cancel_alert(*given(lcd), or_blank(name)); });
}

lcdctl_held_alert* lcdctl_held_alert_open(lcdctl_display* lcd, const char* text, const char* name,
                                          int time, int flags) {
    return attempt([&] {
        return new lcdctl_held_alert{
            {*given(lcd), text_of(text), alert_options(name, time, flags)}};
    });
}

void lcdctl_held_alert_close(lcdctl_held_alert* alert) {
    delete alert;
}

void lcdctl_held_alert_release(lcdctl_held_alert* alert) {
    if (alert != nullptr) {
        alert->close();
    }
}

int lcdctl_held_alert_wait(lcdctl_held_alert* alert, int timeout) {
    return attempt([&] {
        const auto outcome = given(alert)->wait(time_of(timeout));
        return outcome ? static_cast<int>(*outcome) : 0;
    });
}

int lcdctl_held_alert_descriptor(lcdctl_held_alert* alert) {
    return attempt([&] { return given(alert)->descriptor(); });
}
