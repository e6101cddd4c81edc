// SPDX-License-Identifier: GPL-2.0-only
/* The properties that every wiring has, from a device tree or a software node. */

#include <linux/of.h>
#include <linux/property.h>

#include "core/text/charset.h"
#include "panel.h"

#define DEFAULT_COLUMNS 16
#define DEFAULT_ROWS 2

static atomic_t reservations[LCDCTL_MAX_PANELS];

int lcdctl_refuse(struct device *dev, int error, const char *format, ...)
{
	const struct software_node *node = to_software_node(dev_fwnode(dev));
	struct lcdctl_attached *attached;
	char line[sizeof(attached->refusal)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	if (node && device_property_present(dev, LCDCTL_ATTACHED)) {
		attached = container_of((struct software_node *)node, struct lcdctl_attached, node);
		strscpy(attached->refusal, line, sizeof(attached->refusal));
	}
	return dev_err_probe(dev, error, "%s", line);
}
EXPORT_SYMBOL_GPL(lcdctl_refuse);

int lcdctl_read_number(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	u32 number;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &number) || number < low || number > high)
		return lcdctl_refuse(dev, -EINVAL, "%s must be one number from %u to %u\n", name,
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
		return lcdctl_refuse(dev, -EINVAL, "%s must be one string\n", name);
	return 0;
}

/* Each of these gives the words that a property may be, by number; NULL past the last. */

static const char *font_word(unsigned int number)
{
	static const char *const words[] = { "5x8", "5x10", NULL };

	return words[number];
}

static const char *layout_word(unsigned int number)
{
	static const char *const words[] = { "linear", "split", NULL };

	return words[number];
}

/* A controller with its own I2C is named by its wiring instead. */
static const char *controller_word(unsigned int number)
{
	const struct lcd_controller *controller;
	unsigned int i;

	for (i = 0; (controller = lcd_controller_at(i)); i++) {
		if (!controller->own_i2c && !number--)
			return controller->name;
	}
	return NULL;
}

void lcdctl_list_words(char *list, size_t size, const char *(*words)(unsigned int))
{
	int i, length = scnprintf(list, size, "%s", words(0));

	for (i = 1; words(i); i++)
		length += scnprintf(list + length, size - length, "%s%s",
				    words(i + 1) ? ", " : " or ", words(i));
}
EXPORT_SYMBOL_GPL(lcdctl_list_words);

/* Gives the word's number, @absent if there is no such property, or -EINVAL. */
static int read_word(struct device *dev, const char *name, const char *(*words)(unsigned int),
		     int absent)
{
	const char *word = words(absent);
	char list[128];
	int i;

	if (read_string(dev, name, &word))
		return -EINVAL;
	for (i = 0; words(i); i++) {
		if (!strcmp(word, words(i)))
			return i;
	}
	lcdctl_list_words(list, sizeof(list), words);
	return lcdctl_refuse(dev, -EINVAL, "%s must be %s\n", name, list);
}

static int read_glass(struct device *dev, struct lcd_spec *spec)
{
	const struct lcd_objection *objection;
	int rom, tall, split;

	rom = read_word(dev, "lcdctl,rom", lcd_rom_name, spec->rom);
	if (rom < 0)
		return rom;
	tall = read_word(dev, "lcdctl,font", font_word, false);
	if (tall < 0)
		return tall;
	split = read_word(dev, "lcdctl,row-layout", layout_word, spec->geometry.split && !tall);
	if (split < 0)
		return split;
	spec->rom = rom;
	spec->tall_font = tall;
	spec->geometry.split = split;

	objection = lcd_spec_check(spec, device_property_present(dev, "lcdctl,row-layout"));
	if (objection)
		return lcdctl_refuse(dev, -EINVAL, "%s: %s\n", objection->property,
				     objection->reason);
	return 0;
}

static int read_controller(struct device *dev, struct lcd_spec *spec)
{
	bool own_i2c = !lcd_spec_set_controller(spec, lcd_wiring_at(spec->wiring)->name);
	int number;

	if (!device_property_present(dev, "lcdctl,controller"))
		return 0;
	if (own_i2c)
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,controller is not for a chip with its own I2C\n");
	number = read_word(dev, "lcdctl,controller", controller_word, 0);
	return number < 0 ? number : lcd_spec_set_controller(spec, controller_word(number));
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
		.shutdown_dark = device_property_present(dev, "lcdctl,shutdown-backlight-off"),
		.charlcd = device_property_present(dev, "lcdctl,charlcd-compat"),
	};
	if (lcdctl_read_number(dev, "lcdctl,index", 0, LCDCTL_MAX_PANELS - 1, &index) ||
	    read_string(dev, "lcdctl,boot-message", &options->boot_message) ||
	    read_string(dev, "lcdctl,shutdown-message", &options->shutdown_message) ||
	    read_string(dev, "lcdctl,reboot-message", &options->reboot_message) ||
	    lcdctl_read_number(dev, "lcdctl,repair-period-ms", 0, LCDCTL_MAX_REPAIR_MS,
			       &options->repair_period_ms))
		return -EINVAL;

	options->index = index == U32_MAX ? -1 : (int)index;
	if (options->index >= LCDCTL_MAX_PANELS)
		return lcdctl_refuse(dev, -EINVAL, "the alias lcd%d is past the last, lcd%d\n",
				     alias, LCDCTL_MAX_PANELS - 1);
	if (!lcdctl_valid_repair_period(options->repair_period_ms))
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,repair-period-ms must be 0, or at least %d\n",
				     LCDCTL_MIN_REPAIR_MS);
	return 0;
}

void lcdctl_reserve_index(u32 index, bool reserve)
{
	if (index < LCDCTL_MAX_PANELS)
		atomic_add(reserve ? 1 : -1, &reservations[index]);
}
EXPORT_SYMBOL_GPL(lcdctl_reserve_index);

/* A bit for each number that an attachment or the device tree gives to a panel, probed or not. */
u64 lcdctl_reserved_indexes(void)
{
	struct device_node *node;
	const char *compatible;
	u64 reserved = 0;
	u32 index;

	for (index = 0; index < LCDCTL_MAX_PANELS; index++)
		reserved |= atomic_read(&reservations[index]) ? BIT_ULL(index) : 0;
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
