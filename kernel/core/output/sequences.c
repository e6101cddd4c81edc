// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "sequences.h"

/* Initialising by instruction (HD44780U pages 45, 46): over 4.1 ms, over 100 us. */
#define FIRST_SYNC_US 4200
#define SECOND_SYNC_US 110

#define EIGHT_BITS (LCDCTL_FUNCTION_SET | LCDCTL_FUNCTION_8BIT)

#define WS0010_SYNC_NIBBLES 5
#define WS0010_TEXT_MODE_POWER_ON 0x17

#define ST7032_EXTENDED 0x01 /* IS, in the function set */
#define ST7032_BIAS_FIFTH_183_HZ 0x14
#define ST7032_POWER 0x50
#define ST7032_BOOSTER 0x04
#define ST7032_FOLLOWER_ON 0x6c
#define ST7032_CONTRAST_LOW 0x70

static u8 every_chip(const struct lcd_spec *spec)
{
	return lcd_geometry_controllers(&spec->geometry) > 1 ? LCD_STEP_ENABLES : LCD_STEP_FIRST;
}

void lcd_plan_instruct(struct lcd_plan *plan, const struct lcd_spec *spec, u8 instruction)
{
	lcd_plan_add(plan, instruction, every_chip(spec), spec->timing.exec_us);
}

/* One strobe, made while the controller's bus width is in doubt. */
static void strobe(struct lcd_plan *plan, const struct lcd_spec *spec, u8 byte, int wait_us)
{
	u8 flags = every_chip(spec) | LCD_STEP_TIMED | (spec->eight_bit ? 0 : LCD_STEP_NIBBLE);

	lcd_plan_add(plan, byte, flags, lcd_max(wait_us, spec->timing.exec_us));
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

/*
 * Three strobes that say "8 bits" get there from any state. The first may
 * complete half a byte into Home, hence its long wait, which also outlasts a
 * Clear that noise has begun.
 *
 * On a 4-bit bus that was in phase, the first two would make 0x33 and so select
 * one line. A repair therefore follows the first with the low half of the right
 * function set. The controller then takes every strobe as a byte whose low half
 * is D0 to D3, and those keep two lines if they float high. From any other state
 * the added nibble makes a quick instruction, and three strobes still follow.
 */
static void sync_to_eight_bits(struct lcd_plan *plan, const struct lcd_spec *spec, bool powering)
{
	u8 byte = spec->eight_bit ? function_set(spec) : EIGHT_BITS;
	u8 low_half = function_set(spec) << 4;

	strobe(plan, spec, byte, lcd_max(FIRST_SYNC_US, spec->timing.clear_us));
	if (!spec->eight_bit && !powering) {
		/* A low half of 0 could make Home with the next strobe; 3 means the same. */
		strobe(plan, spec, low_half ? low_half : EIGHT_BITS, 0);
		strobe(plan, spec, byte, SECOND_SYNC_US);
		strobe(plan, spec, byte, 0);
	} else {
		strobe(plan, spec, byte, SECOND_SYNC_US);
	}
	strobe(plan, spec, byte, 0);
}

/* A WS0010 finds its phase by five zero nibbles, none of which may be lost to a Clear. */
static void sync_ws0010(struct lcd_plan *plan, const struct lcd_spec *spec)
{
	int i;

	lcd_plan_pause(plan, spec->timing.clear_us);
	for (i = 0; i < WS0010_SYNC_NIBBLES; i++)
		strobe(plan, spec, 0, 0);
}

static void st7032_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast)
{
	lcd_plan_instruct(plan, spec, function_set(spec) | ST7032_EXTENDED);
	lcd_plan_instruct(plan, spec, ST7032_CONTRAST_LOW | (contrast & 0x0f));
	lcd_plan_instruct(plan, spec,
			  ST7032_POWER | (spec->booster ? ST7032_BOOSTER : 0) | contrast >> 4);
}

void lcd_plan_contrast(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast)
{
	if (spec->family != LCD_FAMILY_ST7032)
		return;
	st7032_contrast(plan, spec, contrast);
	lcd_plan_instruct(plan, spec, function_set(spec));
}

/* Some controllers may take a later function set only if it changes the width (page 27). */
static void change_width_and_back(struct lcd_plan *plan, const struct lcd_spec *spec)
{
	strobe(plan, spec, function_set(spec) & ~LCDCTL_FUNCTION_8BIT, 0);
	strobe(plan, spec, function_set(spec), 0);
	strobe(plan, spec, function_set(spec) << 4, 0);
}

void lcd_plan_settings(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast,
		       bool powering)
{
	if (spec->family == LCD_FAMILY_ST7032) {
		st7032_contrast(plan, spec, contrast);
		lcd_plan_instruct(plan, spec, ST7032_BIAS_FIFTH_183_HZ);
		lcd_plan_instruct(plan, spec, ST7032_FOLLOWER_ON);
		if (powering)
			lcd_plan_pause(plan, LCD_FOLLOWER_US);
	}
	if (spec->family == LCD_FAMILY_HD44780 && spec->eight_bit && !powering)
		change_width_and_back(plan, spec);
	lcd_plan_instruct(plan, spec, function_set(spec));
	if (spec->family == LCD_FAMILY_WS0010)
		lcd_plan_instruct(plan, spec, WS0010_TEXT_MODE_POWER_ON);
}

void lcd_plan_resync(struct lcd_plan *plan, const struct lcd_spec *spec, u8 contrast, bool powering)
{
	bool ws0010 = spec->family == LCD_FAMILY_WS0010;

	/* Also on an 8-bit bus, where noise may have put it into 4-bit mode. */
	if (ws0010)
		sync_ws0010(plan, spec);
	if (!ws0010 || spec->eight_bit)
		sync_to_eight_bits(plan, spec, powering);
	/* A WS0010 may take this as the low half of a byte, which makes Home. */
	if (!spec->eight_bit)
		strobe(plan, spec, LCDCTL_FUNCTION_SET, ws0010 ? spec->timing.clear_us : 0);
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
