// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The instruction set, after pages 24 to 31 of Hitachi's HD44780U datasheet. */

#include "hd44780.h"

#define FUNCTION_BITS (LCDCTL_FUNCTION_8BIT | LCDCTL_FUNCTION_TWO_LINES | LCDCTL_FUNCTION_5X10)

static int line_length(u8 function)
{
	return function & LCDCTL_FUNCTION_TWO_LINES ? HD44780_LINE_LENGTH : HD44780_DDRAM_SIZE;
}

/* Two lines cannot have the tall font, whatever F says. */
static bool tall_font(u8 function)
{
	return (function & (LCDCTL_FUNCTION_TWO_LINES | LCDCTL_FUNCTION_5X10)) ==
	       LCDCTL_FUNCTION_5X10;
}

int hd44780_index(u8 function, u8 address)
{
	int line = 0;

	if ((function & LCDCTL_FUNCTION_TWO_LINES) && address >= HD44780_SECOND_LINE) {
		line = HD44780_LINE_LENGTH;
		address -= HD44780_SECOND_LINE;
	}
	return address < line_length(function) ? line + address : -1;
}

u8 hd44780_address(u8 function, int index)
{
	if (index < line_length(function))
		return index;
	return HD44780_SECOND_LINE + index - HD44780_LINE_LENGTH;
}

int hd44780_shifted(const struct hd44780 *chip, int index)
{
	int length = line_length(chip->function);
	int line;

	if (!chip->shift)
		return index;
	line = index < length ? 0 : length;
	return line + (index - line + chip->shift) % length;
}

int hd44780_slots(u8 function)
{
	return tall_font(function) ? 4 : 8;
}

int hd44780_glyph_rows(u8 function)
{
	return tall_font(function) ? 11 : 8;
}

u8 hd44780_slot_address(u8 function, int slot)
{
	return slot * (tall_font(function) ? 16 : 8);
}

u8 hd44780_slot_code(u8 function, int slot)
{
	return tall_font(function) ? slot * 2 : slot;
}

int hd44780_code_slot(u8 function, u8 code)
{
	if (code >= HD44780_FIRST_ROM_CODE)
		return -1;
	return tall_font(function) ? (code >> 1) & 3 : code & 7;
}

u8 hd44780_opcode(u8 byte)
{
	u8 opcode = LCDCTL_DDRAM_ADDRESS;

	while (opcode > byte)
		opcode >>= 1;
	return opcode;
}

u8 hd44780_address_counter(const struct hd44780 *chip)
{
	return chip->in_cgram ? chip->cgram_address : chip->ddram_address;
}

static void move_address(struct hd44780 *chip, int step)
{
	int index = hd44780_index(chip->function, chip->ddram_address);

	if (chip->in_cgram) {
		chip->cgram_address = (chip->cgram_address + step) & (HD44780_CGRAM_SIZE - 1);
	} else {
		index = (index + HD44780_DDRAM_SIZE + step) % HD44780_DDRAM_SIZE;
		chip->ddram_address = hd44780_address(chip->function, index);
	}
}

static void shift_left(struct hd44780 *chip, int cells)
{
	int length = line_length(chip->function);

	chip->shift = (chip->shift + length + cells) % length;
}

static int entry_step(const struct hd44780 *chip)
{
	return chip->entry_mode & LCDCTL_ENTRY_INCREMENT ? 1 : -1;
}

/*
 * The datasheet leaves the addresses after each line undefined, but programs use
 * 0x28 for the second line and it works. So they count on past a line's end.
 */
static u8 defined_address(u8 function, u8 address)
{
	int index = address;

	if ((function & LCDCTL_FUNCTION_TWO_LINES) && address >= HD44780_SECOND_LINE)
		index -= HD44780_SECOND_LINE - HD44780_LINE_LENGTH;
	return hd44780_address(function, index % HD44780_DDRAM_SIZE);
}

static void home(struct hd44780 *chip)
{
	chip->ddram_address = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

void hd44780_reset(struct hd44780 *chip)
{
	chip->function = LCDCTL_FUNCTION_8BIT;
	chip->display = 0;
	chip->entry_mode = 0;
	chip->cgram_address = 0;
	hd44780_execute(chip, LCDCTL_CLEAR);
}

void hd44780_execute(struct hd44780 *chip, u8 instruction)
{
	u8 opcode = hd44780_opcode(instruction);
	u8 argument = instruction - opcode;

	switch (opcode) {
	case LCDCTL_CLEAR:
		memset(chip->ddram, HD44780_BLANK, sizeof(chip->ddram));
		chip->entry_mode |= LCDCTL_ENTRY_INCREMENT;
		home(chip);
		break;
	case LCDCTL_HOME:
		home(chip);
		break;
	case LCDCTL_ENTRY_MODE:
		chip->entry_mode = argument;
		break;
	case LCDCTL_DISPLAY_CONTROL:
		chip->display = argument;
		break;
	case LCDCTL_SHIFT:
		if (argument & LCDCTL_SHIFT_DISPLAY)
			shift_left(chip, argument & LCDCTL_SHIFT_RIGHT ? -1 : 1);
		else
			move_address(chip, argument & LCDCTL_SHIFT_RIGHT ? 1 : -1);
		break;
	case LCDCTL_FUNCTION_SET:
		chip->function = argument & FUNCTION_BITS;
		break;
	case LCDCTL_CGRAM_ADDRESS:
		chip->cgram_address = argument;
		chip->in_cgram = true;
		break;
	case LCDCTL_DDRAM_ADDRESS:
		chip->ddram_address = defined_address(chip->function, argument);
		chip->in_cgram = false;
		break;
	default:
		break;
	}
}

/* The byte that the address counter points at; NULL where there is none. */
static u8 *addressed(struct hd44780 *chip)
{
	int index = hd44780_index(chip->function, chip->ddram_address);

	if (chip->in_cgram)
		return &chip->cgram[chip->cgram_address];
	return index < 0 ? NULL : &chip->ddram[index];
}

void hd44780_write(struct hd44780 *chip, u8 data)
{
	u8 *byte = addressed(chip);

	if (byte)
		*byte = data;
	move_address(chip, entry_step(chip));
	if (!chip->in_cgram && (chip->entry_mode & LCDCTL_ENTRY_SHIFT))
		shift_left(chip, entry_step(chip));
}

u8 hd44780_read(struct hd44780 *chip)
{
	const u8 *byte = addressed(chip);

	move_address(chip, entry_step(chip));
	return byte ? *byte : HD44780_BLANK;
}
