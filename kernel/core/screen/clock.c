// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* All that time does to a screen. */

#include "alerts.h"
#include "giving_way.h"

void lcd_screen_advance(struct lcd_screen *screen, u64 now_ms)
{
	struct lcd_layer *layer;
	bool returns = false;

	screen->now_ms = now_ms;
	if (now_ms >= screen->hold_until_ms)
		lcd_screen_end_hold(screen);
	lcd_for_each_layer(layer, screen) {
		if (now_ms >= layer->screen.hold_until_ms)
			lcd_screen_end_hold(&layer->screen);
		returns |= layer->hidden_until_ms && now_ms >= layer->hidden_until_ms;
	}
	if (returns)
		lcd_giving_way_review(screen);
	if (now_ms >= screen->flash_until_ms) {
		screen->flash_until_ms = LCD_NEVER;
		lcd_screen_changed(screen);
	}
	if (now_ms >= screen->dark_at_ms)
		lcd_screen_sleep_light(screen);
	if (lcd_alerts_first(screen))
		lcd_alerts_advance(screen);
}

u64 lcd_screen_deadline(const struct lcd_screen *screen)
{
	u64 deadline = lcd_earlier(screen->flash_until_ms, screen->dark_at_ms);
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, screen) {
		deadline = lcd_earlier(deadline, layer->screen.hold_until_ms);
		if (layer->hidden_until_ms)
			deadline = lcd_earlier(deadline, layer->hidden_until_ms);
	}
	deadline = lcd_earlier(deadline, lcd_alerts_deadline(screen));
	return lcd_earlier(deadline, screen->hold_until_ms);
}

void lcd_screen_catch_up(struct lcd_screen *screen, u64 now_ms)
{
	u64 deadline;

	while ((deadline = lcd_screen_deadline(screen)) < now_ms)
		lcd_screen_advance(screen, deadline);
	lcd_screen_advance(screen, now_ms);
}
