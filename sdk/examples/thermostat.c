/* SPDX-License-Identifier: MIT */
/* A front panel with a home screen and a menu. */
#include <lcdctl/lcdctl.h>
#include <stdio.h>

static int changed(const char* name, void* menu) {
    return printf("%s: %s\n", name, lcdctl_menu_shown(menu, name));
}

static int reset(void* menu) {
    return lcdctl_menu_set_value(menu, "target", 21);
}

static int home(struct lcdctl_display* lcd, void* menu) {
    char now[64];
    char goal[64] = "Off";
    snprintf(now, sizeof(now), "%s %.1f°C", lcdctl_menu_shown(menu, "room"), 19.6);
    if (lcdctl_menu_value(menu, "heating") > 0) {
        snprintf(goal, sizeof(goal), "Heat to %s", lcdctl_menu_shown(menu, "target"));
    }
    const int result = lcdctl_set_row(lcd, 0, now, LCDCTL_LEFT);
    return result < 0 || lcdctl_rows(lcd) < 2 ? result : lcdctl_set_row(lcd, 1, goal, LCDCTL_LEFT);
}

int main(void) {
    struct lcdctl_menu* menu = lcdctl_menu_open(NULL);
    lcdctl_menu_add_number(menu, "target", "Target", 21, 5, 30, 0.5, "°C");
    lcdctl_menu_add_toggle(menu, "heating", "Heating", true);
    lcdctl_menu_add_choice(menu, "mode", "Mode", "Day\nNight\nAway", 0);
    lcdctl_menu_on_change(menu, changed, menu);
    struct lcdctl_menu* setup = lcdctl_menu_add_submenu(menu, "Setup");
    lcdctl_menu_add_number(setup, "boost", "Boost", 30, 10, 120, 10, "min");
    lcdctl_menu_add_text(setup, "room", "Room", "Hall", 8, NULL);
    lcdctl_menu_add_confirm(setup, "Reset", reset, menu);

    struct lcdctl_display* lcd = lcdctl_open(NULL, 0);
    struct lcdctl_keypad* keys = lcd ? lcdctl_keypad_open(NULL) : NULL;
    struct lcdctl_front_panel* panel =
        keys ? lcdctl_front_panel_open(lcd, keys, menu, home, menu) : NULL;
    if (!panel || lcdctl_front_panel_run(panel) < 0) {
        fprintf(stderr, "%s\n", lcdctl_last_error());
        return 1;
    }
    return 0; /* The handles go with the process. */
}
