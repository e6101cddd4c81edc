// SPDX-License-Identifier: GPL-2.0-only
/*
 * When each byte goes out. A sleeping worker can drive any lines, by fixed
 * delays or by the busy flag. Lines that cannot sleep are driven from a timer
 * instead, which spares two context switches a byte.
 */

#include <linux/ktime.h>

#include "compat.h"
#include "gpio.h"

#define TRANSFER_US 10000

/* With less between two bytes, the timer would hardly leave its interrupt. */
#define SHORTEST_TIMER_US 20

/* On top of a step's own wait. A brown-out alone is busy for 10 ms. */
#define BUSY_PATIENCE_US 25000

/* The first question about a byte comes this much sooner each time it is too late. */
#define EAGERNESS_NS 40

/*
 * The earliest start of the next strobe. The wait runs until E falls, which is
 * half a cycle later; and however short it is, E stays low for the other half.
 */
static ktime_t after(const struct lcdctl_gpio *gpio, u32 wait_ns)
{
	u32 half = gpio->pins.half_cycle_ns;

	return ktime_add_ns(gpio->strobed, max(wait_ns, 2 * half) - half);
}

static ktime_t ready_at(const struct lcdctl_gpio *gpio)
{
	return after(gpio, gpio->last.wait_us * NSEC_PER_USEC);
}

/* Sends the next step, whose time has come. */
static int send_next(struct lcdctl_gpio *gpio)
{
	const struct lcd_step *step = gpio->next++;
	int ret = step->flags & LCD_STEP_ENABLES ? lcdctl_pins_write(&gpio->pins, step) : 0;

	gpio->strobed = ktime_get();
	gpio->last = *step;
	return ret;
}

static enum hrtimer_restart on_timer(struct hrtimer *timer)
{
	struct lcdctl_gpio *gpio = container_of(timer, struct lcdctl_gpio, timer);

	gpio->error = send_next(gpio);
	if (gpio->error || gpio->next == gpio->end) {
		complete(&gpio->done);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, ready_at(gpio));
	return HRTIMER_RESTART;
}

static int send_by_timer(struct lcdctl_gpio *gpio)
{
	reinit_completion(&gpio->done);
	hrtimer_start(&gpio->timer, ready_at(gpio), HRTIMER_MODE_ABS);
	wait_for_completion(&gpio->done);
	/* The callback has still to return, and the timer may be freed next. */
	hrtimer_cancel(&gpio->timer);
	return gpio->error;
}

static void give_up_polling(struct lcdctl_gpio *gpio)
{
	gpio->polling = false;
	if (!gpio->stuck_reported)
		dev_warn(gpio->dev, "the busy flag never drops, so fixed delays set the pace: %s\n",
			 "check rw-gpios and the highest data line");
	gpio->stuck_reported = true;
}

/*
 * Sleeps through most of the busy time, so that one question is usually enough.
 * How long that is for this controller is learned from the answers.
 */
static int wait_while_busy(struct lcdctl_gpio *gpio)
{
	const u32 exec_ns = gpio->bus.spec.timing.exec_us * NSEC_PER_USEC;
	const u32 wait_ns = gpio->last.wait_us * NSEC_PER_USEC;
	ktime_t limit = ktime_add_us(ready_at(gpio), BUSY_PATIENCE_US);
	ktime_t ask = after(gpio, wait_ns > exec_ns ? wait_ns / 3 : gpio->expected_ns);
	bool learning = wait_ns <= exec_ns && ktime_before(ktime_get(), ask);
	unsigned int questions = 0;
	int busy = lcdctl_pins_listen(&gpio->pins);

	while (busy >= 0) {
		ktime_t asked;

		lcdctl_sleep_until(ask);
		asked = ktime_get();
		busy = lcdctl_pins_busy(&gpio->pins, gpio->last.flags);
		questions++;
		if (busy <= 0)
			break;
		if (ktime_after(asked, limit)) {
			give_up_polling(gpio);
			return 0;
		}
		ask = ktime_add_ns(asked, ktime_to_ns(ktime_sub(asked, gpio->strobed)) >> 4);
	}

	if (learning && questions == 1)
		gpio->expected_ns = max(gpio->expected_ns - EAGERNESS_NS, exec_ns / 4);
	else if (learning)
		gpio->expected_ns = min(gpio->expected_ns + gpio->expected_ns / 32, exec_ns * 4);
	return busy;
}

static int wait_until_ready(struct lcdctl_gpio *gpio)
{
	/* A step that is timed may find the controller out of phase, and unreadable. */
	if (gpio->polling && !((gpio->last.flags | gpio->next->flags) & LCD_STEP_TIMED))
		return wait_while_busy(gpio);
	lcdctl_sleep_until(ready_at(gpio));
	return 0;
}

int lcdctl_pace_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	struct lcdctl_gpio *gpio = to_lcdctl_gpio(bus);
	bool by_timer = gpio->pins.atomic && bus->spec.timing.exec_us >= SHORTEST_TIMER_US;
	ktime_t limit = ktime_add_us(ktime_get(), TRANSFER_US);
	unsigned int total_us = 0;
	int ret;

	gpio->next = steps;
	gpio->end = steps;
	while (gpio->end < steps + count && total_us < TRANSFER_US)
		total_us += gpio->end++->wait_us;

	/* Lines behind an expander take far longer than the waits suggest. */
	do {
		ret = wait_until_ready(gpio) ?: send_next(gpio);
	} while (!ret && !by_timer && gpio->next < gpio->end && ktime_before(gpio->strobed, limit));

	if (!ret && by_timer && gpio->next < gpio->end)
		ret = send_by_timer(gpio);
	return ret ?: gpio->next - steps;
}

void lcdctl_pace_restart(struct lcdctl_gpio *gpio)
{
	gpio->polling = gpio->bus.spec.busy_flag;
}

void lcdctl_pace_init(struct lcdctl_gpio *gpio)
{
	hrtimer_setup(&gpio->timer, on_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	init_completion(&gpio->done);
	gpio->expected_ns = gpio->bus.spec.timing.exec_us * NSEC_PER_USEC * 5 / 8;
}
