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

/* How many layers there are or, with @showing, how many have appeared. */
int lcd_stack_count(const struct lcd_screen *base, bool showing);

/* The top layer that shows at a position, or NULL. */
struct lcd_layer *lcd_stack_top(const struct lcd_screen *base, int row, int column);

/* With @shifted, the base's display shift is applied. Nothing moves a layer. */
struct lcd_seen lcd_stack_seen(struct lcd_screen *base, int row, int column, bool shifted);

/* Whether the glass may keep what it shows at a position: it is the same screen's old text. */
static inline bool lcd_stack_lingers(struct lcd_seen seen, int position)
{
	return seen.screen->lingers[seen.cell] &&
	       seen.screen->base->source[position] == seen.source;
}

/* How much of @area, in @screen, is under higher layers: an &enum lcdctl_cover. */
u8 lcd_stack_cover(const struct lcd_screen *screen, const struct lcd_area *area);

#endif /* LCD_STACK_H */
