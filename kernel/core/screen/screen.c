// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "screen.h"

void lcd_screen_init(struct lcd_screen *screen, const struct lcd_spec *spec)
{
	int i;

	memset(screen, 0, sizeof(*screen));
	screen->spec = *spec;
	screen->chips = lcd_geometry_controllers(&spec->geometry);
	for (i = 0; i < screen->chips; i++) {
		hd44780_reset(&screen->chip[i]);
		screen->chip[i].function = lcd_spec_function(spec);
	}
	screen->whole.rows = spec->geometry.rows;
	screen->whole.columns = spec->geometry.columns;
	screen->backlight = true;
	screen->colour = LCDCTL_COLOUR_WHITE;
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
	lcd_screen_changed(screen);
}

unsigned int lcd_screen_lights(const struct lcd_screen *screen)
{
	if (!screen->backlight && screen->flash_until_ms == LCD_NEVER)
		return 0;
	return screen->colour & (BIT(screen->spec.lights) - 1);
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
	if (screen->now_ms + ms < screen->hold_until_ms)
		screen->hold_until_ms = screen->now_ms + ms;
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
	screen->revision++;
}

void lcd_screen_advance(struct lcd_screen *screen, u64 now_ms)
{
	screen->now_ms = now_ms;
	if (now_ms >= screen->hold_until_ms)
		lcd_screen_settle(screen);
	if (now_ms >= screen->flash_until_ms) {
		screen->flash_until_ms = LCD_NEVER;
		lcd_screen_changed(screen);
	}
}

u64 lcd_screen_deadline(const struct lcd_screen *screen)
{
	if (screen->hold_until_ms < screen->flash_until_ms)
		return screen->hold_until_ms;
	return screen->flash_until_ms;
}

static void image_row(const struct lcd_screen *screen, int row, struct lcd_image *image)
{
	const struct lcd_geometry *geometry = &screen->spec.geometry;
	int number = lcd_geometry_cell(geometry, row, 0) / HD44780_DDRAM_SIZE;
	int first_cell = number * HD44780_DDRAM_SIZE;
	const struct hd44780 *chip = &screen->chip[number];
	struct lcd_chip_image *part = &image->chip[number];
	int cursor = hd44780_index(chip->function, chip->ddram_address);
	int column;

	for (column = 0; column < geometry->columns; column++) {
		int index = lcd_geometry_cell(geometry, row, column) - first_cell;
		int source = hd44780_shifted(chip, index);

		part->code[index] = screen->lingers[first_cell + source] ? LCD_IMAGE_LINGERS :
									   chip->ddram[source];
		if (source == cursor && (chip->display & LCDCTL_DISPLAY_ON)) {
			part->cursor = index;
			part->display = chip->display;
		}
	}
}

void lcd_screen_image(const struct lcd_screen *screen, struct lcd_image *image)
{
	int i, index;

	for (i = 0; i < screen->chips; i++) {
		struct lcd_chip_image *part = &image->chip[i];

		for (index = 0; index < HD44780_DDRAM_SIZE; index++)
			part->code[index] = LCD_IMAGE_HIDDEN;
		memcpy(part->cgram, screen->chip[i].cgram, sizeof(part->cgram));
		/* The cursor is added by the row that it is seen in, if any. */
		part->display = screen->chip[i].display & LCDCTL_DISPLAY_ON;
		part->cursor = 0;
	}
	for (i = 0; i < screen->spec.geometry.rows; i++)
		image_row(screen, i, image);
	for (i = 0; i < LCDCTL_MAX_SLOTS; i++)
		image->slot_owner[i] = screen->slot[i].owner;
	image->contrast = screen->contrast;
}
