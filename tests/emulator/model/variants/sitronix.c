// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The ST7032, and the ST7036, which adds a third line and a third table of instructions.
 * The ST7036's times are its datasheet's; its bits are as pimoroni/st7036 and
 * tronixio's trainer boards use them.
 */

#include "../panel.h"

#define IS1 0x01
#define IS2 0x02
#define DOUBLE_HEIGHT 0x04

/* Table 1. */
#define BIAS 0x10
#define BIAS_THREE_LINES 0x01
#define ICON_ADDRESS 0x40
#define POWER 0x50
#define BOOSTER 0x04
#define FOLLOWER 0x60
#define FOLLOWER_ON 0x08
#define CONTRAST 0x70

static bool execute_table_1(struct sim_registers *own, u8 byte)
{
	switch (byte & 0xf0) {
	case BIAS:
		own->more_lines = byte & BIAS_THREE_LINES;
		return true;
	case ICON_ADDRESS:
		own->in_icons = true;
		return true;
	case POWER:
		own->booster = byte & BOOSTER;
		own->contrast = (own->contrast & 0x0f) | (byte & 0x03) << 4;
		return true;
	case FOLLOWER:
		own->follower = byte & FOLLOWER_ON;
		return true;
	case CONTRAST:
		own->contrast = (own->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		return false;
	}
}

static bool execute_st7032(struct sim_controller *controller, u8 byte)
{
	if (sim_instruction_of(byte) == SIM_FUNCTION_SET)
		controller->own.table = byte & IS1;
	return controller->own.table && execute_table_1(&controller->own, byte);
}

static enum sim_drive drive_st7032(const struct sim_config *config,
				   const struct sim_controller *controller)
{
	const struct sim_registers *own = &controller->own;

	return own->follower && (own->booster || config->supply_5v) ? SIM_LEGIBLE : SIM_DARK;
}

const struct sim_variant sim_st7032 = {
	.name = "st7032",
	.timing = { 26300, 26300, 1080000, 1080000, 0, 0, 0, 40 * SIM_MS },
	.scales = true,
	.i2c_address = 0x3e,
	.i2c_only = true,
	.execute = execute_st7032,
	.drive = drive_st7032,
};

/* The module's maker chooses three lines, by a pin. */
static void reset_st7036(const struct sim_config *config, struct sim_controller *controller)
{
	if (config->rows > 2)
		controller->chip.lines =
			(struct sim_lines){ .count = 3, .cells = 16, .step = 0x10 };
}

static bool execute_st7036(struct sim_controller *controller, u8 byte)
{
	enum sim_instruction instruction = sim_instruction_of(byte);
	struct sim_registers *own = &controller->own;

	if (instruction == SIM_FUNCTION_SET) {
		own->table = byte & (IS1 | IS2);
		own->double_height = byte & DOUBLE_HEIGHT;
		sim_chip_execute(&controller->chip, byte & ~DOUBLE_HEIGHT);
		return true;
	}
	if (own->table == IS1)
		return execute_table_1(own, byte);
	/* Table 2 only places the row of double height, and there is no table 3. */
	return own->table &&
	       (instruction == SIM_CURSOR_OR_DISPLAY_SHIFT || instruction == SIM_SET_CGRAM_ADDRESS);
}

static enum sim_drive drive_st7036(const struct sim_config *config,
				   const struct sim_controller *controller)
{
	const struct sim_registers *own = &controller->own;
	bool three = config->rows > 2;

	if (drive_st7032(config, controller) == SIM_DARK)
		return SIM_DARK;
	if (own->double_height || own->more_lines != three ||
	    (three && !(controller->chip.function & SIM_FUNCTION_N)))
		return SIM_GARBLED;
	return SIM_LEGIBLE;
}

const struct sim_variant sim_st7036 = {
	.name = "st7036",
	.timing = { 26300, 26300, 1080000, 1080000, 5600, 1000, 450, 40 * SIM_MS },
	.scales = true,
	.i2c_address = 0x3c,
	.rows_apart = true,
	.reset = reset_st7036,
	.execute = execute_st7036,
	.drive = drive_st7036,
};
