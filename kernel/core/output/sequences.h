/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The fixed sequences of steps that bring a controller to a known state. */
#ifndef LCD_SEQUENCES_H
#define LCD_SEQUENCES_H

#include "plan.h"

void lcd_plan_pause(struct lcd_plan *plan, u32 us);

/*
 * From any bus width and nibble phase to the spec's function set, on every
 * controller. With @powering it is the datasheet's sequence for a cold start;
 * without, one that changes nothing on a panel that was right.
 */
void lcd_plan_resync(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		     bool powering);

/* Sets the contrast, if the controller has it. */
void lcd_plan_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast);

/* An instruction for every controller. */
void lcd_plan_instruct(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction);

/* Clear or Home, for every controller. */
void lcd_plan_slow(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction);

#endif /* LCD_SEQUENCES_H */
