// SPDX-License-Identifier: GPL-2.0-only
/* The RGB backlight of a module that has an LED driver beside its controller. */

#include <linux/property.h>

#include "i2c.h"

static int put(struct i2c_panel *panel, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(panel->light, reg, value);
}

static int send_levels(struct i2c_panel *panel, unsigned int lights)
{
	const struct lcd_light_chip *chip = panel->light_chip;
	int i, error = 0;
	u8 gates = 0;

	for (i = 0; i < LCD_MAX_LIGHTS && !error; i++) {
		unsigned int level = lcd_light_level(lights, i);

		error = put(panel, chip->colour[i], level * chip->brightest / LCD_FULL_LEVEL);
		gates |= level ? BIT(2 * i) : 0;
	}
	if (!error && chip->gates)
		error = put(panel, chip->gates, gates);
	if (!error && chip->latch)
		error = put(panel, chip->latch, 0xff);
	return error;
}

/* If the chip has never answered, the board was named wrongly. The text must still show. */
static int ignore_if_absent(struct i2c_panel *panel, int error)
{
	panel->light_answered |= !error;
	if (panel->light_answered)
		return error;
	if (!panel->light_missed)
		dev_warn(&panel->link.client->dev,
			 "no backlight answers at 0x%02x: try another lcdctl,board\n",
			 panel->light->addr);
	panel->light_missed = true;
	return 0;
}

int i2c_light_set(struct lcdctl_bus *bus, unsigned int lights)
{
	return ignore_if_absent(to_i2c_panel(bus), send_levels(to_i2c_panel(bus), lights));
}

int i2c_light_prepare(struct i2c_panel *panel, unsigned int lights)
{
	const struct lcd_light_chip *chip = panel->light_chip;
	int i, error = 0;

	if (!chip)
		return 0;
	for (i = 0; i < chip->setup_count && !error; i++)
		error = put(panel, chip->setup[i][0], chip->setup[i][1]);
	return ignore_if_absent(panel, error ?: send_levels(panel, lights));
}

int i2c_light_init(struct i2c_panel *panel)
{
	struct i2c_client *client = panel->link.client;
	struct lcd_spec *spec = &panel->bus.spec;
	const struct lcd_board_row *board = NULL;
	struct device *dev = &client->dev;
	const char *name;

	if (!device_property_present(dev, "lcdctl,board"))
		return 0;
	if (!device_property_read_string(dev, "lcdctl,board", &name))
		board = lcd_board_by_name(spec->wiring, name);
	if (!board)
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,board: not a known board of this chip\n");

	panel->light = devm_i2c_new_dummy_device(dev, client->adapter, board->light_address);
	if (IS_ERR(panel->light))
		return lcdctl_refuse(dev, PTR_ERR(panel->light),
				     "lcdctl,board: its light's address 0x%02x is in use\n",
				     board->light_address);
	panel->light_chip = board->light_chip;
	spec->lights = LCD_MAX_LIGHTS;
	spec->dimmable = true;
	return 0;
}
