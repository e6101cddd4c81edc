// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Winstar's WS0010, in character OLEDs. */

#include "core/chip/controller.h"

static const struct lcd_command sync[] = {
	/*
	 * It finds its phase by five zero nibbles, none of which may be lost to a Clear.
	 * They are sent on eight lines too, where noise may have put it into 4-bit mode.
	 */
	{ LCD_PAUSE, .slow = true },
	{ LCD_STROBE, .byte = 0 },
	{ LCD_STROBE, .byte = 0 },
	{ LCD_STROBE, .byte = 0 },
	{ LCD_STROBE, .byte = 0 },
	{ LCD_STROBE, .byte = 0 },
	/* Then as an HD44780. */
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .slow = true, .wait_us = 4200 },
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .wait_us = 110 },
	{ LCD_STROBE, 0, LCD_FUNCTION, .when = LCD_ON_8_BITS },
	/* It may take this as the low half of a byte, which makes Home. */
	{ LCD_STROBE, 0x20, .when = LCD_ON_4_BITS, .slow = true },
	{ .kind = LCD_END },
};

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ LCD_INSTRUCTION, .byte = 0x17 }, /* text and not graphics; internal power on */
	{ .kind = LCD_END },
};

const struct lcd_controller lcd_controller_ws0010 = {
	.name = "ws0010",
	/* Its datasheet gives an instruction no time; one module's maker says 600 us. */
	.timing = { 600, 6200, 1200, 500 },
	.rom = LCDCTL_ROM_A00,
	.reading = LCD_READ_AND_SYNC,
	.sync = sync,
	.settings = settings,
};
