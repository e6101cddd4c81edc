/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the parts of the core behind a client share among themselves. */
#ifndef LCD_TERMINAL_H
#define LCD_TERMINAL_H

#include "core/screen/area.h"
#include "client.h"
#include "core/screen/mapper.h"

/* How long old cells may wait for a redraw: after `>`, and after FF or 2J. */
#define LCD_REPLACE_HOLD_MS 2000
#define LCD_CLEAR_HOLD_MS 50

void lcd_terminal_write(struct lcd_client *client, const u8 *bytes, size_t count);

/* The client is about to show something: if `>` asked for it, clear first. */
void lcd_terminal_will_show(struct lcd_client *client);

/* The client has placed the cursor or erased, so `>` leaves the screen. */
static inline void lcd_terminal_keep_screen(struct lcd_client *client)
{
	client->flags &= ~LCD_OPEN_REPLACE;
}

/* A form feed. */
void lcd_terminal_clear(struct lcd_client *client);

/* Clears the whole screen and resets the modes; ESC c also resets @everything. */
void lcd_terminal_reset(struct lcd_client *client, bool everything);

/* Shows the bytes of an unfinished character from write() as ROM codes. */
void lcd_terminal_flush(struct lcd_client *client);

/* ansi.c: carries out a sequence that has ended with @letter. */
void lcd_ansi_plain(struct lcd_client *client, u8 letter);
void lcd_ansi_csi(struct lcd_client *client, u8 letter);
void lcd_ansi_private(struct lcd_client *client, u8 letter);

/* charlcd.c: the ESC [ L commands, and a byte of text in mainline's dialect. */
void lcd_charlcd_command(struct lcd_client *client, u8 letter);
void lcd_charlcd_position(struct lcd_client *client);
void lcd_charlcd_glyph(struct lcd_client *client);
void lcd_charlcd_byte(struct lcd_client *client, u8 byte);

#endif /* LCD_TERMINAL_H */
