/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Which shapes the eight slots hold, and so the code of each character that the
 * ROM lacks. It is decided for the whole visible screen, when someone looks.
 */
#ifndef LCD_CHOOSER_H
#define LCD_CHOOSER_H

#include "screen.h"

/**
 * enum lcd_purpose - what the choice is for
 * @LCD_FOR_A_READER: a program, to which cleared cells are blank
 * @LCD_FOR_THE_GLASS: the planner. Cleared cells that still linger keep their slots.
 */
enum lcd_purpose {
	LCD_FOR_A_READER,
	LCD_FOR_THE_GLASS,
};

/* Does nothing if the last choice still stands. */
void lcd_choose(struct lcd_screen *base, enum lcd_purpose purpose);

#endif /* LCD_CHOOSER_H */
