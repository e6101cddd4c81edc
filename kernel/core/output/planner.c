// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The panel always runs unshifted and incrementing, whatever the wanted modes
 * are, and once started it is never cleared: both would show.
 */

#include "planner.h"

static int count_chips(const struct lcd_planner *planner)
{
	return lcd_geometry_controllers(&planner->spec->geometry);
}

static struct lcd_painter painter_for(struct lcd_planner *planner, const struct lcd_image *image,
				      int chip, struct lcd_plan *plan)
{
	return (struct lcd_painter){
		.spec = planner->spec,
		.plan = plan,
		.shown = &planner->shown[chip],
		.image = &image->chip[chip],
		.slot_owner = image->slot_owner,
		.enable = LCD_STEP_FIRST << chip,
		.function = lcd_spec_function(planner->spec),
	};
}

/* Sends the display control without the cursor, even if the controller should have it so. */
static void send_display(struct lcd_planner *planner, struct lcd_plan *plan, int chip)
{
	struct lcd_shown *shown = &planner->shown[chip];

	shown->display &= LCDCTL_DISPLAY_ON;
	lcd_plan_add(plan, LCDCTL_DISPLAY_CONTROL | shown->display,
		     (LCD_STEP_FIRST << chip) | LCD_STEP_TIMED, planner->spec->timing.exec_us);
}

/* A resync may move the address counter, so the cursor is hidden first. */
static void resync(struct lcd_planner *planner, bool powering, struct lcd_plan *plan)
{
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++) {
		if (planner->shown[chip].display & HD44780_CURSOR_BITS)
			send_display(planner, plan, chip);
		planner->shown[chip].address = LCD_UNKNOWN_ADDRESS;
	}
	lcd_plan_resync(plan, planner->spec, planner->contrast, powering);
}

static void set_modes(struct lcd_planner *planner, bool clear, struct lcd_plan *plan)
{
	const struct lcd_spec *spec = planner->spec;
	int chip;

	lcd_plan_instruct(plan, spec, LCDCTL_ENTRY_MODE | LCDCTL_ENTRY_INCREMENT);
	for (chip = 0; chip < count_chips(planner); chip++) {
		send_display(planner, plan, chip);
		planner->shown[chip].address = LCDCTL_DDRAM_ADDRESS;
	}
	if (clear)
		lcd_plan_slow(plan, spec, LCDCTL_CLEAR);
	/* Undoes a stray shift. Not every controller's Clear does. */
	lcd_plan_slow(plan, spec, LCDCTL_HOME);
	/* Home's wait is spent in this plan, or the next piece would hold a write up for both. */
	lcd_plan_add(plan, 0, LCD_STEP_TIMED, 0);
}

static void start(struct lcd_planner *planner, bool first, struct lcd_plan *plan)
{
	const struct lcd_timing *timing = &planner->spec->timing;
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++) {
		planner->shown[chip].known_slots = 0;
		if (first) {
			planner->shown[chip].display = 0;
			memset(planner->shown[chip].ddram, HD44780_BLANK, HD44780_DDRAM_SIZE);
		}
	}
	planner->repair = LCD_REPAIR_NONE;
	planner->repainted = 0;

	/* Whatever was sent last may have begun a Clear. */
	lcd_plan_pause(plan, timing->clear_us);
	lcd_plan_pause(plan, timing->power_on_ms * 1000U);
	resync(planner, true, plan);
	set_modes(planner, first, plan);
}

void lcd_planner_init(struct lcd_planner *planner, const struct lcd_spec *spec)
{
	memset(planner, 0, sizeof(*planner));
	planner->spec = spec;
}

void lcd_planner_plan(struct lcd_planner *planner, const struct lcd_image *image,
		      enum lcd_doubt doubt, struct lcd_plan *plan)
{
	bool new_contrast = planner->contrast != image->contrast;
	int chip;

	lcd_plan_reset(plan);
	planner->contrast = image->contrast;
	if (doubt >= LCD_MAYBE_RESET)
		start(planner, doubt == LCD_NEVER_STARTED, plan);
	else if (new_contrast)
		lcd_plan_contrast(plan, planner->spec, image->contrast);

	for (chip = 0; chip < count_chips(planner); chip++) {
		struct lcd_painter painter = painter_for(planner, image, chip, plan);

		lcd_paint(&painter, doubt == LCD_MAYBE_RESET);
	}
}

/* Returns true once all of the memory has been sent, and the cursor is back. */
static bool repaint_piece(struct lcd_planner *planner, const struct lcd_image *image,
			  struct lcd_plan *plan)
{
	unsigned int end = plan->count + LCD_PIECE_STEPS;
	struct lcd_painter painter;
	int chip;

	for (; planner->repainted < count_chips(planner) * LCD_MEMORY_BYTES; planner->repainted++) {
		if (plan->count >= end)
			return false;
		painter = painter_for(planner, image, planner->repainted / LCD_MEMORY_BYTES, plan);
		lcd_repaint_byte(&painter, planner->repainted % LCD_MEMORY_BYTES);
	}
	planner->repainted = 0;

	for (chip = 0; chip < count_chips(planner); chip++) {
		painter = painter_for(planner, image, chip, plan);
		lcd_paint_cursor(&painter);
	}
	return true;
}

/* Plans one piece, and gives the next. */
static enum lcd_repair plan_piece(struct lcd_planner *planner, const struct lcd_image *image,
				  struct lcd_plan *plan)
{
	switch (planner->repair) {
	case LCD_REPAIR_WIRES:
		return LCD_REPAIR_RESYNC;
	case LCD_REPAIR_RESYNC:
		resync(planner, false, plan);
		return LCD_REPAIR_MODES;
	case LCD_REPAIR_MODES:
		set_modes(planner, false, plan);
		return LCD_REPAIR_MEMORY;
	default:
		return repaint_piece(planner, image, plan) ? LCD_REPAIR_NONE : LCD_REPAIR_MEMORY;
	}
}

void lcd_planner_repair(struct lcd_planner *planner, const struct lcd_image *image,
			unsigned int pieces, struct lcd_plan *plan)
{
	lcd_plan_reset(plan);
	for (; pieces && planner->repair != LCD_REPAIR_NONE; pieces--)
		planner->repair = plan_piece(planner, image, plan);
}
