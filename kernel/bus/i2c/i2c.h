/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of lcdctl-i2c.ko share. */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include <linux/i2c.h>
#include <linux/ktime.h>

#include "bus.h"
#include "bus/port/port.h"

#define I2C_MAX_TRANSFER 512

/* The MCP23008's registers. With BANK set an MCP23017 has the same for each port. */
#define MCP_IODIR 0x00
#define MCP_IOCON 0x05
#define MCP_GPPU 0x06
#define MCP_GPIO 0x09
#define MCP_OLAT 0x0a

/**
 * struct i2c_link - the way to one chip, over any kind of adapter
 * @client: the chip
 * @declared_ns: the time of a byte and its ACK, by the clock that the bus declares
 * @byte_ns: the least time that a byte is thought to take; changes with any write
 * @seen_fast: a write has beaten the declared clock
 * @budget: how many bytes may be sent before the bus is released for other devices
 * @max_write: the longest write that the adapter is thought to take
 * @proven: the longest that it has taken
 * @failed: the length of the last write that failed unexplained and unproven, or 0
 * @retry_at: when @max_write goes back to what the adapter declares, or %KTIME_MAX
 * @idle_since: when the last write ended
 */
struct i2c_link {
	struct i2c_client *client;
	u32 declared_ns;
	u32 byte_ns;
	bool seen_fast;
	size_t budget;
	size_t max_write;
	size_t proven;
	size_t failed;
	ktime_t retry_at;
	ktime_t idle_since;
};

/**
 * struct i2c_panel - a panel on I2C
 * @bus: what lcdctl.ko sees
 * @link: the way to its chip
 * @port: the encoder, if that is an expander
 * @ready_at: when a native controller can take its next byte
 * @light_chip: what drives the backlight, if that is a chip of its own
 * @light: the way to it
 * @light_answered: it has done so once
 * @light_missed: the log has said that it has not
 * @buffer: one write
 */
struct i2c_panel {
	struct lcdctl_bus bus;
	struct i2c_link link;
	struct lcd_port port;
	ktime_t ready_at;
	const struct lcd_light_chip *light_chip;
	struct i2c_client *light;
	bool light_answered;
	bool light_missed;
	u8 buffer[I2C_MAX_TRANSFER];
};

static inline struct i2c_panel *to_i2c_panel(struct lcdctl_bus *bus)
{
	return container_of(bus, struct i2c_panel, bus);
}

/* Fails unless the adapter can write @shortest bytes in one go. */
int i2c_link_init(struct i2c_link *link, struct i2c_client *client, size_t shortest);

/*
 * One write of up to @link->max_write bytes. Returns 0, a negative errno, or
 * %I2C_LINK_TOO_LONG if nothing was sent and that limit has been lowered.
 * -ERESTART says that it went faster than @link->byte_ns allowed for.
 */
int i2c_link_write(struct i2c_link *link, const u8 *bytes, size_t length);
#define I2C_LINK_TOO_LONG 1

/* Each completes the spec and sets the operations. */
int i2c_expander_init(struct i2c_panel *panel);
int i2c_native_init(struct i2c_panel *panel);

/* Each does nothing unless the description asks for it. */
int i2c_buttons_init(struct i2c_panel *panel);
int i2c_light_init(struct i2c_panel *panel);
int i2c_light_prepare(struct i2c_panel *panel, unsigned int lights);
int i2c_light_set(struct lcdctl_bus *bus, unsigned int lights);

#endif /* LCDCTL_I2C_H */
