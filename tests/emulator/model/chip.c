// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "chip.h"

/* The ends of the lines (figures 2 and 4). */
#define LAST_OF_ONE_LINE 0x4f
#define LAST_OF_FIRST_LINE 0x27
#define FIRST_OF_SECOND_LINE 0x40
#define LAST_OF_SECOND_LINE 0x67

static bool two_lines(const struct sim_chip *chip)
{
	return chip->function & SIM_FUNCTION_N;
}

int sim_chip_ring(const struct sim_chip *chip)
{
	if (chip->lines.count)
		return SIM_LINE_CELLS / 2;
	return two_lines(chip) ? SIM_LINE_CELLS : SIM_DDRAM_CELLS;
}

static int cell_among(const struct sim_lines *lines, u8 address)
{
	int line = address / lines->step, cell = address % lines->step;

	if (line >= lines->count || cell >= lines->cells)
		return -1;
	return line % 2 * SIM_LINE_CELLS + line / 2 * (SIM_LINE_CELLS / 2) + cell;
}

/* The next address that has a cell, up or down. */
static void count_among(struct sim_chip *chip, bool up)
{
	do {
		chip->counter = (chip->counter + (up ? 1 : -1)) & 0x7f;
	} while (cell_among(&chip->lines, chip->counter) < 0);
}

int sim_chip_cell(const struct sim_chip *chip, u8 address)
{
	if (chip->lines.count)
		return cell_among(&chip->lines, address);
	if (address <= (two_lines(chip) ? LAST_OF_FIRST_LINE : LAST_OF_ONE_LINE))
		return address;
	if (two_lines(chip) && address >= FIRST_OF_SECOND_LINE && address <= LAST_OF_SECOND_LINE)
		return SIM_LINE_CELLS + address - FIRST_OF_SECOND_LINE;
	return -1;
}

/* Table 5. Two lines have the short font whatever F is (table 8). */
int sim_chip_glyph_height(const struct sim_chip *chip)
{
	return !two_lines(chip) && (chip->function & SIM_FUNCTION_F) ? 11 : 8;
}

int sim_chip_glyph(const struct sim_chip *chip, u8 code)
{
	return (code & (sim_chip_glyph_height(chip) > 8 ? 0x06 : 0x07)) << 3;
}

static void count_up(struct sim_chip *chip)
{
	if (chip->in_cgram)
		chip->counter = (chip->counter + 1) % SIM_CGRAM_ROWS;
	else if (chip->counter == (two_lines(chip) ? LAST_OF_SECOND_LINE : LAST_OF_ONE_LINE))
		chip->counter = 0;
	else if (two_lines(chip) && chip->counter == LAST_OF_FIRST_LINE)
		chip->counter = FIRST_OF_SECOND_LINE;
	else
		chip->counter = (chip->counter + 1) & 0x7f;
}

static void count_down(struct sim_chip *chip)
{
	if (chip->in_cgram)
		chip->counter = (chip->counter + SIM_CGRAM_ROWS - 1) % SIM_CGRAM_ROWS;
	else if (chip->counter == 0)
		chip->counter = two_lines(chip) ? LAST_OF_SECOND_LINE : LAST_OF_ONE_LINE;
	else if (two_lines(chip) && chip->counter == FIRST_OF_SECOND_LINE)
		chip->counter = LAST_OF_FIRST_LINE;
	else
		chip->counter--;
}

static void count(struct sim_chip *chip, bool up)
{
	if (chip->lines.count && !chip->in_cgram)
		count_among(chip, up);
	else if (up)
		count_up(chip);
	else
		count_down(chip);
}

static void shift_display(struct sim_chip *chip, bool left)
{
	int ring = sim_chip_ring(chip);

	chip->shift = (chip->shift + (left ? 1 : ring - 1)) % ring;
}

/* The datasheet has no address 0x28, but a captured panel takes it as the next after 0x27. */
static void set_ddram_address(struct sim_chip *chip, u8 address)
{
	bool between = two_lines(chip) && !chip->lines.count && address == LAST_OF_FIRST_LINE + 1;

	chip->counter = between ? FIRST_OF_SECOND_LINE : address;
	chip->in_cgram = false;
}

/* Pages 26 to 29. */
void sim_chip_execute(struct sim_chip *chip, u8 byte)
{
	switch (sim_instruction_of(byte)) {
	case SIM_CLEAR_DISPLAY:
		memset(chip->ddram, SIM_SPACE, sizeof(chip->ddram));
		chip->entry_mode |= SIM_ENTRY_ID;
		fallthrough;
	case SIM_RETURN_HOME:
		set_ddram_address(chip, 0);
		chip->shift = 0;
		break;
	case SIM_ENTRY_MODE_SET:
		chip->entry_mode = byte & (SIM_ENTRY_ID | SIM_ENTRY_S);
		break;
	case SIM_DISPLAY_CONTROL:
		chip->display = byte & (SIM_DISPLAY_D | SIM_DISPLAY_C | SIM_DISPLAY_B);
		break;
	case SIM_CURSOR_OR_DISPLAY_SHIFT:
		if (byte & SIM_SHIFT_SC)
			shift_display(chip, !(byte & SIM_SHIFT_RL));
		else
			count(chip, byte & SIM_SHIFT_RL);
		break;
	case SIM_FUNCTION_SET:
		chip->function = byte & (SIM_FUNCTION_DL | SIM_FUNCTION_N | SIM_FUNCTION_F);
		break;
	case SIM_SET_CGRAM_ADDRESS:
		chip->counter = byte % SIM_CGRAM_ROWS;
		chip->in_cgram = true;
		break;
	case SIM_SET_DDRAM_ADDRESS:
		set_ddram_address(chip, byte & 0x7f);
		break;
	default:
		break;
	}
}

/* The four steps of the internal reset (page 23). */
void sim_chip_reset(struct sim_chip *chip)
{
	static const u8 steps[] = { 0x01, 0x30, 0x08, 0x06 };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(steps); i++)
		sim_chip_execute(chip, steps[i]);
}

u8 *sim_chip_byte(struct sim_chip *chip)
{
	int cell = sim_chip_cell(chip, chip->counter);

	if (chip->in_cgram)
		return &chip->cgram[chip->counter];
	return cell < 0 ? NULL : &chip->ddram[cell];
}

void sim_chip_advance(struct sim_chip *chip, bool wrote)
{
	bool up = chip->entry_mode & SIM_ENTRY_ID;

	count(chip, up);
	if (wrote && !chip->in_cgram && (chip->entry_mode & SIM_ENTRY_S))
		shift_display(chip, up);
}
