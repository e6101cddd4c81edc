/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A controller's registers and memories, from Hitachi's HD44780U datasheet. It
 * shares nothing with the driver's own model, so that the two can disagree.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include "core/chip/portable.h"

#define SIM_LINE_CELLS 40
#define SIM_DDRAM_CELLS 80
#define SIM_CGRAM_ROWS 64
#define SIM_SPACE 0x20
#define SIM_FIRST_ROM_CODE 0x10
#define SIM_ROW_DOTS 0x1f

/* The instructions of table 6, by their highest bit. */
enum sim_instruction {
	SIM_NO_INSTRUCTION = -1,
	SIM_CLEAR_DISPLAY,
	SIM_RETURN_HOME,
	SIM_ENTRY_MODE_SET,
	SIM_DISPLAY_CONTROL,
	SIM_CURSOR_OR_DISPLAY_SHIFT,
	SIM_FUNCTION_SET,
	SIM_SET_CGRAM_ADDRESS,
	SIM_SET_DDRAM_ADDRESS,
};

/* Their bits, by the datasheet's letters. */
#define SIM_ENTRY_S 0x01
#define SIM_ENTRY_ID 0x02
#define SIM_DISPLAY_B 0x01
#define SIM_DISPLAY_C 0x02
#define SIM_DISPLAY_D 0x04
#define SIM_SHIFT_RL 0x04
#define SIM_SHIFT_SC 0x08
#define SIM_FUNCTION_F 0x04
#define SIM_FUNCTION_N 0x08
#define SIM_FUNCTION_DL 0x10

/**
 * struct sim_lines - a DDRAM of more than two lines
 * @count: how many; 0 for the one or two that the function set chooses
 * @cells: in each. They are kept as the rows of a 20x4 would be.
 * @step: from the first address of one to that of the next
 */
struct sim_lines {
	u8 count;
	u8 cells;
	u8 step;
};

/**
 * struct sim_chip - one controller, without time
 * @ddram: the first line's 40 cells, then the second's; or one line of 80
 * @cgram: by address
 * @counter: the address counter
 * @in_cgram: it was last set as a CGRAM address
 * @shift: how many cells the display has moved left
 * @entry_mode: SIM_ENTRY_* bits
 * @display: SIM_DISPLAY_* bits
 * @function: SIM_FUNCTION_* bits
 * @lines: if a variant has more
 */
struct sim_chip {
	u8 ddram[SIM_DDRAM_CELLS];
	u8 cgram[SIM_CGRAM_ROWS];
	u8 counter;
	bool in_cgram;
	u8 shift;
	u8 entry_mode;
	u8 display;
	u8 function;
	struct sim_lines lines;
};

static inline enum sim_instruction sim_instruction_of(u8 byte)
{
	return (enum sim_instruction)(byte ? 31 - __builtin_clz(byte) : -1);
}

void sim_chip_reset(struct sim_chip *chip);
void sim_chip_execute(struct sim_chip *chip, u8 byte);

/* The byte under the address counter, or NULL where the datasheet has none. */
u8 *sim_chip_byte(struct sim_chip *chip);

/* What follows a data access: the counter moves and, after a write, maybe the display. */
void sim_chip_advance(struct sim_chip *chip, bool wrote);

/* The cell of @ddram that a DDRAM address names, or -1. */
int sim_chip_cell(const struct sim_chip *chip, u8 address);

/* How many cells of @ddram move round together in a shift. */
int sim_chip_ring(const struct sim_chip *chip);

/* The CGRAM address of the top row that a code below %SIM_FIRST_ROM_CODE shows. */
int sim_chip_glyph(const struct sim_chip *chip, u8 code);
int sim_chip_glyph_height(const struct sim_chip *chip);

#endif /* SIM_CHIP_H */
