/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The layers over a base, and whose cell is seen at each position of the glass. */
#ifndef LCD_STACK_H
#define LCD_STACK_H

#include "screen.h"

/**
 * struct lcd_seen - what lies on top at one position
 * @screen: the base, or a layer's
 * @cell: in that screen
 * @source: the layer's number, or 0
 */
struct lcd_seen {
	struct lcd_screen *screen;
	int cell;
	u16 source;
};

/* Puts @layer on @base with @window as its rectangle. Both must last until it is removed. */
void lcd_stack_add(struct lcd_screen *base, struct lcd_layer *layer, const struct lcd_area *window,
		   u8 priority, u8 flags);
void lcd_stack_remove(struct lcd_layer *layer);

/* How many layers programs have or, with @showing, how many of anyone's show. */
int lcd_stack_count(const struct lcd_screen *base, bool showing);

/* The cells of @area. */
struct lcd_cells lcd_stack_cells(const struct lcd_screen *base, const struct lcd_area *area);

/* With @shifted, the base's display shift is applied. Nothing moves a layer. */
struct lcd_seen lcd_stack_seen(struct lcd_screen *base, int row, int column, bool shifted);

/* Whether the glass may keep what it shows at a position: it is the same screen's old text. */
static inline bool lcd_stack_lingers(struct lcd_seen seen, int position)
{
	return lcd_cells_have(&seen.screen->lingers, seen.cell) &&
	       seen.screen->base->source[position] == seen.source;
}

/* The cells that higher layers hide from @screen: all of them, if it has given way. */
struct lcd_cells lcd_stack_above(const struct lcd_screen *screen);

/* How much of @cells those are: an &enum lcdctl_cover. */
u8 lcd_stack_cover(const struct lcd_screen *screen, struct lcd_cells cells);

#endif /* LCD_STACK_H */
