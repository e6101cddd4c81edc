/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* All that is fixed about a panel: its glass, its controller and its wiring. */
#ifndef LCD_SPEC_H
#define LCD_SPEC_H

#include "geometry.h"

/**
 * struct lcd_timing - the least that a controller needs
 * @exec_us: an ordinary instruction or a data write
 * @clear_us: Clear and Home
 * @enable_cycle_ns: tcycE, from one rise of E to the next; E is high for half
 * @power_on_ms: from the supply's rise to the first instruction
 */
struct lcd_timing {
	u16 exec_us;
	u16 clear_us;
	u16 enable_cycle_ns;
	u16 power_on_ms;
};

/* Controllers that differ in more than their timing. */
enum lcd_family {
	LCD_FAMILY_HD44780,
	LCD_FAMILY_WS0010,
	LCD_FAMILY_AIP31068,
	LCD_FAMILY_ST7032,
};

/**
 * struct lcd_spec - a panel's description
 * @geometry: its size and layout
 * @timing: its controller's speed
 * @family: how its controller starts
 * @rom: which characters its controller holds
 * @wiring: how it is connected
 * @eight_bit: a byte is one strobe, or one byte on I2C, and not two nibbles
 * @tall_font: 5x10 dots; needs one linear row
 * @busy_flag: the wiring reads the busy flag
 * @booster: ST7032: raise the drive voltage, as a 3.3 V supply needs
 * @contrast: ST7032: the level at the start
 * @lights: how many backlights can be switched: 0, 1, or 3 for red, green, blue
 */
struct lcd_spec {
	struct lcd_geometry geometry;
	struct lcd_timing timing;
	enum lcd_family family;
	enum lcdctl_rom rom;
	enum lcdctl_wiring wiring;
	bool eight_bit;
	bool tall_font;
	bool busy_flag;
	bool booster;
	u8 contrast;
	u8 lights;
};

/* A 4-bit HD44780 with ROM A00 and one backlight, on no wiring. */
void lcd_spec_init(struct lcd_spec *spec, int columns, int rows);

/* Takes a controller's family and timing by its name; -EINVAL if unknown. */
int lcd_spec_set_controller(struct lcd_spec *spec, const char *name);

/* The LCDCTL_FUNCTION_* bits that the panel runs with. */
u8 lcd_spec_function(const struct lcd_spec *spec);

#endif /* LCD_SPEC_H */
