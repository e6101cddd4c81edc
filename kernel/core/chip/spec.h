/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* All that is fixed about a panel: its glass, its controller and its wiring. */
#ifndef LCD_SPEC_H
#define LCD_SPEC_H

#include "geometry.h"
#include "hardware.h"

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
 * @dimmable: they have levels between off and on
 * @remote_contrast: the wiring sets the contrast, and not the controller
 * @no_glyphs: the wiring cannot reach CGRAM
 * @own_keys: the wiring has keys that are no input device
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
	bool dimmable;
	bool remote_contrast;
	bool no_glyphs;
	bool own_keys;
};

/**
 * struct lcd_objection - why no panel can be as described
 * @property: the device-tree property that is to blame
 * @reason: for a person
 */
struct lcd_objection {
	const char *property;
	const char *reason;
};

/* A 4-bit HD44780 with ROM A00 and one backlight, on no wiring. */
void lcd_spec_init(struct lcd_spec *spec, int columns, int rows);

/* Takes a controller's family and timing by its name; -EINVAL if unknown. */
int lcd_spec_set_controller(struct lcd_spec *spec, const char *name);

/*
 * The one check of a description; NULL if it holds. @layout_named says that it
 * called the row linear or split, as only that of a one-row panel may.
 */
const struct lcd_objection *lcd_spec_check(const struct lcd_spec *spec, bool layout_named);

static inline bool lcd_spec_has_contrast(const struct lcd_spec *spec)
{
	return spec->family == LCD_FAMILY_ST7032 || spec->remote_contrast;
}

/* The LCDCTL_FUNCTION_* bits that the panel runs with. */
u8 lcd_spec_function(const struct lcd_spec *spec);

#endif /* LCD_SPEC_H */
