// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * On a 4-bit bus the status comes as two nibbles: (high, low) in phase, (low,
 * high) after a slip, (0, 0) after a Clear or a reset, (8, 8) while a reset is
 * under way, and (F, F) if nothing drives the lines.
 */

#include "reader.h"

#define LOW_NIBBLE 0x0f
#define RESETTING 0x88

/* Both exist on one line and on two, and between them each data line is high and low. */
static const u8 probe_addresses[] = { 0x25, 0x4a };

static int count_chips(const struct lcd_planner *planner)
{
	return lcd_geometry_controllers(&planner->spec->geometry);
}

/* The wait is for a panel whose R/W is tied low, which takes a read as a write. */
static int read_byte(struct lcd_planner *planner, struct lcd_sender *sender, int chip, u8 flags)
{
	return lcd_sender_read(sender, LCD_STEP_FIRST << chip | flags,
			       planner->spec->timing.exec_us);
}

/* Sets the address, which a read of data always needs, and then reads. */
static int read_at(struct lcd_planner *planner, struct lcd_sender *sender, int chip, u8 address,
		   u8 flags)
{
	lcd_planner_hide_cursor(planner, &sender->plan);
	lcd_plan_add(&sender->plan, LCDCTL_DDRAM_ADDRESS | address, LCD_STEP_FIRST << chip,
		     planner->spec->timing.exec_us);
	planner->shown[chip].address = LCD_UNKNOWN_ADDRESS;
	return read_byte(planner, sender, chip, flags);
}

static int compare(int reading, u8 expected, u8 bits)
{
	if (reading < 0)
		return reading;
	return (reading ^ expected) & bits ? LCD_FOUND_WRONG : LCD_FOUND_RIGHT;
}

static int read_new_address(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	return compare(read_at(planner, sender, chip, LCD_PARKED_ADDRESS, 0), LCD_PARKED_ADDRESS,
		       0xff);
}

static int probe_chip(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	int first = read_at(planner, sender, chip, probe_addresses[0], 0);
	int second = first < 0 ? first : read_at(planner, sender, chip, probe_addresses[1], 0);

	if (second < 0)
		return second;
	if (first == second)
		return LCD_FOUND_SILENT;
	return first == probe_addresses[0] ? compare(second, probe_addresses[1], 0xff) :
					     LCD_FOUND_WRONG;
}

static int read_each_chip(struct lcd_planner *planner, struct lcd_sender *sender,
			  int (*read)(struct lcd_planner *, struct lcd_sender *, int))
{
	int chip, finding = LCD_FOUND_RIGHT;

	for (chip = 0; chip < count_chips(planner) && finding == LCD_FOUND_RIGHT; chip++)
		finding = read(planner, sender, chip);
	return finding;
}

int lcd_read_probe(struct lcd_planner *planner, struct lcd_sender *sender)
{
	return read_each_chip(planner, sender, probe_chip);
}

/* The controller's DDRAM address, or -1 if it is unknown or would read the same after a fault. */
static int distinct_address(const struct lcd_planner *planner, int chip)
{
	u8 instruction = planner->shown[chip].address;
	u8 address = instruction & ~LCDCTL_DDRAM_ADDRESS;

	if (!(instruction & LCDCTL_DDRAM_ADDRESS) || address >> 4 == (address & LOW_NIBBLE) ||
	    hd44780_index(lcd_spec_function(planner->spec), address) < 0)
		return -1;
	return address;
}

bool lcd_read_status_suffices(const struct lcd_planner *planner)
{
	int chip;

	for (chip = 0; chip < count_chips(planner); chip++) {
		if (distinct_address(planner, chip) < 0)
			return false;
	}
	return true;
}

static int read_chip_status(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	int address = distinct_address(planner, chip);
	u8 low = address & LOW_NIBBLE;

	if (address < 0)
		return LCD_FOUND_RIGHT;
	if (low == 0 || low == (RESETTING & LOW_NIBBLE) || low == LOW_NIBBLE)
		return compare(read_byte(planner, sender, chip, 0), address, 0xff);
	/* No fault gives this low nibble, and leaving out the high one saves a quarter. */
	return compare(read_byte(planner, sender, chip, LCD_STEP_LOW_NIBBLE), address, LOW_NIBBLE);
}

int lcd_read_status(struct lcd_planner *planner, struct lcd_sender *sender)
{
	return read_each_chip(planner, sender, read_chip_status);
}

static int read_chip_phase(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	if (distinct_address(planner, chip) < 0)
		return read_new_address(planner, sender, chip);
	return read_chip_status(planner, sender, chip);
}

int lcd_read_phase(struct lcd_planner *planner, struct lcd_sender *sender)
{
	return read_each_chip(planner, sender, read_chip_phase);
}

/* If the character that was written longest ago is still there, no Clear has wiped any. */
static int read_oldest_cell(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	const struct lcd_shown *shown = &planner->shown[chip];
	int index = lcd_shown_oldest(shown);
	int finding = LCD_FOUND_RIGHT;
	u8 address;

	/* A glyph's code is half zeros, which a slipped read can give too. */
	if (index < 0 ||
	    (shown->ddram[index] < HD44780_FIRST_ROM_CODE && distinct_address(planner, chip) < 0))
		finding = read_new_address(planner, sender, chip);
	if (index < 0 || finding != LCD_FOUND_RIGHT)
		return finding;
	address = hd44780_address(lcd_spec_function(planner->spec), index);
	return compare(read_at(planner, sender, chip, address, LCD_STEP_DATA), shown->ddram[index],
		       0xff);
}

int lcd_read_cell(struct lcd_planner *planner, struct lcd_sender *sender)
{
	return read_each_chip(planner, sender, read_oldest_cell);
}

static int read_resetting(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	int status = read_byte(planner, sender, chip, 0);

	if (status < 0)
		return status;
	return status == RESETTING ? LCD_FOUND_SILENT : LCD_FOUND_RIGHT;
}

/*
 * A blind resync goes through 8-bit mode, where D0 to D3 choose the number of
 * lines, and some controllers may not let a later function set put that right.
 * This stays in 4-bit mode. Each try shifts the phase by a nibble, and a reading
 * says whether it is now right.
 */
static int rephase_chip(struct lcd_planner *planner, struct lcd_sender *sender, int chip)
{
	int tries, finding = LCD_FOUND_WRONG;

	for (tries = 0; tries < 2 && finding == LCD_FOUND_WRONG; tries++) {
		lcd_plan_shift_phase(&sender->plan, planner->spec, LCD_STEP_FIRST << chip);
		finding = read_new_address(planner, sender, chip);
		/* On some controllers that read has itself put the phase right. */
		if (finding == LCD_FOUND_WRONG)
			finding = read_new_address(planner, sender, chip);
	}
	return finding;
}

int lcd_read_rephase(struct lcd_planner *planner, struct lcd_sender *sender)
{
	int finding = read_each_chip(planner, sender, read_resetting);

	return finding == LCD_FOUND_RIGHT ? read_each_chip(planner, sender, rephase_chip) : finding;
}
