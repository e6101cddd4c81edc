/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * From characters to cells and back, and the user's glyphs.
 *
 * Besides Unicode's own, the characters 0 to 7 are the user's glyphs, and
 * LCDCTL_ROM_CHARACTER + c is ROM code c.
 */
#ifndef LCD_MAPPER_H
#define LCD_MAPPER_H

#include "core/text/parts.h"
#include "screen.h"

/* As lcd_text_parts(), but a glyph that the user has not defined takes no cell. */
static inline int lcd_mapper_parts(const struct lcd_screen *screen, enum lcd_sequence *sequence,
				   u32 character, u32 *parts)
{
	int count = lcd_text_parts(screen->spec.rom, sequence, character, parts);

	if (character < LCDCTL_MAX_SLOTS)
		return screen->base->slot[character].owner == LCDCTL_SLOT_USER;
	return count;
}

/* A bit for each glyph that the user has defined. It needs no lock. */
u8 lcd_mapper_glyphs(const struct lcd_screen *base);

/* Stores one such part. If the ROM lacks it, the cell gets its code from lcd_choose(). */
void lcd_mapper_put(struct lcd_screen *screen, int cell, u32 part);

/* Stores a character code as it is. */
void lcd_mapper_put_code(struct lcd_screen *screen, int cell, u8 code);

/* Puts @mark on a cell's letter, if the two make a character. */
void lcd_mapper_join(struct lcd_screen *screen, int cell, u32 mark);

/* What a cell shows, as of the last choice. */
u32 lcd_mapper_character(struct lcd_screen *screen, int cell);

/* These act on the base. A slot that the user has claimed is left out of every choice. */
void lcd_mapper_load(struct lcd_screen *base, int slot, const u8 *rows);
void lcd_mapper_claim(struct lcd_screen *base, int slot);
void lcd_mapper_define(struct lcd_screen *base, int slot, const u8 *rows);
void lcd_mapper_release(struct lcd_screen *base, int slot);

/* Frees and blanks every slot. */
void lcd_mapper_reset(struct lcd_screen *base);

#endif /* LCD_MAPPER_H */
