// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "area.h"

int lcd_area_cell(const struct lcd_screen *screen, const struct lcd_area *area, int row, int column)
{
	if (screen->spec.geometry.split)
		return lcd_geometry_cell(&screen->spec.geometry, 0, area->left + column);
	return screen->row_start[area->top + row] + area->left + column;
}

void lcd_area_place(struct lcd_area *area, int row, int column)
{
	area->cursor = (struct lcd_cursor){ .row = row, .column = column };
	area->moved = true;
}

void lcd_area_move(struct lcd_area *area, int row, int column)
{
	lcd_area_place(area, lcd_clamp(row, 0, area->rows - 1),
		       lcd_clamp(column, 0, area->columns - 1));
}

void lcd_area_move_along(struct lcd_area *area, int column)
{
	bool owes_scroll = area->cursor.owes_scroll;

	lcd_area_place(area, area->cursor.row, lcd_clamp(column, 0, area->columns));
	area->cursor.owes_scroll = owes_scroll;
}

int lcd_area_column(const struct lcd_area *area)
{
	return lcd_min(area->cursor.column, area->columns - area->cursor.stuck);
}

int lcd_area_row(const struct lcd_area *area)
{
	return area->cursor.row + area->cursor.owes_scroll;
}

/* Blanks @count cells that follow one another in one line of DDRAM. */
static inline void blank_run(struct lcd_screen *screen, int first, int count, bool linger)
{
	u64 inked = lcd_cells_run(&screen->inked, first, count);
	int cell;

	if (!linger) {
		lcd_cells_remove_run(&screen->lingers, first, count);
	} else if (screen->chip[first >= HD44780_DDRAM_SIZE].shift) {
		/* The glass shows other cells here, so even a blank one matters. */
		lcd_cells_add_run(&screen->lingers, first, count);
	}
	for (cell = first; inked; cell++, inked >>= 1) {
		if (!(inked & 1))
			continue;
		if (linger && *lcd_screen_code(screen, cell) != HD44780_BLANK)
			lcd_cells_add(&screen->lingers, cell);
		*lcd_screen_code(screen, cell) = HD44780_BLANK;
		screen->note[cell] = 0;
	}
	lcd_cells_remove_run(&screen->inked, first, count);
	lcd_cells_add_run(&screen->touched, first, count);
	lcd_screen_changed(screen);
}

void lcd_area_blank_chip(struct lcd_screen *screen, int chip, bool linger)
{
	int first = chip * HD44780_DDRAM_SIZE;

	blank_run(screen, first, HD44780_LINE_LENGTH, linger);
	blank_run(screen, first + HD44780_LINE_LENGTH, HD44780_LINE_LENGTH, linger);
}

static void blank_columns(struct lcd_screen *screen, const struct lcd_area *area, int row,
			  int first, int end, bool linger)
{
	const struct lcd_geometry *geometry = &screen->spec.geometry;
	int seam = geometry->columns / 2 - area->left;

	end = lcd_min(end, area->columns);
	if (geometry->split && first < seam && seam < end) {
		blank_run(screen, lcd_area_cell(screen, area, row, first), seam - first, linger);
		first = seam;
	}
	if (first < end)
		blank_run(screen, lcd_area_cell(screen, area, row, first), end - first, linger);
}

void lcd_area_blank(struct lcd_screen *screen, const struct lcd_area *area, int row, int first,
		    int end)
{
	blank_columns(screen, area, row, first, end, false);
}

/* Only a panel of one row is split, so the rows that are copied are whole runs. */
static void scroll(struct lcd_screen *screen, const struct lcd_area *area)
{
	const int rows = area->rows, left = area->left, count = area->columns;
	const u8 *row_start = &screen->row_start[area->top];
	const u64 all = lcd_cells_mask(0, count);
	unsigned int to = row_start[0] + left;
	u64 replaced = lcd_cells_run(&screen->inked, to, count);
	int row, i;

	for (row = 1; row < rows; row++) {
		unsigned int line = to / HD44780_LINE_LENGTH, offset = to % HD44780_LINE_LENGTH;
		unsigned int from = row_start[row] + left;
		u64 inked = lcd_cells_run(&screen->inked, from, count);
		u8 *to_code = lcd_screen_code(screen, to);
		const u8 *from_code = lcd_screen_code(screen, from);
		u64 either = inked | replaced;

		screen->inked.word[line] ^= (inked ^ replaced) << offset;
		screen->lingers.word[line] &= ~(all << offset);
		screen->touched.word[line] |= all << offset;
		for (i = 0; either; i++, either >>= 1) {
			to_code[i] = from_code[i];
			screen->note[to + i] = screen->note[from + i];
		}
		to = from;
		replaced = inked;
	}
	if (screen->spec.geometry.split)
		lcd_area_blank(screen, area, 0, 0, count);
	else
		blank_run(screen, to, count, false);
}

