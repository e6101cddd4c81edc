/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The base and its layers as a viewer is to see them. */
#ifndef LCD_VIEW_H
#define LCD_VIEW_H

#include "core/chip/image.h"
#include "stack.h"

/**
 * struct lcd_view_cursor - the one cursor of the whole view
 * @row: %LCDCTL_NOWHERE if it is covered or off the glass
 * @column: likewise
 * @style: its %HD44780_CURSOR_BITS
 */
struct lcd_view_cursor {
	u8 row;
	u8 column;
	u8 style;
};

/* That of the top layer that shows one, or else the base's. */
struct lcd_view_cursor lcd_view_find_cursor(struct lcd_screen *base);

/* Chooses the glyphs, and fills in what the glass is to show. */
void lcd_view_image(struct lcd_screen *base, struct lcd_image *image);

#endif /* LCD_VIEW_H */
