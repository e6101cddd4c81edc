// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "spec.h"

#define DEFAULT_CONTRAST 35

static const struct lcd_objection
	layout_needs_one_row = { "lcdctl,row-layout", "linear and split are for one row" },
	split_needs_even_width = { "lcdctl,row-layout", "a split row needs an even width" },
	tall_needs_one_line = { "lcdctl,font", "5x10 needs one row that is not split" },
	too_wide_for_one_chip = { "display-width-chars",
				  "this chip drives at most 20 columns of 3 or 4 rows" };

void lcd_spec_init(struct lcd_spec *spec, int columns, int rows)
{
	*spec = (struct lcd_spec){
		.geometry = lcd_geometry_usual(columns, rows),
		.timing = lcd_controller_at(0)->timing,
		.family = lcd_controller_at(0)->family,
		.rom = LCDCTL_ROM_A00,
		.contrast = DEFAULT_CONTRAST,
		.lights = 1,
	};
}

int lcd_spec_set_controller(struct lcd_spec *spec, const char *name)
{
	const struct lcd_controller *controller = lcd_controller_by_name(name);

	if (!controller)
		return -EINVAL;
	spec->family = controller->family;
	spec->timing = controller->timing;
	return 0;
}

const struct lcd_objection *lcd_spec_check(const struct lcd_spec *spec, bool layout_named)
{
	const struct lcd_geometry *geometry = &spec->geometry;

	if (layout_named && geometry->rows > 1)
		return &layout_needs_one_row;
	if (geometry->split && geometry->columns % 2)
		return &split_needs_even_width;
	if (spec->tall_font && lcd_geometry_two_lines(geometry))
		return &tall_needs_one_line;
	if (lcd_controller_by_name(lcd_wiring_at(spec->wiring)->name) &&
	    lcd_geometry_controllers(geometry) > 1)
		return &too_wide_for_one_chip;
	return NULL;
}

u8 lcd_spec_function(const struct lcd_spec *spec)
{
	return (spec->eight_bit ? LCDCTL_FUNCTION_8BIT : 0) |
	       (lcd_geometry_two_lines(&spec->geometry) ? LCDCTL_FUNCTION_TWO_LINES : 0) |
	       (spec->tall_font ? LCDCTL_FUNCTION_5X10 : 0);
}
