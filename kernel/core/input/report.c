// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "report.h"
#include "core/screen/chooser.h"
#include "core/screen/view.h"

static u32 features(const struct lcd_spec *spec)
{
	return (spec->lights ? LCDCTL_FEATURE_BACKLIGHT : 0) |
	       (spec->lights > 1 ? LCDCTL_FEATURE_COLOUR : 0) |
	       (lcd_spec_has_contrast(spec) ? LCDCTL_FEATURE_CONTRAST : 0) |
	       (spec->dimmable ? LCDCTL_FEATURE_DIMMING : 0) |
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

static u32 character_at(struct lcd_screen *base, int row, int column)
{
	struct lcd_seen seen = lcd_stack_seen(base, row, column, false);

	return lcd_mapper_character(seen.screen, seen.cell);
}

/* A built-in shape owns its slot only while a cell shows it. */
static void report_cell(struct lcd_screen *base, int row, int column,
			struct lcdctl_snapshot *snapshot)
{
	struct lcd_seen seen = lcd_stack_seen(base, row, column, true);
	u8 code = *lcd_screen_code(seen.screen, seen.cell);
	int slot = hd44780_code_slot(base->chip[0].function, code);

	snapshot->character[row][column] = character_at(base, row, column);
	snapshot->code[row][column] = code;
	if (slot >= 0)
		snapshot->slot_owner[slot] = base->slot[slot].owner;
}

static void report_view(struct lcd_screen *base, struct lcdctl_snapshot *snapshot)
{
	struct lcd_view_cursor cursor = lcd_view_find_cursor(base);
	int row, column;

	for (row = 0; row < base->whole.rows; row++) {
		for (column = 0; column < base->whole.columns; column++)
			report_cell(base, row, column, snapshot);
	}
	snapshot->cursor_row = cursor.row;
	snapshot->cursor_column = cursor.column;
	snapshot->backlight = lcd_screen_lit(base);
	snapshot->layers = lcd_stack_count(base, true);
	if (snapshot->layers)
		snapshot->display = cursor.style | (base->chip[0].display & LCDCTL_DISPLAY_ON) |
				    (lcd_screen_has_lit_layer(base) ? LCDCTL_DISPLAY_ON : 0);
}

void lcd_report_snapshot(struct lcd_client *client, struct lcdctl_snapshot *snapshot)
{
	struct lcd_screen *base = client->screen->base;
	int i;

	lcd_choose(base, LCD_FOR_A_READER);
	memset(snapshot, 0, sizeof(*snapshot));
	snapshot->changes = base->changes;
	snapshot->current_controller = base->current_chip;
	snapshot->colour = base->colour;
	snapshot->contrast = base->contrast;
	lcd_screen_levels(base, snapshot->level);
	if (base->layers)
		snapshot->cover = lcd_stack_cover(client->screen,
						  lcd_stack_cells(base, lcd_client_area(client)));
	for (i = 0; i < base->chips; i++)
		report_controller(&base->chip[i], &snapshot->controller[i]);
	for (i = 0; i < LCDCTL_MAX_SLOTS; i++) {
		if (base->slot[i].owner == LCDCTL_SLOT_USER)
			snapshot->slot_owner[i] = LCDCTL_SLOT_USER;
	}
	report_view(base, snapshot);
}

size_t lcd_client_read(const struct lcd_client *client, u8 *text)
{
	struct lcd_screen *base = client->screen->base;
	size_t length = 0;
	int row, column;

	lcd_choose(base, LCD_FOR_A_READER);
	for (row = 0; row < base->whole.rows; row++) {
		for (column = 0; column < base->whole.columns; column++)
			length += lcd_utf8_encode(character_at(base, row, column), &text[length]);
		text[length++] = '\n';
	}
	return length;
}
