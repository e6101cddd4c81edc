// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter with an ADS1115 at each of its four addresses. The registers
 * are those of TI's datasheet. A conversion takes no time, and the comparator
 * is left out.
 */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define FIRST_ADDRESS 0x48
#define CHIPS 4
#define INPUTS 4

enum {
	CONVERSION,
	CONFIG,
	LO_THRESH,
	HI_THRESH,
	REGISTERS
};

#define CONFIG_OS BIT(15)
#define CONFIG_MUX GENMASK(14, 12)
#define CONFIG_PGA GENMASK(11, 9)
#define CONFIG_SINGLE_SHOT BIT(8)
#define CONFIG_AT_RESET 0x8583

/* The adapter's bus lock protects all but @millivolts, which debugfs sets. */
struct ads1115 {
	u32 millivolts[INPUTS];
	u16 reg[REGISTERS];
	u8 pointer;
};

struct sim_adc {
	struct i2c_adapter adapter;
	struct ads1115 chip[CHIPS];
};

static void convert(struct ads1115 *chip)
{
	static const int full_scale_mv[] = { 6144, 4096, 2048, 1024, 512, 256, 256, 256 };
	static const u8 positive[] = { 0, 0, 1, 2, 0, 1, 2, 3 };
	/* The other settings measure against ground. */
	static const u8 negative[] = { 1, 3, 3, 3 };
	unsigned int mux = FIELD_GET(CONFIG_MUX, chip->reg[CONFIG]);
	s64 level = READ_ONCE(chip->millivolts[positive[mux]]);

	if (mux < ARRAY_SIZE(negative))
		level -= READ_ONCE(chip->millivolts[negative[mux]]);
	level = div_s64(level * -S16_MIN, full_scale_mv[FIELD_GET(CONFIG_PGA, chip->reg[CONFIG])]);
	chip->reg[CONVERSION] = clamp_t(s64, level, S16_MIN, S16_MAX);
}

static void chip_write(struct ads1115 *chip, const u8 *bytes, unsigned int length)
{
	if (length)
		chip->pointer = bytes[0] % REGISTERS;
	if (length < 3 || chip->pointer == CONVERSION)
		return;
	chip->reg[chip->pointer] = bytes[1] << 8 | bytes[2];
	if (chip->pointer != CONFIG)
		return;
	if (chip->reg[CONFIG] & CONFIG_OS)
		convert(chip);
	/* Read, the bit says that no conversion is under way. */
	chip->reg[CONFIG] &= ~CONFIG_OS;
	if (chip->reg[CONFIG] & CONFIG_SINGLE_SHOT)
		chip->reg[CONFIG] |= CONFIG_OS;
}

static void chip_read(struct ads1115 *chip, u8 *bytes, unsigned int length)
{
	unsigned int i;

	if (!(chip->reg[CONFIG] & CONFIG_SINGLE_SHOT))
		convert(chip);
	for (i = 0; i < length; i++)
		bytes[i] = chip->reg[chip->pointer] >> (i % 2 ? 0 : 8);
}

static int sim_adc_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_adc *adc = container_of(adapter, struct sim_adc, adapter);
	struct i2c_msg *message;

	for (message = messages; message < messages + count; message++) {
		unsigned int index = message->addr - FIRST_ADDRESS;

		if (index >= CHIPS)
			return -ENXIO;
		if (message->flags & I2C_M_RD)
			chip_read(&adc->chip[index], message->buf, message->len);
		else
			chip_write(&adc->chip[index], message->buf, message->len);
	}
	return count;
}

static u32 sim_adc_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_adc_algorithm = {
	.master_xfer = sim_adc_xfer,
	.functionality = sim_adc_functionality,
};

static void add_chip(struct ads1115 *chip, unsigned int address, struct dentry *directory)
{
	char name[sizeof("0x48-ain0")];
	unsigned int input;

	chip->reg[CONFIG] = CONFIG_AT_RESET;
	chip->reg[LO_THRESH] = S16_MIN;
	chip->reg[HI_THRESH] = S16_MAX;
	for (input = 0; input < INPUTS; input++) {
		snprintf(name, sizeof(name), "0x%02x-ain%u", (u8)address, input);
		debugfs_create_u32(name, 0600, directory, &chip->millivolts[input]);
	}
}

static void remove_files(void *directory)
{
	debugfs_remove(directory);
}

static int sim_adc_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_adc *adc = devm_kzalloc(dev, sizeof(*adc), GFP_KERNEL);
	struct dentry *directory;
	int i;

	if (!adc)
		return -ENOMEM;
	directory = debugfs_create_dir(KBUILD_MODNAME, NULL);
	for (i = 0; i < CHIPS; i++)
		add_chip(&adc->chip[i], FIRST_ADDRESS + i, directory);

	strscpy(adc->adapter.name, "lcdctl-sim-adc", sizeof(adc->adapter.name));
	adc->adapter.owner = THIS_MODULE;
	adc->adapter.algo = &sim_adc_algorithm;
	adc->adapter.dev.parent = dev;
	device_set_node(&adc->adapter.dev, dev_fwnode(dev));
	return devm_add_action_or_reset(dev, remove_files, directory) ?:
		       devm_i2c_add_adapter(dev, &adc->adapter);
}

static const struct of_device_id sim_adc_of_ids[] = { { .compatible = "lcdctl,sim-adc" }, {} };
MODULE_DEVICE_TABLE(of, sim_adc_of_ids);

static struct platform_driver sim_adc_driver = {
	.probe = sim_adc_probe,
	.driver = {
		.name = "lcdctl-sim-adc",
		.of_match_table = sim_adc_of_ids,
	},
};
module_platform_driver(sim_adc_driver);

MODULE_DESCRIPTION("Emulated ADS1115 converters, for testing keypads");
MODULE_LICENSE("GPL");
