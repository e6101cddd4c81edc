// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "round.h"
#include "core/screen/front.h"
#include "core/screen/view.h"

/* A change counts as at least this many steps, so that empty ones cannot starve a repair. */
#define LEAST_CHANGE_STEPS 2

/* Preparing the bus, and the resync. */
#define PIECES_TO_RESYNC 2

void lcd_round_init(struct lcd_round *round, struct lcd_screen *screen,
		    const struct lcdctl_bus_ops *ops, struct lcdctl_bus *bus)
{
	memset(round, 0, sizeof(*round));
	round->screen = screen;
	round->sender.ops = ops;
	round->sender.bus = bus;
	round->asked = LCD_NEVER;
	round->serving = LCD_NEVER;
	if (ops->read && screen->spec.controller->reading != LCD_NOT_READ)
		round->trust.state = LCD_READ_UNTRIED;
	else
		round->trust.state = LCD_READ_UNWIRED;
	lcd_schedule_init(&round->schedule);
	round->schedule.usual_period_ms = lcd_schedule_period(&screen->spec.timing);
	round->schedule.period_ms = round->schedule.usual_period_ms;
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
	WRITE_ONCE(round->sender.lights, lcd_screen_lights(screen));
}

static bool screen_changed(const struct lcd_round *round)
{
	return round->sent != round->screen->revision;
}

static u64 sending_due(const struct lcd_round *round)
{
	return lcd_schedule_due(&round->schedule, screen_changed(round) || round->midway);
}

u64 lcd_round_due(const struct lcd_round *round)
{
	if (round->test)
		return 0;
	return lcd_earlier(sending_due(round), lcd_screen_deadline(round->screen));
}

static void begin_upkeep(struct lcd_round *round, enum lcd_piece first)
{
	round->upkeep.next = first;
	round->upkeep.lost = round->trust.strikes;
	round->midway = true;
	round->overtaken = 0;
}

static void begin_repair(struct lcd_round *round)
{
	bool in_phase = round->upkeep.checked && !round->trust.strikes;

	begin_upkeep(round, in_phase ? LCD_PIECE_PHASE : LCD_PIECE_WIRES);
	/* To a panel that is known to be wrong, text sent before the resync would be noise. */
	if (round->trust.strikes)
		round->overtaken = PIECES_TO_RESYNC * lcd_upkeep_piece_steps(&round->upkeep);
}

/* Takes up what the schedule has: a check, a repair or a start. */
static void take_doubt(struct lcd_round *round)
{
	u64 now_ms = round->screen->now_ms;

	round->upkeep.checked = lcd_schedule_checks(&round->schedule);
	round->doubt = lcd_schedule_begin(&round->schedule, now_ms);
	if (round->doubt == LCD_SURE) {
		if (lcd_schedule_begin_check(&round->schedule, now_ms))
			begin_upkeep(round, LCD_PIECE_STATUS);
		return;
	}

	round->serving = lcd_earlier(round->serving, round->asked);
	round->asked = LCD_NEVER;
	round->midway = false;
	if (round->doubt == LCD_MAYBE_SCRAMBLED && !round->sender.ops->show)
		begin_repair(round);
}

/*
 * A change goes before the next piece. But once changes have taken as many steps
 * as a piece and yet another waits, pieces get as many steps as the changes took.
 */
static unsigned int pieces_due(const struct lcd_round *round)
{
	if (!round->midway)
		return 0;
	if (!screen_changed(round))
		return 1;
	return round->overtaken / lcd_upkeep_piece_steps(&round->upkeep);
}

bool lcd_round_begin(struct lcd_round *round)
{
	struct lcd_screen *screen = round->screen;
	bool starting, due;

	lcd_round_notice(round);
	due = sending_due(round) <= screen->now_ms;
	starting = due && round->schedule.doubt >= LCD_MAYBE_RESET;

	/* Each test is followed by a start, so tests cannot keep the text off the glass. */
	round->testing = round->test && (!starting || round->schedule.failures > 1);
	if (round->testing || !due)
		return round->testing;

	/* A repair is not begun afresh, or a program that keeps asking would never get one. */
	if (!round->midway || starting)
		take_doubt(round);

	round->pieces = pieces_due(round);
	if (!round->pieces) {
		lcd_view_image(screen, &round->image);
		round->revision = screen->revision;
	}
	return true;
}

static int send_upkeep(struct lcd_round *round, unsigned int pieces)
{
	round->probing = round->upkeep.next == LCD_PIECE_PROBE;
	return lcd_upkeep_send(&round->upkeep, pieces, &round->planner, &round->image,
			       &round->sender);
}

/*
 * GPIO sends a byte's nibbles so close together that a controller which has slipped
 * misses one, and is in phase again with the harm done. A read is quick there.
 */
static bool checks_first(const struct lcd_round *round)
{
	return round->upkeep.checked && !round->midway &&
	       round->planner.spec->wiring == LCDCTL_WIRING_GPIO;
}

