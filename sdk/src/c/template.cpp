// SPDX-License-Identifier: MIT
// The C interface to Template.
#include "c/boundary.hpp"

#include <lcdctl/template.hpp>

#include <algorithm>
#include <climits>

struct lcdctl_template : lcdctl::Template {
    using Template::Template;
};

using namespace lcdctl;
using namespace lcdctl::c;

lcdctl_template* lcdctl_template_open(const char* text) {
    return attempt([&] { return new lcdctl_template(text_of(text)); });
}

void lcdctl_template_close(lcdctl_template* screen) {
    delete screen;
}

int lcdctl_template_set(lcdctl_template* screen, const char* name, const char* value) {
    return attempt([&] { given(screen)->set(text_of(name), text_of(value)); });
}

int lcdctl_template_set_number(lcdctl_template* screen, const char* name, double value) {
    return attempt([&] {
        // A whole number keeps all its digits, where %g would keep six.
        const bool whole = std::abs(value) < 1e15 && value == std::round(value);
        given(screen)->set(text_of(name), Text(value, whole ? 0 : -1));
    });
}

char* lcdctl_template_uses(lcdctl_template* screen) {
    return attempt([&] {
        std::vector<std::string> names;
        for (const Template::Use& use : given(screen)->uses()) {
            if (std::ranges::find(names, use.name) == names.end()) {
                names.push_back(use.name);
            }
        }
        return hand_out(names);
    });
}

int lcdctl_template_rows(lcdctl_template* screen) {
    return attempt([&] { return given(screen)->rows(); });
}

int lcdctl_template_draw(lcdctl_template* screen, lcdctl_display* lcd) {
    return attempt([&] { given(screen)->draw(*given(lcd)); });
}

int lcdctl_template_draw_at(lcdctl_template* screen, lcdctl_display* lcd, int time) {
    return attempt([&] {
        check_range({}, "time", time, 0, INT_MAX);
        Grid grid(*given(lcd));
        grid.set_time(time_of(time));
        given(screen)->draw(grid);
        grid.draw(*lcd);
    });
}
