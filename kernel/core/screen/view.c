// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "view.h"
#include "chooser.h"

static u8 cursor_style(const struct lcd_screen *screen)
{
	return screen->chip[screen->current_chip].display & HD44780_CURSOR_BITS;
}

/* In a window, the cursor of a full row waits on its last cell. */
static int cursor_cell(const struct lcd_screen *screen)
{
	const struct lcd_area *area = screen->cursor_window;

	if (!area)
		return lcd_screen_addressed_cell(screen);
	return lcd_geometry_cell(&screen->spec.geometry, area->top + area->cursor.row,
				 area->left + lcd_min(area->cursor.column, area->columns - 1));
}

struct lcd_view_cursor lcd_view_find_cursor(struct lcd_screen *base)
{
	const struct lcd_layer *layer = base->layers;
	const struct lcd_screen *owner;
	int cell, row, column;

	while (layer && !(lcd_layer_shows(layer) && cursor_style(&layer->screen)))
		layer = layer->below;
	owner = layer ? &layer->screen : base;
	cell = cursor_cell(owner);

	for (row = 0; row < base->whole.rows; row++) {
		for (column = 0; column < base->whole.columns; column++) {
			struct lcd_seen seen = lcd_stack_seen(base, row, column, true);

			if (seen.screen == owner && seen.cell == cell)
				return (struct lcd_view_cursor){ row, column, cursor_style(owner) };
		}
	}
	return (struct lcd_view_cursor){ LCDCTL_NOWHERE, LCDCTL_NOWHERE, cursor_style(owner) };
}

/* Each controller shows its own cursor, as instructions may have both of a 40x4 do. */
static void image_row(struct lcd_screen *base, int row, struct lcd_image *image)
{
	const struct lcd_geometry *geometry = &base->spec.geometry;
	int number = lcd_geometry_cell(geometry, row, 0) / HD44780_DDRAM_SIZE;
	int first_cell = number * HD44780_DDRAM_SIZE;
	const struct hd44780 *chip = &base->chip[number];
	struct lcd_chip_image *part = &image->chip[number];
	int cursor = hd44780_index(chip->function, chip->ddram_address);
	int column, position = row * geometry->columns;

	for (column = 0; column < geometry->columns; column++, position++) {
		int index = lcd_geometry_cell(geometry, row, column) - first_cell;
		int shown = hd44780_shifted(chip, index);
		struct lcd_seen seen = { base, first_cell + shown, 0 };

		if (base->layers)
			seen = lcd_stack_seen(base, row, column, true);
		part->code[index] = lcd_stack_lingers(seen, position) ?
					    LCD_IMAGE_LINGERS :
					    seen.screen->chip[number].ddram[seen.cell - first_cell];
		base->source[position] = seen.source;
		if (shown == cursor && (chip->display & LCDCTL_DISPLAY_ON)) {
			part->cursor = index;
			part->display = chip->display;
		}
	}
}

/* With layers or a window's cursor, the cursor and the display bit do not come from the chips. */
static void image_modes(struct lcd_screen *base, struct lcd_image *image)
{
	struct lcd_view_cursor cursor = lcd_view_find_cursor(base);
	struct lcd_chip_image *part;
	int i, cell;

	for (i = 0; i < base->chips; i++) {
		image->chip[i].display &= LCDCTL_DISPLAY_ON;
		if (lcd_screen_has_lit_layer(base))
			image->chip[i].display = LCDCTL_DISPLAY_ON;
	}
	if (cursor.row == LCDCTL_NOWHERE)
		return;
	cell = lcd_geometry_cell(&base->spec.geometry, cursor.row, cursor.column);
	part = &image->chip[cell / HD44780_DDRAM_SIZE];
	part->cursor = cell % HD44780_DDRAM_SIZE;
	if (part->display)
		part->display |= cursor.style;
}

void lcd_view_image(struct lcd_screen *base, struct lcd_image *image)
{
	int i, index;

	lcd_choose(base, LCD_FOR_THE_GLASS);
	for (i = 0; i < base->chips; i++) {
		struct lcd_chip_image *part = &image->chip[i];

		for (index = 0; index < HD44780_DDRAM_SIZE; index++)
			part->code[index] = LCD_IMAGE_HIDDEN;
		memcpy(part->cgram, base->chip[i].cgram, sizeof(part->cgram));
		/* The cursor is added by the row that it is seen in, if any. */
		part->display = base->chip[i].display & LCDCTL_DISPLAY_ON;
		part->cursor = 0;
	}
	for (i = 0; i < base->spec.geometry.rows; i++)
		image_row(base, i, image);
	if (base->layers || base->cursor_window)
		image_modes(base, image);
	for (i = 0; i < LCDCTL_MAX_SLOTS; i++)
		image->slot_owner[i] = base->slot[i].owner;
	image->contrast = base->contrast;
}
