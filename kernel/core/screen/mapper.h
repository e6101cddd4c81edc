/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * From characters to character codes and back, and who holds which glyph slot.
 *
 * Besides Unicode's own, the characters 0 to 7 are the user's glyphs, and
 * LCDCTL_ROM_CHARACTER + c is ROM code c.
 */
#ifndef LCD_MAPPER_H
#define LCD_MAPPER_H

#include "screen.h"

#define LCD_MAX_PARTS 2

/*
 * Splits @character into one for each cell that it takes, and returns how many:
 * none for a control, an accent or a glyph that the user has not defined.
 */
int lcd_mapper_parts(const struct lcd_screen *screen, u32 character, u32 *parts);

/* Draws one such part. */
void lcd_mapper_put(struct lcd_screen *screen, int cell, u32 part);

/* Stores a character code as it is. */
void lcd_mapper_put_code(struct lcd_screen *screen, int cell, u8 code);

/* Redraws a cell with @mark on its letter, if the two make a character. */
void lcd_mapper_join(struct lcd_screen *screen, int cell, u32 mark);

/* What a cell shows. */
u32 lcd_mapper_character(struct lcd_screen *screen, int cell);

/* Gives a slot to the user, and finds the characters that had it another way. */
void lcd_mapper_claim(struct lcd_screen *screen, int slot);

void lcd_mapper_define(struct lcd_screen *screen, int slot, const u8 *rows);
void lcd_mapper_release(struct lcd_screen *screen, int slot);

/* Frees and blanks every slot. No cell may be showing one. */
void lcd_mapper_reset(struct lcd_screen *screen);

/* %LCDCTL_SLOT_USER, the character that some cell shows there, or free. */
u32 lcd_mapper_slot_owner(const struct lcd_screen *screen, int slot);

#endif /* LCD_MAPPER_H */
