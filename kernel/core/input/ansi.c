// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "ansi.h"

#define MODE_WRAP 7
#define MODE_CURSOR 25

enum erase {
	ERASE_AFTER,
	ERASE_BEFORE,
	ERASE_ALL,
};

void lcd_ansi_plain(struct lcd_client *client, u8 letter)
{
	struct lcd_area *area = lcd_client_area(client);

	switch (letter) {
	case '7':
		area->saved = area->cursor;
		area->saved.joins = false;
		break;
	case '8':
		lcd_client_keep_screen(client);
		area->cursor = area->saved;
		area->moved = true;
		break;
	case 'c':
		lcd_client_reset(client, true);
		break;
	default:
		break;
	}
}

/* While a scroll is owed the cursor is on a row yet to come, which is blank. */
static void erase_in_row(struct lcd_screen *screen, const struct lcd_area *area, int how)
{
	const struct lcd_cursor *cursor = &area->cursor;

	if (cursor->owes_scroll || how > ERASE_ALL)
		return;
	lcd_area_blank(screen, area, cursor->row, how == ERASE_AFTER ? cursor->column : 0,
		       how == ERASE_BEFORE ? cursor->column + 1 : area->columns);
}

static void erase_in_display(struct lcd_client *client, const struct lcd_area *area, int how)
{
	int here = lcd_area_row(area);
	int row;

	if (how == ERASE_ALL)
		lcd_client_clear(client);
	if (how >= ERASE_ALL)
		return;
	erase_in_row(client->screen, area, how);
	for (row = 0; row < area->rows; row++) {
		if (how == ERASE_AFTER ? row > here : row < here)
			lcd_area_blank(client->screen, area, row, 0, area->columns);
	}
}

static void move_along(struct lcd_area *area, int column)
{
	lcd_area_move_along(area, lcd_min(column, area->columns - 1));
}

/* Below the last row, a cursor that owes a scroll can go no further down. */
static void move_down(struct lcd_area *area, int rows, int column)
{
	if (area->cursor.owes_scroll)
		move_along(area, column);
	else
		lcd_area_move(area, area->cursor.row + rows, column);
}

void lcd_ansi_csi(struct lcd_client *client, u8 letter)
{
	struct lcd_area *area = lcd_client_area(client);
	const short *number = client->escape.number;
	int column = lcd_min(area->cursor.column, area->columns);
	int count = lcd_max(number[0], 1);

	switch (letter) {
	case 'A':
	case 'F':
		lcd_area_move(area, lcd_area_row(area) - count, letter == 'A' ? column : 0);
		break;
	case 'B':
	case 'E':
		move_down(area, count, letter == 'B' ? column : 0);
		break;
	case 'C':
		move_along(area, column + count);
		break;
	case 'D':
		move_along(area, lcd_area_column(area) - count);
		break;
	case 'G':
	case '`':
		move_along(area, count - 1);
		break;
	case 'd':
		lcd_area_move(area, count - 1, column);
		break;
	case 'H':
	case 'f':
		lcd_area_move(area, count - 1, number[1] - 1);
		break;
	case 'J':
		erase_in_display(client, area, lcd_max(number[0], ERASE_AFTER));
		break;
	case 'K':
		erase_in_row(client->screen, area, lcd_max(number[0], ERASE_AFTER));
		break;
	default:
		return;
	}
	lcd_client_keep_screen(client);
}

void lcd_ansi_private(struct lcd_client *client, u8 letter)
{
	struct lcd_screen *screen = client->screen;
	bool on = letter == 'h';
	int i;

	if (!on && letter != 'l')
		return;
	for (i = 0; i < LCD_ESCAPE_NUMBERS; i++) {
		if (client->escape.number[i] == MODE_WRAP)
			screen->wraps = on;
		if (client->escape.number[i] == MODE_CURSOR)
			lcd_client_show_cursor(client,
					       on ? LCDCTL_DISPLAY_CURSOR : HD44780_CURSOR_BITS,
					       on);
	}
}
