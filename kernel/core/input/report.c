// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "report.h"

static u32 features(const struct lcd_spec *spec)
{
	return (spec->lights ? LCDCTL_FEATURE_BACKLIGHT : 0) |
	       (spec->lights > 1 ? LCDCTL_FEATURE_COLOUR : 0) |
	       (spec->family == LCD_FAMILY_ST7032 ? LCDCTL_FEATURE_CONTRAST : 0) |
	       (spec->busy_flag ? LCDCTL_FEATURE_BUSY_FLAG : 0) |
	       (spec->geometry.split ? LCDCTL_FEATURE_SPLIT_ROW : 0);
}

void lcd_report_info(const struct lcd_screen *screen, struct lcdctl_info *info)
{
	const struct lcd_spec *spec = &screen->spec;
	u8 function = lcd_spec_function(spec);
	int row;

	*info = (struct lcdctl_info){
		.abi_version = LCDCTL_ABI_VERSION,
		.features = features(spec),
		.rows = spec->geometry.rows,
		.columns = spec->geometry.columns,
		.controllers = screen->chips,
		.wiring = spec->wiring,
		.rom = spec->rom,
		.function = function,
		.slots = hd44780_slots(function),
		.glyph_rows = hd44780_glyph_rows(function),
	};
	for (row = 0; row < info->rows; row++) {
		int index = lcd_geometry_cell(&spec->geometry, row, 0) % HD44780_DDRAM_SIZE;

		info->row_address[row] = hd44780_address(function, index);
	}
}

void lcd_report_cursor(const struct lcd_area *area, struct lcdctl_cursor *cursor)
{
	*cursor = (struct lcdctl_cursor){ .row = area->cursor.row, .column = area->cursor.column };
}

static void report_controller(const struct hd44780 *chip, struct lcdctl_controller *controller)
{
	int index;

	for (index = 0; index < HD44780_DDRAM_SIZE; index++)
		controller->ddram[hd44780_address(chip->function, index)] = chip->ddram[index];
	memcpy(controller->cgram, chip->cgram, sizeof(controller->cgram));
	controller->address = hd44780_address_counter(chip);
	controller->in_cgram = chip->in_cgram;
	controller->shift = chip->shift;
	controller->entry_mode = chip->entry_mode;
	controller->display = chip->display;
}

static void report_cell(struct lcd_screen *screen, int row, int column,
			struct lcdctl_snapshot *snapshot)
{
	int cell = lcd_geometry_cell(&screen->spec.geometry, row, column);
	int index = cell % HD44780_DDRAM_SIZE;
	int seen = cell - index + hd44780_shifted(&screen->chip[cell / HD44780_DDRAM_SIZE], index);

	snapshot->character[row][column] = lcd_mapper_character(screen, cell);
	snapshot->code[row][column] = *lcd_screen_code(screen, seen);
	if (seen == lcd_screen_addressed_cell(screen)) {
		snapshot->cursor_row = row;
		snapshot->cursor_column = column;
	}
}

void lcd_report_snapshot(struct lcd_screen *screen, struct lcdctl_snapshot *snapshot)
{
	int i, column;

	memset(snapshot, 0, sizeof(*snapshot));
	snapshot->changes = screen->changes;
	snapshot->cursor_row = LCDCTL_NOWHERE;
	snapshot->cursor_column = LCDCTL_NOWHERE;
	snapshot->current_controller = screen->current_chip;
	snapshot->backlight = screen->backlight || screen->flash_until_ms != LCD_NEVER;
	snapshot->colour = screen->colour;
	snapshot->contrast = screen->contrast;

	for (i = 0; i < screen->chips; i++)
		report_controller(&screen->chip[i], &snapshot->controller[i]);
	for (i = 0; i < LCDCTL_MAX_SLOTS; i++)
		snapshot->slot_owner[i] = lcd_mapper_slot_owner(screen, i);
	for (i = 0; i < screen->whole.rows; i++) {
		for (column = 0; column < screen->whole.columns; column++)
			report_cell(screen, i, column, snapshot);
	}
}

size_t lcd_client_read(const struct lcd_client *client, u8 *text)
{
	struct lcd_screen *screen = client->screen;
	size_t length = 0;
	int row, column;

	for (row = 0; row < screen->whole.rows; row++) {
		for (column = 0; column < screen->whole.columns; column++) {
			int cell = lcd_area_cell(screen, &screen->whole, row, column);

			length += lcd_utf8_encode(lcd_mapper_character(screen, cell),
						  &text[length]);
		}
		text[length++] = '\n';
	}
	return length;
}
