/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What scripts for mainline's charlcd driver expect: its commands, and its text. */
#ifndef LCD_CHARLCD_H
#define LCD_CHARLCD_H

#include "client_state.h"

/* The commands that begin with ESC [ L. */
void lcd_charlcd_command(struct lcd_client *client, u8 letter);
void lcd_charlcd_position(struct lcd_client *client);
void lcd_charlcd_glyph(struct lcd_client *client);

/* A byte of text in mainline's dialect. */
void lcd_charlcd_byte(struct lcd_client *client, u8 byte);

#endif /* LCD_CHARLCD_H */
