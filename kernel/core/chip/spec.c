// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "spec.h"

#define DEFAULT_CONTRAST 35

/*
 * Datasheets give times for a typical oscillator, and a real one may be 30%
 * slower (190 kHz against 270), so each exec_us is the printed time of a data
 * write times 270/190. Clear gets 3 ms: panels have been measured at 2.4.
 */
static const struct {
	const char *name;
	enum lcd_family family;
	struct lcd_timing timing;
} controllers[] = {
	/* clang-format off */
	{ "hd44780",  LCD_FAMILY_HD44780,  { 53, 3000, 1200,  50 } },
	{ "st7066u",  LCD_FAMILY_HD44780,  { 53, 3000, 1200,  50 } },
	{ "splc780d", LCD_FAMILY_HD44780,  { 55, 3000, 1200,  50 } },
	{ "ks0066u",  LCD_FAMILY_HD44780,  { 62, 3000, 1200,  50 } },
	{ "slow",     LCD_FAMILY_HD44780,  { 65, 3000, 1200,  50 } },
	{ "ws0010",   LCD_FAMILY_WS0010,   { 53, 6200, 1200, 500 } },
	{ "aip31068", LCD_FAMILY_AIP31068, { 62, 3000, 1200,  50 } },
	{ "st7032",   LCD_FAMILY_ST7032,   { 38, 3000, 1200,  50 } },
	/* clang-format on */
};

void lcd_spec_init(struct lcd_spec *spec, int columns, int rows)
{
	*spec = (struct lcd_spec){
		.geometry = lcd_geometry_usual(columns, rows),
		.timing = controllers[0].timing,
		.family = controllers[0].family,
		.rom = LCDCTL_ROM_A00,
		.contrast = DEFAULT_CONTRAST,
		.lights = 1,
	};
}

int lcd_spec_set_controller(struct lcd_spec *spec, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(controllers); i++) {
		if (strcmp(name, controllers[i].name) == 0) {
			spec->family = controllers[i].family;
			spec->timing = controllers[i].timing;
			return 0;
		}
	}
	return -EINVAL;
}

u8 lcd_spec_function(const struct lcd_spec *spec)
{
	return (spec->eight_bit ? LCDCTL_FUNCTION_8BIT : 0) |
	       (lcd_geometry_two_lines(&spec->geometry) ? LCDCTL_FUNCTION_TWO_LINES : 0) |
	       (spec->tall_font ? LCDCTL_FUNCTION_5X10 : 0);
}
