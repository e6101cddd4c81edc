// SPDX-License-Identifier: GPL-2.0-only
/* The properties that every wiring has, from a device tree or a software node. */

#include <linux/of.h>
#include <linux/property.h>

#include "core/text/charset.h"
#include "panel.h"

#define DEFAULT_COLUMNS 16
#define DEFAULT_ROWS 2

static_assert(LCD_SETTING_LIMITS_AGREE, "a range in data/settings.toml differs from its limit");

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
		/* A file in configfs is named as its property, without the vendor. */
		strscpy(attached->refusal, line + str_has_prefix(line, "lcdctl,"),
			sizeof(attached->refusal));
	}
	return dev_err_probe(dev, error, "%s", line);
}
EXPORT_SYMBOL_GPL(lcdctl_refuse);

static int check_setting(struct device *dev, const struct lcd_setting_row *row)
{
	const char *text;
	u32 number;

	switch (row->form) {
	case LCD_FORM_NUMBER:
		if (device_property_count_u32(dev, row->property) == 1 &&
		    !device_property_read_u32(dev, row->property, &number) &&
		    ((number >= row->least && number <= row->most) || (row->zero && !number)))
			return 0;
		return lcdctl_refuse(dev, -EINVAL, "%s must be one number from %u to %u%s\n",
				     row->property, row->least, row->most,
				     row->zero ? ", or 0" : "");
	case LCD_FORM_NAME:
	case LCD_FORM_TEXT:
		if (device_property_string_array_count(dev, row->property) == 1 &&
		    !device_property_read_string(dev, row->property, &text))
			return 0;
		return lcdctl_refuse(dev, -EINVAL, "%s must be one string\n", row->property);
	default:
		/* Pins and lines depend on the chip, so the bus's driver checks them. */
		return 0;
	}
}

/* After this, reading a number or a string can fail only because it is absent. */
static int check_settings(struct device *dev, enum lcdctl_wiring wiring)
{
	const struct lcd_setting_row *row;

	for (row = lcd_setting_table; row < lcd_setting_table + SETTING_COUNT; row++) {
		if (row->property && (row->wirings & BIT(wiring)) &&
		    device_property_present(dev, row->property) && check_setting(dev, row))
			return -EINVAL;
	}
	return 0;
}

u32 lcdctl_setting_number(struct device *dev, enum lcd_setting_id id, u32 absent)
{
	u32 number;

	return device_property_read_u32(dev, lcd_setting_table[id].property, &number) ? absent :
											number;
}
EXPORT_SYMBOL_GPL(lcdctl_setting_number);

const char *lcdctl_setting_text(struct device *dev, enum lcd_setting_id id)
{
	const char *text;

	return device_property_read_string(dev, lcd_setting_table[id].property, &text) ? NULL :
											 text;
}
EXPORT_SYMBOL_GPL(lcdctl_setting_text);

bool lcdctl_setting_is_given(struct device *dev, enum lcd_setting_id id)
{
	return device_property_present(dev, lcd_setting_table[id].property);
}
EXPORT_SYMBOL_GPL(lcdctl_setting_is_given);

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

