// SPDX-License-Identifier: GPL-2.0-only
/* The properties that every wiring has, from a device tree or a software node. */

#include <linux/of.h>
#include <linux/property.h>

#include "panel.h"

#define DEFAULT_COLUMNS 16
#define DEFAULT_ROWS 2

const char *const lcdctl_rom_names[] = {
	[LCDCTL_ROM_A00] = "a00",
	[LCDCTL_ROM_A02] = "a02",
};

int lcdctl_read_number(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	u32 number;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &number) || number < low || number > high)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n", name,
				     low, high);
	*value = number;
	return 0;
}
EXPORT_SYMBOL_GPL(lcdctl_read_number);

/* Leaves @value alone if the property is absent. */
static int read_string(struct device *dev, const char *name, const char **value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_string_array_count(dev, name) != 1 ||
	    device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one string\n", name);
	return 0;
}

/* Reads a property that is one of two words; @second is left alone if it is absent. */
static int read_either(struct device *dev, const char *name, const char *const words[2],
		       bool *second)
{
	const char *word = words[*second];
	int ret = read_string(dev, name, &word);

	if (ret)
		return ret;
	ret = match_string(words, 2, word);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s must be \"%s\" or \"%s\"\n", name, words[0],
				     words[1]);
	*second = ret;
	return 0;
}

static int read_glass(struct device *dev, struct lcd_spec *spec)
{
	static const char *const fonts[] = { "5x8", "5x10" };
	static const char *const layouts[] = { "linear", "split" };
	struct lcd_geometry *geometry = &spec->geometry;
	bool a02 = false;

	if (read_either(dev, "lcdctl,rom", lcdctl_rom_names, &a02) ||
	    read_either(dev, "lcdctl,font", fonts, &spec->tall_font))
		return -EINVAL;
	spec->rom = a02 ? LCDCTL_ROM_A02 : LCDCTL_ROM_A00;
	if (spec->tall_font)
		geometry->split = false;

	if (read_either(dev, "lcdctl,row-layout", layouts, &geometry->split))
		return -EINVAL;
	if (geometry->rows > 1 && device_property_present(dev, "lcdctl,row-layout"))
		return dev_err_probe(dev, -EINVAL, "lcdctl,row-layout is for panels of one row\n");
	if (geometry->split && geometry->columns % 2)
		return dev_err_probe(dev, -EINVAL,
				     "lcdctl,row-layout: a split row needs an even width\n");
	if (spec->tall_font && lcd_geometry_two_lines(geometry))
		return dev_err_probe(dev, -EINVAL, "lcdctl,font: 5x10 needs one linear row\n");
	return 0;
}

static bool is_native_i2c(const struct lcd_spec *spec)
{
	return spec->family == LCD_FAMILY_AIP31068 || spec->family == LCD_FAMILY_ST7032;
}

static int read_controller(struct device *dev, struct lcd_spec *spec)
{
	const char *name = NULL;

	if (spec->wiring == LCDCTL_WIRING_AIP31068)
		lcd_spec_set_controller(spec, "aip31068");
	if (spec->wiring == LCDCTL_WIRING_ST7032)
		lcd_spec_set_controller(spec, "st7032");

	if (read_string(dev, "lcdctl,controller", &name))
		return -EINVAL;
	if (name && is_native_i2c(spec))
		return dev_err_probe(dev, -EINVAL,
				     "lcdctl,controller is not for a chip with its own I2C\n");
	if (name && (lcd_spec_set_controller(spec, name) || is_native_i2c(spec)))
		return dev_err_probe(dev, -EINVAL, "lcdctl,controller must be %s\n",
				     "hd44780, st7066u, splc780d, ks0066u, slow or ws0010");
	return 0;
}

static int read_time(struct device *dev, const char *name, u16 low, u16 high, u16 *time)
{
	u32 value = *time;
	int ret = lcdctl_read_number(dev, name, low, high, &value);

	*time = value;
	return ret;
}

int lcdctl_describe(struct device *dev, enum lcdctl_wiring wiring, struct lcd_spec *spec)
{
	struct lcd_timing *timing = &spec->timing;
	u32 columns = DEFAULT_COLUMNS, rows = DEFAULT_ROWS;

	if (lcdctl_read_number(dev, "display-width-chars", 1, LCDCTL_MAX_COLUMNS, &columns) ||
	    lcdctl_read_number(dev, "display-height-chars", 1, LCDCTL_MAX_ROWS, &rows))
		return -EINVAL;
	lcd_spec_init(spec, columns, rows);
	spec->wiring = wiring;
	spec->lights = 0;

	if (read_glass(dev, spec) || read_controller(dev, spec) ||
	    read_time(dev, "lcdctl,exec-time-us", 1, 10000, &timing->exec_us) ||
	    read_time(dev, "lcdctl,clear-time-us", 1, 50000, &timing->clear_us) ||
	    read_time(dev, "lcdctl,enable-cycle-ns", 500, 20000, &timing->enable_cycle_ns) ||
	    read_time(dev, "lcdctl,power-on-delay-ms", 0, LCD_MAX_POWER_ON_MS,
		      &timing->power_on_ms))
		return -EINVAL;
	return 0;
}
EXPORT_SYMBOL_GPL(lcdctl_describe);

bool lcdctl_valid_repair_period(u32 ms)
{
	return !ms || (ms >= LCDCTL_MIN_REPAIR_MS && ms <= LCDCTL_MAX_REPAIR_MS);
}

int lcdctl_read_options(struct device *dev, const struct lcd_spec *spec,
			struct lcdctl_options *options)
{
	int alias = dev->of_node ? of_alias_get_id(dev->of_node, "lcd") : -1;
	u32 index = alias < 0 ? U32_MAX : alias;

	*options = (struct lcdctl_options){
		.repair_period_ms = lcd_schedule_period(&spec->timing),
		.charlcd = device_property_present(dev, "lcdctl,charlcd-compat"),
	};
	if (lcdctl_read_number(dev, "lcdctl,index", 0, LCDCTL_MAX_PANELS - 1, &index) ||
	    read_string(dev, "lcdctl,boot-message", &options->boot_message) ||
	    lcdctl_read_number(dev, "lcdctl,repair-period-ms", 0, LCDCTL_MAX_REPAIR_MS,
			       &options->repair_period_ms))
		return -EINVAL;

	options->index = index == U32_MAX ? -1 : (int)index;
	if (options->index >= LCDCTL_MAX_PANELS)
		return dev_err_probe(dev, -EINVAL, "the alias lcd%d is past the last, lcd%d\n",
				     alias, LCDCTL_MAX_PANELS - 1);
	if (!lcdctl_valid_repair_period(options->repair_period_ms))
		return dev_err_probe(dev, -EINVAL,
				     "lcdctl,repair-period-ms must be 0, or at least %d\n",
				     LCDCTL_MIN_REPAIR_MS);
	return 0;
}

/* A bit for each number that the device tree gives to a panel, probed or not. */
u64 lcdctl_reserved_indexes(void)
{
	struct device_node *node;
	const char *compatible;
	u64 reserved = 0;
	u32 index;

	for_each_node_with_property(node, "compatible") {
		if (of_property_read_string(node, "compatible", &compatible) ||
		    !strstarts(compatible, "lcdctl,") || !of_device_is_available(node))
			continue;
		if (of_property_read_u32(node, "lcdctl,index", &index))
			index = of_alias_get_id(node, "lcd");
		if (index < LCDCTL_MAX_PANELS)
			reserved |= BIT_ULL(index);
	}
	return reserved;
}
