// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "spec.h"

#define DEFAULT_CONTRAST 35

static const struct lcd_objection layout_needs_one_row = { "lcdctl,row-layout",
							   "linear and split are for one row" },
				  split_needs_even_width = { "lcdctl,row-layout",
							     "a split row needs an even width" },
				  tall_needs_one_line = { "lcdctl,font",
							  "5x10 needs one row that is not split" },
				  no_tall_font = { "lcdctl,font",
						   "this controller has no 5x10 font" };

void lcd_spec_init(struct lcd_spec *spec, int columns, int rows)
{
	*spec = (struct lcd_spec){
		.geometry = lcd_geometry_usual(columns, rows),
		.timing = lcd_controller_hd44780.timing,
		.controller = &lcd_controller_hd44780,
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
	spec->controller = controller;
	spec->timing = controller->timing;
	spec->rom = controller->rom;
	spec->contrast = controller->usual_contrast[spec->geometry.rows - 1][spec->supply_5v];
	if (!spec->contrast)
		spec->contrast = DEFAULT_CONTRAST;
	return 0;
}

const char *lcd_spec_wiring_name(const struct lcd_spec *spec)
{
	return spec->wiring == LCDCTL_WIRING_NATIVE_I2C ? spec->controller->name :
							  lcd_wiring_at(spec->wiring)->name;
}

const struct lcd_objection *lcd_spec_check(const struct lcd_spec *spec, bool layout_named)
{
	const struct lcd_sizes *sizes = spec->controller->sizes;
	const struct lcd_geometry *geometry = &spec->geometry;

	if (layout_named && geometry->rows > 1)
		return &layout_needs_one_row;
	if (geometry->split && geometry->columns % 2)
		return &split_needs_even_width;
	if (spec->tall_font && lcd_geometry_two_lines(geometry))
		return &tall_needs_one_line;
	if (spec->tall_font && spec->controller->short_font_only)
		return &no_tall_font;
	if (sizes && geometry->columns > sizes->columns[geometry->rows - 1])
		return &sizes->objection;
	return NULL;
}

u8 lcd_spec_function(const struct lcd_spec *spec)
{
	return (spec->eight_bit ? LCDCTL_FUNCTION_8BIT : 0) |
	       (lcd_geometry_two_lines(&spec->geometry) ? LCDCTL_FUNCTION_TWO_LINES : 0) |
	       (spec->tall_font ? LCDCTL_FUNCTION_5X10 : 0);
}

int lcd_spec_address(const struct lcd_spec *spec, u8 function, int index)
{
	struct lcd_position cell;

	if (!spec->controller->row_step || spec->geometry.rows <= 2)
		return hd44780_address(function, index);
	cell = lcd_geometry_position(&spec->geometry, index);
	if (cell.column >= spec->geometry.columns)
		return -1;
	return cell.row * spec->controller->row_step + cell.column;
}
