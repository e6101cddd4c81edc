// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl-gpio.ko: a panel whose pins are GPIO lines. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/acpi.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"
#include "gpio.h"

static int gpio_set_lights(struct lcdctl_bus *bus, unsigned int lights)
{
	int i;

	for (i = 0; i < bus->spec.lights; i++)
		gpiod_set_value_cansleep(to_lcdctl_gpio(bus)->backlight[i], !!(lights & BIT(i)));
	return 0;
}

static int gpio_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	struct lcdctl_gpio *gpio = to_lcdctl_gpio(bus);

	lcdctl_pace_restart(gpio);
	return lcdctl_pins_idle(&gpio->pins) ?: gpio_set_lights(bus, lights);
}

static const struct lcdctl_bus_ops gpio_ops = {
	.prepare = gpio_prepare,
	.send = lcdctl_pace_send,
	.set_lights = gpio_set_lights,
};

static const struct lcdctl_bus_ops readable_gpio_ops = {
	.prepare = gpio_prepare,
	.send = lcdctl_pace_send,
	.set_lights = gpio_set_lights,
	.read = lcdctl_pace_read,
};

/*
 * gpiolib makes an open-drain or open-source line by changing its direction,
 * which may sleep on any chip. It does not tell a consumer, so ask the description.
 */
static bool is_single_ended(struct device *dev, const char *property, int index)
{
	struct fwnode_reference_args line;

	if (!dev->of_node)
		return is_acpi_node(dev_fwnode(dev)) ||
		       device_property_present(dev, LCDCTL_SINGLE_ENDED);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &line))
		return true;
	fwnode_handle_put(line.fwnode);
	return line.nargs > 1 && (line.args[line.nargs - 1] & GPIO_SINGLE_ENDED);
}

/*
 * Has the panel unbound before the line's chip, and probed again after it. Only
 * a device tree brings such a link with it, and 6.1 oopses on an orphaned line.
 */
static int follow_chip(struct device *dev, struct gpio_desc *line)
{
	struct device *chip = lcdctl_gpio_parent(line);

	while (chip && !chip->driver)
		chip = chip->parent;
	return !chip || device_link_add(dev, chip, DL_FLAG_AUTOPROBE_CONSUMER) ? 0 : -ENOMEM;
}

static struct gpio_desc *take_line(struct device *dev, const char *function, int index,
				   enum gpiod_flags level)
{
	struct gpio_desc *line = devm_gpiod_get_index(dev, function, index, level);
	int ret;

	if (IS_ERR(line))
		return line;
	ret = gpiod_is_shared(line) ? -EBUSY : follow_chip(dev, line);
	return ret ? ERR_PTR(ret) : line;
}

/* Takes the lines of @function-gpios as low outputs; @counts has a bit for each valid count. */
static int take_lines(struct lcdctl_gpio *gpio, const char *function, unsigned long counts,
		      const char *rule, struct gpio_desc **lines)
{
	char property[sizeof("enable-gpios")];
	int i, count = max(gpiod_count(gpio->dev, function), 0);

	snprintf(property, sizeof(property), "%s-gpios", function);
	if (count > LCDCTL_GPIO_MAX_DATA || !(counts & BIT(count)) ||
	    (!count && device_property_present(gpio->dev, property)))
		return lcdctl_refuse(gpio->dev, -EINVAL, "%s must list %s\n", property, rule);

	for (i = 0; i < count; i++) {
		lines[i] = take_line(gpio->dev, function, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return lcdctl_refuse(gpio->dev, PTR_ERR(lines[i]),
					     "%s: cannot take line %d\n", property, i);
		if (!gpiod_cansleep(lines[i]))
			gpio->pins.posted = true;
		if (gpiod_cansleep(lines[i]) || is_single_ended(gpio->dev, property, i))
			gpio->pins.atomic = false;
	}
	return count;
}

/* E and R/W first: until they are low, the panel may be driving the data lines. */
static int take_pins(struct lcdctl_gpio *gpio)
{
	const struct lcd_spec *spec = &gpio->bus.spec;
	int controllers = lcd_geometry_controllers(&spec->geometry);
	struct lcdctl_pins *pins = &gpio->pins;
	int ret;

	pins->atomic = true;
	pins->reads = spec->busy_flag;
	pins->half_cycle_ns = DIV_ROUND_UP(spec->timing.enable_cycle_ns, 2);

	ret = take_lines(gpio, "enable", BIT(controllers),
			 controllers > 1 ? "two lines for a panel of this size" :
					   "one line for a panel of this size",
			 pins->enable);
	if (ret < 0)
		return ret;
	ret = take_lines(gpio, "rw", spec->busy_flag ? BIT(1) : BIT(0) | BIT(1),
			 spec->busy_flag ? "one line, as lcdctl,read-enable is set" : "one line",
			 &pins->rw);
	if (ret < 0)
		return ret;
	ret = take_lines(gpio, "data", BIT(4) | BIT(8), "4 or 8 lines", pins->line);
	if (ret < 0)
		return ret;
	pins->width = ret;
	ret = take_lines(gpio, "rs", BIT(1), "one line", &pins->line[pins->width]);
	return min(ret, 0);
}

static int take_lights(struct lcdctl_gpio *gpio)
{
	int i, count = max(gpiod_count(gpio->dev, "backlight"), 0);

	if ((count > 1 && count != LCD_MAX_LIGHTS) ||
	    (!count && device_property_present(gpio->dev, "backlight-gpios")))
		return lcdctl_refuse(gpio->dev, -EINVAL,
				     "backlight-gpios must list one line or three\n");
	for (i = 0; i < count; i++) {
		gpio->backlight[i] = take_line(gpio->dev, "backlight", i, GPIOD_OUT_HIGH);
		if (IS_ERR(gpio->backlight[i]))
			return lcdctl_refuse(gpio->dev, PTR_ERR(gpio->backlight[i]),
					     "backlight-gpios: cannot take line %d\n", i);
	}
	gpio->bus.spec.lights = count;
	return 0;
}

static int gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lcdctl_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	struct lcd_spec *spec;
	int ret;

	if (!gpio)
		return -ENOMEM;
	gpio->dev = dev;
	spec = &gpio->bus.spec;

	ret = lcdctl_describe(dev, LCDCTL_WIRING_GPIO, spec);
	if (ret)
		return ret;
	spec->busy_flag = device_property_present(dev, "lcdctl,read-enable");
	gpio->bus.ops = spec->busy_flag ? &readable_gpio_ops : &gpio_ops;
	ret = take_pins(gpio);
	if (ret)
		return ret;
	spec->eight_bit = gpio->pins.width == LCDCTL_GPIO_MAX_DATA;

	ret = take_lights(gpio);
	if (ret)
		return ret;

	lcdctl_pace_init(gpio);
	return devm_lcdctl_register(dev, &gpio->bus);
}

static const struct of_device_id gpio_of_match[] = {
	{ .compatible = "lcdctl,hd44780" },
	{},
};
MODULE_DEVICE_TABLE(of, gpio_of_match);

static struct platform_driver gpio_driver = {
	.probe = gpio_probe,
	.driver = {
		.name = "lcdctl-gpio",
		.of_match_table = gpio_of_match,
	},
};
module_platform_driver(gpio_driver);

MODULE_ALIAS("platform:lcdctl-gpio");
MODULE_DESCRIPTION("HD44780-family character LCDs on GPIO lines");
MODULE_LICENSE("GPL");
