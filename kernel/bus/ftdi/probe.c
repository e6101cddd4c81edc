// SPDX-License-Identifier: GPL-2.0-only
/* Character LCDs on an FTDI FT232R or FT245R: the panel's own device. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "ftdi.h"

static int read_name(struct device *dev, const char *property, const char **name)
{
	if (device_property_present(dev, property) &&
	    (device_property_read_string(dev, property, name) || !**name))
		return lcdctl_refuse(dev, -EINVAL, "%s: must be a name\n", property);
	return 0;
}

static int read_adapter(struct ftdi_panel *panel)
{
	struct device *dev = panel->dev;
	int error;

	error = read_name(dev, "lcdctl,usb-serial", &panel->serial);
	if (!error)
		error = read_name(dev, "lcdctl,usb-port", &panel->usb_port);
	if (error)
		return error;

	if (!panel->serial && !panel->usb_port)
		return lcdctl_refuse(
			dev, -EINVAL,
			"lcdctl,usb-serial or lcdctl,usb-port: must name the adapter\n");

	panel->bus.advice = devm_kasprintf(dev, GFP_KERNEL,
					   "check that adapter %s is plugged in and not in use",
					   panel->usb_port ?: panel->serial);
	return panel->bus.advice ? 0 : -ENOMEM;
}

static int lcdctl_ftdi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ftdi_panel *panel;
	int error;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	panel->dev = dev;
	mutex_init(&panel->lock);

	error = lcdctl_describe(dev, LCDCTL_WIRING_FTDI, &panel->bus.spec);
	if (error)
		return error;

	error = read_adapter(panel);
	if (error)
		return error;

	error = ftdi_bitbang_init(panel);
	if (error)
		return error;

	error = devm_ftdi_reserve_adapter(panel);
	if (error)
		return error;

	error = devm_lcdctl_register(dev, &panel->bus);
	if (error)
		return error;

	return devm_ftdi_watch_adapter(panel);
}

static struct platform_driver lcdctl_ftdi_driver = {
	.driver.name = "lcdctl-ftdi",
	.probe = lcdctl_ftdi_probe,
};

static int __init lcdctl_ftdi_init(void)
{
	int error;

	error = ftdi_adapters_init();
	if (error)
		return error;

	error = platform_driver_register(&lcdctl_ftdi_driver);
	if (error)
		ftdi_adapters_exit();
	return error;
}
module_init(lcdctl_ftdi_init);

static void __exit lcdctl_ftdi_exit(void)
{
	platform_driver_unregister(&lcdctl_ftdi_driver);
	ftdi_adapters_exit();
}
module_exit(lcdctl_ftdi_exit);

MODULE_ALIAS("platform:lcdctl-ftdi");
MODULE_DESCRIPTION("Character LCDs on FTDI USB chips in bit-bang mode");
MODULE_LICENSE("GPL");
