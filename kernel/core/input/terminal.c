// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* write(): from bytes to characters, controls and escapes. */

#include "terminal.h"

#define TAB_WIDTH 8

struct lcd_area *lcd_client_area(struct lcd_client *client)
{
	return client->windowed ? &client->window : &client->screen->whole;
}

static void clear_for(struct lcd_client *client, struct lcd_area *area, u32 hold_ms)
{
	lcd_terminal_keep_screen(client);
	client->hold = lcd_screen_hold(client->screen, hold_ms);
	lcd_area_clear(client->screen, area, true);
}

void lcd_terminal_will_show(struct lcd_client *client)
{
	if (!(client->flags & LCD_OPEN_REPLACE))
		return;
	if (client->returned_first)
		lcd_terminal_keep_screen(client);
	else
		clear_for(client, lcd_client_area(client), LCD_REPLACE_HOLD_MS);
}

void lcd_terminal_clear(struct lcd_client *client)
{
	clear_for(client, lcd_client_area(client), LCD_CLEAR_HOLD_MS);
}

void lcd_terminal_reset(struct lcd_client *client, bool everything)
{
	struct lcd_screen *screen = client->screen;

	clear_for(client, &screen->whole, LCD_CLEAR_HOLD_MS);
	lcd_area_place(&client->window, 0, 0);
	client->window.saved = client->window.cursor;
	screen->whole.saved = screen->whole.cursor;
	lcd_screen_reset_modes(screen);
	if (everything) {
		lcd_mapper_reset(screen);
		lcd_screen_set_backlight(screen, true, LCDCTL_COLOUR_WHITE);
	}
}

static void show(struct lcd_client *client, struct lcd_area *area, u32 character)
{
	struct lcd_screen *screen = client->screen;
	u32 parts[LCD_MAX_PARTS];
	int count = lcd_mapper_parts(screen, character, parts);
	int i, cell;

	/* Before `>` has replaced the screen, the letter is somebody else's. */
	if (!count && area->cursor.joins && !(client->flags & LCD_OPEN_REPLACE))
		lcd_mapper_join(screen, area->cursor.letter, character);

	for (i = 0; i < count; i++) {
		lcd_terminal_will_show(client);
		cell = lcd_area_next_cell(screen, area);
		if (cell >= 0)
			lcd_mapper_put(screen, cell, parts[i]);
	}
}

static void take_character(struct lcd_client *client, u32 character)
{
	struct lcd_area *area = lcd_client_area(client);
	const struct lcd_cursor *cursor = &area->cursor;

	switch (character) {
	case LCD_ESC:
		lcd_escape_begin(&client->escape);
		break;
	case '\n':
		/* A leading CR moves the cursor, unless it is half of CR LF. */
		client->returned_first = false;
		lcd_terminal_will_show(client);
		lcd_area_newline(client->screen, area);
		break;
	case '\r':
		client->returned_first = true;
		lcd_area_return(area);
		break;
	case '\t':
		lcd_terminal_will_show(client);
		lcd_area_move_along(area, (cursor->column / TAB_WIDTH + 1) * TAB_WIDTH);
		break;
	case '\b':
		lcd_terminal_keep_screen(client);
		lcd_area_move_along(area, lcd_min(cursor->column, area->columns) - 1);
		break;
	case '\f':
		lcd_terminal_clear(client);
		break;
	default:
		show(client, area, character);
		break;
	}
}

/* Returns false if the byte turns out not to belong to the sequence. */
static bool continue_escape(struct lcd_client *client, u8 byte)
{
	switch (lcd_escape_feed(&client->escape, byte)) {
	case LCD_ESCAPE_REFUSED:
		return false;
	case LCD_ESCAPE_TAKEN:
		break;
	case LCD_ESCAPE_PLAIN:
		lcd_ansi_plain(client, byte);
		break;
	case LCD_ESCAPE_CSI:
		lcd_ansi_csi(client, byte);
		break;
	case LCD_ESCAPE_PRIVATE:
		lcd_ansi_private(client, byte);
		break;
	case LCD_ESCAPE_COMMAND:
		lcd_charlcd_command(client, byte);
		break;
	case LCD_ESCAPE_POSITION:
		lcd_charlcd_position(client);
		break;
	case LCD_ESCAPE_GLYPH:
		lcd_charlcd_glyph(client);
		break;
	}
	return true;
}

static void take_byte(struct lcd_client *client, u8 byte)
{
	u32 characters[LCD_UTF8_MAX];
	int i, count;

	if (lcd_escape_active(&client->escape) && continue_escape(client, byte))
		return;
	if (client->flags & LCD_OPEN_CHARLCD) {
		lcd_charlcd_byte(client, byte);
		return;
	}
	count = lcd_utf8_feed(&client->written, byte, characters);
	for (i = 0; i < count; i++)
		take_character(client, characters[i]);
}

void lcd_terminal_flush(struct lcd_client *client)
{
	u32 characters[LCD_UTF8_MAX];
	int i, count = lcd_utf8_flush(&client->written, characters);

	for (i = 0; i < count; i++)
		take_character(client, characters[i]);
}

void lcd_terminal_write(struct lcd_client *client, const u8 *bytes, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		take_byte(client, bytes[i]);
}