static int send_change(struct lcd_round *round)
{
	struct lcd_plan *plan = &round->sender.plan;
	int error, finding = LCD_FOUND_RIGHT;

	if (checks_first(round))
		finding = lcd_read_status(&round->planner, &round->sender);
	if (finding < 0)
		return finding;

	lcd_planner_plan(&round->planner, &round->image, round->doubt, plan);
	round->steps = plan->count;
	round->upkeep.written |= plan->count;
	if (plan->count && round->upkeep.checked && !round->midway)
		lcd_plan_rest(plan);
	error = lcd_sender_flush(&round->sender);
	return error < 0 ? error : finding;
}

/* The probe comes last, so that a panel whose R/W line alone has failed still gets its text. */
static int send_start(struct lcd_round *round)
{
	int ret = lcd_sender_prepare(&round->sender);

	round->upkeep.checked = false;
	round->upkeep.next = LCD_PIECE_NONE;
	if (ret >= 0)
		ret = send_change(round);
	if (ret < 0 || round->trust.state == LCD_READ_UNWIRED)
		return ret;
	round->upkeep.next = LCD_PIECE_PROBE;
	return send_upkeep(round, 1);
}

static int send_test(struct lcd_round *round)
{
	int ret = lcd_sender_prepare(&round->sender);

	return ret < 0 ? ret :
			 lcd_sender_exchange(&round->sender, round->test->step, round->test->count);
}

static int send_picture(struct lcd_round *round)
{
	struct lcd_sender *sender = &round->sender;
	enum lcdctl_picture_kind kind = LCDCTL_PICTURE_CHANGE;
	int ret;

	if (round->doubt >= LCD_MAYBE_RESET)
		kind = LCDCTL_PICTURE_START;
	else if (round->doubt == LCD_MAYBE_SCRAMBLED)
		kind = round->serving == LCD_NEVER ? LCDCTL_PICTURE_ROUTINE : LCDCTL_PICTURE_REPAIR;
	ret = sender->ops->show(sender->bus, &round->image, READ_ONCE(sender->lights), kind);
	sender->bytes = lcd_max(ret, 0);
	return lcd_min(ret, 0);
}

int lcd_round_send(struct lcd_round *round)
{
	round->sender.bytes = 0;
	round->probing = false;
	lcd_plan_reset(&round->sender.plan);
	if (round->testing)
		round->result = send_test(round);
	else if (round->sender.ops->show)
		round->result = send_picture(round);
	else if (round->pieces)
		round->result = send_upkeep(round, round->pieces);
	else if (round->doubt >= LCD_MAYBE_RESET)
		round->result = send_start(round);
	else
		round->result = send_change(round);

	if (round->probing && round->result == LCD_FOUND_SILENT && round->trust.once_worked)
		round->result = -ENODATA;
	return lcd_min(round->result, 0);
}

static void raise_doubt(struct lcd_round *round, enum lcd_doubt doubt)
{
	round->schedule.readable = round->trust.state == LCD_READ_WORKING;
	if (doubt == LCD_SURE)
		return;
	lcd_planner_forget_cursor(&round->planner);
	lcd_schedule_doubt(&round->schedule, doubt);
}

/* A repair, a check or a start has come to its end, or a reading was wrong. */
static void finished(struct lcd_round *round)
{
	u64 now_ms = round->screen->now_ms;

	if (round->probing) {
		raise_doubt(round, lcd_trust_probed(&round->trust, round->result, now_ms));
	} else if (round->result != LCD_FOUND_RIGHT) {
		raise_doubt(round, lcd_trust_failed(&round->trust, now_ms));
		return;
	} else if (round->upkeep.checked) {
		lcd_trust_passed(&round->trust);
	}

	if (round->doubt != LCD_SURE) {
		round->repairs += round->doubt != LCD_NEVER_STARTED;
		round->serving = LCD_NEVER;
		round->doubt = LCD_SURE;
	}
	if (lcd_trust_wants_probe(&round->trust, now_ms))
		begin_upkeep(round, LCD_PIECE_PROBE);
}

static void succeeded(struct lcd_round *round)
{
	lcd_schedule_succeeded(&round->schedule);
	round->sent = round->revision;
	if (round->pieces)
		round->overtaken = 0;
	else if (round->midway)
		round->overtaken += lcd_max(round->steps, LEAST_CHANGE_STEPS);

	round->midway = round->upkeep.next != LCD_PIECE_NONE;
	if (!round->midway &&
	    (round->pieces || round->doubt != LCD_SURE || round->result != LCD_FOUND_RIGHT))
		finished(round);
	round->screen->shown = lcd_earlier(round->sent,
					   lcd_earlier(round->asked, round->serving) - 1);
}

static void end_test(struct lcd_round *round)
{
	round->test->error = round->result;
	round->test = NULL;
	round->testing = false;
	round->schedule.failures = lcd_min(round->schedule.failures, 1);
	lcd_schedule_doubt(&round->schedule, LCD_MAYBE_RESET);
	round->screen->revision++;
}

void lcd_round_end(struct lcd_round *round)
{
	round->bytes_sent += round->sender.bytes;
	if (round->testing) {
		end_test(round);
		return;
	}
	if (round->result >= 0) {
		succeeded(round);
		return;
	}
	round->bus_errors++;
	round->midway = false;
	round->trust.strikes = 0;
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
