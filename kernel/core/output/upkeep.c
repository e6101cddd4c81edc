// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "upkeep.h"

/* On eight lines a resync keeps the number of lines, so reading has nothing to add. */
static int regain_phase(struct lcd_upkeep *upkeep, struct lcd_planner *planner,
			struct lcd_sender *sender)
{
	const struct lcd_spec *spec = planner->spec;

	if (upkeep->checked && !spec->eight_bit &&
	    spec->controller->reading == LCD_READ_AND_REPHASE)
		return lcd_read_rephase(planner, sender);
	lcd_planner_resync(planner, &sender->plan);
	/* A controller that is still waking from a reset would miss the modes too. */
	return upkeep->checked ? lcd_read_phase(planner, sender) : LCD_FOUND_RIGHT;
}

static int probe(struct lcd_planner *planner, const struct lcd_image *image,
		 struct lcd_sender *sender)
{
	int finding = lcd_read_probe(planner, sender);

	lcd_planner_park(planner, image, false, &sender->plan);
	return finding;
}

/* Steps may stay in the plan, so that several pieces can share a transfer. */
static int take_piece(struct lcd_upkeep *upkeep, struct lcd_planner *planner,
		      const struct lcd_image *image, struct lcd_sender *sender)
{
	struct lcd_plan *plan = &sender->plan;

	switch (upkeep->next++) {
	case LCD_PIECE_PHASE:
		return lcd_read_phase(planner, sender);
	case LCD_PIECE_WIRES:
		if (upkeep->checked && !upkeep->lost)
			upkeep->next = LCD_PIECE_MODES;
		return lcd_sender_prepare(sender);
	case LCD_PIECE_RESYNC:
		return regain_phase(upkeep, planner, sender);
	case LCD_PIECE_MODES:
		lcd_planner_set_modes(planner, !upkeep->checked, plan);
		break;
	case LCD_PIECE_HIDE:
		lcd_planner_hide_cursor(planner, plan);
		break;
	case LCD_PIECE_HOME:
		lcd_planner_home(planner, plan);
		break;
	case LCD_PIECE_MEMORY:
		if (!lcd_planner_repaint(planner, image, lcd_upkeep_piece_steps(upkeep), plan))
			upkeep->next = LCD_PIECE_MEMORY;
		else if (!upkeep->checked)
			upkeep->next = LCD_PIECE_PARK;
		break;
	case LCD_PIECE_CELL:
		upkeep->written = false;
		return lcd_read_cell(planner, sender);
	case LCD_PIECE_STATUS:
		upkeep->next = upkeep->written || !lcd_read_status_suffices(planner) ?
				       LCD_PIECE_CELL :
				       LCD_PIECE_NONE;
		return lcd_read_status(planner, sender);
	case LCD_PIECE_PROBE:
		upkeep->next = LCD_PIECE_NONE;
		upkeep->written = true;
		return probe(planner, image, sender);
	default:
		upkeep->next = LCD_PIECE_NONE;
		lcd_planner_park(planner, image, upkeep->checked, plan);
		if (upkeep->checked)
			lcd_plan_rest(plan);
		break;
	}
	return LCD_FOUND_RIGHT;
}

int lcd_upkeep_send(struct lcd_upkeep *upkeep, unsigned int pieces, struct lcd_planner *planner,
		    const struct lcd_image *image, struct lcd_sender *sender)
{
	int error, finding = LCD_FOUND_RIGHT;

	for (; pieces && upkeep->next != LCD_PIECE_NONE; pieces--) {
		finding = take_piece(upkeep, planner, image, sender);
		if (finding != LCD_FOUND_RIGHT)
			upkeep->next = LCD_PIECE_NONE;
	}
	error = finding < 0 ? finding : lcd_sender_flush(sender);
	return error < 0 ? error : finding;
}
