/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Emoji that are joined from several, and flags: a person sees one character in each. */
#ifndef LCD_SEQUENCE_H
#define LCD_SEQUENCE_H

#include "charset.h"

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

#endif /* LCD_SEQUENCE_H */
