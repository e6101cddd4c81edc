/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* UTF-8 a byte at a time, with every byte that is not UTF-8 kept as a ROM code. */
#ifndef LCD_UTF8_H
#define LCD_UTF8_H

#include "core/chip/portable.h"

#define LCD_UTF8_MAX 4

/* The bytes of an unfinished character; all zero to begin with. */
struct lcd_utf8 {
	u8 byte[LCD_UTF8_MAX - 1];
	u8 count;
};

/*
 * Takes one byte, and returns how many characters it has put in @characters,
 * which has room for LCD_UTF8_MAX. An ASCII byte is always the last of them.
 */
int lcd_utf8_feed(struct lcd_utf8 *decoder, u8 byte, u32 *characters);

/* Gives up on an unfinished character; returns as lcd_utf8_feed() does. */
int lcd_utf8_flush(struct lcd_utf8 *decoder, u32 *characters);

/* Returns how many bytes it has written. */
int lcd_utf8_encode(u32 character, u8 *bytes);

/* The C0 and C1 controls, and DEL. */
static inline bool lcd_is_control(u32 character)
{
	return character < ' ' || (character >= 0x7f && character < 0xa0);
}

#endif /* LCD_UTF8_H */
