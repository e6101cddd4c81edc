/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Which of the panel's buttons a KEY_* code of evdev stands for. */
#ifndef LCD_KEYMAP_H
#define LCD_KEYMAP_H

#include "core/chip/portable.h"

#define LCD_MAX_KEY_BINDINGS 32

/* @button is an &enum lcdctl_button. */
struct lcd_key_binding {
	u16 code;
	u8 button;
};

/* The bindings that go before the usual ones; all zero for none. */
struct lcd_keymap {
	struct lcd_key_binding binding[LCD_MAX_KEY_BINDINGS];
	unsigned int count;
};

/* An &enum lcdctl_button. */
u8 lcd_keymap_button(const struct lcd_keymap *map, unsigned int code);

/*
 * Reads such as "164=select,1=none", with commas or blanks between and in either
 * case. Returns 0; or -EINVAL, or -E2BIG for too many, and leaves @map alone.
 */
int lcd_keymap_parse(struct lcd_keymap *map, const char *text);

#endif /* LCD_KEYMAP_H */
