/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Turns the difference between an image and the panel into steps. */
#ifndef LCD_PLANNER_H
#define LCD_PLANNER_H

#include "core/chip/image.h"
#include "sequences.h"

/**
 * enum lcd_doubt - how little is known about the panel; each implies the last
 * @LCD_SURE: it shows what was sent
 * @LCD_MAYBE_SCRAMBLED: resync and repaint, with nothing visible if it was right
 * @LCD_MAYBE_RESET: its supply may have just come up, so wait for it first
 * @LCD_NEVER_STARTED: its glass holds nothing of ours, so Clear it too
 */
enum lcd_doubt {
	LCD_SURE,
	LCD_MAYBE_SCRAMBLED,
	LCD_MAYBE_RESET,
	LCD_NEVER_STARTED,
};

/**
 * struct lcd_shown - what one controller holds once the last plan has been sent
 * @ddram: the codes, by index
 * @cgram: the glyphs
 * @slot_owner: what each glyph stood for when it was sent
 * @known_slots: a bit for each slot whose @cgram can be trusted
 * @address: the address counter, as the instruction that would set it; 0 if unknown
 * @display: the display control bits
 */
struct lcd_shown {
	u8 ddram[HD44780_DDRAM_SIZE];
	u8 cgram[HD44780_CGRAM_SIZE];
	u32 slot_owner[LCDCTL_MAX_SLOTS];
	u8 known_slots;
	u8 address;
	u8 display;
};

struct lcd_planner {
	const struct lcd_spec *spec;
	struct lcd_shown shown[LCDCTL_MAX_CONTROLLERS];
	u8 contrast;
};

/* @spec must outlive the planner. */
void lcd_planner_init(struct lcd_planner *planner, const struct lcd_spec *spec);

/*
 * Fills @plan with the steps that make the glass show @image, and takes them as
 * sent. If they do not all arrive, the next plan needs some @doubt.
 */
void lcd_planner_plan(struct lcd_planner *planner, const struct lcd_image *image,
		      enum lcd_doubt doubt, struct lcd_plan *plan);

#endif /* LCD_PLANNER_H */
