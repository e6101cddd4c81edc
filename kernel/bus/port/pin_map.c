// SPDX-License-Identifier: GPL-2.0-only
/* Reads a pin map from properties. */

#include <linux/bitops.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus.h"
#include "pin_map.h"

/**
 * struct signal_property - one property of a pin map
 * @property: its name
 * @offset: of its pins in &struct lcd_pin_map
 * @size: how many pins there is room for
 * @counts: a bit for each number of pins that it may have
 * @counts_in_words: the same, for the log
 * @optional: a panel works without it, so it may also lie on another port
 */
struct signal_property {
	const char *property;
	size_t offset;
	int size;
	unsigned int counts;
	const char *counts_in_words;
	bool optional;
};

static const struct signal_property signals[] = {
	{ "lcdctl,data-pins", offsetof(struct lcd_pin_map, data), LCD_DATA_PINS, BIT(4),
	  "four pins" },
	{ "lcdctl,rs-pin", offsetof(struct lcd_pin_map, rs), 1, BIT(1), "one pin" },
	{ "lcdctl,enable-pins", offsetof(struct lcd_pin_map, enable), LCDCTL_MAX_CONTROLLERS,
	  BIT(1) | BIT(2), "one pin or two" },
	{ "lcdctl,rw-pin", offsetof(struct lcd_pin_map, rw), 1, BIT(1), "one pin", true },
	{ "lcdctl,backlight-pins", offsetof(struct lcd_pin_map, light), LCD_MAX_LIGHTS,
	  BIT(1) | BIT(3), "one pin or three", true },
};

static u8 *pins_of(struct lcd_pin_map *map, const struct signal_property *signal)
{
	return (u8 *)map + signal->offset;
}

static int count_pins(const u8 *pins, int size)
{
	int count = 0;

	while (count < size && pins[count] != LCD_NO_PIN)
		count++;
	return count;
}

static int read_board(struct device *dev, enum lcdctl_wiring wiring, struct lcd_pin_map *map)
{
	const struct lcd_pin_map *board;
	const char *name = NULL;

	if (device_property_present(dev, "lcdctl,board") &&
	    device_property_read_string(dev, "lcdctl,board", &name))
		return lcdctl_refuse(dev, -EINVAL, "lcdctl,board: must be a name\n");

	board = lcd_board(wiring, name);
	if (!board)
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,board: not a known board of this chip\n");

	*map = *board;

	/* A flag cannot be turned off, so the board's polarity goes with the board's pins. */
	if (device_property_present(dev, "lcdctl,backlight-pins"))
		map->light_active_low = false;
	if (device_property_present(dev, "lcdctl,backlight-active-low"))
		map->light_active_low = true;
	return 0;
}

/* Replaces the board's pins with the property's, and adds them to @taken. */
static int read_signal(struct device *dev, const struct signal_property *signal,
		       unsigned int chip_pins, u8 *pins, unsigned int *taken)
{
	int count = device_property_count_u32(dev, signal->property);
	u32 cells[LCD_DATA_PINS];
	int i;

	if (count < 0 || count > signal->size || !(signal->counts & BIT(count)) ||
	    device_property_read_u32_array(dev, signal->property, cells, count))
		return lcdctl_refuse(dev, -EINVAL, "%s: must be %s\n", signal->property,
				     signal->counts_in_words);

	memset(pins, LCD_NO_PIN, signal->size);
	for (i = 0; i < count; i++) {
		if (cells[i] >= chip_pins)
			return lcdctl_refuse(dev, -EINVAL, "%s: the chip has pins 0 to %u\n",
					     signal->property, chip_pins - 1);
		if (*taken & BIT(cells[i]))
			return lcdctl_refuse(dev, -EINVAL, "%s: pin %u is used twice\n",
					     signal->property, cells[i]);
		*taken |= BIT(cells[i]);
		pins[i] = cells[i];
	}
	return 0;
}

/* An optional signal of the board gives way to a property that takes its pin. */
static int inherit_signal(struct device *dev, const struct signal_property *signal, u8 *pins,
			  unsigned int taken)
{
	int i;

	for (i = 0; i < count_pins(pins, signal->size); i++) {
		if (!(taken & BIT(pins[i])))
			continue;
		if (!signal->optional)
			return lcdctl_refuse(dev, -EINVAL,
					     "%s: must be set, since the board's pin %u is taken\n",
					     signal->property, pins[i]);
		memset(pins, LCD_NO_PIN, signal->size);
	}
	return 0;
}

static int check_port(struct device *dev, const struct signal_property *signal,
		      struct lcd_pin_map *map)
{
	const u8 *pins = pins_of(map, signal);
	int i;

	for (i = 0; !signal->optional && i < count_pins(pins, signal->size); i++) {
		if (pins[i] / LCD_PORT_PINS != map->data[0] / LCD_PORT_PINS)
			return lcdctl_refuse(dev, -EINVAL, "%s: must be on the same port as D4\n",
					     signal->property);
	}
	return 0;
}

int lcdctl_read_pin_map(struct device *dev, struct lcd_spec *spec, unsigned int pins,
			struct lcd_pin_map *map)
{
	int controllers = lcd_geometry_controllers(&spec->geometry);
	const struct signal_property *signal;
	unsigned int taken = 0;
	int error;

	error = read_board(dev, spec->wiring, map);
	if (error)
		return error;

	for (signal = signals; signal < signals + ARRAY_SIZE(signals); signal++) {
		if (device_property_present(dev, signal->property))
			error = read_signal(dev, signal, pins, pins_of(map, signal), &taken);
		if (error)
			return error;
	}

	for (signal = signals; signal < signals + ARRAY_SIZE(signals); signal++) {
		if (!device_property_present(dev, signal->property))
			error = inherit_signal(dev, signal, pins_of(map, signal), taken);
		if (!error)
			error = check_port(dev, signal, map);
		if (error)
			return error;
	}

	if (count_pins(map->enable, LCDCTL_MAX_CONTROLLERS) != controllers)
		return lcdctl_refuse(dev, -EINVAL, "lcdctl,enable-pins: a %ux%u needs %s\n",
				     spec->geometry.columns, spec->geometry.rows,
				     controllers == 1 ? "one pin" : "two pins");

	spec->lights = count_pins(map->light, LCD_MAX_LIGHTS);
	return 0;
}
EXPORT_SYMBOL_GPL(lcdctl_read_pin_map);

MODULE_DESCRIPTION("Drives a character LCD through an 8-bit port");
MODULE_LICENSE("GPL");
