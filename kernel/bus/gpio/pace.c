// SPDX-License-Identifier: GPL-2.0-only
/*
 * When each byte goes out. A sleeping worker can drive any lines, by fixed
 * delays or by the busy flag. Lines that cannot sleep are driven from a timer
 * instead, which spares two context switches a byte.
 *
 * Reading the busy flag costs more than sending a byte, since every data line
 * changes direction twice. So it is read until it has shown how long an ordinary
 * byte takes, and that time paces the rest of the transfer.
 */

#include <linux/ktime.h>

#include "compat.h"
#include "gpio.h"

#define TRANSFER_US 10000

/* With less between two bytes, the timer would hardly leave its interrupt. */
#define SHORTEST_TIMER_US 20

/* On top of a step's own wait. A brown-out alone is busy for 10 ms. */
#define BUSY_PATIENCE_US 25000

/* Data can take a tenth longer than an instruction, as on a KS0066U. */
#define PACE_MARGIN_SHIFT 3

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
	return after(gpio, gpio->pace_ns ?: gpio->last.wait_us * NSEC_PER_USEC);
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
	if (!gpio->bus.read_fault_logged)
		dev_warn(gpio->dev, "the busy flag never drops, so fixed delays set the pace: %s\n",
			 "check rw-gpios and the highest data line");
	gpio->bus.read_fault_logged = true;
}

static bool is_ordinary(const struct lcdctl_gpio *gpio, const struct lcd_step *step)
{
	return (step->flags & LCD_STEP_ENABLES) &&
	       !(step->flags & (LCD_STEP_TIMED | LCD_STEP_READ)) &&
	       step->wait_us <= gpio->bus.spec.timing.exec_us;
}

/* The last byte was done within @took_ns, and at the first question if @at_once. */
static void learn_pace(struct lcdctl_gpio *gpio, u64 took_ns, bool at_once)
{
	const u32 exec_ns = gpio->bus.spec.timing.exec_us * NSEC_PER_USEC;
	u32 expected_ns = gpio->expected_ns;

	expected_ns += at_once ? -(expected_ns >> 7) : expected_ns >> 5;
	gpio->expected_ns = clamp(expected_ns, exec_ns / 4, exec_ns * 4);

	/* A worker that woke late has learned nothing of use, and asks again after the next. */
	if (took_ns <= exec_ns + exec_ns / 8)
		gpio->pace_ns = took_ns + (took_ns >> PACE_MARGIN_SHIFT);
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
	bool learning = is_ordinary(gpio, &gpio->last) && ktime_before(ktime_get(), ask);
	unsigned int questions = 0;
	int busy = lcdctl_pins_listen(&gpio->pins, false);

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

	if (learning && !busy)
		learn_pace(gpio, ktime_to_ns(ktime_sub(gpio->pins.sampled, gpio->pins.fell)),
			   questions == 1);
	return busy;
}

/* A step that is timed may find the controller out of phase, and unreadable. */
static bool asks_busy_flag(const struct lcdctl_gpio *gpio, const struct lcd_step *next)
{
	return gpio->polling && (gpio->last.flags & LCD_STEP_ENABLES) &&
	       !((gpio->last.flags | next->flags) & LCD_STEP_TIMED);
}

static int wait_until_ready(struct lcdctl_gpio *gpio, const struct lcd_step *next)
{
	if (asks_busy_flag(gpio, next))
		return wait_while_busy(gpio);
	lcdctl_sleep_until(ready_at(gpio));
	return 0;
}

/* How far the steps before @end can go without the busy flag. @measured is the byte it timed. */
static const struct lcd_step *end_of_run(const struct lcdctl_gpio *gpio,
					 const struct lcd_step *measured,
					 const struct lcd_step *end)
{
	const struct lcd_step *before = &gpio->last, *step = gpio->next;

	if (!gpio->polling)
		return end;
	/* Each of two controllers has its own oscillator. */
	while (gpio->pace_ns && step < end && is_ordinary(gpio, before) &&
	       is_ordinary(gpio, step) && !((before->flags ^ measured->flags) & LCD_STEP_ENABLES))
		before = step++;
	return step;
}

static int send_run(struct lcdctl_gpio *gpio, ktime_t limit)
{
	int ret = 0;

	if (gpio->next == gpio->end)
		return 0;
	/* To stop listening may sleep. */
	if (gpio->pins.atomic && !gpio->pins.reading &&
	    gpio->bus.spec.timing.exec_us >= SHORTEST_TIMER_US)
		return send_by_timer(gpio);

	while (!ret && gpio->next < gpio->end && ktime_before(gpio->strobed, limit)) {
		lcdctl_sleep_until(ready_at(gpio));
		ret = send_next(gpio);
	}
	return ret;
}

int lcdctl_pace_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	struct lcdctl_gpio *gpio = to_lcdctl_gpio(bus);
	ktime_t limit = ktime_add_us(ktime_get(), TRANSFER_US);
	const struct lcd_step *end = steps;
	unsigned int total_us = 0;
	int ret;

	gpio->next = steps;
	while (end < steps + count && total_us < TRANSFER_US)
		total_us += end++->wait_us;

	/* Lines behind an expander take far longer than the waits suggest. */
	do {
		struct lcd_step measured = gpio->last;
		bool rests = gpio->next->flags & LCD_STEP_READ;

		ret = wait_until_ready(gpio, gpio->next) ?: send_next(gpio);
		if (!ret && rests)
			ret = lcdctl_pins_listen(&gpio->pins, false);
		gpio->end = end_of_run(gpio, &measured, end);
		ret = ret ?: send_run(gpio, limit);
		gpio->pace_ns = 0;
	} while (!ret && gpio->next < end && ktime_before(gpio->strobed, limit));

	return ret ?: gpio->next - steps;
}

int lcdctl_pace_read(struct lcdctl_bus *bus, struct lcd_step *step)
{
	struct lcdctl_gpio *gpio = to_lcdctl_gpio(bus);
	u32 update_ns = lcd_address_update_ns(&bus->spec.timing);
	struct lcdctl_pins *pins = &gpio->pins;
	int ret = wait_until_ready(gpio, step);
	ktime_t updated = ktime_add_ns(ktime_get(), update_ns + pins->half_cycle_ns);

	gpio->pace_ns = 0;
	ret = ret ?: lcdctl_pins_listen(pins, step->flags & LCD_STEP_DATA);
	if (ret)
		return ret;
	lcdctl_sleep_until(updated);
	ret = lcdctl_pins_read(pins, step->flags);

	gpio->strobed = ktime_get();
	gpio->last = *step;
	step->byte = ret;
	step->wait_us = lcd_step_microseconds(ktime_to_ns(ktime_sub(pins->sampled, pins->fell)));
	return min(ret, 0);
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
