// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Microchip's MCP23008 and MCP23017, but for their interrupts. */

#include "board.h"

/* In the order of their addresses on an MCP23008. */
enum {
	IODIR,
	IPOL,
	GPINTEN,
	DEFVAL,
	INTCON,
	IOCON,
	GPPU,
	INTF,
	INTCAP,
	GPIO,
	OLAT
};

#define IOCON_BANK 0x80
#define IOCON_SEQOP 0x20
#define IOCON_OF_MCP23008 0x3e /* the other bits read as 0 */
#define IOCON_OF_MCP23017 0xfe
#define BANKED_PORT_B 0x10

struct mcp_register {
	int port;
	int number;
};

static bool two_ports(const struct sim_board *board)
{
	return board->panel.config.wiring == SIM_MCP23017;
}

/* With BANK = 0, an MCP23017's two ports alternate through the addresses. */
static bool paired(const struct sim_board *board)
{
	return two_ports(board) && !(board->mcp[0][IOCON] & IOCON_BANK);
}

static u16 both_ports(const struct sim_board *board, int number)
{
	return board->mcp[0][number] | board->mcp[1][number] << 8;
}

static void drive_port(struct sim_board *board, u64 now)
{
	u16 inputs = both_ports(board, IODIR);
	u16 pulled_up = inputs & both_ports(board, GPPU);

	sim_port_drive(board, both_ports(board, OLAT) | inputs, ~inputs | pulled_up, ~inputs, now);
}

void sim_mcp_reset(struct sim_board *board, u64 now)
{
	memset(board->mcp, 0, sizeof(board->mcp));
	board->mcp[0][IODIR] = 0xff;
	board->mcp[1][IODIR] = 0xff;
	board->pointer = 0;
	drive_port(board, now);
}

/* Returns false, and counts it, if there is no register at the pointer. */
static bool pointed_at(struct sim_board *board, struct mcp_register *reg)
{
	u8 pointer = board->pointer;

	if (paired(board))
		*reg = (struct mcp_register){ pointer & 1, pointer >> 1 };
	else if (two_ports(board) && pointer >= BANKED_PORT_B)
		*reg = (struct mcp_register){ 1, pointer - BANKED_PORT_B };
	else
		*reg = (struct mcp_register){ 0, pointer };
	if (reg->number == IOCON)
		reg->port = 0;
	board->panel.breaches.bad_register += reg->number > OLAT;
	return reg->number <= OLAT;
}

static void advance_pointer(struct sim_board *board)
{
	u8 last = OLAT;

	if (board->mcp[0][IOCON] & IOCON_SEQOP) {
		board->pointer ^= paired(board);
		return;
	}
	if (two_ports(board))
		last = paired(board) ? 2 * OLAT + 1 : BANKED_PORT_B + OLAT;
	board->pointer = board->pointer == last ? 0 : board->pointer + 1;
}

void sim_mcp_write(struct sim_board *board, u8 byte, bool first, u64 now)
{
	struct mcp_register reg;

	if (first) {
		board->pointer = byte;
		return;
	}
	if (pointed_at(board, &reg) && reg.number != INTF && reg.number != INTCAP) {
		if (reg.number == IOCON)
			byte &= two_ports(board) ? IOCON_OF_MCP23017 : IOCON_OF_MCP23008;
		board->mcp[reg.port][reg.number == GPIO ? OLAT : reg.number] = byte;
		drive_port(board, now);
	}
	advance_pointer(board);
}

/*
 * The inputs that read low. The panel pulls up all its lines but E, an NPN transistor's
 * base wins against the chip's pull-up, and a pin with no pull-up at all floats low.
 */
static u16 low_inputs(const struct sim_board *board)
{
	const struct sim_config *config = &board->panel.config;
	u16 high = both_ports(board, GPPU);
	int pin;

	if (config->load != SIM_PANEL)
		return 0;
	for (pin = SIM_PIN_D4; pin < SIM_PINS; pin++) {
		int bit = config->port_bit[pin];

		if (bit == SIM_NO_PIN || (BIT(pin) & SIM_LINES_ENABLE))
			continue;
		if (pin < SIM_PIN_LIGHT || config->light_active_low || config->base_pulled_up)
			high |= BIT(bit);
		else
			high &= ~BIT(bit);
	}
	/* The buttons are on port A, as on Adafruit's plate. */
	return ~high | board->buttons;
}

static u16 read_pins(struct sim_board *board, u64 now)
{
	u16 inputs = both_ports(board, IODIR);
	u16 low = low_inputs(board);
	u16 pins = sim_port_sample(board, (u16)~low, now) ^ both_ports(board, IPOL);

	return (pins & inputs) | (both_ports(board, OLAT) & ~inputs);
}

u8 sim_mcp_read(struct sim_board *board, u64 now)
{
	struct mcp_register reg;
	u8 byte = 0;

	if (pointed_at(board, &reg))
		byte = reg.number == GPIO ? read_pins(board, now) >> (8 * reg.port) :
					    board->mcp[reg.port][reg.number];
	advance_pointer(board);
	return byte;
}
