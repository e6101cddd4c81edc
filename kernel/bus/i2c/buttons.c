// SPDX-License-Identifier: GPL-2.0-only
/* The five buttons of the RGB plate, which share its MCP23017 and have no interrupt. */

#include <linux/input.h>
#include <linux/property.h>

#include "i2c.h"

/* A poll holds a 100 kHz bus for 0.4 ms, and may wait 10 ms for it. */
#define POLL_MS 15

/* After so many failed polls the plate is gone, and a key must not go on repeating. */
#define MOST_FAILURES 4

/* By pin, from A0. */
static const unsigned short codes[] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };

#define BUTTON_PINS GENMASK(ARRAY_SIZE(codes) - 1, 0)

struct buttons {
	struct i2c_client *client;
	int pressed;
	unsigned int failures;
	/* The console opens anything with keys and never closes it, so it counts as no reader. */
	unsigned int console_users;
};

/* The buttons' pins that are low in a register, with the bus locked. */
static int read_lows(struct i2c_client *client, u8 reg)
{
	union i2c_smbus_data data;

	return __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_READ, reg, I2C_SMBUS_BYTE_DATA, &data) ?:
		       ~data.byte & BUTTON_PINS;
}

/*
 * A chip that has been reset has other registers at these addresses and no
 * pull-ups, which looks like a press. So a change counts only if the pull-ups
 * read as on, and a second look agrees.
 */
static int read_pressed(struct buttons *buttons)
{
	struct i2c_client *client = buttons->client;
	int pressed;

	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	pressed = read_lows(client, MCP_GPIO);
	if (pressed >= 0 && pressed != buttons->pressed &&
	    (read_lows(client, MCP_GPPU) || read_lows(client, MCP_GPIO) != pressed))
		pressed = -EAGAIN;
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);
	return pressed;
}

static void poll_buttons(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);
	unsigned int i, users = READ_ONCE(input->users);
	int pressed = 0;

	if (users > READ_ONCE(buttons->console_users))
		pressed = read_pressed(buttons);
	else
		WRITE_ONCE(buttons->console_users, users);
	if (pressed < 0 && ++buttons->failures < MOST_FAILURES)
		return;
	buttons->failures = 0;
	buttons->pressed = max(pressed, 0);
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		input_report_key(input, codes[i], buttons->pressed & BIT(i));
	input_sync(input);
}

static int add_input(struct i2c_client *client)
{
	struct buttons *buttons = devm_kzalloc(&client->dev, sizeof(*buttons), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(&client->dev);
	unsigned int i;
	int error;

	if (!buttons || !input)
		return -ENOMEM;
	buttons->client = client;
	input->name = "lcdctl-keys";
	input->phys = dev_name(&client->dev);
	input->id.bustype = BUS_I2C;
	__set_bit(EV_REP, input->evbit);
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		input_set_capability(input, EV_KEY, codes[i]);
	input_set_drvdata(input, buttons);

	error = input_setup_polling(input, poll_buttons);
	if (error)
		return error;
	input_set_poll_interval(input, POLL_MS);
	error = input_register_device(input);
	WRITE_ONCE(buttons->console_users, READ_ONCE(input->users));
	return error;
}

int i2c_buttons_init(struct i2c_panel *panel)
{
	struct i2c_client *client = panel->link.client;
	struct device *dev = &client->dev;

	if (!device_property_present(dev, "lcdctl,buttons"))
		return 0;
	if (panel->bus.spec.wiring != LCDCTL_WIRING_MCP23017 ||
	    (lcd_pins_driven(&panel->port.map) & BUTTON_PINS))
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,buttons: needs an MCP23017 with pins 0 to 4 free\n");
	if (!IS_REACHABLE(CONFIG_INPUT) ||
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return lcdctl_refuse(dev, -EOPNOTSUPP,
				     "lcdctl,buttons: this kernel or adapter cannot read them\n");
	return add_input(client);
}
