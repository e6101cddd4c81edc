// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "screen.h"

void lcd_screen_init(struct lcd_screen *screen, const struct lcd_spec *spec)
{
	int i;

	memset(screen, 0, sizeof(*screen));
	screen->spec = *spec;
	screen->base = screen;
	screen->chips = lcd_geometry_controllers(&spec->geometry);
	for (i = 0; i < screen->chips; i++) {
		hd44780_reset(&screen->chip[i]);
		screen->chip[i].function = lcd_spec_function(spec);
	}
	screen->whole.rows = spec->geometry.rows;
	screen->whole.columns = spec->geometry.columns;
	screen->backlight = true;
	screen->colour = LCDCTL_COLOUR_WHITE;
	memset(screen->level, LCD_FULL_LEVEL, sizeof(screen->level));
	screen->dark_at_ms = LCD_NEVER;
	screen->contrast = spec->contrast;
	screen->hold_until_ms = LCD_NEVER;
	screen->flash_until_ms = LCD_NEVER;
	lcd_screen_reset_modes(screen);
}

void lcd_screen_reset_modes(struct lcd_screen *screen)
{
	int i;

	for (i = 0; i < screen->chips; i++) {
		screen->chip[i].display = LCDCTL_DISPLAY_ON;
		screen->chip[i].entry_mode = LCDCTL_ENTRY_INCREMENT;
	}
	screen->wraps = true;
	lcd_screen_changed(screen);
}

void lcd_screen_set_display(struct lcd_screen *screen, u8 bits, bool on)
{
	int i;

	for (i = 0; i < screen->chips; i++) {
		screen->chip[i].display &= ~bits;
		if (on)
			screen->chip[i].display |= i == screen->current_chip ?
							   bits :
							   bits & LCDCTL_DISPLAY_ON;
	}
	lcd_screen_changed(screen);
}

void lcd_screen_set_backlight(struct lcd_screen *screen, bool on, u8 colour)
{
	screen->backlight = on;
	screen->colour = colour;
	screen->dark_at_ms = LCD_NEVER;
	lcd_screen_changed(screen);
}

void lcd_screen_set_levels(struct lcd_screen *screen, const u8 *level)
{
	u8 colour = 0;
	int i;

	for (i = 0; i < LCD_MAX_LIGHTS; i++) {
		if (level[i]) {
			screen->level[i] = level[i];
			colour |= BIT(i);
		}
	}
	lcd_screen_set_backlight(screen, colour, colour ? colour : screen->colour);
}

void lcd_screen_levels(const struct lcd_screen *screen, u8 *level)
{
	int i;

	for (i = 0; i < LCD_MAX_LIGHTS; i++)
		level[i] = screen->colour & BIT(i) ? screen->level[i] : 0;
}

bool lcd_screen_has_lit_layer(const struct lcd_screen *screen)
{
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, screen) {
		if (layer->screen.written && (layer->flags & LCDCTL_LAYER_LIT))
			return true;
	}
	return false;
}

bool lcd_screen_lit(const struct lcd_screen *screen)
{
	return screen->backlight || screen->flash_until_ms != LCD_NEVER ||
	       lcd_screen_has_lit_layer(screen);
}

unsigned int lcd_screen_lights(const struct lcd_screen *screen)
{
	unsigned int lights = 0;
	int i;

	for (i = 0; i < screen->spec.lights; i++)
		lights |= screen->colour & BIT(i) ? lcd_light_bits(i, screen->level[i]) : 0;
	return lcd_screen_lit(screen) ? lights : 0;
}

int lcd_screen_addressed_cell(const struct lcd_screen *screen)
{
	const struct hd44780 *chip = &screen->chip[screen->current_chip];

	return screen->current_chip * HD44780_DDRAM_SIZE +
	       hd44780_index(chip->function, chip->ddram_address);
}

u32 lcd_screen_hold(struct lcd_screen *screen, u32 ms)
{
	if (screen->hold_until_ms == LCD_NEVER)
		screen->hold++;
	if (screen->base->now_ms + ms < screen->hold_until_ms)
		screen->hold_until_ms = screen->base->now_ms + ms;
	return screen->hold;
}

/*
 * Without this, the deadline of one redraw could fall just after the clear of a
 * later one, and a program that redraws all the time would flicker after all.
 */
void lcd_screen_review_hold(struct lcd_screen *screen)
{
	if (screen->hold_until_ms != LCD_NEVER &&
	    !memchr(screen->lingers, true, sizeof(screen->lingers)))
		screen->hold_until_ms = LCD_NEVER;
}

void lcd_screen_settle(struct lcd_screen *screen)
{
	if (screen->hold_until_ms == LCD_NEVER)
		return;
	memset(screen->lingers, 0, sizeof(screen->lingers));
	screen->hold_until_ms = LCD_NEVER;
	screen->base->revision++;
}

void lcd_screen_advance(struct lcd_screen *screen, u64 now_ms)
{
	struct lcd_layer *layer;

	screen->now_ms = now_ms;
	if (now_ms >= screen->hold_until_ms)
		lcd_screen_settle(screen);
	lcd_for_each_layer(layer, screen) {
		if (now_ms >= layer->screen.hold_until_ms)
			lcd_screen_settle(&layer->screen);
	}
	if (now_ms >= screen->flash_until_ms) {
		screen->flash_until_ms = LCD_NEVER;
		lcd_screen_changed(screen);
	}
	if (now_ms >= screen->dark_at_ms)
		lcd_screen_set_backlight(screen, false, screen->colour);
}

u64 lcd_screen_deadline(const struct lcd_screen *screen)
{
	u64 deadline = lcd_earlier(screen->flash_until_ms, screen->dark_at_ms);
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, screen)
		deadline = lcd_earlier(deadline, layer->screen.hold_until_ms);
	return lcd_earlier(deadline, screen->hold_until_ms);
}
