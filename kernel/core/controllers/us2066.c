// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The US2066 or SSD1311, in character OLEDs. The values are those of Newhaven's example. */

#include "core/chip/controller.h"

/* In the function set: the extended instructions. */
#define RE 0x02

/* Two of those. The commands between them each take the next instruction as their value. */
#define OLED_COMMANDS 0x79
#define OLED_DONE 0x78

/* Sets an address that no cell has, in case a value that is sent as data is also stored. */
#define NOWHERE 0xff

/* The first may be taken as a value. Without RE, each only sets a CGRAM address. */
static const struct lcd_command sync[] = {
	{ LCD_INSTRUCTION, .byte = OLED_DONE },
	{ LCD_INSTRUCTION, .byte = OLED_DONE },
	{ .kind = LCD_END },
};

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, .operand = LCD_LINES },
	{ LCD_INSTRUCTION, .byte = NOWHERE },
	{ LCD_INSTRUCTION, RE, .operand = LCD_LINES },
	{ LCD_INSTRUCTION, .byte = 0x71 }, /* its regulator, which only 5 V needs */
	{ LCD_DATA, 0x00, .when = LCD_AT_3V },
	{ LCD_DATA, 0x5c, .when = LCD_AT_5V },

	{ LCD_INSTRUCTION, .operand = LCD_LINES },
	{ LCD_INSTRUCTION, .byte = NOWHERE },
	{ LCD_INSTRUCTION, RE, .operand = LCD_LINES },
	{ LCD_INSTRUCTION, .byte = 0x72 }, /* eight glyphs and ROM C, since A moves some of ASCII */
	{ LCD_DATA, .byte = 0x08 },

	{ LCD_INSTRUCTION, 0x08, .when = LCD_FEW_ROWS }, /* 5 dots wide, and so many lines */
	{ LCD_INSTRUCTION, 0x09, .when = LCD_MANY_ROWS },
	{ LCD_INSTRUCTION, .byte = 0x06 }, /* the right way up */
	{ LCD_INSTRUCTION, .byte = 0x80 }, /* not scrolled */

	{ LCD_INSTRUCTION, .byte = OLED_COMMANDS },
	{ LCD_INSTRUCTION, .byte = 0xd5 }, /* the clock */
	{ LCD_INSTRUCTION, .byte = 0x70 },
	{ LCD_INSTRUCTION, .byte = 0xda }, /* the order of the segments */
	{ LCD_INSTRUCTION, 0x10, .when = LCD_ALTERNATE },
	{ LCD_INSTRUCTION, 0x00, .when = LCD_SEQUENTIAL },
	{ LCD_INSTRUCTION, .byte = 0xdc }, /* internal VSL, and no GPIO */
	{ LCD_INSTRUCTION, .byte = 0x00 },
	{ LCD_INSTRUCTION, .byte = 0x81 },
	{ LCD_INSTRUCTION, .operand = LCD_CONTRAST_BYTE },
	{ LCD_INSTRUCTION, .byte = 0xd9 }, /* the lengths of the phases */
	{ LCD_INSTRUCTION, .byte = 0xf1 },
	{ LCD_INSTRUCTION, .byte = 0xdb }, /* VCOMH */
	{ LCD_INSTRUCTION, .byte = 0x40 },
	{ LCD_INSTRUCTION, .byte = 0x23 }, /* no fading or blinking */
	{ LCD_INSTRUCTION, .byte = 0x00 },
	{ LCD_INSTRUCTION, .byte = OLED_DONE },
	{ LCD_INSTRUCTION, .operand = LCD_LINES },
	{ .kind = LCD_END },
};

static const struct lcd_command contrast[] = {
	{ LCD_INSTRUCTION, RE, .operand = LCD_LINES },
	{ LCD_INSTRUCTION, .byte = OLED_COMMANDS },
	{ LCD_INSTRUCTION, .byte = 0x81 },
	{ LCD_INSTRUCTION, .operand = LCD_CONTRAST_BYTE },
	{ LCD_INSTRUCTION, .byte = OLED_DONE },
	{ LCD_INSTRUCTION, .operand = LCD_LINES },
	{ .kind = LCD_END },
};

static const struct lcd_sizes sizes = {
	{ 20, 20, 0, 20 },
	{ "display-width-chars", "a US2066 drives 1, 2 or 4 rows of at most 20 columns" },
};

const struct lcd_controller lcd_controller_us2066 = {
	.name = "us2066",
	.timing = { 53, 3000, 1200, 50 },
	.i2c_address = 0x3c,
	.rom = LCDCTL_ROM_US2066,
	.sizes = &sizes,
	.row_step = 0x20,
	.short_font_only = true,
	.sync = sync,
	.settings = settings,
	.contrast = contrast,
	.usual_contrast = { { 31, 31 }, { 31, 31 }, { 0, 0 }, { 31, 31 } },
};
