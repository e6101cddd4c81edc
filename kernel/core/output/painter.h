/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The steps that change one controller's memories and cursor, and a record of the result. */
#ifndef LCD_PAINTER_H
#define LCD_PAINTER_H

#include "core/chip/image.h"
#include "plan.h"

/* The bytes of a controller's two memories, as lcd_repaint_byte() numbers them. */
#define LCD_MEMORY_BYTES (HD44780_CGRAM_SIZE + HD44780_DDRAM_SIZE)

/* In place of an address: the next write must set one. */
#define LCD_UNKNOWN_ADDRESS 0

/* Where the counter waits for a check when no cursor is shown. See reader.c. */
#define LCD_PARKED_ADDRESS 0x07

/**
 * struct lcd_shown - what one controller holds once the last plan has been sent
 * @ddram: the codes, by index
 * @written_at: by index, what @writes was when the cell was last written
 * @writes: counts the cells that are written
 * @cgram: the glyphs
 * @slot_owner: what each glyph stood for when it was sent
 * @known_slots: a bit for each slot whose @cgram can be trusted
 * @address: the address counter, as the instruction that would set it
 * @display: the display control bits
 */
struct lcd_shown {
	u8 ddram[HD44780_DDRAM_SIZE];
	u32 written_at[HD44780_DDRAM_SIZE];
	u32 writes;
	u8 cgram[HD44780_CGRAM_SIZE];
	u32 slot_owner[LCDCTL_MAX_SLOTS];
	u8 known_slots;
	u8 address;
	u8 display;
};

/**
 * struct lcd_painter - one controller's share of a plan
 * @spec: what the panel is
 * @plan: takes the steps
 * @shown: kept up to date, as if they had been sent
 * @image: what the controller is to show
 * @slot_owner: the whole image's
 * @enable: the controller's E line, as a step's flag
 * @function: the spec's function set
 */
struct lcd_painter {
	const struct lcd_spec *spec;
	struct lcd_plan *plan;
	struct lcd_shown *shown;
	const struct lcd_chip_image *image;
	const u32 *slot_owner;
	u8 enable;
	u8 function;
};

/* Sends what differs from the image or, with @every_cell, all that is visible. */
void lcd_paint(struct lcd_painter *painter, bool every_cell);

/*
 * Sends again one byte that the controller should already hold, CGRAM first, if
 * it can be seen. A glyph that no cell shows is marked as unknown instead.
 */
void lcd_repaint_byte(struct lcd_painter *painter, int number);

/* Puts the cursor and the display control as the image has them. */
void lcd_paint_cursor(struct lcd_painter *painter);

/* The same, but with no cursor to show it sets %LCD_PARKED_ADDRESS. */
void lcd_paint_park(struct lcd_painter *painter);

/* The index of the cell, other than a blank, that was written longest ago; or -1. */
int lcd_shown_oldest(const struct lcd_shown *shown);

#endif /* LCD_PAINTER_H */
