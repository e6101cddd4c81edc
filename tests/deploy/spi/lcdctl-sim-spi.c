// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI bus whose chips are their emulated I2C twins. Chip select 0 is a
 * 74HC595, which latches a byte as the PCF8574 at 0x27 does. Chip select 1 is
 * an MCP23S17, which after its opcode is the MCP23017 at 0x20.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

static int pass_on(struct spi_controller *bus, struct spi_message *message)
{
	struct i2c_adapter *twins = spi_controller_get_devdata(bus);
	bool has_opcode = spi_get_chipselect(message->spi, 0);
	struct i2c_msg parts[2] = { 0 };
	struct spi_transfer *transfer;
	int count = 1, length = 0;
	u8 sent[16];

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (transfer->tx_buf && length + transfer->len <= sizeof(sent)) {
			memcpy(sent + length, transfer->tx_buf, transfer->len);
			length += transfer->len;
		} else if (transfer->rx_buf) {
			parts[1].flags = I2C_M_RD;
			parts[1].buf = transfer->rx_buf;
			parts[1].len = transfer->len;
			count = 2;
		}
	}
	parts[0].addr = has_opcode ? 0x20 : 0x27;
	parts[1].addr = parts[0].addr;
	parts[0].buf = sent + has_opcode;
	parts[0].len = length - has_opcode;
	message->status = i2c_transfer(twins, parts, count) == count ? 0 : -EIO;
	spi_finalize_current_message(bus);
	return 0;
}

static int sim_spi_probe(struct platform_device *device)
{
	struct device_node *node __free(device_node) = of_parse_phandle(device->dev.of_node,
									"i2c-parent", 0);
	struct i2c_adapter *twins = of_find_i2c_adapter_by_node(node);
	struct spi_controller *bus;

	if (!twins)
		return -EPROBE_DEFER;
	bus = devm_spi_alloc_host(&device->dev, 0);
	if (!bus)
		return -ENOMEM;
	spi_controller_set_devdata(bus, twins);
	bus->dev.of_node = device->dev.of_node;
	bus->num_chipselect = 2;
	bus->transfer_one_message = pass_on;
	return devm_spi_register_controller(&device->dev, bus);
}

static const struct of_device_id sim_spi_match[] = { { .compatible = "lcdctl,sim-spi" }, {} };

static struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = { .name = "lcdctl-sim-spi", .of_match_table = sim_spi_match },
};
module_platform_driver(sim_spi_driver);

MODULE_DESCRIPTION("An SPI bus for lcdctl's tests");
MODULE_LICENSE("GPL");
