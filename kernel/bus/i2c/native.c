// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers with an I2C port of their own, which all frame their bytes alike.
 *
 * They acknowledge a byte that comes too soon and lose it, so the framing sets
 * the pace. Payload bytes are one byte time apart in a stream, two when each has
 * its control byte, and at least three when each has its own transfer.
 */

#include <linux/property.h>

#include "i2c.h"

#define CONTROL_MORE 0x80 /* Co: one payload byte, then another control byte */
#define CONTROL_DATA 0x40 /* RS */

#define STREAM_BYTES 1
#define PAIR_BYTES 2
#define TRANSFER_BYTES 3

/* A stream ends the transfer, which shorter runs do not pay for. */
#define SHORTEST_STREAM 3

static bool is_pause(const struct lcd_step *step)
{
	return !(step->flags & LCD_STEP_ENABLES);
}

static u8 control_byte(const struct lcd_step *step)
{
	return step->flags & LCD_STEP_DATA ? CONTROL_DATA : 0;
}

/* Whether the step after @step may follow it in one transfer, @bytes later. */
static bool may_follow(const struct i2c_panel *panel, const struct lcd_step *step, u32 bytes)
{
	return !is_pause(step + 1) &&
	       step->wait_us * NSEC_PER_USEC <= bytes * panel->link.i2c.byte_ns;
}

static unsigned int stream_length(const struct i2c_panel *panel, const struct lcd_step *steps,
				  unsigned int most)
{
	unsigned int count = 1;

	while (count < most && may_follow(panel, &steps[count - 1], STREAM_BYTES) &&
	       control_byte(&steps[count]) == control_byte(steps))
		count++;
	return count;
}

/* Fills the buffer with one transfer, and returns how many steps it holds. */
static unsigned int frame(struct i2c_panel *panel, const struct lcd_step *steps, unsigned int count,
			  size_t *length)
{
	u8 *end = panel->buffer + min(panel->link.i2c.budget, panel->link.i2c.max_write);
	u8 *next = panel->buffer;
	unsigned int done = 0;
	unsigned int run;

	for (;; done++) {
		run = stream_length(panel, &steps[done],
				    min_t(size_t, count - done, end - next - 1));
		if (run >= SHORTEST_STREAM || done + run == count || end - next < 2 * PAIR_BYTES ||
		    !may_follow(panel, &steps[done], PAIR_BYTES))
			break;
		*next++ = CONTROL_MORE | control_byte(&steps[done]);
		*next++ = steps[done].byte;
	}

	*next++ = control_byte(&steps[done]);
	while (run--)
		*next++ = steps[done++].byte;

	*length = next - panel->buffer;
	return done;
}

static int native_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	struct i2c_panel *panel = to_i2c_panel(bus);
	unsigned int done;
	size_t length;
	int result;

	if (is_pause(steps)) {
		lcdctl_sleep_until(panel->ready_at);
		panel->ready_at = ktime_add_us(ktime_get(), steps->wait_us);
		return 1;
	}

	lcdctl_sleep_until(ktime_sub_ns(panel->ready_at, TRANSFER_BYTES * panel->link.i2c.byte_ns));
	do {
		done = frame(panel, steps, count, &length);
		result = panel->link.i2c.write(&panel->link.i2c, panel->buffer, length);
	} while (result == LCD_I2C_TOO_LONG);

	panel->ready_at = ktime_add_us(panel->link.i2c.idle_since, steps[done - 1].wait_us);
	return result ? result : (int)done;
}

/* There are no pins to put right, and a read would confuse these chips. */
static int native_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	return i2c_light_prepare(to_i2c_panel(bus), lights);
}

static const struct lcdctl_bus_ops native_ops = {
	.prepare = native_prepare,
	.send = native_send,
	.set_lights = i2c_light_set,
};

int i2c_native_init(struct i2c_panel *panel)
{
	struct device *dev = &panel->link.client->dev;

	/*
	 * These writes are too short to prove the clock's speed, and allowing for
	 * a fast one costs up to two thirds more time. So a stated limit is believed.
	 */
	if (device_property_present(dev, "lcdctl,bus-frequency"))
		panel->link.i2c.byte_ns = panel->link.declared_ns;

	panel->bus.spec.eight_bit = true;
	panel->bus.ops = &native_ops;
	return i2c_light_init(panel);
}
