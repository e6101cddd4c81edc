/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Every call of a bus's operations that a round makes. */
#ifndef LCD_SENDER_H
#define LCD_SENDER_H

#include "core/chip/bus_ops.h"
#include "plan.h"

/**
 * struct lcd_sender - a bus, and the steps that are to go to it
 * @ops: the wiring's operations
 * @bus: their argument
 * @lights: the backlights that are wanted; may change during a call
 * @lights_sent: the backlights that are lit
 * @bytes: counts the controller bytes that are written
 * @plan: steps that have yet to be sent
 */
struct lcd_sender {
	const struct lcdctl_bus_ops *ops;
	struct lcdctl_bus *bus;
	unsigned int lights;
	unsigned int lights_sent;
	unsigned int bytes;
	struct lcd_plan plan;
};

/* All return a negative errno if the bus fails. */

int lcd_sender_prepare(struct lcd_sender *sender);

/* Sends the plan, and empties it. */
int lcd_sender_flush(struct lcd_sender *sender);

/* Sends the plan, then makes the read that @flags describe. Returns the byte. */
int lcd_sender_read(struct lcd_sender *sender, u8 flags, u16 wait_us);

/* Makes any mix of writes and reads. Each read's step takes its result. */
int lcd_sender_exchange(struct lcd_sender *sender, struct lcd_step *steps, unsigned int count);

#endif /* LCD_SENDER_H */
