// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The AiP31068, an HD44780 with an I2C port. */

#include "core/chip/controller.h"

static const struct lcd_command settings[] = {
	{ LCD_INSTRUCTION, .operand = LCD_FUNCTION },
	{ .kind = LCD_END },
};

const struct lcd_controller lcd_controller_aip31068 = {
	.name = "aip31068",
	.timing = { 62, 3000, 1200, 50 },
	.i2c_address = 0x3e,
	.rom = LCDCTL_ROM_A00,
	.sizes = &lcd_one_hd44780,
	.sync = lcd_hd44780_sync,
	.settings = settings,
};
