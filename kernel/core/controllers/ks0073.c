// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Samsung's KS0073 and Hitachi's HD66712, which drive four rows as four lines. */

#include "core/chip/controller.h"

/* In the function set: the extended instructions. */
#define RE 0x04

/*
 * With RE, bit 0 of the function set selects a low-power mode, in which an instruction
 * may take four times as long. A strobe sets both where D0 to D3 float high.
 */
#define LOW_POWER_US 250
#define LOW_POWER_HOME_US 8800

/* As an HD44780's, but for the waits. */
static const struct lcd_command sync[] = {
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .slow = true, .wait_us = LOW_POWER_HOME_US },
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .wait_us = LOW_POWER_US },
	{ LCD_STROBE, 0, LCD_FUNCTION, LCD_ON_8_BITS, .wait_us = LOW_POWER_US },

	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS, .slow = true, .wait_us = LOW_POWER_HOME_US },
	/* On one line this makes 0x34, since 0x33 would reverse the display. */
	{ LCD_STROBE, 0x40, LCD_LOW_HALF, LCD_ON_4_BITS | LCD_IN_REPAIR, .wait_us = LOW_POWER_US },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS | LCD_IN_REPAIR, .wait_us = LOW_POWER_US },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS, .wait_us = LOW_POWER_US },
	{ LCD_STROBE, 0x30, .when = LCD_ON_4_BITS, .wait_us = LOW_POWER_US },
	{ LCD_STROBE, 0x20, .when = LCD_ON_4_BITS, .wait_us = LOW_POWER_US },
	{ .kind = LCD_END },
};

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, RE, LCD_FUNCTION, .wait_us = LOW_POWER_US },
	/* Not powered down. A chip whose pins select its smaller instruction set takes it as Home. */
	{ LCD_INSTRUCTION, 0x02, .slow = true },
	{ LCD_INSTRUCTION, .byte = 0x06 }, /* not mirrored */
	{ LCD_INSTRUCTION, 0x08, .when = LCD_FEW_ROWS }, /* 5 dots wide, and so many lines */
	{ LCD_INSTRUCTION, 0x09, .when = LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, .byte = 0x80 }, /* not scrolled */
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

const struct lcd_controller lcd_controller_ks0073 = {
	.name = "ks0073",
	.timing = { 62, 3000, 1200, 50 },
	.rom = LCDCTL_ROM_KS0073,
	.sizes = &lcd_one_hd44780,
	.row_step = 0x20,
	.short_font_only = true,
	.sync = sync,
	.settings = settings,
};
