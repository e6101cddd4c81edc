// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "charlcd.h"

#define FLASH_MS 4000

static bool in_dialect(const struct lcd_client *client)
{
	return client->flags & LCD_OPEN_CHARLCD;
}

static void shift_display(struct lcd_screen *screen, u8 direction)
{
	int i;

	for (i = 0; i < screen->chips; i++)
		hd44780_execute(&screen->chip[i], LCDCTL_SHIFT | LCDCTL_SHIFT_DISPLAY | direction);
	screen->touched = screen->front.visible;
	lcd_screen_changed(screen);
}

/* Returns false if @letter is not one of the settings. */
static bool apply_setting(struct lcd_client *client, u8 letter)
{
	struct lcd_screen *screen = client->screen->base;

	switch (letter) {
	case 'D':
	case 'd':
		lcd_screen_set_display(screen, LCDCTL_DISPLAY_ON, letter == 'D');
		return true;
	case 'C':
	case 'c':
		lcd_client_show_cursor(client, LCDCTL_DISPLAY_CURSOR, letter == 'C');
		return true;
	case 'B':
	case 'b':
		lcd_client_show_cursor(client, LCDCTL_DISPLAY_BLINK, letter == 'B');
		return true;
	case '+':
	case '-':
		lcd_screen_set_backlight(screen, letter == '+');
		return true;
	case '*':
		screen->flash_until_ms = screen->now_ms + FLASH_MS;
		lcd_screen_changed(screen);
		return true;
	default:
		return false;
	}
}

void lcd_charlcd_command(struct lcd_client *client, u8 letter)
{
	struct lcd_screen *screen = client->screen;
	struct lcd_area *area = lcd_client_area(client);
	int column = lcd_min(area->cursor.column, area->columns);

	if (apply_setting(client, letter))
		return;

	switch (letter) {
	case 'l':
		lcd_area_move_along(area, column - 1);
		break;
	case 'r':
		lcd_area_move_along(area, column + 1);
		break;
	case 'L':
		shift_display(screen->base, 0);
		break;
	case 'R':
		shift_display(screen->base, LCDCTL_SHIFT_RIGHT);
		break;
	case 'k':
		if (!area->cursor.owes_scroll)
			lcd_area_blank(screen, area, area->cursor.row, column, area->columns);
		break;
	case 'I':
		lcd_client_reset(client, false);
		screen->base->wants_resync = true;
		break;
	default:
		return;
	}
	lcd_client_keep_screen(client);
}

void lcd_charlcd_position(struct lcd_client *client)
{
	struct lcd_area *area = lcd_client_area(client);
	int x = client->escape.number[0];
	int y = client->escape.number[1];
	/* In the dialect, text that is placed off the row is dropped. */
	int last = in_dialect(client) ? area->columns : area->columns - 1;
	int column = lcd_min(x == LCD_ESCAPE_ABSENT ? area->cursor.column : x, last);

	lcd_client_keep_screen(client);
	if (y == LCD_ESCAPE_ABSENT)
		lcd_area_move_along(area, column);
	else
		lcd_area_place(area, lcd_min(y, area->rows - 1), column);
}

void lcd_charlcd_glyph(struct lcd_client *client)
{
	struct lcd_screen *screen = client->screen;
	int slot = client->escape.number[0];

	if (slot < hd44780_slots(screen->chip[0].function))
		lcd_mapper_define(screen->base, slot, client->escape.rows);
}

void lcd_charlcd_byte(struct lcd_client *client, u8 byte)
{
	struct lcd_screen *screen = client->screen;
	struct lcd_area *area = lcd_client_area(client);
	const struct lcd_cursor *cursor = &area->cursor;
	int cell;

	/* The dialect has no scrolling: after the last row comes the first. */
	if (cursor->owes_scroll)
		lcd_area_place(area, 0, cursor->column);

	switch (byte) {
	case LCD_ESC:
		lcd_escape_begin(&client->escape);
		break;
	case '\n':
		lcd_area_blank(screen, area, cursor->row, cursor->column, area->columns);
		lcd_area_place(area, (cursor->row + 1) % area->rows, 0);
		break;
	case '\r':
		lcd_area_move_along(area, 0);
		break;
	case '\b':
		lcd_area_move_along(area, lcd_min(cursor->column, area->columns) - 1);
		lcd_area_blank(screen, area, cursor->row, cursor->column, cursor->column + 1);
		break;
	case '\f':
		lcd_client_clear(client);
		break;
	default:
		cell = lcd_area_take_cell(screen, area);
		if (cell >= 0)
			lcd_mapper_put_code(screen, cell, byte == '\t' ? HD44780_BLANK : byte);
		break;
	}
}
