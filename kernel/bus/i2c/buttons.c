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

/**
 * struct buttons - the plate's, as an input device that is polled while it is open
 * @client: the expander
 * @code: by pin, what it reports
 * @pressed: the pins that were low at the last poll
 * @stale: those that have been low since the device was opened, which is no press
 * @failures: polls that have failed in a row
 */
struct buttons {
	struct i2c_client *client;
	unsigned short code[ARRAY_SIZE(codes)];
	int pressed;
	int stale;
	unsigned int failures;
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

static void report(struct input_dev *input, int pressed)
{
	const struct buttons *buttons = input_get_drvdata(input);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(codes); i++)
		input_report_key(input, READ_ONCE(buttons->code[i]), pressed & BIT(i));
	input_sync(input);
}

static void poll_buttons(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);
	int pressed = read_pressed(buttons);

	if (pressed < 0 && ++buttons->failures < MOST_FAILURES)
		return;
	if (pressed >= 0)
		buttons->stale &= pressed;
	buttons->failures = 0;
	buttons->pressed = max(pressed, 0);
	report(input, buttons->pressed & ~buttons->stale);
}

static int open_buttons(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);

	buttons->stale = BUTTON_PINS;
	return 0;
}

static void close_buttons(struct input_dev *input)
{
	report(input, 0);
}

/*
 * The console opens, and never closes, any device that has a keyboard's keys when
 * it is registered. That would have the bus polled for ever, so they come after.
 */
static int give_codes(struct input_dev *input)
{
	struct input_keymap_entry entry = { .flags = INPUT_KEYMAP_BY_INDEX };
	int error = 0;

	for (entry.index = 0; !error && entry.index < ARRAY_SIZE(codes); entry.index++) {
		entry.keycode = codes[entry.index];
		error = input_set_keycode(input, &entry);
	}
	return error;
}

static int add_input(struct i2c_client *client)
{
	struct buttons *buttons = devm_kzalloc(&client->dev, sizeof(*buttons), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(&client->dev);
	int error;

	if (!buttons || !input)
		return -ENOMEM;
	buttons->client = client;
	input->name = "lcdctl-keys";
	input->phys = dev_name(&client->dev);
	input->id.bustype = BUS_I2C;
	__set_bit(EV_REP, input->evbit);
	__set_bit(EV_KEY, input->evbit);
	input->keycode = buttons->code;
	input->keycodesize = sizeof(buttons->code[0]);
	input->keycodemax = ARRAY_SIZE(buttons->code);
	input->open = open_buttons;
	input->close = close_buttons;
	input_set_drvdata(input, buttons);

	error = input_setup_polling(input, poll_buttons);
	if (error)
		return error;
	input_set_poll_interval(input, POLL_MS);
	return input_register_device(input) ?: give_codes(input);
}

int i2c_buttons_init(struct i2c_panel *panel)
{
	struct i2c_client *client = panel->link.client;
	struct device *dev = &client->dev;

	if (!device_property_present(dev, "lcdctl,buttons"))
		return 0;
	if (panel->bus.spec.wiring != LCDCTL_WIRING_MCP23017 ||
	    (lcd_pins_driven(&panel->expander.port.map) & BUTTON_PINS))
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,buttons: needs an MCP23017 with pins 0 to 4 free\n");
	if (!IS_REACHABLE(CONFIG_INPUT) ||
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return lcdctl_refuse(dev, -EOPNOTSUPP,
				     "lcdctl,buttons: this kernel or adapter cannot read them\n");
	return add_input(client);
}
