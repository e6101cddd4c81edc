// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "sequences.h"

static u8 every_chip(const struct lcd_spec *spec)
{
	return lcd_geometry_controllers(&spec->geometry) > 1 ? LCD_STEP_ENABLES : LCD_STEP_FIRST;
}

void lcd_plan_instruct(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction)
{
	lcd_plan_add(plan, instruction, every_chip(spec), spec->timing.exec_us);
}

static u8 function_set(const struct lcd_spec *spec)
{
	return LCDCTL_FUNCTION_SET | lcd_spec_function(spec);
}

void lcd_plan_pause(struct lcd_plan *plan, u32 us)
{
	while (us) {
		u16 part = lcd_min(us, LCD_LONGEST_PAUSE_US);

		lcd_plan_add(plan, 0, LCD_STEP_TIMED, part);
		us -= part;
	}
}

void lcd_plan_rest(struct lcd_plan *plan)
{
	lcd_plan_add(plan, 0, LCD_STEP_READ, 0);
}

void lcd_plan_slow(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction, u16 wait_us)
{
	lcd_plan_add(plan, instruction, every_chip(spec), wait_us);
}

/* Which of the conditions of a &struct lcd_command hold. */
static unsigned int conditions(const struct lcd_spec *spec, bool powering)
{
	static const u16 by_rows[LCDCTL_MAX_ROWS] = {
		LCD_FEW_ROWS | LCD_ONE_ROW,
		LCD_FEW_ROWS | LCD_TWO_ROWS,
		LCD_MANY_ROWS,
		LCD_MANY_ROWS,
	};

	return by_rows[spec->geometry.rows - 1] | (powering ? LCD_AT_START : LCD_IN_REPAIR) |
	       (spec->eight_bit ? LCD_ON_8_BITS : LCD_ON_4_BITS) |
	       (spec->supply_5v ? LCD_AT_5V : LCD_AT_3V) |
	       (spec->sequential ? LCD_SEQUENTIAL : LCD_ALTERNATE);
}

static u8 byte_of(const struct lcd_command *command, const struct lcd_spec *spec, u8 contrast)
{
	u8 function = function_set(spec), low_half = function << 4;

	switch (command->operand) {
	case LCD_FUNCTION:
		return command->byte | function;
	case LCD_LINES:
		return command->byte | (function & ~LCDCTL_FUNCTION_8BIT);
	case LCD_LOW_HALF:
		return low_half ? low_half : command->byte;
	case LCD_CONTRAST_LOW:
		return command->byte | (contrast & 0x0f);
	case LCD_CONTRAST_HIGH:
		return command->byte | contrast >> 4;
	case LCD_CONTRAST_BYTE:
		return command->byte | contrast << 2 | contrast >> 4;
	default:
		return command->byte;
	}
}

static u8 flags_of(const struct lcd_command *command, const struct lcd_spec *spec)
{
	if (command->kind == LCD_STROBE)
		return LCD_STEP_TIMED | (spec->eight_bit ? 0 : LCD_STEP_NIBBLE);
	return command->kind == LCD_DATA ? LCD_STEP_DATA : 0;
}

static void add_sequence(struct lcd_plan *plan, const struct lcd_spec *spec,
			 const struct lcd_command *command, u8 contrast, bool powering)
{
	unsigned int holding = conditions(spec, powering);

	for (; command->kind != LCD_END; command++) {
		int wait_us = lcd_max(command->wait_us, command->slow ? spec->timing.clear_us : 0);

		if (command->when & ~holding)
			continue;
		if (command->kind == LCD_PAUSE)
			lcd_plan_pause(plan, wait_us);
		else
			lcd_plan_add(plan, byte_of(command, spec, contrast),
				     every_chip(spec) | flags_of(command, spec),
				     lcd_max(wait_us, spec->timing.exec_us));
	}
}

void lcd_plan_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast)
{
	if (spec->controller->contrast)
		add_sequence(plan, spec, spec->controller->contrast, contrast, false);
}

void lcd_plan_settings(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		       bool powering)
{
	add_sequence(plan, spec, spec->controller->settings, contrast, powering);
}

void lcd_plan_resync(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast, bool powering)
{
	add_sequence(plan, spec, spec->controller->sync, contrast, powering);
	lcd_plan_settings(plan, spec, contrast, powering);
}

void lcd_plan_shift_phase(struct lcd_plan *plan, const struct lcd_spec *spec, u8 enable)
{
	const u8 flags = enable | LCD_STEP_TIMED;

	/* This may complete half a byte into Home. */
	lcd_plan_add(plan, LCDCTL_FUNCTION_SET, flags | LCD_STEP_NIBBLE, spec->timing.clear_us);
	lcd_plan_add(plan, function_set(spec), flags | LCD_STEP_NIBBLE, spec->timing.exec_us);
	lcd_plan_add(plan, function_set(spec) << 4, flags | LCD_STEP_NIBBLE, spec->timing.exec_us);
}