static const char *controller_word(unsigned int number)
{
	const struct lcd_controller *controller = lcd_parallel_controller(number);

	return controller ? controller->name : NULL;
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
static int read_word(struct device *dev, enum lcd_setting_id id, const char *(*words)(unsigned int),
		     int absent)
{
	const char *word = lcdctl_setting_text(dev, id) ?: words(absent);
	char list[128];
	int i;

	for (i = 0; words(i); i++) {
		if (!strcmp(word, words(i)))
			return i;
	}
	lcdctl_list_words(list, sizeof(list), words);
	return lcdctl_refuse(dev, -EINVAL, "%s must be %s\n", lcd_setting_table[id].property, list);
}

static int read_glass(struct device *dev, struct lcd_spec *spec)
{
	const struct lcd_objection *objection;
	int rom, tall, split;

	rom = read_word(dev, SETTING_ROM, lcd_rom_name, spec->rom);
	if (rom < 0)
		return rom;
	tall = read_word(dev, SETTING_FONT, font_word, false);
	if (tall < 0)
		return tall;
	split = read_word(dev, SETTING_ROW_LAYOUT, layout_word, spec->geometry.split && !tall);
	if (split < 0)
		return split;
	spec->rom = rom;
	spec->tall_font = tall;
	spec->geometry.split = split;

	objection = lcd_spec_check(spec, lcdctl_setting_is_given(dev, SETTING_ROW_LAYOUT));
	if (objection)
		return lcdctl_refuse(dev, -EINVAL, "%s: %s\n", objection->property,
				     objection->reason);
	return 0;
}

/* Refuses a setting that the wiring allows, but that this controller has no use for. */
static int refuse_unheeded(struct device *dev, const struct lcd_spec *spec)
{
	const struct lcd_controller *controller = spec->controller;
	/* A program sets the contrast itself. */
	bool contrast = controller->contrast || spec->wiring == LCDCTL_WIRING_PROGRAM;
	const struct {
		enum lcd_setting_id id;
		bool heeded;
	} settings[] = {
		{ SETTING_CONTRAST, contrast },
		{ SETTING_SUPPLY_5V, lcd_controller_heeds(controller, LCD_AT_5V) },
		{ SETTING_SEQUENTIAL_SEGMENTS, lcd_controller_heeds(controller, LCD_SEQUENTIAL) },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		const struct lcd_setting_row *row = &lcd_setting_table[settings[i].id];

		if (!settings[i].heeded && (row->wirings & BIT(spec->wiring)) &&
		    lcdctl_setting_is_given(dev, settings[i].id))
			return lcdctl_refuse(dev, -EINVAL,
					     "%s: has no meaning for the controller %s\n",
					     row->property, controller->name);
	}
	return 0;
}

/* @own is the controller whose own I2C port the wiring is, or NULL. */
static int read_controller(struct device *dev, const char *own, struct lcd_spec *spec)
{
	int number;

	if (own && lcdctl_setting_is_given(dev, SETTING_CONTROLLER))
		return lcdctl_refuse(dev, -EINVAL,
				     "lcdctl,controller is not for a chip with its own I2C\n");
	number = read_word(dev, SETTING_CONTROLLER, controller_word, 0);
	if (number < 0)
		return number;

	spec->supply_5v = lcdctl_setting_is_given(dev, SETTING_SUPPLY_5V);
	spec->sequential = lcdctl_setting_is_given(dev, SETTING_SEQUENTIAL_SEGMENTS);
	lcd_spec_set_controller(spec, own ?: controller_word(number));
	if (spec->controller->contrast)
		spec->contrast = lcdctl_setting_number(dev, SETTING_CONTRAST, spec->contrast);
	return refuse_unheeded(dev, spec);
}

static int describe(struct device *dev, enum lcdctl_wiring wiring, const char *own,
		    struct lcd_spec *spec)
{
	struct lcd_timing *timing = &spec->timing;

	if (check_settings(dev, wiring))
		return -EINVAL;
	lcd_spec_init(spec,
		      lcdctl_setting_number(dev, SETTING_DISPLAY_WIDTH_CHARS, DEFAULT_COLUMNS),
		      lcdctl_setting_number(dev, SETTING_DISPLAY_HEIGHT_CHARS, DEFAULT_ROWS));
	spec->wiring = wiring;
	spec->lights = 0;

	if (read_controller(dev, own, spec) || read_glass(dev, spec))
		return -EINVAL;
	timing->exec_us = lcdctl_setting_number(dev, SETTING_EXEC_TIME_US, timing->exec_us);
	timing->clear_us = lcdctl_setting_number(dev, SETTING_CLEAR_TIME_US, timing->clear_us);
	timing->enable_cycle_ns = lcdctl_setting_number(dev, SETTING_ENABLE_CYCLE_NS,
							timing->enable_cycle_ns);
	timing->power_on_ms = lcdctl_setting_number(dev, SETTING_POWER_ON_DELAY_MS,
						    timing->power_on_ms);
	return 0;
}

int lcdctl_describe(struct device *dev, enum lcdctl_wiring wiring, struct lcd_spec *spec)
{
	return describe(dev, wiring, NULL, spec);
}
EXPORT_SYMBOL_GPL(lcdctl_describe);

int lcdctl_describe_native(struct device *dev, const char *controller, struct lcd_spec *spec)
{
	return describe(dev, lcd_wiring_by_name(controller), controller, spec);
}
EXPORT_SYMBOL_GPL(lcdctl_describe_native);

bool lcdctl_valid_repair_period(u32 ms)
{
	return !ms || (ms >= LCDCTL_MIN_REPAIR_MS && ms <= LCDCTL_MAX_REPAIR_MS);
}

int lcdctl_read_options(struct device *dev, const struct lcd_spec *spec,
			struct lcdctl_options *options)
{
	int alias = dev->of_node ? of_alias_get_id(dev->of_node, "lcd") : -1;
	const char *key_map = lcdctl_setting_text(dev, SETTING_KEY_MAP);

	*options = (struct lcdctl_options){
		.index = lcdctl_setting_number(dev, SETTING_INDEX, max(alias, -1)),
		.repair_period_ms = lcdctl_setting_number(dev, SETTING_REPAIR_PERIOD_MS,
							  lcd_schedule_period(&spec->timing)),
		.return_ms = lcdctl_setting_number(dev, SETTING_RETURN_TIME_MS, LCD_RETURN_MS),
		.key_devices = lcdctl_setting_text(dev, SETTING_KEY_DEVICES),
		.boot_message = lcdctl_setting_text(dev, SETTING_BOOT_MESSAGE),
		.shutdown_message = lcdctl_setting_text(dev, SETTING_SHUTDOWN_MESSAGE),
		.reboot_message = lcdctl_setting_text(dev, SETTING_REBOOT_MESSAGE),
		.shutdown_dark = lcdctl_setting_is_given(dev, SETTING_SHUTDOWN_BACKLIGHT_OFF),
		.charlcd = lcdctl_setting_is_given(dev, SETTING_CHARLCD_COMPAT),
	};
	if (options->index >= LCDCTL_MAX_PANELS)
		return lcdctl_refuse(dev, -EINVAL, "the alias lcd%d is past the last, lcd%d\n",
				     alias, LCDCTL_MAX_PANELS - 1);
	if (key_map && lcd_keymap_parse(&options->keymap, key_map))
		return lcdctl_refuse(
			dev, -EINVAL,
			"lcdctl,key-map must be up to %d of CODE=KEY, with a CODE from 1 to %d, and up, down, left, right, select, back, other or none\n",
			LCD_MAX_KEY_BINDINGS, LCDCTL_MAX_KEY_CODE);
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
