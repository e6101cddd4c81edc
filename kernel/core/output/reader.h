/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The pieces that read a panel back. Each returns an &enum lcd_finding, or the
 * bus's negative errno. One that moves the address counter hides the cursor,
 * which stays hidden until lcd_planner_park() or the next change.
 */
#ifndef LCD_READER_H
#define LCD_READER_H

#include "planner.h"
#include "sender.h"

/**
 * enum lcd_finding - what a reading says of the panel
 * @LCD_FOUND_RIGHT: it is as the planner believes
 * @LCD_FOUND_WRONG: it is not
 * @LCD_FOUND_SILENT: it gives the same byte whatever it is asked
 */
enum lcd_finding {
	LCD_FOUND_RIGHT,
	LCD_FOUND_WRONG,
	LCD_FOUND_SILENT,
};

/* Finds out whether reading works. If R/W is tied low, that only sets an address. */
int lcd_read_probe(struct lcd_planner *planner, struct lcd_sender *sender);

/* Whether a slip, a Clear or a reset would now show in every controller's status. */
bool lcd_read_status_suffices(const struct lcd_planner *planner);

/* Compares each address counter with the planner's, where that would show a fault. */
int lcd_read_status(struct lcd_planner *planner, struct lcd_sender *sender);

/* The same, but it sets an address where it must, and so always shows a slip. */
int lcd_read_phase(struct lcd_planner *planner, struct lcd_sender *sender);

/* Looks for a Clear or a reset that a later write has hidden, by setting the address. */
int lcd_read_cell(struct lcd_planner *planner, struct lcd_sender *sender);

/* Brings a 4-bit panel that has slipped or been reset back into phase. */
int lcd_read_rephase(struct lcd_planner *planner, struct lcd_sender *sender);

#endif /* LCD_READER_H */
