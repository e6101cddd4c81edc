// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "schedule.h"

/* The wait doubles with each failure, from 8 ms to about a second. */
#define FIRST_RETRY_MS 8
#define MAX_DOUBLINGS 7

/* The power-on time that LCD_REPAIR_PERIOD_MS allows for. */
#define USUAL_POWER_ON_MS 50

/* Checks take the bus too, so by default a panel that has them is repaired less often. */
#define CHECKED_EXTRA_MS 230
#define NEAR_REPAIR_MS 10

void lcd_schedule_init(struct lcd_schedule *schedule)
{
	*schedule = (struct lcd_schedule){
		.period_ms = LCD_REPAIR_PERIOD_MS,
		.doubt = LCD_NEVER_STARTED,
	};
}

/* A controller that is waking from a brown-out misses a repair, so the next must come sooner. */
u32 lcd_schedule_period(const struct lcd_timing *timing)
{
	return LCD_REPAIR_PERIOD_MS - lcd_max(timing->power_on_ms - USUAL_POWER_ON_MS, 0);
}

static void raise_doubt(struct lcd_schedule *schedule, enum lcd_doubt doubt)
{
	if (schedule->doubt < doubt)
		schedule->doubt = doubt;
}

void lcd_schedule_doubt(struct lcd_schedule *schedule, enum lcd_doubt doubt)
{
	raise_doubt(schedule, doubt);
	schedule->retry_ms = 0;
}

void lcd_schedule_restart(struct lcd_schedule *schedule)
{
	lcd_schedule_doubt(schedule, LCD_MAYBE_RESET);
	schedule->away = false;
}

u64 lcd_schedule_repair_due(const struct lcd_schedule *schedule)
{
	u32 period_ms = schedule->period_ms;

	if (schedule->readable && period_ms == schedule->usual_period_ms)
		period_ms += CHECKED_EXTRA_MS;
	return schedule->period_ms ? schedule->repaired_ms + period_ms : LCD_NEVER;
}

/* A repair begins with a check, which takes the place of one that would come just before it. */
static u64 check_due(const struct lcd_schedule *schedule)
{
	u64 due = schedule->checked_ms + LCD_CHECK_PERIOD_MS;

	if (!lcd_schedule_checks(schedule) ||
	    due + NEAR_REPAIR_MS >= lcd_schedule_repair_due(schedule))
		return LCD_NEVER;
	return due;
}

bool lcd_schedule_begin_check(struct lcd_schedule *schedule, u64 now_ms)
{
	if (now_ms < check_due(schedule))
		return false;
	schedule->checked_ms = now_ms;
	return true;
}

u64 lcd_schedule_due(const struct lcd_schedule *schedule, bool changed)
{
	if (changed || schedule->doubt != LCD_SURE)
		return schedule->retry_ms;
	return lcd_earlier(lcd_schedule_repair_due(schedule), check_due(schedule));
}

enum lcd_doubt lcd_schedule_begin(struct lcd_schedule *schedule, u64 now_ms)
{
	if (now_ms >= lcd_schedule_repair_due(schedule))
		raise_doubt(schedule, LCD_MAYBE_SCRAMBLED);
	if (schedule->doubt != LCD_SURE) {
		schedule->repaired_ms = now_ms;
		schedule->checked_ms = now_ms;
	}
	schedule->round = schedule->doubt;
	schedule->doubt = LCD_SURE;
	return schedule->round;
}

void lcd_schedule_succeeded(struct lcd_schedule *schedule)
{
	schedule->failures = 0;
	schedule->away = false;
	schedule->retry_ms = 0;
}

void lcd_schedule_failed(struct lcd_schedule *schedule, u64 now_ms)
{
	/* A doubt raised during the round, as by a returning adapter, does not wait. */
	bool asked = schedule->doubt != LCD_SURE;

	schedule->retry_ms = asked ? 0 : now_ms + (FIRST_RETRY_MS << schedule->failures);
	schedule->away = schedule->failures > 0;
	if (schedule->failures < MAX_DOUBLINGS)
		schedule->failures++;
	raise_doubt(schedule, schedule->round);
	raise_doubt(schedule, LCD_MAYBE_RESET);
}

bool lcd_schedule_away(const struct lcd_schedule *schedule)
{
	return schedule->away;
}
