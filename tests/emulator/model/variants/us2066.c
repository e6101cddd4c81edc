// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The US2066 on I2C, from the tables of avsa242/us2066-spin and smdn/Smdn.Devices.US2066. */

#include "../panel.h"

/* The function set. The other two bits mean one thing with RE, and another without. */
#define RE 0x02
#define DOUBLE_HEIGHT 0x04
#define REVERSE 0x01

/* With RE. */
#define DIRECTION_BITS 0x03
#define UPRIGHT 0x02
#define SIX_DOTS 0x04
#define MORE_LINES 0x01
#define SCROLL_BITS 0x3f
#define SELECT_REGULATOR 0x71
#define SELECT_CHARACTERS 0x72
#define OLED_SET 0x78
#define SD 0x01

/* With SD. Each takes a value. */
#define FADE 0x23
#define FADE_ON 0x20
#define CONTRAST 0x81
#define CLOCK 0xd5
#define PHASES 0xd9
#define SEGMENTS 0xda
#define SEGMENT_BITS 0x30
#define SEGMENTS_AT_RESET 0x10
#define VSL 0xdc

#define REGULATOR_ON 0x5c
#define FEWER_GLYPHS 0x02

/* A module's pins choose some of these, so they are as wrong as they can be. */
static void reset(const struct sim_config *config, struct sim_controller *controller)
{
	controller->own = (struct sim_registers){
		.contrast = 0x7f >> 2,
		.booster = true,
		.mirrored = true,
		.fewer_glyphs = true,
		.segments = SEGMENTS_AT_RESET,
	};
	sim_controller_set_four_lines(controller, config->rows <= 2);
}

static void set_oled_value(struct sim_registers *own, u8 command, u8 value)
{
	if (command == CONTRAST)
		own->contrast = value >> 2;
	else if (command == FADE)
		own->fading = value & FADE_ON;
	else if (command == SEGMENTS)
		own->segments = value & SEGMENT_BITS;
}

static void execute_oled(struct sim_registers *own, u8 pending, u8 byte)
{
	if (pending)
		set_oled_value(own, pending, byte);
	else if ((byte & ~SD) == OLED_SET)
		own->oled_commands = byte & SD;
	else if (byte == FADE || byte == CONTRAST || byte == CLOCK ||
		 (byte >= PHASES && byte <= VSL))
		own->pending = byte;
}

static void execute_extended(struct sim_controller *controller, u8 byte)
{
	struct sim_registers *own = &controller->own;

	switch (sim_instruction_of(byte)) {
	case SIM_ENTRY_MODE_SET:
		own->mirrored = (byte & DIRECTION_BITS) != UPRIGHT;
		break;
	case SIM_DISPLAY_CONTROL:
		own->six_dots = byte & SIX_DOTS;
		sim_controller_set_four_lines(controller, byte & MORE_LINES);
		break;
	case SIM_SET_DDRAM_ADDRESS:
		own->scrolled = byte & SCROLL_BITS;
		break;
	default:
		if (byte == SELECT_REGULATOR || byte == SELECT_CHARACTERS)
			own->pending = byte;
		own->oled_commands = byte == (OLED_SET | SD);
		break;
	}
}

static bool execute(struct sim_controller *controller, u8 byte)
{
	struct sim_registers *own = &controller->own;
	u8 pending = own->pending;

	own->pending = 0;
	if (own->oled_commands) {
		execute_oled(own, pending, byte);
	} else if (sim_instruction_of(byte) == SIM_FUNCTION_SET) {
		own->table = byte & RE;
		if (own->table)
			own->reversed = byte & REVERSE;
		else
			own->double_height = byte & DOUBLE_HEIGHT;
		/* Pins choose its bus, so DL means nothing. */
		controller->chip.function = SIM_FUNCTION_DL | (byte & SIM_FUNCTION_N);
	} else if (own->table && sim_instruction_of(byte) != SIM_CLEAR_DISPLAY) {
		execute_extended(controller, byte);
	} else {
		return false;
	}
	return true;
}

static bool take_value(struct sim_controller *controller, u8 byte)
{
	struct sim_registers *own = &controller->own;

	if (own->pending == SELECT_REGULATOR) {
		own->booster = byte == REGULATOR_ON;
	} else if (own->pending == SELECT_CHARACTERS) {
		own->fewer_glyphs = byte & FEWER_GLYPHS;
		own->rom = byte >> 2 & 3;
	} else {
		return false;
	}
	own->pending = 0;
	return true;
}

static enum sim_drive drive(const struct sim_config *config,
			    const struct sim_controller *controller)
{
	const struct sim_registers *own = &controller->own;
	bool three_lines = own->more_lines && !(controller->chip.function & SIM_FUNCTION_N);

	if (own->fading || (config->supply_5v && !own->booster))
		return SIM_DARK;
	if (sim_controller_distorts(config, controller) || own->fewer_glyphs ||
	    own->segments != (config->sequential ? 0 : SEGMENTS_AT_RESET) ||
	    three_lines != (config->rows == 3))
		return SIM_GARBLED;
	return SIM_LEGIBLE;
}

const struct sim_variant sim_us2066 = {
	.name = "us2066",
	.timing = { 37000, 37000, 1520000, 1520000, 0, 0, 0, 40 * SIM_MS },
	.scales = true,
	.i2c_address = 0x3c,
	.i2c_only = true,
	.rows_apart = true,
	.reset = reset,
	.execute = execute,
	.take_value = take_value,
	.drive = drive,
};
