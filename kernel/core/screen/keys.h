/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Who gets each key. */
#ifndef LCD_KEYS_H
#define LCD_KEYS_H

#include "screen.h"

/* Where a press goes: an &enum lcdctl_place, and the opener there, if it has one. */
struct lcd_key_target {
	enum lcdctl_place place;
	struct lcd_opener *taker;
};

struct lcd_key_target lcd_keys_target(const struct lcd_screen *base);

/* Whether there is any taker. While there is none, a host leaves the input devices alone. */
bool lcd_keys_wanted(const struct lcd_screen *base);

/* Hands over one event of a mapped key. */
void lcd_keys_send(struct lcd_screen *base, struct lcd_key key);

/* Tells every taker that its keys are up. */
void lcd_keys_release_all(struct lcd_screen *base);

/* Makes @opener a taker, or none; keys that it has not read are then dropped. */
void lcd_keys_take(struct lcd_screen *base, struct lcd_opener *opener, bool on);

/* Takes the oldest key that waits for @taker, which must have one. */
struct lcd_key lcd_keys_read(struct lcd_opener *taker);

/* Whether the viewer cannot see what @taker shows, so that its time-outs should pause. */
bool lcd_keys_covered(const struct lcd_screen *base, const struct lcd_opener *taker);

/* @opener has written @cells of the base, which puts its program's readers first. */
void lcd_keys_note_writer(struct lcd_screen *base, struct lcd_opener *opener,
			  struct lcd_cells cells);

#endif /* LCD_KEYS_H */
