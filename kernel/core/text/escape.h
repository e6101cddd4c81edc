/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Finds where escape sequences end and what they say, in constant memory. */
#ifndef LCD_ESCAPE_H
#define LCD_ESCAPE_H

#include "core/chip/portable.h"

#define LCD_ESC 0x1b
#define LCD_DEL 0x7f

/* A sequence is abandoned after this many bytes, and what follows is text. */
#define LCD_ESCAPE_MAX 4096

/* Larger numbers become this. */
#define LCD_ESCAPE_MAX_NUMBER 9999
#define LCD_ESCAPE_NUMBERS 8
#define LCD_ESCAPE_ABSENT (-1)

/**
 * enum lcd_escape_result - what a byte turned out to be
 * @LCD_ESCAPE_TAKEN: part of a sequence that is unfinished or means nothing
 * @LCD_ESCAPE_REFUSED: not part of the sequence, which is abandoned
 * @LCD_ESCAPE_PLAIN: the end of ESC and a letter
 * @LCD_ESCAPE_CSI: the end of ESC [, numbers and a letter
 * @LCD_ESCAPE_PRIVATE: the end of ESC [ ?, numbers and a letter
 * @LCD_ESCAPE_COMMAND: the end of ESC [ L and a letter
 * @LCD_ESCAPE_POSITION: the end of ESC [ L x...; the numbers are x and y
 * @LCD_ESCAPE_GLYPH: the end of ESC [ L G...; the first number is the slot
 */
enum lcd_escape_result {
	LCD_ESCAPE_TAKEN,
	LCD_ESCAPE_REFUSED,
	LCD_ESCAPE_PLAIN,
	LCD_ESCAPE_CSI,
	LCD_ESCAPE_PRIVATE,
	LCD_ESCAPE_COMMAND,
	LCD_ESCAPE_POSITION,
	LCD_ESCAPE_GLYPH,
};

/**
 * struct lcd_escape - a sequence so far; all zero outside one
 * @state: where in the grammar it is
 * @field: the number being read, or how many hex digits a glyph has
 * @private_mode: it began with ESC [ ?
 * @malformed: it will be consumed, and ignored
 * @length: its bytes so far
 * @number: its parameters, or %LCD_ESCAPE_ABSENT
 * @rows: a glyph's rows
 */
struct lcd_escape {
	u8 state;
	u8 field;
	bool private_mode;
	bool malformed;
	u16 length;
	short number[LCD_ESCAPE_NUMBERS];
	u8 rows[LCDCTL_MAX_GLYPH_ROWS];
};

static inline bool lcd_escape_active(const struct lcd_escape *escape)
{
	return escape->state != 0;
}

/* To be called for ESC. */
void lcd_escape_begin(struct lcd_escape *escape);

/* To be called for each byte while a sequence is active. */
enum lcd_escape_result lcd_escape_feed(struct lcd_escape *escape, u8 byte);

#endif /* LCD_ESCAPE_H */
