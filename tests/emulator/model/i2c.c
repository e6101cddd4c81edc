// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* I2C messages, a byte at a time: each takes effect at its acknowledge bit. */

#include "board.h"
#include "neighbour.h"

#define CLOCKS_PER_BYTE 9

/* The control byte of the native chips. */
#define CONTROL_ONE_BYTE 0x80 /* Co */
#define CONTROL_DATA 0x40 /* RS */

struct native_frame {
	bool has_control;
	u8 control;
};

static u32 clock_ns(unsigned int clock_hz)
{
	return 1000000000U / clock_hz;
}

/* The least tHD;STA + tLOW + tSU;STO + tBUF, in standard, fast and fast-plus mode. */
static u32 framing_ns(unsigned int clock_hz)
{
	if (clock_hz <= 100000)
		return 4000 + 4700 + 4000 + 4700;
	return clock_hz <= 400000 ? 600 + 1300 + 600 + 1300 : 260 + 500 + 260 + 500;
}

u64 sim_i2c_time(unsigned int clock_hz, unsigned int bytes)
{
	return (u64)clock_ns(clock_hz) * CLOCKS_PER_BYTE * bytes + framing_ns(clock_hz);
}

unsigned int sim_i2c_clock(const struct sim_board *board)
{
	return board->panel.config.clock_hz / 100 * board->real_clock;
}

unsigned int sim_i2c_false_start(struct sim_board *board, unsigned int length)
{
	int bytes = board->replay_after;

	if (bytes == SIM_NEVER || (unsigned int)bytes >= length)
		return 0;
	board->replay_after = SIM_NEVER;
	return bytes;
}

unsigned int sim_i2c_wire_bytes(const struct sim_board *board, unsigned int length)
{
	/* A refused byte has been on the wire too. */
	return sim_board_takes(board, length) + 1;
}

static void native_write(struct sim_panel *panel, struct native_frame *frame, u8 byte, u64 now)
{
	struct sim_controller *controller = &panel->controller[0];

	if (!frame->has_control) {
		*frame = (struct native_frame){ true, byte };
		return;
	}
	frame->has_control = !(frame->control & CONTROL_ONE_BYTE);
	if (!sim_controller_admits(panel, controller, now))
		return;
	if (frame->control & CONTROL_DATA)
		sim_controller_write(panel, controller, byte, now);
	else
		sim_controller_execute(panel, controller, byte, now);
}

int sim_i2c_write(struct sim_board *board, const u8 *bytes, unsigned int length, u64 start)
{
	const struct sim_config *config = &board->panel.config;
	u32 byte_ns = CLOCKS_PER_BYTE * clock_ns(sim_i2c_clock(board));
	struct native_frame frame = { false, 0 };
	u64 now = start + byte_ns;
	unsigned int i;

	if (!sim_board_take(board, now))
		return -ENXIO;
	for (i = 0; i < length; i++) {
		now += byte_ns;
		if (!sim_board_take(board, now))
			return -EIO;
		if (config->load == SIM_SENSOR) {
			sim_sensor_write(board, bytes[i], i == 0);
		} else if (config->wiring == SIM_PCF8574) {
			board->latch = bytes[i];
			sim_port_drive(board, board->latch, 0xff, 0, now);
		} else if (sim_config_native(config)) {
			native_write(&board->panel, &frame, bytes[i], now);
		} else {
			sim_mcp_write(board, bytes[i], i == 0, now);
		}
	}
	return 0;
}

int sim_i2c_write_light(struct sim_board *board, const u8 *bytes, unsigned int length, u64 start)
{
	unsigned int i;

	if (!sim_board_take(board, start))
		return -ENXIO;
	for (i = 0; i < length; i++) {
		if (!sim_board_take(board, start))
			return -EIO;
		if (i)
			sim_light_write(board, bytes[0], bytes[i]);
	}
	return 0;
}

/* An NPN transistor's base holds a weak high down, unless the board pulls it up. */
static u8 read_pcf8574(struct sim_board *board, u64 now)
{
	const struct sim_config *config = &board->panel.config;
	int light = config->port_bit[SIM_PIN_LIGHT];
	u8 pins = sim_port_sample(board, board->latch, now);

	if (light == SIM_NO_PIN || config->light_active_low || config->base_pulled_up ||
	    config->load != SIM_PANEL)
		return pins;
	return pins & ~BIT(light);
}

int sim_i2c_read(struct sim_board *board, u8 *bytes, unsigned int length, u64 start)
{
	const struct sim_config *config = &board->panel.config;
	u32 byte_ns = CLOCKS_PER_BYTE * clock_ns(sim_i2c_clock(board));
	u64 now = start + byte_ns;
	unsigned int i;

	if (!sim_board_take(board, now))
		return -ENXIO;
	if (sim_config_native(config)) {
		board->panel.breaches.bad_register++;
		return -ENXIO;
	}
	for (i = 0; i < length; i++, now += byte_ns) {
		if (!sim_board_take(board, now))
			return -EIO;
		if (config->load == SIM_SENSOR)
			bytes[i] = sim_sensor_read(board);
		else if (config->wiring == SIM_PCF8574)
			bytes[i] = read_pcf8574(board, now);
		else
			bytes[i] = sim_mcp_read(board, now);
	}
	return 0;
}
