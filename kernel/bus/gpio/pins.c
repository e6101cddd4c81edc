// SPDX-License-Identifier: GPL-2.0-only
/* The bus cycles of the HD44780U datasheet (pages 49 and 58), for 2.7 V. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "gpio.h"

#define ADDRESS_SETUP_NS 60 /* tAS */
#define ADDRESS_HOLD_NS 20 /* tAH, which covers tH and tDHR */
#define READ_DELAY_NS 360 /* tDDR */

static void set_line(const struct lcdctl_pins *pins, struct gpio_desc *line, int value)
{
	if (pins->atomic)
		gpiod_set_value(line, value);
	else
		gpiod_set_value_cansleep(line, value);
}

/*
 * A write to a memory-mapped chip may wait on its way, as on a Raspberry Pi 5's
 * PCIe link, and then land together with the next. A read returns only once all
 * earlier writes have landed, so a delay that follows it counts at the pins.
 */
static void flush_writes(const struct lcdctl_pins *pins, struct gpio_desc *line)
{
	if (pins->atomic)
		gpiod_get_value(line);
	else if (pins->posted)
		gpiod_get_value_cansleep(line);
}

static void set_enables(const struct lcdctl_pins *pins, u8 enables, int value)
{
	if (enables & LCD_STEP_FIRST)
		set_line(pins, pins->enable[0], value);
	if (enables & LCD_STEP_SECOND)
		set_line(pins, pins->enable[1], value);
}

static void set_enables_flushed(const struct lcdctl_pins *pins, u8 enables, int value)
{
	set_enables(pins, enables, value);
	flush_writes(pins, pins->enable[enables & LCD_STEP_SECOND ? 1 : 0]);
}

static void set_up_address(const struct lcdctl_pins *pins)
{
	flush_writes(pins, pins->line[pins->width]);
	ndelay(ADDRESS_SETUP_NS);
}

static int set_data(struct lcdctl_pins *pins, unsigned long value, bool rs)
{
	unsigned int count = pins->width;

	if (!pins->rs_stable || pins->rs != rs) {
		value |= (unsigned long)rs << count++;
		pins->rs_stable = false;
		pins->rs = rs;
	}
	if (pins->atomic)
		return gpiod_set_array_value(count, pins->line, NULL, &value);
	return gpiod_set_array_value_cansleep(count, pins->line, NULL, &value);
}

/* The panel has let go of the data lines, since E is low. */
static int stop_listening(struct lcdctl_pins *pins, unsigned int value, bool rs)
{
	unsigned int i;
	int ret;

	set_line(pins, pins->rw, 0);
	set_line(pins, pins->line[pins->width], rs);
	pins->rs = rs;
	pins->rs_stable = false;
	for (i = 0; i < pins->width; i++) {
		ret = gpiod_direction_output(pins->line[i], !!(value & BIT(i)));
		if (ret)
			return ret;
	}
	pins->reading = false;
	return 0;
}

int lcdctl_pins_idle(struct lcdctl_pins *pins)
{
	set_enables_flushed(pins, pins->enable[1] ? LCD_STEP_ENABLES : LCD_STEP_FIRST, 0);
	ndelay(pins->half_cycle_ns);
	return pins->reading ? stop_listening(pins, 0, false) : 0;
}

/* The data may change as E rises: it counts only from tDSW before E falls. */
static int strobe(struct lcdctl_pins *pins, const struct lcd_step *step, unsigned int value,
		  bool last)
{
	bool rs = step->flags & LCD_STEP_DATA;
	int ret = pins->reading ? stop_listening(pins, value, rs) : set_data(pins, value, rs);

	if (ret)
		return ret;
	if (!pins->rs_stable)
		set_up_address(pins);
	pins->rs_stable = true;

	set_enables_flushed(pins, step->flags, 1);
	ndelay(pins->half_cycle_ns);
	if (last && pins->reads)
		pins->fell = ktime_get();
	/* Between two nibbles only the cycle counts, from the rise that has landed. */
	if (last)
		set_enables_flushed(pins, step->flags, 0);
	else
		set_enables(pins, step->flags, 0);
	return 0;
}

int lcdctl_pins_write(struct lcdctl_pins *pins, const struct lcd_step *step)
{
	int ret;

	if (pins->width == LCDCTL_GPIO_MAX_DATA)
		return strobe(pins, step, step->byte, true);

	ret = strobe(pins, step, step->byte >> 4, step->flags & LCD_STEP_NIBBLE);
	if (ret || (step->flags & LCD_STEP_NIBBLE))
		return ret;
	ndelay(pins->half_cycle_ns);
	return strobe(pins, step, step->byte & 0x0f, true);
}

int lcdctl_pins_listen(struct lcdctl_pins *pins, bool rs)
{
	bool was_reading = pins->reading;
	unsigned int i;
	int ret;

	if (was_reading && pins->rs == rs)
		return 0;
	ndelay(ADDRESS_HOLD_NS);
	pins->reading = true;
	for (i = 0; !was_reading && i < pins->width; i++) {
		ret = gpiod_direction_input(pins->line[i]);
		if (ret)
			return ret;
	}
	pins->rs = rs;
	set_line(pins, pins->line[pins->width], rs);
	set_line(pins, pins->rw, 1);
	set_up_address(pins);
	return 0;
}

/* Gives the levels of the highest @count data lines, or an errno. */
static int read_cycle(struct lcdctl_pins *pins, u8 enable, unsigned int count, bool first)
{
	unsigned long levels = 0;
	int ret = 0;

	set_enables_flushed(pins, enable, 1);
	ndelay(max_t(unsigned int, pins->half_cycle_ns, READ_DELAY_NS));
	if (count)
		ret = gpiod_get_array_value_cansleep(count, &pins->line[pins->width - count], NULL,
						     &levels);
	if (first)
		pins->sampled = ktime_get();
	set_enables_flushed(pins, enable, 0);
	ndelay(pins->half_cycle_ns);
	return ret ?: (int)levels;
}

int lcdctl_pins_read(struct lcdctl_pins *pins, u8 flags)
{
	int low = 0, high = read_cycle(pins, flags, pins->width, true);

	if (high < 0 || pins->width == LCDCTL_GPIO_MAX_DATA)
		return high;
	if (!(flags & LCD_STEP_NIBBLE))
		low = read_cycle(pins, flags, pins->width, false);
	return low < 0 ? low : high << 4 | low;
}

int lcdctl_pins_busy(struct lcdctl_pins *pins, u8 enables)
{
	int busy = 0;
	u8 enable;

	/* One at a time, or the two would drive the data lines against each other. */
	for (enable = LCD_STEP_FIRST; !busy && enable <= LCD_STEP_SECOND; enable <<= 1) {
		if (!(enables & enable))
			continue;
		busy = read_cycle(pins, enable, 1, true);
		if (pins->width < LCDCTL_GPIO_MAX_DATA)
			read_cycle(pins, enable, 0, false);
	}
	return busy;
}
