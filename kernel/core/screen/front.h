/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Who is seen and who gets the keys. Three rules hold whatever runs:
 *
 *  - What is written shows, until the layers that give way return (giving_way.c).
 *  - No alert is lost (alerts.c).
 *  - A key acts only on what is seen, and one press acts once (keys.c).
 */
#ifndef LCD_FRONT_H
#define LCD_FRONT_H

#include "screen.h"

/* While a panel is away, its alerts wait and it takes no key. */
void lcd_front_set_away(struct lcd_screen *base, bool away);

/* Takes the cells that the base has had written since the last call as @opener's. */
void lcd_front_wrote(struct lcd_screen *base, struct lcd_opener *opener);

/* Ends all that @opener has: its layer, its keys, its tied alert and its claim on the base. */
void lcd_front_leave(struct lcd_screen *base, struct lcd_opener *opener);

#endif /* LCD_FRONT_H */
