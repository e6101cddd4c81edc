// SPDX-License-Identifier: GPL-2.0-only
/* Character LCDs on I2C: which chips there are, and their probe. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "i2c.h"

/* With every address pin open, as they are sold. */
#define PCF8574A_USUAL 0x3f

/* Each entry's data is the wiring's name. */
/* clang-format off */
#define NATIVE_COMPATIBLE(chip) { .compatible = "lcdctl," #chip, .data = #chip },
#define ID(chip) { .name = "lcdctl-" #chip, .driver_data = (kernel_ulong_t)#chip },

static const struct of_device_id compatibles[] = {
	{ .compatible = "lcdctl,hd44780-pcf8574", .data = "pcf8574" },
	{ .compatible = "lcdctl,hd44780-mcp23008", .data = "mcp23008" },
	{ .compatible = "lcdctl,hd44780-mcp23017", .data = "mcp23017" },
	LCD_I2C_CONTROLLERS(NATIVE_COMPATIBLE)
	{}
};
MODULE_DEVICE_TABLE(of, compatibles);

static const struct i2c_device_id ids[] = {
	ID(pcf8574) ID(mcp23008) ID(mcp23017)
	LCD_I2C_CONTROLLERS(ID)
	{}
};
MODULE_DEVICE_TABLE(i2c, ids);
/* clang-format on */

static const char *chip_of(struct i2c_client *client)
{
	const char *chip = device_get_match_data(&client->dev);
	const struct i2c_device_id *id = i2c_match_id(ids, client);

	return !chip && id ? (const char *)id->driver_data : chip;
}

static const char *make_advice(struct i2c_client *client, const char *chip)
{
	struct device *dev = &client->dev;
	bool pcf8574 = lcd_wiring_by_name(chip) == LCDCTL_WIRING_PCF8574;
	unsigned int usual = lcd_wiring_address(chip), other = usual;

	if (pcf8574 && client->addr == usual)
		other = PCF8574A_USUAL;
	else if (pcf8574 && client->addr != PCF8574A_USUAL)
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

static int init_panel(struct i2c_panel *panel, struct i2c_client *client, const char *chip)
{
	enum lcdctl_wiring wiring = lcd_wiring_by_name(chip);
	/* All but a PCF8574 take a register's number or a control byte first. */
	size_t shortest_write = wiring == LCDCTL_WIRING_PCF8574 ? 1 : 2;
	bool expander = lcd_wiring_at(wiring)->port_pins;
	int error;

	error = expander ? lcdctl_describe(&client->dev, wiring, &panel->bus.spec) :
			   lcdctl_describe_native(&client->dev, chip, &panel->bus.spec);
	if (error)
		return error;

	error = i2c_link_init(&panel->link, client, shortest_write);
	if (error)
		return error;

	return expander ? i2c_expander_init(panel) : i2c_native_init(panel);
}

static int lcdctl_i2c_probe(struct i2c_client *client)
{
	const char *chip = chip_of(client);
	struct device *dev = &client->dev;
	struct i2c_panel *panel;
	int error;

	if (!chip)
		return -ENODEV;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	error = init_panel(panel, client, chip);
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
