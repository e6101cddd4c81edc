/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * When to check and repair a panel, and when to try again after a bus error. Times are
 * milliseconds on any clock that does not go back.
 */
#ifndef LCD_SCHEDULE_H
#define LCD_SCHEDULE_H

#include "planner.h"

/* Leaves the longest repair half a second of the 3 s that are promised. */
#define LCD_REPAIR_PERIOD_MS 2500

/* Leaves a repair 90 ms of the 0.3 s that are promised for a panel that is read. */
#define LCD_CHECK_PERIOD_MS 210

/**
 * struct lcd_schedule - what is due for one panel
 * @period_ms: between the starts of two repairs; 0 for none. May be set freely.
 * @usual_period_ms: the default period for this controller
 * @readable: the panel can be checked. May be set freely.
 * @checked_ms: when the last check, repair or start began
 * @doubt: what the next round must assume
 * @round: what the present start or repair assumed
 * @repaired_ms: when the last round with any doubt began
 * @retry_ms: no round starts before this
 * @failures: rounds that have failed in a row, up to the longest back-off
 * @away: that is more than a glitch, and nothing says that the panel is back
 */
struct lcd_schedule {
	u32 period_ms;
	u32 usual_period_ms;
	bool readable;
	u64 checked_ms;
	enum lcd_doubt doubt;
	enum lcd_doubt round;
	u64 repaired_ms;
	u64 retry_ms;
	u32 failures;
	bool away;
};

void lcd_schedule_init(struct lcd_schedule *schedule);

/* The default period: shorter for a controller that is slow to wake from a brown-out. */
u32 lcd_schedule_period(const struct lcd_timing *timing);

/* Asks for a round with at least this doubt, with no back-off. */
void lcd_schedule_doubt(struct lcd_schedule *schedule, enum lcd_doubt doubt);

/* Asks for a start, and no longer takes the panel as away. */
void lcd_schedule_restart(struct lcd_schedule *schedule);

/* When the next periodic repair is due, or %LCD_NEVER. */
u64 lcd_schedule_repair_due(const struct lcd_schedule *schedule);

/* When the next round is due; @changed says that there is something to show. */
u64 lcd_schedule_due(const struct lcd_schedule *schedule, bool changed);

/* Whether the panel is checked between its repairs. */
static inline bool lcd_schedule_checks(const struct lcd_schedule *schedule)
{
	return schedule->readable && schedule->period_ms;
}

/* Returns true if a check is due, and takes it as begun. */
bool lcd_schedule_begin_check(struct lcd_schedule *schedule, u64 now_ms);

/* Begin gives the doubt to plan with. Each round then either succeeds or fails. */
enum lcd_doubt lcd_schedule_begin(struct lcd_schedule *schedule, u64 now_ms);
void lcd_schedule_succeeded(struct lcd_schedule *schedule);
void lcd_schedule_failed(struct lcd_schedule *schedule, u64 now_ms);

/* The panel has failed more than once in a row: more than a glitch. */
bool lcd_schedule_away(const struct lcd_schedule *schedule);

#endif /* LCD_SCHEDULE_H */
