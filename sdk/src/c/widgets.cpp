// SPDX-License-Identifier: MIT
// The C interface to the widgets.
#include "c/boundary.hpp"

#include <lcdctl/widgets.hpp>

#include <climits>
#include <cmath>

struct lcdctl_marquee : lcdctl::Marquee {};

using namespace lcdctl;
using namespace lcdctl::c;

char* lcdctl_progress_bar(double fraction, int width) {
    return attempt([&] { return hand_out({progress_bar(fraction, width)}); });
}

char* lcdctl_sparkline(const double* values, int count, double low, double high) {
    return attempt([&] {
        check_range({}, "count", count, 0, INT_MAX);
        given(values, "list of values");
        const std::vector<double> all(values, values + count);
        return hand_out(
            {std::isnan(low) || std::isnan(high) ? sparkline(all) : sparkline(all, low, high)});
    });
}

char* lcdctl_big_text(lcdctl_display* lcd, const char* text, int height) {
    return attempt([&] { return hand_out(big_text(*given(lcd), text_of(text), height)); });
}

char* lcdctl_wrap(lcdctl_display* lcd, const char* text, int width) {
    return attempt([&] { return hand_out(wrap(*given(lcd), text_of(text), width)); });
}

char* lcdctl_ellipsis(lcdctl_display* lcd, const char* text, int width) {
    return attempt([&] { return hand_out({ellipsis(*given(lcd), text_of(text), width)}); });
}

lcdctl_marquee* lcdctl_marquee_open(lcdctl_display* lcd, int row, int column, int width,
                                    const char* text, int gap) {
    return attempt([&] {
        return new lcdctl_marquee{Marquee(*given(lcd), {row, column}, width, text_of(text), gap)};
    });
}

int lcdctl_marquee_draw(lcdctl_marquee* marquee, lcdctl_display* lcd, int cells) {
    return attempt([&] {
        Display& display = *given(lcd);
        given(marquee)->advance(cells);
        marquee->draw(display);
    });
}

int lcdctl_marquee_period(lcdctl_marquee* marquee) {
    return attempt([&] { return given(marquee)->period(); });
}

void lcdctl_marquee_close(lcdctl_marquee* marquee) {
    delete marquee;
}
