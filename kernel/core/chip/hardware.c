// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "hardware.h"

/* clang-format off */
static const struct lcd_wiring wirings[] = {
	[LCDCTL_WIRING_NONE]     = { "none",     LCD_LINK_NONE,  0 },
	[LCDCTL_WIRING_GPIO]     = { "gpio",     LCD_LINK_GPIO,  0 },
	[LCDCTL_WIRING_PCF8574]  = { "pcf8574",  LCD_LINK_I2C,   8, 0x27 },
	[LCDCTL_WIRING_MCP23008] = { "mcp23008", LCD_LINK_I2C,   8, 0x20 },
	[LCDCTL_WIRING_MCP23017] = { "mcp23017", LCD_LINK_I2C,  16, 0x20 },
	[LCDCTL_WIRING_AIP31068] = { "aip31068", LCD_LINK_I2C,   0 },
	[LCDCTL_WIRING_ST7032]   = { "st7032",   LCD_LINK_I2C,   0 },
	[LCDCTL_WIRING_FTDI]     = { "ftdi",     LCD_LINK_USB,   8 },
	[LCDCTL_WIRING_PROGRAM]  = { "program",  LCD_LINK_PROGRAM },
	[LCDCTL_WIRING_NATIVE_I2C] = { "native-i2c", LCD_LINK_I2C },
};

/* clang-format on */

const struct lcd_wiring *lcd_wiring_at(unsigned int wiring)
{
	return wiring < ARRAY_SIZE(wirings) ? &wirings[wiring] : NULL;
}
EXPORT_SYMBOL_GPL(lcd_wiring_at);

/* The row that has this name, if a description may use it; or -EINVAL. */
static int row_named(const char *name)
{
	int wiring;

	for (wiring = LCDCTL_WIRING_GPIO; wiring < ARRAY_SIZE(wirings); wiring++) {
		if (wiring != LCDCTL_WIRING_NATIVE_I2C && strcmp(name, wirings[wiring].name) == 0)
			return wiring;
	}
	return -EINVAL;
}

const char *lcd_wiring_word(unsigned int number)
{
	const struct lcd_controller *controller;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wirings); i++) {
		if (row_named(wirings[i].name) >= 0 && !number--)
			return wirings[i].name;
	}
	for (i = 0; (controller = lcd_i2c_controller(i)); i++) {
		if (row_named(controller->name) < 0 && !number--)
			return controller->name;
	}
	return NULL;
}
EXPORT_SYMBOL_GPL(lcd_wiring_word);

int lcd_wiring_by_name(const char *name)
{
	const struct lcd_controller *controller = lcd_controller_by_name(name);
	int wiring = row_named(name);

	return wiring < 0 && controller && controller->i2c_address ? LCDCTL_WIRING_NATIVE_I2C :
								     wiring;
}
EXPORT_SYMBOL_GPL(lcd_wiring_by_name);

u8 lcd_wiring_address(const char *name)
{
	const struct lcd_controller *controller = lcd_controller_by_name(name);
	int wiring = row_named(name);

	if (controller)
		return controller->i2c_address;
	return wiring < 0 ? 0 : wirings[wiring].address;
}
EXPORT_SYMBOL_GPL(lcd_wiring_address);
