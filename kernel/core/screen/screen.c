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
	for (i = 0; i < spec->geometry.rows; i++)
		screen->row_start[i] = lcd_geometry_cell(&spec->geometry, i, 0);
	screen->whole.rows = spec->geometry.rows;
	screen->whole.columns = spec->geometry.columns;
	screen->backlight = true;
	lcd_screen_set_colour(screen, LCDCTL_COLOUR_WHITE);
	screen->dark_at_ms = LCD_NEVER;
	screen->contrast = spec->contrast;
	screen->hold_until_ms = LCD_NEVER;
	screen->flash_until_ms = LCD_NEVER;
	screen->front.return_ms = LCD_RETURN_MS;
	screen->front.visible = lcd_cells_of(&spec->geometry, 0, 0, spec->geometry.rows,
					     spec->geometry.columns);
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
	if (screen->hold_until_ms != LCD_NEVER && !lcd_cells_any(screen->lingers))
		screen->hold_until_ms = LCD_NEVER;
}

void lcd_screen_end_hold(struct lcd_screen *screen)
{
	if (screen->hold_until_ms == LCD_NEVER)
		return;
	memset(&screen->lingers, 0, sizeof(screen->lingers));
	screen->hold_until_ms = LCD_NEVER;
	screen->base->revision++;
}
