// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The layout of rows is worked out here, and not taken from the core's
 * geometry, so that a mistake there shows on this glass.
 */

#include "glass.h"

#define ROM_LOOK (1ULL << 63)
#define GLYPH_WIDTH 5

static struct sim_cell *cell_at(struct sim_glass *glass, const struct sim_config *config, int row,
				int column)
{
	int chip = 0, line = row % 2, offset = column;

	if (config->split && column >= config->columns / 2) {
		line = 1;
		offset -= config->columns / 2;
	} else if (row >= 2 && sim_config_chips(config) == 2) {
		chip = 1;
	} else if (row >= 2) {
		offset += config->variant->rows_apart ? SIM_LINE_CELLS / 2 : config->columns;
	}
	return &glass->face[chip].cell[line * SIM_LINE_CELLS + offset];
}

void sim_glass_init(struct sim_glass *glass, const struct sim_config *config)
{
	int chip, place, row, column;

	memset(glass, 0, sizeof(*glass));
	for (chip = 0; chip < SIM_CHIPS; chip++) {
		struct sim_face *face = &glass->face[chip];

		face->cursor = SIM_NOWHERE;
		face->marked_cursor = SIM_NOWHERE;
		for (place = 0; place < SIM_DDRAM_CELLS; place++) {
			face->cell[place].row = SIM_NOWHERE;
			face->cell[place].code = SIM_SPACE;
		}
	}
	for (row = 0; row < config->rows; row++) {
		for (column = 0; column < config->columns; column++) {
			struct sim_cell *cell = cell_at(glass, config, row, column);

			cell->row = row;
			cell->column = column;
		}
	}
}

void sim_glass_mark(struct sim_glass *glass, u64 now)
{
	int chip, place;

	for (chip = 0; chip < SIM_CHIPS; chip++) {
		struct sim_face *face = &glass->face[chip];

		face->marked_cursor = face->cursor;
		for (place = 0; place < SIM_DDRAM_CELLS; place++) {
			face->cell[place].marked = face->cell[place].look;
			face->cell[place].erased = 0;
		}
	}
	memset(&glass->counters, 0, sizeof(glass->counters));
	glass->differing = 0;
	glass->marked_ns = now;
}

static u64 look_of(const struct sim_chip *chip, u8 code)
{
	const u8 *dots;
	u64 look = 0;
	int row;

	if (code >= SIM_FIRST_ROM_CODE)
		return code == SIM_SPACE ? 0 : ROM_LOOK | code;
	dots = chip->cgram + sim_chip_glyph(chip, code);
	for (row = sim_chip_glyph_height(chip) - 1; row >= 0; row--)
		look = look << GLYPH_WIDTH | (dots[row] & SIM_ROW_DOTS);
	return look;
}

static u64 longest_difference(const struct sim_glass *glass, u64 now)
{
	u64 spell = now > glass->differs_ns ? now - glass->differs_ns : 0;
	u64 longest = glass->counters.longest_difference_ns;

	return spell > longest ? spell : longest;
}

static void show(struct sim_glass *glass, struct sim_cell *cell, const struct sim_chip *chip,
		 u8 code, bool erasing, u64 now)
{
	struct sim_counters *counters = &glass->counters;
	u64 look = look_of(chip, code);

	cell->code = code;
	if (look == cell->look)
		return;

	if (look) {
		counters->cells_rewritten += look == cell->erased;
		cell->erased = 0;
	} else if (erasing) {
		counters->cells_blanked++;
		cell->erased = cell->look;
	}
	if (cell->look == cell->marked && glass->differing++ == 0) {
		counters->differences++;
		glass->differs_ns = now;
	} else if (look == cell->marked && --glass->differing == 0) {
		counters->longest_difference_ns = longest_difference(glass, now);
	}
	counters->cells_changed++;
	cell->look = look;
	glass->changed_ns = now;
}

