/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel on GPIO lines: probe.c finds them, pins.c drives them, pace.c times it. */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>

#include "bus.h"

#define LCDCTL_GPIO_MAX_DATA 8

/**
 * struct lcdctl_pins - the lines to a panel's controllers
 * @line: the data lines, lowest first, and then RS
 * @width: how many data lines there are: 4 or 8
 * @enable: E of each controller
 * @rw: R/W, or NULL if it is tied low
 * @half_cycle_ns: how long E stays high, and then low
 * @atomic: no line that a write uses can sleep
 * @posted: a write may return before it reaches its pin
 * @fell: if it @reads, a time just before E last fell in a write
 * @sampled: a time just after the first sample of the last read
 * @reads: the data lines may be read
 * @reading: the data lines are inputs and R/W is high
 * @rs_stable: RS has been at @rs since before the last strobe
 * @rs: its level
 */
struct lcdctl_pins {
	struct gpio_desc *line[LCDCTL_GPIO_MAX_DATA + 1];
	unsigned int width;
	struct gpio_desc *enable[LCDCTL_MAX_CONTROLLERS];
	struct gpio_desc *rw;
	unsigned int half_cycle_ns;
	bool atomic;
	bool posted;
	ktime_t fell;
	ktime_t sampled;
	bool reads;
	bool reading;
	bool rs_stable;
	bool rs;
};

/* Lowers E and R/W, and makes the data lines outputs. Sleeps. */
int lcdctl_pins_idle(struct lcdctl_pins *pins);

/* Strobes a step's byte. Sleeps unless the pins are atomic. */
int lcdctl_pins_write(struct lcdctl_pins *pins, const struct lcd_step *step);

/* Makes the data lines inputs and raises R/W, until the next write. Sleeps. */
int lcdctl_pins_listen(struct lcdctl_pins *pins, bool rs);

/* After listening: the byte that a step with these @flags reads, or an errno. */
int lcdctl_pins_read(struct lcdctl_pins *pins, u8 flags);

/* After listening: 1 if any of those controllers is busy, 0 if not, or an errno. */
int lcdctl_pins_busy(struct lcdctl_pins *pins, u8 enables);

/**
 * struct lcdctl_gpio - the whole wiring
 * @bus: what lcdctl.ko sees
 * @dev: for the log
 * @pins: the controllers' lines
 * @backlight: the only one's line, or those of red, green and blue
 * @last: the step whose wait is running
 * @strobed: when it began
 * @polling: the busy flag sets the pace
 * @expected_ns: when after an ordinary byte it is worth asking the busy flag
 * @pace_ns: the wait for ordinary bytes that the busy flag has just proved enough, or 0
 * @timer: sends the steps from @next to @end over atomic pins
 * @next: the step to send next
 * @end: past the last one
 * @error: why the timer stopped early, or 0
 * @done: the timer has stopped
 */
struct lcdctl_gpio {
	struct lcdctl_bus bus;
	struct device *dev;
	struct lcdctl_pins pins;
	struct gpio_desc *backlight[LCD_MAX_LIGHTS];

	struct lcd_step last;
	ktime_t strobed;
	bool polling;
	u32 expected_ns;
	u32 pace_ns;

	struct hrtimer timer;
	const struct lcd_step *next;
	const struct lcd_step *end;
	int error;
	struct completion done;
};

static inline struct lcdctl_gpio *to_lcdctl_gpio(struct lcdctl_bus *bus)
{
	return container_of(bus, struct lcdctl_gpio, bus);
}

void lcdctl_pace_init(struct lcdctl_gpio *gpio);

/* Before a resync: gives a busy flag that seemed stuck another chance. */
void lcdctl_pace_restart(struct lcdctl_gpio *gpio);

int lcdctl_pace_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count);
int lcdctl_pace_read(struct lcdctl_bus *bus, struct lcd_step *step);

#endif /* LCDCTL_GPIO_H */
