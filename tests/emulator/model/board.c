// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The supply, the wires from a port to the panel, and the FTDI chip's pins. */

#include "board.h"
#include "neighbour.h"

static void map_port(struct sim_board *board, const struct sim_config *config)
{
	int pin, value;

	for (pin = 0; pin < SIM_PINS; pin++) {
		int bit = config->port_bit[pin];

		for (value = 0; bit != SIM_NO_PIN && value < 16; value++) {
			if (value & BIT(bit % 4))
				board->lines_of[bit / 4][value] |= BIT(pin);
		}
	}
}

static unsigned int lines_of(const struct sim_board *board, u16 port)
{
	return board->lines_of[0][port & 15] | board->lines_of[1][(port >> 4) & 15] |
	       board->lines_of[2][(port >> 8) & 15] | board->lines_of[3][port >> 12];
}

void sim_port_drive(struct sim_board *board, u16 levels, u16 outputs, u16 strong, u64 now)
{
	/* The panel's own pull-ups stand in for weak ones, but E has none. */
	unsigned int driven = lines_of(board, outputs & (strong | ~levels)) |
			      (lines_of(board, outputs) & SIM_LINES_ENABLE);

	if (board->panel.config.load == SIM_PANEL)
		sim_pins_drive(&board->panel, lines_of(board, levels), driven, now);
	else
		sim_relays_drive(board, levels, outputs);
}

u16 sim_port_sample(struct sim_board *board, u16 levels, u64 now)
{
	unsigned int lines = sim_pins_sample(&board->panel, now);
	int pin;

	if (board->panel.config.load != SIM_PANEL)
		return sim_relays_sample(board, levels);
	for (pin = SIM_PIN_D4; pin < SIM_PIN_RS; pin++) {
		int bit = board->panel.config.port_bit[pin];

		if (bit != SIM_NO_PIN && !(lines & BIT(pin)))
			levels &= ~BIT(bit);
	}
	return levels;
}

/* Pins that bit-bang mode does not drive are high: idle UART outputs, or pulled up. */
static void drive_ftdi_pins(struct sim_board *board, u64 now)
{
	u8 outputs = board->bit_bang ? board->outputs : 0;

	sim_port_drive(board, board->latch | (u8)~outputs, 0xff, outputs, now);
}

void sim_ftdi_set_mode(struct sim_board *board, bool bit_bang, u8 outputs, u64 now)
{
	struct sim_panel *panel = &board->panel;
	struct sim_breaches breaches = panel->breaches;

	board->bit_bang = bit_bang;
	board->outputs = outputs;
	if (!bit_bang)
		board->latch = 0xff;
	drive_ftdi_pins(board, now);
	/* The pins leave the mode all at once, and no host can order their edges. */
	if (!bit_bang)
		panel->breaches = breaches;
}
EXPORT_SYMBOL_GPL(sim_ftdi_set_mode);

bool sim_ftdi_write(struct sim_board *board, u8 byte, u64 now)
{
	if (!sim_board_take(board, now))
		return false;
	if (board->bit_bang && byte != board->latch) {
		board->latch = byte;
		drive_ftdi_pins(board, now);
	}
	return true;
}
EXPORT_SYMBOL_GPL(sim_ftdi_write);

static void reset_chip(struct sim_board *board, u64 now)
{
	sim_light_reset(board);
	sim_sensor_reset(board);
	switch (board->panel.config.wiring) {
	case SIM_PCF8574:
		board->latch = 0xff;
		sim_port_drive(board, board->latch, 0xff, 0, now);
		break;
	case SIM_MCP23008:
	case SIM_MCP23017:
		sim_mcp_reset(board, now);
		break;
	case SIM_FTDI:
		sim_ftdi_set_mode(board, false, 0, now);
		break;
	default:
		break;
	}
}

void sim_board_init(struct sim_board *board, const struct sim_config *config, u64 now)
{
	memset(board, 0, sizeof(*board));
	board->error_after = SIM_NEVER;
	board->pull_after = SIM_NEVER;
	board->replay_after = SIM_NEVER;
	board->real_clock = config->real_clock;
	map_port(board, config);
	sim_panel_init(&board->panel, config);
	reset_chip(board, now);
	sim_panel_power_on(&board->panel, config->start, now);
	sim_glass_mark(&board->panel.glass, now);
}

void sim_board_plug(struct sim_board *board, u64 now)
{
	board->pull_after = SIM_NEVER;
	if (board->panel.powered)
		return;
	reset_chip(board, now);
	sim_panel_power_on(&board->panel, SIM_POWER_ON, now);
}

void sim_board_pull(struct sim_board *board, u64 now)
{
	board->pull_after = SIM_NEVER;
	board->pulls++;
	sim_panel_power_off(&board->panel, now);
}

unsigned int sim_board_takes(const struct sim_board *board, unsigned int count)
{
	if (!board->panel.powered)
		return 0;
	if (board->error_after != SIM_NEVER && (unsigned int)board->error_after < count)
		count = board->error_after;
	if (board->pull_after != SIM_NEVER && (unsigned int)board->pull_after < count)
		count = board->pull_after;
	return count;
}

/* Returns true at the byte that a countdown was set for. */
static bool expires(int *countdown)
{
	return *countdown != SIM_NEVER && (*countdown)-- == 0;
}

bool sim_board_take(struct sim_board *board, u64 now)
{
	if (expires(&board->pull_after))
		sim_board_pull(board, now);
	return board->panel.powered && !expires(&board->error_after);
}

void sim_board_count_transfer(struct sim_board *board, unsigned int bytes, u64 ns, bool failed)
{
	struct sim_counters *counters = &board->panel.glass.counters;

	counters->transfers++;
	counters->failed_transfers += failed;
	counters->wire_bytes += bytes;
	counters->wire_busy_ns += ns;
	if (ns > counters->longest_transfer_ns)
		counters->longest_transfer_ns = ns;
}
EXPORT_SYMBOL_GPL(sim_board_count_transfer);

void sim_board_view(const struct sim_board *board, struct sim_view *view, u64 now)
{
	int i;

	sim_panel_view(&board->panel, view, now);
	view->relays = board->relays;
	sim_light_levels(board, view->level);
	for (i = 0; board->panel.config.light_chip && i < 3; i++)
		view->lights = (view->lights & ~BIT(i)) | (view->level[i] ? BIT(i) : 0);
}
