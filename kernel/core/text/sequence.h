/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Emoji that are joined from several, and flags: a person sees one character in each. */
#ifndef LCD_SEQUENCE_H
#define LCD_SEQUENCE_H

#include "charset.h"
#include "utf8.h"

#define LCD_ZERO_WIDTH_JOINER 0x200d
#define LCD_PLAIN_FLAG 0x2691

/* What the characters so far end in. */
enum lcd_sequence {
	LCD_NO_SEQUENCE,
	LCD_AFTER_PICTURE,
	LCD_AFTER_JOINER,
	LCD_AFTER_HALF_A_FLAG,
};

static inline bool lcd_is_picture(u32 character)
{
	return (character >= 0x2190 && character <= 0x2bff) ||
	       (character >= 0x1f000 && character <= 0x1faff);
}

/* Takes the next character, and says whether the cell of the one before stands for it too. */
static inline bool lcd_sequence_swallows(enum lcd_sequence *state, u32 character)
{
	enum lcd_sequence before = *state;

	*state = LCD_NO_SEQUENCE;
	if (character < LCD_ZERO_WIDTH_JOINER)
		return false;
	if (character >= 0x1f1e6 && character <= 0x1f1ff) {
		if (before != LCD_AFTER_HALF_A_FLAG)
			*state = LCD_AFTER_HALF_A_FLAG;
		return before == LCD_AFTER_HALF_A_FLAG;
	}
	if (before == LCD_AFTER_PICTURE && lcd_is_zero_width(character))
		*state = character == LCD_ZERO_WIDTH_JOINER ? LCD_AFTER_JOINER : before;
	else if (lcd_is_picture(character))
		*state = LCD_AFTER_PICTURE;
	return before == LCD_AFTER_JOINER && *state == LCD_AFTER_PICTURE;
}

/*
 * Splits @character into one for each cell that it takes, and returns how many:
 * none for a control, an accent or the rest of an emoji. @sequence goes from each
 * character of a text to the next. The library measures text with this too.
 */
static inline int lcd_text_parts(enum lcdctl_rom rom, enum lcd_sequence *sequence, u32 character,
				 u32 *parts)
{
	int count;

	if (lcd_sequence_swallows(sequence, character))
		return 0;
	/* A flag is stored as a plain one: read back, halves of two flags would make a third. */
	if (*sequence == LCD_AFTER_HALF_A_FLAG)
		character = LCD_PLAIN_FLAG;
	parts[0] = character;
	if (lcd_is_control(character))
		return character < LCDCTL_MAX_SLOTS;
	if (character < 0x7f || character - LCDCTL_ROM_CHARACTER <= 0xff)
		return 1;
	count = lcd_spell_out(character, parts);
	if (count)
		return count;
	if (lcd_is_zero_width(character))
		return lcd_rom_code(rom, character) >= 0;
	if (lcd_split_kana(character, &parts[0], &parts[1]) && lcd_rom_code(rom, parts[1]) >= 0)
		return 2;
	parts[0] = character;
	return 1;
}

#endif /* LCD_SEQUENCE_H */
