/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A list of steps for a bus to send. */
#ifndef LCD_PLAN_H
#define LCD_PLAN_H

#include "core/chip/spec.h"
#include "core/chip/step.h"

/* A step's wait has 16 bits, so a longer pause takes several. */
#define LCD_LONGEST_PAUSE_US 50000
#define LCD_PAUSE_STEPS(us) (((us) + LCD_LONGEST_PAUSE_US - 1) / LCD_LONGEST_PAUSE_US)

/*
 * A start: the waits for a Clear and for the supply; the resync; the entry mode,
 * Clear, Home and a pause; and each controller's display control, twice.
 */
#define LCD_START_STEPS                                                           \
	(1 + LCD_PAUSE_STEPS(LCD_MAX_POWER_ON_MS * 1000) + LCD_RESYNC_STEPS + 4 + \
	 2 * LCDCTL_MAX_CONTROLLERS)

/*
 * Painting one controller: two passes over DDRAM, each no longer than the memory
 * and an address for each row; one over CGRAM, with an address for each slot;
 * and four steps for the display and the cursor.
 */
#define LCD_PAINT_STEPS \
	(2 * (HD44780_DDRAM_SIZE + LCDCTL_MAX_ROWS) + HD44780_CGRAM_SIZE + LCDCTL_MAX_SLOTS + 4)

/* The last step lets the lines rest. */
#define LCD_PLAN_MAX (1 + LCD_START_STEPS + LCDCTL_MAX_CONTROLLERS * LCD_PAINT_STEPS)

/**
 * struct lcd_plan - steps, in the order of their sending
 * @step: the steps
 * @count: how many there are
 * @overflowed: one did not fit, so the bound above is wrong and the plan is not to be sent
 */
struct lcd_plan {
	struct lcd_step step[LCD_PLAN_MAX];
	unsigned int count;
	bool overflowed;
};

static inline void lcd_plan_reset(struct lcd_plan *plan)
{
	plan->count = 0;
	plan->overflowed = false;
}

static inline void lcd_plan_add(struct lcd_plan *plan, u8 byte, u8 flags, u16 wait_us)
{
	if (plan->count < LCD_PLAN_MAX)
		plan->step[plan->count++] = (struct lcd_step){ byte, flags, wait_us };
	else
		plan->overflowed = true;
}

#endif /* LCD_PLAN_H */
