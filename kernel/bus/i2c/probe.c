// SPDX-License-Identifier: GPL-2.0-only
/* Character LCDs on I2C: which chips there are, and their probe. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "i2c.h"

/* With every address pin open, as they are sold. */
#define PCF8574A_USUAL 0x3f

/**
 * struct chip - a kind of chip
 * @wiring: its name for programs
 * @shortest: the least that a useful write to it holds
 * @init: reads the properties that are its own
 */
struct chip {
	enum lcdctl_wiring wiring;
	size_t shortest;
	int (*init)(struct i2c_panel *panel);
};

static const struct chip pcf8574 = { LCDCTL_WIRING_PCF8574, 1, i2c_expander_init };
static const struct chip mcp23008 = { LCDCTL_WIRING_MCP23008, 2, i2c_expander_init };
static const struct chip mcp23017 = { LCDCTL_WIRING_MCP23017, 2, i2c_expander_init };
static const struct chip aip31068 = { LCDCTL_WIRING_AIP31068, 2, i2c_native_init };
static const struct chip st7032 = { LCDCTL_WIRING_ST7032, 2, i2c_native_init };

static const struct of_device_id compatibles[] = {
	{ .compatible = "lcdctl,hd44780-pcf8574", .data = &pcf8574 },
	{ .compatible = "lcdctl,hd44780-mcp23008", .data = &mcp23008 },
	{ .compatible = "lcdctl,hd44780-mcp23017", .data = &mcp23017 },
	{ .compatible = "lcdctl,aip31068", .data = &aip31068 },
	{ .compatible = "lcdctl,st7032", .data = &st7032 },
	{}
};
MODULE_DEVICE_TABLE(of, compatibles);

static const struct i2c_device_id ids[] = {
	{ .name = "lcdctl-pcf8574", .driver_data = (kernel_ulong_t)&pcf8574 },
	{ .name = "lcdctl-mcp23008", .driver_data = (kernel_ulong_t)&mcp23008 },
	{ .name = "lcdctl-mcp23017", .driver_data = (kernel_ulong_t)&mcp23017 },
	{ .name = "lcdctl-aip31068", .driver_data = (kernel_ulong_t)&aip31068 },
	{ .name = "lcdctl-st7032", .driver_data = (kernel_ulong_t)&st7032 },
	{}
};
MODULE_DEVICE_TABLE(i2c, ids);

static const struct chip *chip_of(struct i2c_client *client)
{
	const struct chip *chip = device_get_match_data(&client->dev);
	const struct i2c_device_id *id = i2c_match_id(ids, client);

	return !chip && id ? (const struct chip *)id->driver_data : chip;
}

static const char *make_advice(struct i2c_client *client, const struct chip *chip)
{
	struct device *dev = &client->dev;
	unsigned int usual = lcd_wiring_at(chip->wiring)->address, other = usual;

	if (chip == &pcf8574 && client->addr == usual)
		other = PCF8574A_USUAL;
	else if (chip == &pcf8574 && client->addr != PCF8574A_USUAL)
		return devm_kasprintf(dev, GFP_KERNEL,
				      "if nothing is at 0x%02x, try 0x%02x or 0x%02x", client->addr,
				      usual, PCF8574A_USUAL);

	if (other == client->addr)
		return devm_kasprintf(dev, GFP_KERNEL,
				      "if nothing is at 0x%02x, check the supply, SDA and SCL",
				      client->addr);
	return devm_kasprintf(dev, GFP_KERNEL, "if nothing is at 0x%02x, try 0x%02x", client->addr,
			      other);
}

static int lcdctl_i2c_probe(struct i2c_client *client)
{
	const struct chip *chip = chip_of(client);
	struct device *dev = &client->dev;
	struct i2c_panel *panel;
	int error;

	if (!chip)
		return -ENODEV;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	error = lcdctl_describe(dev, chip->wiring, &panel->bus.spec);
	if (error)
		return error;

	error = i2c_link_init(&panel->link, client, chip->shortest);
	if (error)
		return error;

	error = chip->init(panel);
	if (error)
		return error;

	panel->bus.advice = make_advice(client, chip);
	if (!panel->bus.advice)
		return -ENOMEM;

	return devm_lcdctl_register(dev, &panel->bus);
}

static struct i2c_driver lcdctl_i2c_driver = {
	.driver = {
		.name = "lcdctl-i2c",
		.of_match_table = compatibles,
	},
	.LCDCTL_I2C_PROBE = lcdctl_i2c_probe,
	.id_table = ids,
};
module_i2c_driver(lcdctl_i2c_driver);

MODULE_DESCRIPTION("Character LCDs on I2C expanders, and with I2C of their own");
MODULE_LICENSE("GPL");
