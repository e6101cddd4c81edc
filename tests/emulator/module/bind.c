// SPDX-License-Identifier: GPL-2.0-only
/* Describes a panel to a driver, as board code would on a kernel with no device tree. */

#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/kmod.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "sim.h"

/* Clear of the ids that run-time attachment gives to its devices. */
#define FIRST_ID 1000
#define MAX_PROPERTIES 3
#define EXPANDER "pcf8574"

enum {
	LCDCTL,
	MAINLINE
};

static const char *const drivers[] = { "lcdctl", "mainline", NULL };

struct sim_binding {
	char device_name[SIM_NAME_SIZE];
	struct gpiod_lookup_table *lines;
	struct i2c_client *expander;
	struct platform_device *device;
};

static void list_lines(struct gpiod_lookup *entry, const struct sim_device *sim)
{
	static const struct {
		const char *name;
		enum sim_pin first;
		int count;
	} groups[] = {
		/* clang-format off */
		{ "data",      SIM_PIN_D0,    8 },
		{ "rs",        SIM_PIN_RS,    1 },
		{ "rw",        SIM_PIN_RW,    1 },
		{ "enable",    SIM_PIN_E,     2 },
		{ "backlight", SIM_PIN_LIGHT, 1 },
		/* clang-format on */
	};
	const struct sim_config *config = sim_config_of(sim);
	bool direct = config->wiring == SIM_GPIO;
	int i, pin;

	for (i = 0; i < ARRAY_SIZE(groups); i++) {
		unsigned int index = 0;

		for (pin = groups[i].first; pin < groups[i].first + groups[i].count; pin++) {
			if (!(sim->board.panel.wired & BIT(pin)))
				continue;
			entry->key = direct ? sim->name : EXPANDER;
			entry->chip_hwnum = direct ? pin : config->port_bit[pin];
			entry->con_id = groups[i].name;
			entry->idx = index++;
			if (pin == SIM_PIN_LIGHT && config->light_active_low)
				entry->flags = GPIO_ACTIVE_LOW;
			entry++;
		}
	}
}

static int add_expander(struct sim_device *sim)
{
	struct i2c_board_info info = { I2C_BOARD_INFO(EXPANDER, sim_config_of(sim)->address) };
	struct i2c_client *client;

	if (!IS_REACHABLE(CONFIG_I2C))
		return -ENODEV;
	request_module("gpio-pcf857x");
	client = i2c_new_client_device(sim_adapter_of(sim), &info);
	if (IS_ERR(client))
		return PTR_ERR(client);
	sim->binding->expander = client;
	return 0;
}

static int add_device(struct sim_device *sim, int driver)
{
	static atomic_t ids = ATOMIC_INIT(FIRST_ID);
	const struct sim_config *config = sim_config_of(sim);
	struct property_entry properties[MAX_PROPERTIES + 1] = {
		PROPERTY_ENTRY_U32("display-width-chars", config->columns),
		PROPERTY_ENTRY_U32("display-height-chars", config->rows),
	};
	struct platform_device_info info = {
		.name = driver == MAINLINE ? "hd44780" : "lcdctl-gpio",
		.id = atomic_inc_return(&ids),
		.properties = properties,
	};
	struct sim_binding *binding = sim->binding;
	struct platform_device *device;

	if (config->rows == 1)
		properties[2] = config->split ?
					PROPERTY_ENTRY_STRING("lcdctl,row-layout", "split") :
					PROPERTY_ENTRY_STRING("lcdctl,row-layout", "linear");

	binding->lines = kzalloc(struct_size(binding->lines, table, SIM_PINS + 1), GFP_KERNEL);
	if (!binding->lines)
		return -ENOMEM;
	snprintf(binding->device_name, sizeof(binding->device_name), "%s.%d", info.name, info.id);
	binding->lines->dev_id = binding->device_name;
	list_lines(binding->lines->table, sim);
	gpiod_add_lookup_table(binding->lines);

	request_module("%s", info.name);
	device = platform_device_register_full(&info);
	if (IS_ERR(device))
		return PTR_ERR(device);
	binding->device = device;
	wait_for_device_probe();
	return device->dev.driver ? 0 : -ENODEV;
}

int sim_bind(struct sim_device *sim, struct sim_text name)
{
	int driver = sim_text_choice(name, drivers);
	int wiring = sim_config_of(sim)->wiring;
	int ret = 0;

	if (driver < 0 || !(wiring == SIM_GPIO || (wiring == SIM_PCF8574 && driver == MAINLINE)))
		return -EINVAL;
	if (sim->binding)
		return -EBUSY;
	sim->binding = kzalloc(sizeof(*sim->binding), GFP_KERNEL);
	if (!sim->binding)
		return -ENOMEM;

	if (wiring == SIM_PCF8574)
		ret = add_expander(sim);
	if (!ret)
		ret = add_device(sim, driver);
	if (ret)
		sim_unbind(sim);
	return ret;
}

void sim_unbind(struct sim_device *sim)
{
	struct sim_binding *binding = sim->binding;

	if (!binding)
		return;
	platform_device_unregister(binding->device);
	gpiod_remove_lookup_table(binding->lines);
	if (IS_REACHABLE(CONFIG_I2C))
		i2c_unregister_device(binding->expander);
	kfree(binding->lines);
	kfree(binding);
	sim->binding = NULL;
}
