// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The panel always runs unshifted and incrementing, whatever the wanted modes
 * are, and once started it is never cleared: both would show.
 */

#include "planner.h"

/* How long a transfer at 100 kHz takes to reach its first fall of E: three bytes. */
#define HOME_OVERLAP_US 270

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

void lcd_planner_hide_cursor(struct lcd_planner *planner, struct lcd_plan *plan)
{
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++) {
		if (planner->shown[chip].display & HD44780_CURSOR_BITS)
			send_display(planner, plan, chip);
	}
}

void lcd_planner_forget_cursor(struct lcd_planner *planner)
{
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++)
		planner->shown[chip].display &= LCDCTL_DISPLAY_ON;
}

/* Hides the cursor, since the next steps move the address counter to @address. */
static void move_counters(struct lcd_planner *planner, u8 address, struct lcd_plan *plan)
{
	int chip;

	lcd_planner_hide_cursor(planner, plan);
	for (chip = 0; chip < count_chips(planner); chip++)
		planner->shown[chip].address = address;
}

void lcd_planner_resync(struct lcd_planner *planner, struct lcd_plan *plan)
{
	move_counters(planner, LCD_UNKNOWN_ADDRESS, plan);
	lcd_plan_resync(plan, planner->spec, planner->contrast, false);
}

void lcd_planner_set_modes(struct lcd_planner *planner, bool resynced, struct lcd_plan *plan)
{
	int chip;

	if (!resynced)
		lcd_plan_settings(plan, planner->spec, planner->contrast, false);
	lcd_plan_instruct(plan, planner->spec, LCDCTL_ENTRY_MODE | LCDCTL_ENTRY_INCREMENT);
	for (chip = 0; chip < count_chips(planner); chip++)
		send_display(planner, plan, chip);
}

/*
 * A pause spends most of Home's wait in this plan. Otherwise the next piece would
 * begin with it, and a write would have to wait for both.
 */
void lcd_planner_home(struct lcd_planner *planner, struct lcd_plan *plan)
{
	u16 wait_us = planner->spec->timing.clear_us;
	u16 rest_us = lcd_min(wait_us, HOME_OVERLAP_US);

	move_counters(planner, LCDCTL_DDRAM_ADDRESS, plan);
	lcd_plan_slow(plan, planner->spec, LCDCTL_HOME, wait_us - rest_us);
	lcd_plan_add(plan, 0, LCD_STEP_TIMED, rest_us);
	planner->repainted = 0;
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

	/* Whatever was sent last may have begun a Clear. */
	lcd_plan_pause(plan, timing->clear_us);
	lcd_plan_pause(plan, timing->power_on_ms * 1000U);
	move_counters(planner, LCD_UNKNOWN_ADDRESS, plan);
	lcd_plan_resync(plan, planner->spec, planner->contrast, true);
	lcd_planner_set_modes(planner, true, plan);
	if (first)
		lcd_plan_slow(plan, planner->spec, LCDCTL_CLEAR, timing->clear_us);
	/* Not every controller's Clear undoes a shift and sets the address. */
	lcd_planner_home(planner, plan);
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

bool lcd_planner_repaint(struct lcd_planner *planner, const struct lcd_image *image,
			 unsigned int steps, struct lcd_plan *plan)
{
	unsigned int end = plan->count + steps;
	struct lcd_painter painter;

	for (; planner->repainted < count_chips(planner) * LCD_MEMORY_BYTES; planner->repainted++) {
		if (plan->count >= end)
			return false;
		painter = painter_for(planner, image, planner->repainted / LCD_MEMORY_BYTES, plan);
		lcd_repaint_byte(&painter, planner->repainted % LCD_MEMORY_BYTES);
	}
	return true;
}

void lcd_planner_park(struct lcd_planner *planner, const struct lcd_image *image, bool for_checks,
		      struct lcd_plan *plan)
{
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++) {
		struct lcd_painter painter = painter_for(planner, image, chip, plan);

		if (for_checks)
			lcd_paint_park(&painter);
		else
			lcd_paint_cursor(&painter);
	}
}
