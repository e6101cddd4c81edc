/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Plans for the whole panel: its start, a change of its image, and the pieces of a repair. */
#ifndef LCD_PLANNER_H
#define LCD_PLANNER_H

#include "painter.h"
#include "sequences.h"

/**
 * enum lcd_doubt - how little is known about the panel; each implies those before it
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
 * struct lcd_planner - what the glass is believed to show
 * @spec: what the panel is
 * @shown: by controller
 * @contrast: the last one sent
 * @repainted: how many bytes of the controllers' memories a repair has been through
 */
struct lcd_planner {
	const struct lcd_spec *spec;
	struct lcd_shown shown[LCDCTL_MAX_CONTROLLERS];
	u8 contrast;
	int repainted;
};

/* @spec must outlive the planner. */
void lcd_planner_init(struct lcd_planner *planner, const struct lcd_spec *spec);

/*
 * Adds to @plan the steps that make the glass show @image, and takes them as
 * sent. If they do not all arrive, the next plan needs a @doubt of at least
 * %LCD_MAYBE_RESET: it then starts the panel.
 */
void lcd_planner_plan(struct lcd_planner *planner, const struct lcd_image *image,
		      enum lcd_doubt doubt, struct lcd_plan *plan);

/* The rest add one piece of a repair each. Their @image is the last one planned. */

void lcd_planner_hide_cursor(struct lcd_planner *planner, struct lcd_plan *plan);

/* After a fault: takes the cursor as hidden, so that a function set is the next instruction. */
void lcd_planner_forget_cursor(struct lcd_planner *planner);

/* The bus width, the nibble phase and the function set. */
void lcd_planner_resync(struct lcd_planner *planner, struct lcd_plan *plan);

/* The entry mode and the display control and, unless it is @resynced, the function set. */
void lcd_planner_set_modes(struct lcd_planner *planner, bool resynced, struct lcd_plan *plan);

/* Undoes a stray shift. */
void lcd_planner_home(struct lcd_planner *planner, struct lcd_plan *plan);

/* About @steps of the glyphs and cells. Returns true once all have been sent. */
bool lcd_planner_repaint(struct lcd_planner *planner, const struct lcd_image *image,
			 unsigned int steps, struct lcd_plan *plan);

/* Shows the cursor again. With none and @for_checks, sets %LCD_PARKED_ADDRESS. */
void lcd_planner_park(struct lcd_planner *planner, const struct lcd_image *image, bool for_checks,
		      struct lcd_plan *plan);

#endif /* LCD_PLANNER_H */
