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
 * @controller: its kind of controller
 * @rom: which characters its controller holds
 * @wiring: how it is connected
 * @eight_bit: a byte is one strobe, or one byte on I2C, and not two nibbles
 * @tall_font: 5x10 dots; needs one linear row
 * @busy_flag: the wiring reads the busy flag
 * @supply_5v: and not 3.3 V, for a controller that must be told
 * @sequential: the glass's segments are wired in sequence, for a controller that must be told
 * @contrast: the level at the start
 * @lights: how many backlights can be switched: 0, 1, or 3 for red, green, blue
 * @dimmable: they have levels between off and on
 * @remote_contrast: the wiring sets the contrast, and not the controller
 * @no_glyphs: the wiring cannot reach CGRAM
 * @own_keys: the wiring has keys that are no input device
 */
struct lcd_spec {
	struct lcd_geometry geometry;
	struct lcd_timing timing;
	const struct lcd_controller *controller;
	enum lcdctl_rom rom;
	enum lcdctl_wiring wiring;
	bool eight_bit;
	bool tall_font;
	bool busy_flag;
	bool supply_5v;
	bool sequential;
	u8 contrast;
	u8 lights;
	bool dimmable;
	bool remote_contrast;
	bool no_glyphs;
	bool own_keys;
};

/* A 4-bit HD44780 with ROM A00 and one backlight, on no wiring. */
void lcd_spec_init(struct lcd_spec *spec, int columns, int rows);

/*
 * Takes a controller by its name, with its timing, its ROM and its usual contrast on the
 * spec's rows and supply; -EINVAL if unknown.
 */
int lcd_spec_set_controller(struct lcd_spec *spec, const char *name);

/* As a description names it. */
const char *lcd_spec_wiring_name(const struct lcd_spec *spec);

/*
 * The one check of a description; NULL if it holds. @layout_named says that it
 * called the row linear or split, as only that of a one-row panel may.
 */
const struct lcd_objection *lcd_spec_check(const struct lcd_spec *spec, bool layout_named);

static inline bool lcd_spec_has_contrast(const struct lcd_spec *spec)
{
	return spec->controller->contrast || spec->remote_contrast;
}

/* The LCDCTL_FUNCTION_* bits that the panel runs with. */
u8 lcd_spec_function(const struct lcd_spec *spec);

/*
 * Where the real controller keeps the cell that programs know by its DDRAM @index, or -1
 * for a hidden cell that it lacks. @function is the spec's.
 */
int lcd_spec_address(const struct lcd_spec *spec, u8 function, int index);

#endif /* LCD_SPEC_H */
