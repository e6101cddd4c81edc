// SPDX-License-Identifier: GPL-2.0-only
/* Panels behind a PCF8574, an MCP23008 or an MCP23017. The work is in lcdctl-port.ko. */

#include "bus/port/pin_map.h"
#include "i2c.h"

static struct lcd_expander *to_expander(struct lcdctl_bus *bus)
{
	return &to_i2c_panel(bus)->expander;
}

static int expander_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	return lcd_expander_prepare(to_expander(bus), lights);
}

static int expander_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	return lcd_expander_send(to_expander(bus), steps, count);
}

static int expander_set_lights(struct lcdctl_bus *bus, unsigned int lights)
{
	return lcd_expander_set_lights(to_expander(bus), lights);
}

static void expander_leave(struct lcdctl_bus *bus)
{
	lcd_expander_leave(to_expander(bus));
}

static int expander_read(struct lcdctl_bus *bus, struct lcd_step *step)
{
	return lcd_expander_read(to_expander(bus), step);
}

static const struct lcdctl_bus_ops write_only_ops = {
	.prepare = expander_prepare,
	.send = expander_send,
	.set_lights = expander_set_lights,
	.leave = expander_leave,
};

static const struct lcdctl_bus_ops readable_ops = {
	.prepare = expander_prepare,
	.send = expander_send,
	.set_lights = expander_set_lights,
	.leave = expander_leave,
	.read = expander_read,
};

int i2c_expander_init(struct i2c_panel *panel)
{
	struct i2c_client *client = panel->link.client;
	struct lcd_spec *spec = &panel->bus.spec;
	struct lcd_pin_map map;
	int error;

	error = lcdctl_read_pin_map(&client->dev, spec, lcd_wiring_at(spec->wiring)->port_pins,
				    &map);
	if (error)
		return error;

	lcd_expander_init(&panel->expander, spec, &map, &panel->link.i2c);
	panel->bus.ops = &write_only_ops;
	if (lcd_expander_can_read(&panel->expander) &&
	    i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		panel->bus.ops = &readable_ops;
	return i2c_buttons_init(panel);
}
