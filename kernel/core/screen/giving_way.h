/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* When the layers that give way hide, and when they return. A writer's cells are its claim. */
#ifndef LCD_GIVING_WAY_H
#define LCD_GIVING_WAY_H

#include "screen.h"

/* @opener has written @cells. */
void lcd_giving_way_claim(struct lcd_screen *base, struct lcd_opener *opener,
			  struct lcd_cells cells);

/* @opener will write no more: the return time starts for its cells. */
void lcd_giving_way_unclaim(struct lcd_screen *base, struct lcd_opener *opener);

/* What is written in @cells keeps nothing off; with @only_closed, if its writers have closed. */
void lcd_giving_way_yield(struct lcd_screen *base, struct lcd_cells cells, bool only_closed);

/* Hides or shows each layer as the claims say. Needed after a new layer, or a new return time. */
void lcd_giving_way_review(struct lcd_screen *base);

#endif /* LCD_GIVING_WAY_H */
