/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * One HD44780 as its datasheet describes it, a byte at a time and without time.
 *
 * DDRAM is kept by index, 0 to 79, with no gap: on two lines the address 0x40
 * is index 40.
 */
#ifndef LCD_HD44780_H
#define LCD_HD44780_H

#include "portable.h"

#define HD44780_DDRAM_SIZE 80
#define HD44780_CGRAM_SIZE 64
#define HD44780_LINE_LENGTH 40
#define HD44780_SECOND_LINE 0x40
#define HD44780_BLANK 0x20
#define HD44780_FIRST_ROM_CODE 0x10
#define HD44780_GLYPH_DOTS 0x1f
#define HD44780_CURSOR_BITS (LCDCTL_DISPLAY_CURSOR | LCDCTL_DISPLAY_BLINK)

/**
 * struct hd44780 - a controller's registers and memories
 * @ddram: character codes, by index
 * @cgram: glyph rows, by address
 * @ddram_address: the address counter, or its last value before a CGRAM access
 * @cgram_address: the address counter while @in_cgram
 * @in_cgram: data accesses go to CGRAM
 * @shift: how far the text has moved left, modulo a line's length
 * @entry_mode: LCDCTL_ENTRY_* bits
 * @display: LCDCTL_DISPLAY_ON, _CURSOR and _BLINK
 * @function: LCDCTL_FUNCTION_* bits
 */
struct hd44780 {
	u8 ddram[HD44780_DDRAM_SIZE];
	u8 cgram[HD44780_CGRAM_SIZE];
	u8 ddram_address;
	u8 cgram_address;
	bool in_cgram;
	u8 shift;
	u8 entry_mode;
	u8 display;
	u8 function;
};

/* The internal reset: 8 bits, one line, display off. CGRAM is left alone. */
void hd44780_reset(struct hd44780 *chip);

/* Which instruction @byte is: LCDCTL_CLEAR to LCDCTL_DDRAM_ADDRESS, or 0. */
u8 hd44780_opcode(u8 byte);

void hd44780_execute(struct hd44780 *chip, u8 instruction);
void hd44780_write(struct hd44780 *chip, u8 data);
u8 hd44780_read(struct hd44780 *chip);
u8 hd44780_address_counter(const struct hd44780 *chip);

/* Between addresses and indexes; an address that does not exist gives -1. */
int hd44780_index(u8 function, u8 address);
u8 hd44780_address(u8 function, int index);

/* The index that is seen, after the shift, where @index would be without it. */
int hd44780_shifted(const struct hd44780 *chip, int index);

/* The glyphs of the font that @function selects. */
int hd44780_slots(u8 function);
int hd44780_glyph_rows(u8 function);
u8 hd44780_slot_address(u8 function, int slot);
u8 hd44780_slot_code(u8 function, int slot);

/* The slot that a character code shows, or -1 for a ROM code. */
int hd44780_code_slot(u8 function, u8 code);

#endif /* LCD_HD44780_H */
