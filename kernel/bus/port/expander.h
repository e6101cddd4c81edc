/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A panel behind a PCF8574, an MCP23008 or an MCP23017. Like the core, this has
 * no I/O and no clock of its own, so the campaign of faults runs it on the host.
 */
#ifndef LCD_EXPANDER_H
#define LCD_EXPANDER_H

#include "port.h"

#define LCD_I2C_MAX_WRITE 512

/* A write was refused whole, and &lcd_i2c.max_write has been lowered. */
#define LCD_I2C_TOO_LONG 1

/* In place of a register's number, for a chip that has none. */
#define LCD_I2C_NO_REGISTER (-1)

/* The MCP23008's registers. With BANK set an MCP23017 has the same for each port. */
#define MCP_IODIR 0x00
#define MCP_IOCON 0x05
#define MCP_GPPU 0x06
#define MCP_GPIO 0x09
#define MCP_OLAT 0x0a

/**
 * struct lcd_i2c - the way to one chip
 * @write: One write of up to @max_write bytes. Returns 0, %LCD_I2C_TOO_LONG or a
 *	negative errno; -ERESTART says that it went faster than @byte_ns allowed for.
 * @read: returns a byte or a negative errno; -EOPNOTSUPP if the adapter cannot read
 * @wait_until: sleeps until a time that may have passed, and returns the time
 * @byte_ns: the least time that a byte is thought to take
 * @budget: how many bytes may be sent before the bus is released for other devices
 * @max_write: the longest write that the adapter is thought to take
 * @idle_since: when the last write ended, in nanoseconds
 *
 * Any write may change the last four.
 */
struct lcd_i2c {
	int (*write)(struct lcd_i2c *i2c, const u8 *bytes, size_t length);
	int (*read)(struct lcd_i2c *i2c, int reg);
	u64 (*wait_until)(struct lcd_i2c *i2c, u64 ns);
	u32 byte_ns;
	size_t budget;
	size_t max_write;
	u64 idle_since;
};

/**
 * struct lcd_expander - the chip
 * @spec: the panel, whose wiring says which chip it is
 * @i2c: the way to it
 * @port: the encoder
 * @written_ns: when the last transfer that wrote to the controller ended
 * @buffer: one write
 */
struct lcd_expander {
	const struct lcd_spec *spec;
	struct lcd_i2c *i2c;
	struct lcd_port port;
	u64 written_ns;
	u8 buffer[LCD_I2C_MAX_WRITE];
};

/* @spec and @i2c must outlive the expander. */
void lcd_expander_init(struct lcd_expander *expander, const struct lcd_spec *spec,
		       const struct lcd_pin_map *map, struct lcd_i2c *i2c);

/* Whether lcd_expander_read() may be called, given an adapter that can read. */
bool lcd_expander_can_read(const struct lcd_expander *expander);

/* As in &struct lcdctl_bus_ops. */
int lcd_expander_prepare(struct lcd_expander *expander, unsigned int lights);
int lcd_expander_send(struct lcd_expander *expander, const struct lcd_step *steps,
		      unsigned int count);
int lcd_expander_set_lights(struct lcd_expander *expander, unsigned int lights);
void lcd_expander_leave(struct lcd_expander *expander);
int lcd_expander_read(struct lcd_expander *expander, struct lcd_step *step);

#endif /* LCD_EXPANDER_H */
