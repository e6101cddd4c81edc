// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "round.h"
#include "core/screen/front.h"
#include "core/screen/view.h"

/* A change counts as at least this many steps, so that empty ones cannot starve a repair. */
#define LEAST_CHANGE_STEPS 2

void lcd_round_init(struct lcd_round *round, struct lcd_screen *screen,
		    const struct lcdctl_bus_ops *ops, struct lcdctl_bus *bus)
{
	memset(round, 0, sizeof(*round));
	round->screen = screen;
	round->ops = ops;
	round->bus = bus;
	round->asked = LCD_NEVER;
	round->serving = LCD_NEVER;
	lcd_schedule_init(&round->schedule);
	round->schedule.period_ms = lcd_schedule_period(&screen->spec.timing);
	lcd_planner_init(&round->planner, &screen->spec);
}

void lcd_round_notice(struct lcd_round *round)
{
	struct lcd_screen *screen = round->screen;

	/* After a failure a start is due anyway, and a program must not cut its back-off short. */
	if (screen->wants_resync && !round->schedule.failures) {
		lcd_schedule_doubt(&round->schedule, LCD_MAYBE_SCRAMBLED);
		round->asked = lcd_earlier(round->asked, screen->revision);
	}
	screen->wants_resync = false;
	lcd_front_set_away(screen, !screen->shown || lcd_schedule_away(&round->schedule));
	WRITE_ONCE(round->lights, lcd_screen_lights(screen));
}

static bool screen_changed(const struct lcd_round *round)
{
	return round->sent != round->screen->revision;
}

static u64 sending_due(const struct lcd_round *round)
{
	return lcd_schedule_due(&round->schedule, screen_changed(round) || round->repairing);
}

u64 lcd_round_due(const struct lcd_round *round)
{
	return lcd_earlier(sending_due(round), lcd_screen_deadline(round->screen));
}

/* Takes up what the schedule has: a repair, or a start. */
static void take_doubt(struct lcd_round *round)
{
	round->doubt = lcd_schedule_begin(&round->schedule, round->screen->now_ms);
	if (round->doubt == LCD_SURE)
		return;

	round->serving = lcd_earlier(round->serving, round->asked);
	round->asked = LCD_NEVER;
	round->overtaken = 0;
	round->repairing = round->doubt == LCD_MAYBE_SCRAMBLED;
	if (round->repairing)
		round->planner.repair = LCD_REPAIR_WIRES;
}

/*
 * A change goes before a repair's next piece. But once changes have had a piece's
 * worth of the wire and yet another waits, the repair gets as much as they had.
 */
static unsigned int pieces_due(const struct lcd_round *round)
{
	if (!round->repairing)
		return 0;
	return screen_changed(round) ? round->overtaken / LCD_PIECE_STEPS : 1;
}

bool lcd_round_begin(struct lcd_round *round)
{
	struct lcd_screen *screen = round->screen;

	lcd_round_notice(round);
	if (sending_due(round) > screen->now_ms)
		return false;

	/* A repair is not begun afresh, or a program that keeps asking would never get one. */
	if (!round->repairing || round->schedule.doubt >= LCD_MAYBE_RESET)
		take_doubt(round);

	round->pieces = pieces_due(round);
	if (!round->pieces) {
		lcd_view_image(screen, &round->image);
		round->revision = screen->revision;
	}
	return true;
}

static int send_lights(struct lcd_round *round)
{
	unsigned int lights = READ_ONCE(round->lights);

	if (lights == round->lights_sent)
		return 0;
	round->lights_sent = lights;
	return round->ops->set_lights(round->bus, lights);
}

/* The backlight is looked at between transfers, so that it waits for no text. */
static int send_plan(struct lcd_round *round, bool prepare)
{
	const struct lcd_step *step = round->plan.step;
	const struct lcd_step *end = step + round->plan.count;
	int ret;

	if (round->plan.overflowed)
		return -EOVERFLOW;
	if (prepare) {
		round->lights_sent = READ_ONCE(round->lights);
		ret = round->ops->prepare(round->bus, round->lights_sent);
		if (ret < 0)
			return ret;
	}
	for (;;) {
		ret = send_lights(round);
		if (ret < 0 || step == end)
			return ret;
		ret = round->ops->send(round->bus, step, end - step);
		if (ret < 0)
			return ret;
		for (; ret > 0; ret--, step++)
			round->bytes += !!(step->flags & LCD_STEP_ENABLES);
	}
}

int lcd_round_send(struct lcd_round *round)
{
	struct lcd_planner *planner = &round->planner;
	bool prepare = round->doubt >= LCD_MAYBE_RESET ||
		       (round->pieces && planner->repair == LCD_REPAIR_WIRES);

	if (round->pieces)
		lcd_planner_repair(planner, &round->image, round->pieces, &round->plan);
	else
		lcd_planner_plan(planner, &round->image, round->doubt, &round->plan);
	round->bytes = 0;
	round->error = send_plan(round, prepare);
	return round->error;
}

static void succeeded(struct lcd_round *round)
{
	lcd_schedule_succeeded(&round->schedule);
	round->sent = round->revision;
	if (round->pieces)
		round->overtaken = 0;
	else if (round->repairing)
		round->overtaken += lcd_max(round->plan.count, LEAST_CHANGE_STEPS);

	round->repairing = round->planner.repair != LCD_REPAIR_NONE;
	if (round->doubt != LCD_SURE && !round->repairing) {
		round->repairs += round->doubt != LCD_NEVER_STARTED;
		round->serving = LCD_NEVER;
	}
	round->screen->shown = lcd_earlier(round->sent,
					   lcd_earlier(round->asked, round->serving) - 1);
}

void lcd_round_end(struct lcd_round *round)
{
	round->bytes_sent += round->bytes;
	if (!round->error) {
		succeeded(round);
		return;
	}
	round->bus_errors++;
	round->repairing = false;
	/* The glass may now show anything, so fsync() must wait for the retry. */
	round->screen->revision++;
	lcd_schedule_failed(&round->schedule, round->screen->now_ms);
}

void lcd_round_restart(struct lcd_round *round)
{
	lcd_schedule_restart(&round->schedule);
	round->screen->revision++;
}

int lcd_round_reached(const struct lcd_round *round, u64 revision)
{
	if (lcd_schedule_away(&round->schedule))
		return -EIO;
	return round->screen->shown >= revision ? 0 : -EAGAIN;
}
