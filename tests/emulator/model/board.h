/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A panel and the chip, if any, that stands between it and the host. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include "panel.h"

#define SIM_MCP_REGISTERS 11
#define SIM_BUTTONS 8
#define SIM_NEVER (-1)

/**
 * struct sim_board - all of the hardware
 * @panel: the module
 * @lines_of: for each nibble of the port and each value of it, the panel's lines
 * @latch: the output latch of a PCF8574 or an FTDI chip
 * @outputs: the FTDI chip's pins that bit-bang mode drives
 * @bit_bang: the FTDI chip is in that mode
 * @mcp: an MCP230xx's registers, by port
 * @pointer: its address pointer
 * @relays: a bit for each that is on
 * @sensor: its registers
 * @light: an LED driver's registers
 * @latched: the levels that it shows, if it has a latch
 * @duty: of the PWM pin, from 0 to 255
 * @buttons: a bit for each that is pressed
 * @error_after: bytes to go before one is refused, or %SIM_NEVER
 * @pull_after: bytes to go before the board is pulled, or %SIM_NEVER
 * @pulls: how often it has been pulled
 * @real_clock: the I2C clock, as a percentage of the declared one
 * @replay_after: bytes after which the next longer write starts again, or %SIM_NEVER
 * @refusals: how many writes the adapter will refuse for no reason
 * @stall_ms: how long the next write will wait for the bus
 */
struct sim_board {
	struct sim_panel panel;
	u16 lines_of[4][16];
	u8 latch;
	u8 outputs;
	bool bit_bang;
	u8 mcp[2][SIM_MCP_REGISTERS];
	u8 pointer;
	u16 relays;
	u8 sensor[256];
	u8 light[0x30];
	u8 latched[3];
	u8 duty;
	u8 buttons;
	int error_after;
	int pull_after;
	unsigned int pulls;
	int real_clock;
	int replay_after;
	int refusals;
	int stall_ms;
};

/* board.c. The board must not move in memory once it is initialised. */
void sim_board_init(struct sim_board *board, const struct sim_config *config, u64 now);
void sim_board_plug(struct sim_board *board, u64 now);
void sim_board_pull(struct sim_board *board, u64 now);

/* How many of the next @count bytes on the wire would be taken. */
unsigned int sim_board_takes(const struct sim_board *board, unsigned int count);

/* One byte on the wire; false if a fault refuses it. */
bool sim_board_take(struct sim_board *board, u64 now);

void sim_board_count_transfer(struct sim_board *board, unsigned int bytes, u64 ns, bool failed);

/* The port's pins. Those that are high but not @strong are only pulled up. */
void sim_port_drive(struct sim_board *board, u16 levels, u16 outputs, u16 strong, u64 now);
u16 sim_port_sample(struct sim_board *board, u16 levels, u64 now);

/* An FTDI chip's bit mode, and one byte of its bit-bang output. */
void sim_ftdi_set_mode(struct sim_board *board, bool bit_bang, u8 outputs, u64 now);
bool sim_ftdi_write(struct sim_board *board, u8 byte, u64 now);

void sim_board_view(const struct sim_board *board, struct sim_view *view, u64 now);

/* light.c. The levels are those of red, green and blue, or thrice the PWM pin's. */
void sim_light_reset(struct sim_board *board);
void sim_light_write(struct sim_board *board, u8 number, u8 value);
void sim_light_levels(const struct sim_board *board, u8 *level);

/* mcp.c. A write's @first byte is the register's address. */
void sim_mcp_reset(struct sim_board *board, u64 now);
void sim_mcp_write(struct sim_board *board, u8 byte, bool first, u64 now);
u8 sim_mcp_read(struct sim_board *board, u64 now);

/* i2c.c. How long a message holds the bus: 9 clocks a byte, START, STOP and bus free. */
u64 sim_i2c_time(unsigned int clock_hz, unsigned int bytes);

/* The clock that the bus really runs at, in Hz. */
unsigned int sim_i2c_clock(const struct sim_board *board);

/* How many bytes of a write of @length go out before arbitration is lost; mostly 0. */
unsigned int sim_i2c_false_start(struct sim_board *board, unsigned int length);

/*
 * One message of @length bytes after the address, begun at @start. Returns 0,
 * -ENXIO if the address was refused, or -EIO if a later byte was.
 */
int sim_i2c_write(struct sim_board *board, const u8 *bytes, unsigned int length, u64 start);
int sim_i2c_read(struct sim_board *board, u8 *bytes, unsigned int length, u64 start);

/* The same for a write to the board's LED driver. */
int sim_i2c_write_light(struct sim_board *board, const u8 *bytes, unsigned int length, u64 start);

/* How many bytes such a message would put on the wire, its address included. */
unsigned int sim_i2c_wire_bytes(const struct sim_board *board, unsigned int length);

/* command.c. Carries out a command of docs/emulator.md; 0 or -EINVAL. */
int sim_board_command(struct sim_board *board, struct sim_text line, u64 now);

#endif /* SIM_BOARD_H */