void lcd_area_pay_scroll(struct lcd_screen *screen, struct lcd_area *area)
{
	if (area->cursor.owes_scroll)
		scroll(screen, area);
	area->cursor.owes_scroll = false;
}

static void next_row(struct lcd_area *area)
{
	bool last = area->cursor.row == area->rows - 1;

	lcd_area_place(area, area->cursor.row + !last, 0);
	area->cursor.owes_scroll = last;
}

int lcd_area_take_cell(struct lcd_screen *screen, struct lcd_area *area)
{
	struct lcd_cursor *cursor = &area->cursor;

	lcd_area_pay_scroll(screen, area);
	cursor->returned = false;
	cursor->joins = cursor->column < area->columns;
	area->moved = true;
	if (!cursor->joins)
		return -1;
	cursor->letter = lcd_area_cell(screen, area, cursor->row, cursor->column++);
	return cursor->letter;
}

int lcd_area_next_cell(struct lcd_screen *screen, struct lcd_area *area)
{
	if (area->cursor.column >= area->columns && screen->wraps) {
		lcd_area_pay_scroll(screen, area);
		next_row(area);
	}
	area->cursor.stuck = !screen->wraps && area->cursor.column >= area->columns - 1;
	return lcd_area_take_cell(screen, area);
}

void lcd_area_return(struct lcd_area *area)
{
	struct lcd_cursor *cursor = &area->cursor;
	u8 blank_from = cursor->returned ? cursor->blank_from : cursor->column;

	lcd_area_move_along(area, 0);
	cursor->returned = true;
	cursor->blank_from = blank_from;
}

void lcd_area_newline(struct lcd_screen *screen, struct lcd_area *area)
{
	const struct lcd_cursor *cursor = &area->cursor;

	if (cursor->owes_scroll)
		scroll(screen, area);
	else
		lcd_area_blank(screen, area, cursor->row,
			       cursor->returned ? cursor->blank_from : cursor->column,
			       area->columns);
	next_row(area);
}

void lcd_area_clear(struct lcd_screen *screen, struct lcd_area *area, bool linger)
{
	int i;

	if (area == &screen->whole) {
		for (i = 0; i < screen->chips; i++) {
			lcd_area_blank_chip(screen, i, linger);
			hd44780_execute(&screen->chip[i], LCDCTL_HOME);
		}
	} else {
		for (i = 0; i < area->rows; i++)
			blank_columns(screen, area, i, 0, area->columns, linger);
	}
	lcd_area_place(area, 0, 0);
}

void lcd_area_push_cursor(struct lcd_screen *screen)
{
	const struct lcd_geometry *geometry = &screen->spec.geometry;
	const struct lcd_cursor *cursor = &screen->whole.cursor;
	struct hd44780 *chip;
	int last, cell;
	u8 bits;

	if (!screen->whole.moved)
		return;
	screen->whole.moved = false;

	/* After a full row the counter names the hidden cell that follows or, with none, the last. */
	last = lcd_geometry_reach(geometry, cursor->row) - 1;
	cell = lcd_geometry_cell(geometry, cursor->row, lcd_min(cursor->column, last));
	screen->current_chip = cell / HD44780_DDRAM_SIZE;
	chip = &screen->chip[screen->current_chip];
	chip->ddram_address = hd44780_address(chip->function, cell % HD44780_DDRAM_SIZE);
	chip->in_cgram = false;

	bits = (screen->chip[0].display | screen->chip[1].display) & HD44780_CURSOR_BITS;
	lcd_screen_set_display(screen, bits, true);
}

void lcd_area_pull_cursor(struct lcd_screen *screen)
{
	struct lcd_position at = lcd_geometry_position(&screen->spec.geometry,
						       lcd_screen_addressed_cell(screen));

	screen->whole.cursor = (struct lcd_cursor){ .row = at.row, .column = at.column };
	screen->whole.moved = false;
}
