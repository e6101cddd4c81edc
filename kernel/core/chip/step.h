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

#endif /* LCD_STEP_H */
