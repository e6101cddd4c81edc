/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Plans for the whole panel: its start, a change of its image, and the pieces of a repair. */
#ifndef LCD_PLANNER_H
#define LCD_PLANNER_H

#include "painter.h"
#include "sequences.h"

/* The steps in a piece of a repair: 4.3 ms on a backpack, which is less than its resync. */
#define LCD_PIECE_STEPS 12

/**
 * enum lcd_doubt - how little is known about the panel; each implies the last
 * @LCD_SURE: it shows what was sent
 * @LCD_MAYBE_SCRAMBLED: it needs a repair, with nothing visible if it was right
 * @LCD_MAYBE_RESET: its supply may have just come up, so it needs a start
 * @LCD_NEVER_STARTED: its glass holds nothing of ours, so the start has a Clear
 */
enum lcd_doubt {
	LCD_SURE,
	LCD_MAYBE_SCRAMBLED,
	LCD_MAYBE_RESET,
	LCD_NEVER_STARTED,
};

/**
 * enum lcd_repair - the next piece of a repair; text may be sent between any two
 * @LCD_REPAIR_NONE: no repair is under way
 * @LCD_REPAIR_WIRES: the bus is prepared, which takes no step
 * @LCD_REPAIR_RESYNC: the bus width and the nibble phase
 * @LCD_REPAIR_MODES: the entry mode, the display control and the shift
 * @LCD_REPAIR_MEMORY: the glyphs and the cells, in as many pieces as they need
 */
enum lcd_repair {
	LCD_REPAIR_NONE,
	LCD_REPAIR_WIRES,
	LCD_REPAIR_RESYNC,
	LCD_REPAIR_MODES,
	LCD_REPAIR_MEMORY,
};

/**
 * struct lcd_planner - what the glass is believed to show
 * @spec: what the panel is
 * @shown: by controller
 * @contrast: the last one sent
 * @repair: how far a repair has got; set it to %LCD_REPAIR_WIRES to begin one
 * @repainted: how many bytes of the controllers' memories it has been through
 */
struct lcd_planner {
	const struct lcd_spec *spec;
	struct lcd_shown shown[LCDCTL_MAX_CONTROLLERS];
	u8 contrast;
	enum lcd_repair repair;
	int repainted;
};

/* @spec must outlive the planner. */
void lcd_planner_init(struct lcd_planner *planner, const struct lcd_spec *spec);

/*
 * Fills @plan with the steps that make the glass show @image, and takes them as
 * sent. If they do not all arrive, the next plan needs a @doubt of at least
 * %LCD_MAYBE_RESET: it then starts the panel, which ends any repair.
 */
void lcd_planner_plan(struct lcd_planner *planner, const struct lcd_image *image,
		      enum lcd_doubt doubt, struct lcd_plan *plan);

/* Fills @plan with the next @pieces of the repair. @image is the last one planned. */
void lcd_planner_repair(struct lcd_planner *planner, const struct lcd_image *image,
			unsigned int pieces, struct lcd_plan *plan);

#endif /* LCD_PLANNER_H */
