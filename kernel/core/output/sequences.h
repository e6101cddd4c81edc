/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A list of steps, and the fixed sequences that start a controller. */
#ifndef LCD_SEQUENCES_H
#define LCD_SEQUENCES_H

#include "core/chip/spec.h"
#include "core/chip/step.h"

/*
 * Per controller: two passes over DDRAM, each no longer than the memory and an
 * address for each line; one over CGRAM, with an address for each slot; four for
 * the display and the cursor. Then the longest start-up, with its pauses.
 */
#define LCD_PLAN_PER_CHIP (2 * (HD44780_DDRAM_SIZE + 2) + HD44780_CGRAM_SIZE + LCDCTL_MAX_SLOTS + 4)
#define LCD_PLAN_MAX (LCDCTL_MAX_CONTROLLERS * LCD_PLAN_PER_CHIP + 72)

/* The most that a description may ask for; LCD_PLAN_MAX allows for it. */
#define LCD_MAX_POWER_ON_MS 2000

struct lcd_plan {
	struct lcd_step step[LCD_PLAN_MAX];
	unsigned int count;
};

static inline void lcd_plan_add(struct lcd_plan *plan, u8 byte, u8 flags, u16 wait_us)
{
	plan->step[plan->count++] = (struct lcd_step){ byte, flags, wait_us };
}

void lcd_plan_pause(struct lcd_plan *plan, u32 us);

/*
 * From any bus width and nibble phase to the spec's function set and
 * incrementing entry, on every controller. @powering allows for a cold start.
 */
void lcd_plan_resync(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		     bool powering);

/* Sets the contrast, if the controller has it. */
void lcd_plan_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast);

/* Clear or Home, on every controller. */
void lcd_plan_slow(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction);

#endif /* LCD_SEQUENCES_H */
