// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The backlight: its colour, its levels and its time-out. */

#include "screen.h"

void lcd_screen_set_backlight(struct lcd_screen *screen, bool on)
{
	screen->backlight = on;
	screen->light_asleep = false;
	screen->light_time_out_ms = 0;
	screen->dark_at_ms = LCD_NEVER;
	lcd_screen_changed(screen);
}

void lcd_screen_set_colour(struct lcd_screen *screen, u8 colour)
{
	screen->colour = colour;
	memset(screen->level, LCD_FULL_LEVEL, sizeof(screen->level));
	memset(screen->hue, LCD_FULL_LEVEL, sizeof(screen->hue));
}

void lcd_screen_set_levels(struct lcd_screen *screen, const u8 *level)
{
	u8 colour = 0;
	int i;

	for (i = 0; i < LCD_MAX_LIGHTS; i++)
		colour |= level[i] ? BIT(i) : 0;
	if (colour) {
		screen->colour = colour;
		memcpy(screen->level, level, sizeof(screen->level));
		memcpy(screen->hue, level, sizeof(screen->hue));
	}
	lcd_screen_set_backlight(screen, colour);
}

/* Rounded up, so that no colour of the hue goes out before the others. */
void lcd_screen_set_brightness(struct lcd_screen *screen, u8 brightness)
{
	int i, most = lcd_max(screen->hue[0], lcd_max(screen->hue[1], screen->hue[2]));

	for (i = 0; brightness && i < LCD_MAX_LIGHTS; i++)
		screen->level[i] = (screen->hue[i] * brightness + most - 1) / most;
	lcd_screen_set_backlight(screen, brightness);
}

void lcd_screen_levels(const struct lcd_screen *screen, u8 *level)
{
	int i;

	for (i = 0; i < LCD_MAX_LIGHTS; i++)
		level[i] = screen->colour & BIT(i) ? screen->level[i] : 0;
}

void lcd_screen_sleep_light(struct lcd_screen *screen)
{
	screen->backlight = false;
	screen->light_asleep = true;
	screen->dark_at_ms = LCD_NEVER;
	lcd_screen_changed(screen);
}

void lcd_screen_wake_light(struct lcd_screen *screen)
{
	if (screen->light_asleep) {
		screen->backlight = true;
		screen->light_asleep = false;
		lcd_screen_changed(screen);
	}
	if (screen->light_time_out_ms)
		screen->dark_at_ms = screen->now_ms + screen->light_time_out_ms;
}

bool lcd_screen_has_lit_layer(const struct lcd_screen *screen)
{
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, screen) {
		if (lcd_layer_shows(layer) && (layer->flags & LCDCTL_LAYER_LIT))
			return true;
	}
	return false;
}

bool lcd_screen_lit(const struct lcd_screen *screen)
{
	return screen->backlight || screen->flash_until_ms != LCD_NEVER ||
	       lcd_screen_has_lit_layer(screen);
}

/*
 * A plate with a one-colour panel has only the red pin wired, and nothing on the
 * bus tells it from an RGB one. So there an alert is white unless its colour has red.
 */
static u8 colour_shown(const struct lcd_screen *screen)
{
	bool alert = screen->layers && lcd_layer_is_alerts(screen->layers);

	if (alert && !screen->spec.dimmable && !(screen->colour & LCDCTL_COLOUR_RED))
		return LCDCTL_COLOUR_WHITE;
	return screen->colour;
}

unsigned int lcd_screen_lights(const struct lcd_screen *screen)
{
	u8 colour = colour_shown(screen);
	unsigned int lights = 0;
	int i;

	for (i = 0; i < screen->spec.lights; i++) {
		if (colour & BIT(i))
			lights |= lcd_light_bits(i, screen->spec.dimmable ? screen->level[i] :
									    LCD_FULL_LEVEL);
	}
	return lcd_screen_lit(screen) ? lights : 0;
}
