// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The KS0073. RE, the four lines and their addresses are as Peter Fleury's library and OpenMCP
 * use them. Its times are taken to be a KS0066U's. Power-down, low power, mirroring and
 * reversal are assumed, as the worst that its larger instruction set could do.
 */

#include "../panel.h"

/* The function set. Bit 0 means one thing with RE, and another without. */
#define RE 0x04
#define LOW_POWER 0x01
#define REVERSE 0x01

/* With RE. */
#define POWER_DOWN 0x01
#define MIRROR 0x01
#define SIX_DOTS 0x04
#define FOUR_LINES 0x01
#define SCROLL_BITS 0x3f

static void set_function(struct sim_controller *controller, u8 byte)
{
	struct sim_registers *own = &controller->own;
	bool low_power = byte & RE ? byte & LOW_POWER : own->slowdown;
	bool one_line = !(byte & SIM_FUNCTION_N) && !own->more_lines;

	own->table = byte & RE;
	if (!own->table)
		own->reversed = byte & REVERSE;
	own->slowdown = low_power ? 1 + one_line : 0;
	sim_chip_execute(&controller->chip, byte & ~RE);
}

static bool execute(struct sim_controller *controller, u8 byte)
{
	enum sim_instruction instruction = sim_instruction_of(byte);
	struct sim_registers *own = &controller->own;

	if (instruction == SIM_FUNCTION_SET) {
		set_function(controller, byte);
		return true;
	}
	if (!own->table || instruction == SIM_CLEAR_DISPLAY)
		return false;

	switch (instruction) {
	case SIM_RETURN_HOME:
		own->blacked_out = byte & POWER_DOWN;
		break;
	case SIM_ENTRY_MODE_SET:
		own->mirrored = byte & MIRROR;
		break;
	case SIM_DISPLAY_CONTROL:
		own->six_dots = byte & SIX_DOTS;
		sim_controller_set_four_lines(controller, byte & FOUR_LINES);
		break;
	case SIM_SET_CGRAM_ADDRESS:
		own->in_icons = true;
		break;
	case SIM_SET_DDRAM_ADDRESS:
		own->scrolled = byte & SCROLL_BITS;
		break;
	default:
		break;
	}
	return true;
}

static enum sim_drive drive(const struct sim_config *config,
			    const struct sim_controller *controller)
{
	if (controller->own.blacked_out)
		return SIM_DARK;
	return sim_controller_distorts(config, controller) ? SIM_GARBLED : SIM_LEGIBLE;
}

const struct sim_variant sim_ks0073 = {
	.name = "ks0073",
	.timing = { 39000, 43000, 1530000, 1530000, 5600, 1000, 450, 40 * SIM_MS },
	.scales = true,
	.rows_apart = true,
	.execute = execute,
	.drive = drive,
};
