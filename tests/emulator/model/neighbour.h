/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What else sits at a backpack's addresses: a relay board on the same chips, or a sensor. */
#ifndef SIM_NEIGHBOUR_H
#define SIM_NEIGHBOUR_H

#include "board.h"

#define SIM_SENSOR_ID 0x60

/* @outputs are the pins that are driven or pulled up. */
static inline void sim_relays_drive(struct sim_board *board, u16 levels, u16 outputs)
{
	const struct sim_config *config = &board->panel.config;
	u16 fitted = config->wiring == SIM_MCP23017 ? 0xffff : 0xff;
	/* A pull-up's current is enough for a transistor, but an optocoupler needs a low output. */
	u16 on = fitted & outputs & (config->load == SIM_RELAYS_LOW ? ~levels : levels);
	u16 changed;

	for (changed = on ^ board->relays; changed; changed &= changed - 1)
		board->panel.glass.counters.relay_switches++;
	board->relays = on;
}

static inline u16 sim_relays_sample(const struct sim_board *board, u16 levels)
{
	return board->panel.config.load == SIM_RELAYS_LOW ? levels : 0;
}

/* Like most sensors: an identity, a few settings, and much that reads as 0. */
static inline void sim_sensor_reset(struct sim_board *board)
{
	static const u8 first[] = { SIM_SENSOR_ID, 0x03, 0x00, 0x11, 0x80, 0x20, 0x07, 0x42 };

	memset(board->sensor, 0, sizeof(board->sensor));
	memcpy(board->sensor, first, sizeof(first));
	board->pointer = 0;
}

static inline void sim_sensor_write(struct sim_board *board, u8 byte, bool first)
{
	if (first) {
		board->pointer = byte;
		return;
	}
	board->sensor[board->pointer++] = byte;
	board->panel.glass.counters.sensor_writes++;
}

static inline u8 sim_sensor_read(struct sim_board *board)
{
	return board->sensor[board->pointer++];
}

#endif /* SIM_NEIGHBOUR_H */
