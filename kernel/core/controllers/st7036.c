// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Sitronix's ST7036, which makes its own drive voltage and may have three rows. The bias,
 * the follower's ratio and the contrast are those that Electronic Assembly's library gives
 * its DOGM081, DOGM162 and DOGM163.
 */

#include "core/chip/controller.h"

/* In the function set: 0x10 to 0x1f and 0x40 to 0x7f are then its own instructions. */
#define IS1 0x01

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, IS1, .operand = LCD_FUNCTION },
	/* The bias is 1/5 or 1/4, and bit 0 is for three rows. */
	{ LCD_INSTRUCTION, 0x14, .when = LCD_AT_3V | LCD_FEW_ROWS },
	{ LCD_INSTRUCTION, 0x15, .when = LCD_AT_3V | LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, 0x1c, .when = LCD_AT_5V | LCD_FEW_ROWS },
	{ LCD_INSTRUCTION, 0x1d, .when = LCD_AT_5V | LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, 0x54, LCD_CONTRAST_HIGH, .when = LCD_AT_3V }, /* booster on */
	{ LCD_INSTRUCTION, 0x50, LCD_CONTRAST_HIGH, .when = LCD_AT_5V },
	/* The follower is on, with its ratio in bits 2:0. */
	{ LCD_INSTRUCTION, 0x6d, .when = LCD_AT_3V | LCD_FEW_ROWS },
	{ LCD_INSTRUCTION, 0x6e, .when = LCD_AT_3V | LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, 0x6a, .when = LCD_AT_5V | LCD_ONE_ROW },
	{ LCD_INSTRUCTION, 0x69, .when = LCD_AT_5V | LCD_TWO_ROWS },
	{ LCD_INSTRUCTION, 0x6c, .when = LCD_AT_5V | LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, 0x70, .operand = LCD_CONTRAST_LOW },
	{ LCD_PAUSE, .when = LCD_AT_START, .wait_us = 200000 }, /* as an ST7032's voltage needs */
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

static const struct lcd_command contrast[] = {
	{ LCD_INSTRUCTION, IS1, .operand = LCD_FUNCTION },
	{ LCD_INSTRUCTION, 0x54, LCD_CONTRAST_HIGH, .when = LCD_AT_3V },
	{ LCD_INSTRUCTION, 0x50, LCD_CONTRAST_HIGH, .when = LCD_AT_5V },
	{ LCD_INSTRUCTION, 0x70, .operand = LCD_CONTRAST_LOW },
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

static const struct lcd_sizes sizes = {
	{ 20, 20, 16, 0 },
	{ "display-width-chars", "an ST7036 drives at most 20x2 or 16x3" },
};

const struct lcd_controller lcd_controller_st7036 = {
	.name = "st7036",
	.timing = { 38, 3000, 1200, 50 },
	.i2c_address = 0x3c,
	.rom = LCDCTL_ROM_ASCII,
	.sizes = &sizes,
	.row_step = 0x10,
	.short_font_only = true,
	.sync = lcd_hd44780_sync,
	.settings = settings,
	.contrast = contrast,
	.usual_contrast = { { 21, 20 }, { 24, 36 }, { 18, 12 } },
};
