// SPDX-License-Identifier: GPL-2.0-only
/* From an attachment's settings to a device with a driver, and back. */

#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/kmod.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "attach.h"

static DEFINE_IDA(platform_ids);

static enum lcdctl_wiring wiring_of(const struct attachment *attachment)
{
	return attachment->value[SETTING_WIRING]->number[0];
}

static const char *wiring_name(const struct attachment *attachment)
{
	return attachment->value[SETTING_WIRING]->text;
}

static bool on_i2c(const struct attachment *attachment)
{
	return IS_ENABLED(CONFIG_I2C) && lcd_wiring_at(wiring_of(attachment))->link == LCD_LINK_I2C;
}

static bool is_set(const struct attachment *attachment, enum lcd_setting_id id)
{
	const struct attach_value *value = attachment->value[id];

	return value && (lcd_setting_table[id].form != LCD_FORM_FLAG || value->number[0]);
}

static int check_settings(struct attachment *attachment)
{
	unsigned int id;

	if (!attachment->value[SETTING_WIRING])
		return attach_refuse(attachment, -EINVAL, "wiring: must be set");

	for (id = 0; id < SETTING_COUNT; id++) {
		const struct lcd_setting_row *setting = &lcd_setting_table[id];

		if (is_set(attachment, id) && !(setting->wirings & BIT(wiring_of(attachment))))
			return attach_refuse(attachment, -EINVAL, "%s: has no meaning for %s",
					     setting->name, wiring_name(attachment));
	}
	return 0;
}

static bool has_driver(const struct attachment *attachment, const char *driver)
{
	return driver_find(driver, on_i2c(attachment) ? &i2c_bus_type : &platform_bus_type);
}

/* A driver has the name of its module. */
static int load_driver(struct attachment *attachment, const char *driver)
{
	if (!has_driver(attachment, driver))
		request_module("%s", driver);
	if (!has_driver(attachment, driver))
		return attach_refuse(attachment, -ENODEV, "wiring: cannot load the module %s",
				     driver);
	return 0;
}

/* Returns false if the setting does not reach the driver as a property. */
static bool make_property(const struct lcd_setting_row *setting, const struct attach_value *value,
			  struct property_entry *entry)
{
	if (!setting->property)
		return false;

	switch (setting->form) {
	case LCD_FORM_FLAG:
		*entry = PROPERTY_ENTRY_BOOL(setting->property);
		return true;
	case LCD_FORM_NUMBER:
	case LCD_FORM_NUMBERS:
	case LCD_FORM_PIN:
	case LCD_FORM_PINS:
		*entry = PROPERTY_ENTRY_U32_ARRAY_LEN(setting->property, value->number,
						      value->count);
		return true;
	case LCD_FORM_NAME:
	case LCD_FORM_TEXT:
		*entry = PROPERTY_ENTRY_STRING(setting->property, value->text);
		return true;
	default:
		return false;
	}
}

static int add_properties(struct attachment *attachment)
{
	struct property_entry *entries = kcalloc(SETTING_COUNT + 3, sizeof(*entries), GFP_KERNEL);
	unsigned int count = 0, id;
	int error;

	if (!entries)
		return -ENOMEM;
	for (id = 0; id < SETTING_COUNT; id++) {
		if (is_set(attachment, id) &&
		    make_property(&lcd_setting_table[id], attachment->value[id], &entries[count]))
			count++;
	}
	entries[count++] = PROPERTY_ENTRY_BOOL(LCDCTL_ATTACHED);
	if (attach_has_single_ended_lines(attachment))
		entries[count] = PROPERTY_ENTRY_BOOL(LCDCTL_SINGLE_ENDED);
	attachment->given.node.properties = entries;
	error = software_node_register(&attachment->given.node);
	if (error)
		kfree(entries);
	return error;
}

/* Unregistering looks the node up, so it is safe whatever references the driver core dropped. */
static void remove_properties(struct attachment *attachment)
{
	software_node_unregister(&attachment->given.node);
	kfree(attachment->given.node.properties);
}