/* One line drives only the first line's commons. */
static int driven_places(const struct sim_chip *chip)
{
	return sim_chip_ring(chip) < SIM_DDRAM_CELLS ? SIM_DDRAM_CELLS : SIM_LINE_CELLS;
}

/* Where a DDRAM index is scanned, or -1. */
static int place_of(const struct sim_chip *chip, int index)
{
	int ring = sim_chip_ring(chip);
	int place = index - index % ring + (index - chip->shift + SIM_DDRAM_CELLS) % ring;

	return place < driven_places(chip) ? place : -1;
}

static u8 code_at(const struct sim_face *face, const struct sim_chip *chip, int place)
{
	int ring = sim_chip_ring(chip);

	if (face->drive == SIM_GARBLED)
		return SIM_GARBLE;
	if (face->drive == SIM_DARK || place >= driven_places(chip))
		return SIM_SPACE;
	return chip->ddram[place - place % ring + (place + chip->shift) % ring];
}

void sim_glass_redraw(struct sim_glass *glass, struct sim_face *face, const struct sim_chip *chip,
		      bool erasing, u64 now)
{
	int place;

	for (place = 0; place < SIM_DDRAM_CELLS; place++) {
		struct sim_cell *cell = &face->cell[place];

		if (cell->row != SIM_NOWHERE)
			show(glass, cell, chip, code_at(face, chip, place), erasing, now);
	}
}

void sim_glass_ddram_changed(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip, int index, u64 now)
{
	int place = place_of(chip, index);

	if (face->drive == SIM_LEGIBLE && place >= 0 && face->cell[place].row != SIM_NOWHERE)
		show(glass, &face->cell[place], chip, chip->ddram[index], true, now);
}

void sim_glass_cgram_changed(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip, u8 address, u64 now)
{
	u64 changed = glass->counters.cells_changed;
	int place;

	for (place = 0; place < SIM_DDRAM_CELLS; place++) {
		struct sim_cell *cell = &face->cell[place];
		int row = address - sim_chip_glyph(chip, cell->code);

		if (cell->code < SIM_FIRST_ROM_CODE && row >= 0 &&
		    row < sim_chip_glyph_height(chip))
			show(glass, cell, chip, cell->code, false, now);
	}
	glass->counters.wrong_shapes += glass->counters.cells_changed != changed;
}

void sim_glass_follow_cursor(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip)
{
	int index = -1, place = -1;

	/* A CGRAM address puts the cursor over the cell with that number (page 21). */
	if (face->drive && (chip->display & (SIM_DISPLAY_C | SIM_DISPLAY_B)))
		index = sim_chip_cell(chip, chip->counter);
	if (index >= 0)
		place = place_of(chip, index);
	if (place < 0 || face->cell[place].row == SIM_NOWHERE)
		place = SIM_NOWHERE;
	else if (place != face->cursor && place != face->marked_cursor)
		glass->counters.cursor_strays++;
	face->cursor = place;
}

void sim_glass_view(const struct sim_glass *glass, struct sim_view *view, u64 now)
{
	int chip, place;

	for (chip = 0; chip < SIM_CHIPS; chip++) {
		const struct sim_face *face = &glass->face[chip];

		view->chip[chip].cursor_row = SIM_NOWHERE;
		view->chip[chip].cursor_column = SIM_NOWHERE;
		for (place = 0; place < SIM_DDRAM_CELLS; place++) {
			const struct sim_cell *cell = &face->cell[place];

			if (cell->row != SIM_NOWHERE)
				view->code[cell->row][cell->column] = cell->code;
			if (place == face->cursor) {
				view->chip[chip].cursor_row = cell->row;
				view->chip[chip].cursor_column = cell->column;
			}
		}
	}
	view->changed_ns = glass->changed_ns;
	view->marked_ns = glass->marked_ns;
	view->counters = glass->counters;
	if (glass->differing)
		view->counters.longest_difference_ns = longest_difference(glass, now);
}
