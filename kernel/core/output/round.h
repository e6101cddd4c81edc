/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Every decision on the way from a screen to its glass: when to plan, check,
 * repair, retry and give up. A round sends a start, a change of the screen, some
 * pieces of a repair or a check, or a program's test of the wire:
 *
 *	while (lcd_round_begin(round)) {
 *		unlock;
 *		lcd_round_send(round);
 *		lock, and tell the screen the time;
 *		lcd_round_end(round);
 *	}
 *	sleep until lcd_round_due(round);
 *
 * All calls but lcd_round_send() need the lock that protects the screen.
 */
#ifndef LCD_ROUND_H
#define LCD_ROUND_H

#include "core/screen/screen.h"
#include "schedule.h"
#include "trust.h"
#include "upkeep.h"
#include "wire_test.h"

/**
 * struct lcd_round - the way to one panel's glass
 * @screen: the wanted state, which also tells the time
 * @schedule: when to check, repair and retry
 * @trust: whether the panel is read
 * @test: Waits for a round, whose end sets this to NULL. The caller sets it, if
 *	the bus can read, and may withdraw it unless @testing.
 * @testing: the present round runs @test
 * @sent: the screen's last revision that has been sent
 * @asked: the revision at which a program asked for a repair that has yet to
 *	begin, or %LCD_NEVER. That revision is not shown until the repair ends.
 * @serving: the same, for the repair that is under way
 * @midway: a repair or a check is under way, and the cursor may be hidden
 * @overtaken: steps of text that have gone before its next piece
 * @bytes_sent: controller bytes, since the beginning
 * @bus_errors: failed rounds
 * @repairs: completed repairs, and starts after the first
 * @doubt: What the present round assumes. This and what follows belong to
 *	whoever has begun a round, with or without the lock.
 * @pieces: how many pieces of @upkeep it sends; 0 if it sends @image
 * @revision: the screen's, when @image was taken
 * @steps: how many steps that took
 * @probing: it ends with a probe
 * @result: how it ended: an &enum lcd_finding, or a negative errno
 * @upkeep: the repair or the check
 * @planner: what the glass is believed to show
 * @image: the last copy of the wanted state
 * @sender: the bus; its wanted lights are set under the lock, and read without
 */
struct lcd_round {
	struct lcd_screen *screen;
	struct lcd_schedule schedule;
	struct lcd_trust trust;
	struct lcd_wire_test *test;
	bool testing;
	u64 sent;
	u64 asked;
	u64 serving;
	bool midway;
	unsigned int overtaken;
	u64 bytes_sent;
	u64 bus_errors;
	u64 repairs;

	enum lcd_doubt doubt;
	unsigned int pieces;
	u64 revision;
	unsigned int steps;
	bool probing;
	int result;
	struct lcd_upkeep upkeep;
	struct lcd_planner planner;
	struct lcd_image image;
	struct lcd_sender sender;
};

/* The first round starts the panel. @screen and @bus must outlive @round. */
void lcd_round_init(struct lcd_round *round, struct lcd_screen *screen,
		    const struct lcdctl_bus_ops *ops, struct lcdctl_bus *bus);

/* Takes note of what programs have done to the screen. Call it before each unlock. */
void lcd_round_notice(struct lcd_round *round);

/* When a round must next begin, or the screen be told the time; or %LCD_NEVER. */
u64 lcd_round_due(const struct lcd_round *round);

/* Returns false if there is nothing to send now. */
bool lcd_round_begin(struct lcd_round *round);

/*
 * Returns 0, or the bus's error, after which the panel will be started again.
 * -ENODATA says that a panel which could be read has stopped answering.
 */
int lcd_round_send(struct lcd_round *round);
void lcd_round_end(struct lcd_round *round);

/* The panel's supply may have gone and come: starts it again, with no back-off. */
void lcd_round_restart(struct lcd_round *round);

/* 0 once @revision or a later one is shown, -EAGAIN until then, -EIO while the panel is away. */
int lcd_round_reached(const struct lcd_round *round, u64 revision);

#endif /* LCD_ROUND_H */
