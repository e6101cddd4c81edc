// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "terminal.h"
#include "ansi.h"
#include "charlcd.h"

#define TAB_WIDTH 8

static void show(struct lcd_client *client, struct lcd_area *area, u32 character)
{
	struct lcd_screen *screen = client->screen;
	u32 parts[LCD_MAX_PARTS];
	int count = lcd_mapper_parts(screen, &client->sequence, character, parts);
	int i, cell;

	/* Until `>` has replaced the screen, the last letter is another program's: no accent joins it. */
	if (!count && area->cursor.joins && !(client->flags & LCD_OPEN_REPLACE))
		lcd_mapper_join(screen, area->cursor.letter, character);

	for (i = 0; i < count; i++) {
		if (client->flags & LCD_OPEN_REPLACE)
			lcd_client_will_show(client);
		cell = lcd_area_next_cell(screen, area);
		if (cell >= 0)
			lcd_mapper_put(screen, cell, parts[i]);
	}
}

static void take_character(struct lcd_client *client, u32 character)
{
	struct lcd_area *area = lcd_client_area(client);
	const struct lcd_cursor *cursor = &area->cursor;

	if (character < ' ')
		client->sequence = LCD_NO_SEQUENCE;
	switch (character) {
	case LCD_ESC:
		lcd_escape_begin(&client->escape);
		break;
	case '\n':
		/* After `>`, a first CR keeps the old screen, but not as part of CR LF. */
		client->returned_first = false;
		lcd_client_will_show(client);
		lcd_area_newline(client->screen, area);
		break;
	case '\r':
		client->returned_first = true;
		lcd_area_return(area);
		break;
	case '\t':
		lcd_client_will_show(client);
		lcd_area_move_along(area, (cursor->column / TAB_WIDTH + 1) * TAB_WIDTH);
		break;
	case '\b':
		lcd_client_keep_screen(client);
		lcd_area_move_along(area, lcd_area_column(area) - 1);
		break;
	case '\f':
		lcd_client_clear(client);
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
	if (byte < 0x80 && !client->written.count) {
		take_character(client, byte);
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
