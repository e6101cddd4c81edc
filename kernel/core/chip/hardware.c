// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "hardware.h"

/* clang-format off */
static const struct lcd_wiring wirings[] = {
	[LCDCTL_WIRING_NONE]     = { "none",     LCD_LINK_NONE,  0 },
	[LCDCTL_WIRING_GPIO]     = { "gpio",     LCD_LINK_GPIO,  0 },
	[LCDCTL_WIRING_PCF8574]  = { "pcf8574",  LCD_LINK_I2C,   8, 0x27 },
	[LCDCTL_WIRING_MCP23008] = { "mcp23008", LCD_LINK_I2C,   8, 0x20 },
	[LCDCTL_WIRING_MCP23017] = { "mcp23017", LCD_LINK_I2C,  16, 0x20 },
	[LCDCTL_WIRING_AIP31068] = { "aip31068", LCD_LINK_I2C,   0, 0x3e },
	[LCDCTL_WIRING_ST7032]   = { "st7032",   LCD_LINK_I2C,   0, 0x3e },
	[LCDCTL_WIRING_FTDI]     = { "ftdi",     LCD_LINK_USB,   8 },
	[LCDCTL_WIRING_PROGRAM]  = { "program",  LCD_LINK_PROGRAM },
};

/*
 * Datasheets give times for a typical oscillator, and a real one may be 30%
 * slower (190 kHz against 270), so each exec_us is the printed time of a data
 * write times 270/190. Clear gets 3 ms: panels have been measured at 2.4.
 *
 * "slow" is for a panel that loses characters, and allows for half the typical
 * speed. A WS0010's datasheet gives no time; one module's maker says 600 us.
 */
static const struct lcd_controller controllers[] = {
	{ "hd44780",  LCD_FAMILY_HD44780,  {  53, 3000, 1200,  50 } },
	{ "st7066u",  LCD_FAMILY_HD44780,  {  53, 3000, 1200,  50 } },
	{ "splc780d", LCD_FAMILY_HD44780,  {  55, 3000, 1200,  50 } },
	{ "ks0066u",  LCD_FAMILY_HD44780,  {  62, 3000, 1200,  50 } },
	{ "slow",     LCD_FAMILY_HD44780,  {  87, 4200, 2400,  50 } },
	{ "ws0010",   LCD_FAMILY_WS0010,   { 600, 6200, 1200, 500 } },
	{ "aip31068", LCD_FAMILY_AIP31068, {  62, 3000, 1200,  50 }, true },
	{ "st7032",   LCD_FAMILY_ST7032,   {  38, 3000, 1200,  50 }, true },
};

/* clang-format on */

const struct lcd_wiring *lcd_wiring_at(unsigned int wiring)
{
	return wiring < ARRAY_SIZE(wirings) ? &wirings[wiring] : NULL;
}
EXPORT_SYMBOL_GPL(lcd_wiring_at);

const struct lcd_controller *lcd_controller_at(unsigned int number)
{
	return number < ARRAY_SIZE(controllers) ? &controllers[number] : NULL;
}

const struct lcd_controller *lcd_controller_by_name(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(controllers); i++) {
		if (strcmp(name, controllers[i].name) == 0)
			return &controllers[i];
	}
	return NULL;
}
