// SPDX-License-Identifier: GPL-2.0-only
/* Levels that the LEDs have been set to, kept until someone holds the panel's lock. */

#include "panel.h"

/* In &lcdctl_panel.led_requests each LED has a lane: whether it has been set, and the level. */
#define LANE_BITS 9
#define REQUESTED 0x100
#define LANE(number, value) ((u64)(value) << LANE_BITS * (number))

/* A level for the whole backlight replaces all earlier requests. */
void lcdctl_led_request(struct lcdctl_panel *panel, unsigned int number, u8 level)
{
	s64 old = atomic64_read(&panel->led_requests), new;

	do {
		new = (number ? old & ~LANE(number, U8_MAX) : 0) | LANE(number, REQUESTED | level);
	} while (!atomic64_try_cmpxchg(&panel->led_requests, &old, new));
}

static void set_colour_level(struct lcd_screen *screen, unsigned int light, u8 wanted)
{
	u8 level[LCD_MAX_LIGHTS] = {};

	if (screen->backlight)
		lcd_screen_levels(screen, level);
	level[light] = wanted;
	lcd_screen_set_levels(screen, level);
}

void lcdctl_led_apply(struct lcdctl_panel *panel)
{
	u64 requests = atomic64_xchg(&panel->led_requests, 0);
	unsigned int light;

	if (requests & REQUESTED)
		lcd_screen_set_brightness(&panel->screen, requests & U8_MAX);
	for (light = 0; light < LCD_MAX_LIGHTS; light++) {
		requests >>= LANE_BITS;
		if (requests & REQUESTED)
			set_colour_level(&panel->screen, light, requests & U8_MAX);
	}
}
