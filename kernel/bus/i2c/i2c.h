/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of lcdctl-i2c.ko share. */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include <linux/i2c.h>
#include <linux/ktime.h>

#include "bus.h"
#include "bus/port/expander.h"

/**
 * struct i2c_link - the way to one chip, over any kind of adapter
 * @i2c: its operations, and what it has learned of the bus
 * @client: the chip
 * @declared_ns: the time of a byte and its ACK, by the clock that the bus declares
 * @seen_fast: a write has beaten the declared clock
 * @proven: the longest write that the adapter has taken
 * @failed: the length of the last write that failed unexplained and unproven, or 0
 * @retry_at: when the limit on a write goes back to what the adapter declares, or %KTIME_MAX
 */
struct i2c_link {
	struct lcd_i2c i2c;
	struct i2c_client *client;
	u32 declared_ns;
	bool seen_fast;
	size_t proven;
	size_t failed;
	ktime_t retry_at;
};

/**
 * struct i2c_panel - a panel on I2C
 * @bus: what lcdctl.ko sees
 * @link: the way to its chip
 * @expander: that chip, if it is one
 * @ready_at: when a native controller can take its next byte
 * @light_chip: what drives the backlight, if that is a chip of its own
 * @light: the way to it
 * @light_answered: it has done so once
 * @light_missed: the log has said that it has not
 * @buffer: one write to a native controller
 */
struct i2c_panel {
	struct lcdctl_bus bus;
	struct i2c_link link;
	struct lcd_expander expander;
	ktime_t ready_at;
	const struct lcd_light_chip *light_chip;
	struct i2c_client *light;
	bool light_answered;
	bool light_missed;
	u8 buffer[LCD_I2C_MAX_WRITE];
};

static inline struct i2c_panel *to_i2c_panel(struct lcdctl_bus *bus)
{
	return container_of(bus, struct i2c_panel, bus);
}

/* Fails unless the adapter can write @shortest bytes in one go. */
int i2c_link_init(struct i2c_link *link, struct i2c_client *client, size_t shortest);

/* Each completes the spec and sets the operations. */
int i2c_expander_init(struct i2c_panel *panel);
int i2c_native_init(struct i2c_panel *panel);

/* Each does nothing unless the description asks for it. */
int i2c_buttons_init(struct i2c_panel *panel);
int i2c_light_init(struct i2c_panel *panel);
int i2c_light_prepare(struct i2c_panel *panel, unsigned int lights);
int i2c_light_set(struct lcdctl_bus *bus, unsigned int lights);

#endif /* LCDCTL_I2C_H */
