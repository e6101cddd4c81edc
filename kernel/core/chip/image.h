/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the glass should look like: the planner's copy of the wanted state. */
#ifndef LCD_IMAGE_H
#define LCD_IMAGE_H

#include "hd44780.h"

/* In place of a character code: no glass over this index; old cell may stay. */
#define LCD_IMAGE_HIDDEN 0x100
#define LCD_IMAGE_LINGERS 0x101

/**
 * struct lcd_chip_image - the part of the glass that one controller drives
 * @code: by DDRAM index, with the display shift already applied
 * @cgram: the glyphs
 * @display: LCDCTL_DISPLAY_ON, _CURSOR and _BLINK
 * @cursor: the cursor's index, if @display shows one
 */
struct lcd_chip_image {
	u16 code[HD44780_DDRAM_SIZE];
	u8 cgram[HD44780_CGRAM_SIZE];
	u8 display;
	u8 cursor;
};

/**
 * struct lcd_image - the whole glass
 * @chip: each controller's part
 * @slot_owner: what each glyph stands for. When that changes, the cells that
 *	show the slot must not watch it being redrawn.
 * @contrast: for controllers that have it
 */
struct lcd_image {
	struct lcd_chip_image chip[LCDCTL_MAX_CONTROLLERS];
	u32 slot_owner[LCDCTL_MAX_SLOTS];
	u8 contrast;
};

#endif /* LCD_IMAGE_H */
