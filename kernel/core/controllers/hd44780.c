// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Hitachi's HD44780U, and the copies that differ only in their timing. Pages are its datasheet's. */

#include "core/chip/controller.h"

/* Initialising by instruction (pages 45, 46): over 4.1 ms, over 100 us. */
#define FIRST_US 4200
#define SECOND_US 110

/*
 * Three strobes that say "8 bits" get there from any state. The first may
 * complete half a byte into Home, hence its long wait, which also outlasts a
 * Clear that noise has begun.
 *
 * On a 4-bit bus that was in phase, the first two would make 0x33 and so select
 * one line. A repair therefore follows the first with the low half of the right
 * function set. The controller then takes every strobe as a byte whose low half
 * is D0 to D3, and those keep two lines if they float high. From any other state
 * the added nibble makes a quick instruction, and three strobes still follow.
 */
const struct lcd_command lcd_hd44780_sync[] = {
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .slow = true, .wait_us = FIRST_US },
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .wait_us = SECOND_US },
	{ LCD_STROBE, 0, LCD_FUNCTION, .when = LCD_ON_8_BITS },

	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS, .slow = true, .wait_us = FIRST_US },
	/* A low half of 0 could make Home with the next strobe; 3 means the same. */
	{ LCD_STROBE, 0x30, LCD_LOW_HALF, .when = LCD_ON_4_BITS | LCD_IN_REPAIR },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS, .wait_us = SECOND_US },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS | LCD_IN_REPAIR },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS },
	{ LCD_STROBE, 0x20, .when = LCD_ON_4_BITS },
	{ .kind = LCD_END },
};

static const struct lcd_command settings[] = {
	/* Some may take a later function set only if it changes the width (page 27). */
	{ LCD_STROBE, 0, LCD_LINES, .when = LCD_ON_8_BITS | LCD_IN_REPAIR },
	{ LCD_STROBE, 0, LCD_FUNCTION, .when = LCD_ON_8_BITS | LCD_IN_REPAIR },
	{ LCD_STROBE, 0, LCD_LOW_HALF, .when = LCD_ON_8_BITS | LCD_IN_REPAIR },
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

const struct lcd_sizes lcd_one_hd44780 = {
	{ 40, 40, 20, 20 },
	{ "display-width-chars", "this chip drives at most 20 columns of 3 or 4 rows" },
};

/* clang-format off */
#define LIKE_HD44780(id, ...)                               \
	const struct lcd_controller lcd_controller_##id = { \
		.name = #id,                                \
		.timing = { __VA_ARGS__ },                  \
		.rom = LCDCTL_ROM_A00,                      \
		.wraps = true,                              \
		.reading = LCD_READ_AND_REPHASE,            \
		.sync = lcd_hd44780_sync,                   \
		.settings = settings,                       \
	}

LIKE_HD44780(hd44780,  53, 3000, 1200, 50);
LIKE_HD44780(st7066u,  53, 3000, 1200, 50);
LIKE_HD44780(splc780d, 55, 3000, 1200, 50);
LIKE_HD44780(ks0066u,  62, 3000, 1200, 50);
/* For a panel that loses characters: it allows for half the typical speed. */
LIKE_HD44780(slow,     87, 4200, 2400, 50);
/* clang-format on */
