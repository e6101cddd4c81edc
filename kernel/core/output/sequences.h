/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The steps that bring a controller to a known state, from its sequences. */
#ifndef LCD_SEQUENCES_H
#define LCD_SEQUENCES_H

#include "plan.h"

void lcd_plan_pause(struct lcd_plan *plan, u32 us);

/* Leaves R/W high, so that a stray pulse on E writes nothing. Only for a panel that is read. */
void lcd_plan_rest(struct lcd_plan *plan);

/*
 * From any bus width and nibble phase to the spec's function set, on every
 * controller. With @powering it is the datasheet's sequence for a cold start;
 * without, one that changes nothing on a panel that was right.
 */
void lcd_plan_resync(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		     bool powering);

/* What a resync ends with: the function set, and the controller's own settings. */
void lcd_plan_settings(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		       bool powering);

/*
 * Three nibbles for the controller on @enable. They end in the spec's function set
 * if it had been reset or had slipped, and make it slip if it was in phase.
 */
void lcd_plan_shift_phase(struct lcd_plan *plan, const struct lcd_spec *spec, u8 enable);

/* Sets the contrast, if the controller has it. */
void lcd_plan_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast);

/* An instruction for every controller. */
void lcd_plan_instruct(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction);

/* Clear or Home, for every controller. */
void lcd_plan_slow(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction, u16 wait_us);

#endif /* LCD_SEQUENCES_H */
