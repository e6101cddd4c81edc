/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A set of a panel's DDRAM cells, numbered as lcd_geometry_cell() does. */
#ifndef LCD_CELLS_H
#define LCD_CELLS_H

#include "core/chip/geometry.h"

/* A word for each line of DDRAM, since no row of the glass runs from one line into the next. */
#define LCD_CELL_WORDS (LCD_MAX_CELLS / HD44780_LINE_LENGTH)

struct lcd_cells {
	u64 word[LCD_CELL_WORDS];
};

/* The bits of @count cells from @first on, which must be in one line. */
static inline u64 lcd_cells_mask(unsigned int first, int count)
{
	return ((1ULL << count) - 1) << first % HD44780_LINE_LENGTH;
}

/* Which of those cells are in the set, with @first as bit 0. */
static inline u64 lcd_cells_run(const struct lcd_cells *cells, unsigned int first, int count)
{
	return cells->word[first / HD44780_LINE_LENGTH] >> first % HD44780_LINE_LENGTH &
	       lcd_cells_mask(0, count);
}

static inline void lcd_cells_add_run(struct lcd_cells *cells, unsigned int first, int count)
{
	cells->word[first / HD44780_LINE_LENGTH] |= lcd_cells_mask(first, count);
}

static inline void lcd_cells_remove_run(struct lcd_cells *cells, unsigned int first, int count)
{
	cells->word[first / HD44780_LINE_LENGTH] &= ~lcd_cells_mask(first, count);
}

static inline bool lcd_cells_have(const struct lcd_cells *cells, unsigned int cell)
{
	return lcd_cells_run(cells, cell, 1);
}

static inline void lcd_cells_add(struct lcd_cells *cells, unsigned int cell)
{
	lcd_cells_add_run(cells, cell, 1);
}

static inline struct lcd_cells lcd_cells_union(struct lcd_cells a, struct lcd_cells b)
{
	int i;

	for (i = 0; i < LCD_CELL_WORDS; i++)
		a.word[i] |= b.word[i];
	return a;
}

static inline struct lcd_cells lcd_cells_without(struct lcd_cells a, struct lcd_cells b)
{
	int i;

	for (i = 0; i < LCD_CELL_WORDS; i++)
		a.word[i] &= ~b.word[i];
	return a;
}

static inline struct lcd_cells lcd_cells_common(struct lcd_cells a, struct lcd_cells b)
{
	return lcd_cells_without(a, lcd_cells_without(a, b));
}

static inline bool lcd_cells_any(struct lcd_cells cells)
{
	u64 any = 0;
	int i;

	for (i = 0; i < LCD_CELL_WORDS; i++)
		any |= cells.word[i];
	return any;
}

static inline bool lcd_cells_overlap(struct lcd_cells a, struct lcd_cells b)
{
	return lcd_cells_any(lcd_cells_common(a, b));
}

/* The cells of a rectangle, with no display shift. */
static inline struct lcd_cells lcd_cells_of(const struct lcd_geometry *geometry, int top, int left,
					    int rows, int columns)
{
	struct lcd_cells cells = { { 0 } };
	int row, column;

	for (row = top; row < top + rows; row++) {
		for (column = left; column < left + columns; column++)
			lcd_cells_add(&cells, lcd_geometry_cell(geometry, row, column));
	}
	return cells;
}

#endif /* LCD_CELLS_H */
