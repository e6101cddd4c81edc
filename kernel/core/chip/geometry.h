/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Where a panel's rows and columns lie in DDRAM.
 *
 * A cell is a DDRAM index across the panel: 0 to 79 in the first controller,
 * 80 to 159 in the second. The cells that no row covers are hidden.
 */
#ifndef LCD_GEOMETRY_H
#define LCD_GEOMETRY_H

#include "hd44780.h"

#define LCD_MAX_CELLS (LCDCTL_MAX_CONTROLLERS * HD44780_DDRAM_SIZE)

/**
 * struct lcd_geometry - the glass
 * @columns: 1 to %LCDCTL_MAX_COLUMNS
 * @rows: 1 to %LCDCTL_MAX_ROWS. More than two rows of more than 20 columns take
 *	two controllers.
 * @split: one row whose right half is the controller's second line
 */
struct lcd_geometry {
	u8 columns;
	u8 rows;
	bool split;
};

struct lcd_position {
	u8 row;
	u8 column;
};

/* The usual layout of that size: a 16x1 is split. */
struct lcd_geometry lcd_geometry_usual(int columns, int rows);

int lcd_geometry_controllers(const struct lcd_geometry *geometry);
bool lcd_geometry_two_lines(const struct lcd_geometry *geometry);

/* How many columns a row has, the hidden ones that follow it included. */
int lcd_geometry_reach(const struct lcd_geometry *geometry, int row);

/* @column is less than the row's reach. */
int lcd_geometry_cell(const struct lcd_geometry *geometry, int row, int column);

/* A hidden cell lies past the end of the row that comes before it in DDRAM. */
struct lcd_position lcd_geometry_position(const struct lcd_geometry *geometry, int cell);

#endif /* LCD_GEOMETRY_H */
