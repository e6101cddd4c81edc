/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the planner hands to a bus: controller bytes and the time they take. */
#ifndef LCD_STEP_H
#define LCD_STEP_H

#include "portable.h"

/* The E lines to strobe. A step with neither is a pause. */
#define LCD_STEP_FIRST 0x01
#define LCD_STEP_SECOND 0x02
#define LCD_STEP_ENABLES (LCD_STEP_FIRST | LCD_STEP_SECOND)
/* RS is high. */
#define LCD_STEP_DATA 0x04
/* One strobe even on a 4-bit bus, of the high nibble. */
#define LCD_STEP_NIBBLE 0x08
/* The busy flag means nothing yet: the whole wait must pass. */
#define LCD_STEP_TIMED 0x10
/*
 * R/W is high. On a pause it asks that the lines rest so, where a stray pulse on
 * E cannot write anything; the bus need not wait for that.
 */
#define LCD_STEP_READ 0x20
/* A read whose high nibble is not needed. */
#define LCD_STEP_LOW_NIBBLE 0x40

/**
 * struct lcd_step - one byte for the controller
 * @byte: an instruction, or data
 * @flags: LCD_STEP_* bits
 * @wait_us: the least time from the fall of E that completes this step to the
 *	next fall of E. A pause adds its wait to the one before it.
 */
struct lcd_step {
	u8 byte;
	u8 flags;
	u16 wait_us;
};

/* A time as a step holds it: the longest, if it does not fit. */
static inline u16 lcd_step_microseconds(u64 ns)
{
	return (u32)lcd_earlier(ns, 0xffff * 1000) / 1000;
}

#endif /* LCD_STEP_H */
