// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Winstar's WS0010. Its five zero nibbles are in pins.c. */

#include "../panel.h"

#define MODE_MASK 0xf3
#define MODE 0x13
#define TEXT_AND_POWER 0x17

static bool execute(struct sim_controller *controller, u8 byte)
{
	if ((byte & MODE_MASK) == MODE) {
		controller->own.blacked_out = byte != TEXT_AND_POWER;
		return true;
	}
	if (sim_instruction_of(byte) != SIM_FUNCTION_SET)
		return false;
	/* Its datasheet gives only the five zeros as a way out of 4-bit mode. */
	if (!(controller->chip.function & SIM_FUNCTION_DL) && !controller->synced)
		byte &= ~SIM_FUNCTION_DL;
	controller->synced = false;
	sim_chip_execute(&controller->chip, byte);
	return true;
}

static enum sim_drive drive(const struct sim_config *config,
			    const struct sim_controller *controller)
{
	return controller->own.blacked_out ? SIM_DARK : SIM_LEGIBLE;
}

const struct sim_variant sim_ws0010 = {
	.name = "ws0010",
	.timing = { 0, 0, 6200000, 0, 0, 500, 250, 500 * SIM_MS },
	.execute = execute,
	.drive = drive,
};
