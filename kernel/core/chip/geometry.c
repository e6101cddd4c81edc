// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "geometry.h"

struct lcd_geometry lcd_geometry_usual(int columns, int rows)
{
	return (struct lcd_geometry){
		.columns = columns,
		.rows = rows,
		.split = columns == 16 && rows == 1,
	};
}

int lcd_geometry_controllers(const struct lcd_geometry *geometry)
{
	return geometry->rows > 2 && geometry->columns > HD44780_LINE_LENGTH / 2 ? 2 : 1;
}
EXPORT_SYMBOL_GPL(lcd_geometry_controllers);

bool lcd_geometry_two_lines(const struct lcd_geometry *geometry)
{
	return geometry->rows > 1 || geometry->split;
}

/* Rows 2 and 3 continue the lines of rows 0 and 1. */
static bool folded(const struct lcd_geometry *geometry)
{
	return geometry->rows > 2 && lcd_geometry_controllers(geometry) == 1;
}

int lcd_geometry_reach(const struct lcd_geometry *geometry, int row)
{
	if (geometry->split)
		return geometry->columns / 2 + HD44780_LINE_LENGTH;
	if (geometry->rows == 1)
		return HD44780_DDRAM_SIZE;
	if (!folded(geometry))
		return HD44780_LINE_LENGTH;
	if (row >= 2)
		return HD44780_LINE_LENGTH - geometry->columns;
	return row + 2 < geometry->rows ? geometry->columns : HD44780_LINE_LENGTH;
}

int lcd_geometry_cell(const struct lcd_geometry *geometry, int row, int column)
{
	int half = geometry->columns / 2;

	if (geometry->split && column >= half)
		return HD44780_LINE_LENGTH + column - half;
	if (row >= 2 && folded(geometry))
		return (row - 2) * HD44780_LINE_LENGTH + geometry->columns + column;
	return row * HD44780_LINE_LENGTH + column;
}
EXPORT_SYMBOL_GPL(lcd_geometry_cell);

struct lcd_position lcd_geometry_position(const struct lcd_geometry *geometry, int cell)
{
	int line = cell / HD44780_LINE_LENGTH;
	int offset = cell % HD44780_LINE_LENGTH;
	int half = geometry->columns / 2;

	if (geometry->split && line)
		return (struct lcd_position){ 0, half + offset };
	/* The hidden cells between the two halves have no column of their own. */
	if (geometry->split)
		return (struct lcd_position){ 0, offset < half ? offset : half + offset };
	if (geometry->rows == 1)
		return (struct lcd_position){ 0, cell };
	if (folded(geometry) && offset >= geometry->columns && line + 2 < geometry->rows)
		return (struct lcd_position){ line + 2, offset - geometry->columns };
	if (line >= geometry->rows)
		return (struct lcd_position){ geometry->rows - 1, HD44780_LINE_LENGTH };
	return (struct lcd_position){ line, offset };
}