static int register_platform_device(struct attachment *attachment, const char *name)
{
	struct platform_device *pdev = platform_device_alloc(name, attachment->id);
	int error;

	if (!pdev)
		return -ENOMEM;
	error = device_add_software_node(&pdev->dev, &attachment->given.node) ?:
			platform_device_add(pdev);
	if (error) {
		device_remove_software_node(&pdev->dev);
		platform_device_put(pdev);
		return error;
	}
	attachment->dev = &pdev->dev;
	return 0;
}

static int add_platform_device(struct attachment *attachment, const char *name)
{
	int error;

	/* Not PLATFORM_DEVID_AUTO: the lookup table needs the name beforehand. */
	attachment->id = ida_alloc(&platform_ids, GFP_KERNEL);
	if (attachment->id < 0)
		return attachment->id;
	error = attach_add_lines(attachment, name) ?: register_platform_device(attachment, name);
	if (error) {
		attach_remove_lines(attachment);
		ida_free(&platform_ids, attachment->id);
	}
	return error;
}

static void remove_platform_device(struct attachment *attachment)
{
	platform_device_del(to_platform_device(attachment->dev));
	device_remove_software_node(attachment->dev);
	attach_remove_lines(attachment);
	ida_free(&platform_ids, attachment->id);
}

static bool is_bound(struct device *dev)
{
	bool bound;

	device_lock(dev);
	bound = dev->driver;
	device_unlock(dev);
	return bound;
}

static int add_device(struct attachment *attachment)
{
	const struct lcd_wiring *wiring = lcd_wiring_at(wiring_of(attachment));
	char name[I2C_NAME_SIZE];
	int error;

	snprintf(name, sizeof(name), "lcdctl-%s", wiring_name(attachment));
	error = load_driver(attachment, wiring->link == LCD_LINK_I2C ? "lcdctl-i2c" : name) ?:
			add_properties(attachment);
	if (error)
		return error;
	if (on_i2c(attachment))
		error = attach_add_client(attachment, name,
					  lcd_wiring_address(wiring_name(attachment)));
	else
		error = add_platform_device(attachment, name);
	if (error)
		remove_properties(attachment);
	return error;
}

/* So that the number is still there when the driver is loaded again. */
static void reserve_index(const struct attachment *attachment, bool reserve)
{
	if (attachment->value[SETTING_INDEX])
		lcdctl_reserve_index(attachment->value[SETTING_INDEX]->number[0], reserve);
}

int attach_start(struct attachment *attachment)
{
	int error = check_settings(attachment) ?: add_device(attachment);

	if (error)
		return error;

	reserve_index(attachment, true);

	/* The kernel's command line can make any probe asynchronous. */
	if (!is_bound(attachment->dev))
		wait_for_device_probe();
	if (is_bound(attachment->dev))
		return 0;

	/* The probe has given its reason; the driver core does not pass its errno on. */
	attach_stop(attachment);
	return -EINVAL;
}

void attach_stop(struct attachment *attachment)
{
	if (!attachment->dev)
		return;

	if (on_i2c(attachment))
		attach_remove_client(attachment);
	else
		remove_platform_device(attachment);

	put_device(attachment->dev);
	attachment->dev = NULL;
	reserve_index(attachment, false);
	remove_properties(attachment);
}

bool attach_is_live(const struct attachment *attachment)
{
	return attachment->dev && device_is_registered(attachment->dev);
}

static int get_if_panel(struct device *dev, void *data)
{
	struct device **node = data;

	if (!dev->class || strcmp(dev->class->name, "lcdctl"))
		return 0;
	*node = get_device(dev);
	return 1;
}

struct device *attach_find_node(const struct attachment *attachment)
{
	struct device *node = NULL;

	if (attachment->dev)
		device_for_each_child(attachment->dev, &node, get_if_panel);
	return node;
}
