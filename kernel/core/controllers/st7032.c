// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Sitronix's ST7032, which makes its own drive voltage. */

#include "core/chip/controller.h"

/* In the function set: 0x10 to 0x1f and 0x40 to 0x7f are then its own instructions. */
#define IS 0x01

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, IS, .operand = LCD_FUNCTION },
	{ LCD_INSTRUCTION, 0x70, .operand = LCD_CONTRAST_LOW },
	{ LCD_INSTRUCTION, 0x54, LCD_CONTRAST_HIGH, .when = LCD_AT_3V }, /* booster on */
	{ LCD_INSTRUCTION, 0x50, LCD_CONTRAST_HIGH, .when = LCD_AT_5V },
	{ LCD_INSTRUCTION, .byte = 0x14 }, /* bias 1/5, 183 Hz */
	{ LCD_INSTRUCTION, .byte = 0x6c }, /* follower on */
	{ LCD_PAUSE, .when = LCD_AT_START, .wait_us = 200000 }, /* for the voltage to rise */
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

static const struct lcd_command contrast[] = {
	{ LCD_INSTRUCTION, IS, .operand = LCD_FUNCTION },
	{ LCD_INSTRUCTION, 0x70, .operand = LCD_CONTRAST_LOW },
	{ LCD_INSTRUCTION, 0x54, LCD_CONTRAST_HIGH, .when = LCD_AT_3V },
	{ LCD_INSTRUCTION, 0x50, LCD_CONTRAST_HIGH, .when = LCD_AT_5V },
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

const struct lcd_controller lcd_controller_st7032 = {
	.name = "st7032",
	.timing = { 38, 3000, 1200, 50 },
	.i2c_address = 0x3e,
	/* Its ROM is none of the known ones, so only what they share is safe. */
	.rom = LCDCTL_ROM_ASCII,
	.sizes = &lcd_one_hd44780,
	.sync = lcd_hd44780_sync,
	.settings = settings,
	.contrast = contrast,
};
