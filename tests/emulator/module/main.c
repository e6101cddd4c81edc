// SPDX-License-Identifier: GPL-2.0-only
/* Makes and removes emulated panels, for debugfs and for the device tree. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/kmod.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "sim.h"

#define MAX_PANELS_PER_NODE 8

/* Protects the list and the USB front. */
static DEFINE_MUTEX(sims_lock);
static LIST_HEAD(sims);
static const struct sim_front *usb_front;
static struct dentry *root;

void sim_set_usb_front(const struct sim_front *front)
{
	mutex_lock(&sims_lock);
	usb_front = front;
	mutex_unlock(&sims_lock);
}
EXPORT_SYMBOL_GPL(sim_set_usb_front);

static struct sim_device *find(struct sim_text name)
{
	struct sim_device *sim;

	list_for_each_entry(sim, &sims, node) {
		if (sim_text_is(name, sim->name))
			return sim;
	}
	return NULL;
}

static const struct sim_front *front_for(const struct sim_config *config)
{
	if (config->wiring == SIM_FTDI)
		return usb_front;
	if (config->wiring == SIM_GPIO)
		return IS_ENABLED(CONFIG_GPIOLIB) ? &sim_gpio_front : NULL;
	return IS_REACHABLE(CONFIG_I2C) ? &sim_i2c_front : NULL;
}

static bool good_name(struct sim_text name)
{
	size_t i;

	for (i = 0; i < name.length; i++) {
		if (!isalnum(name.at[i]) && name.at[i] != '-' && name.at[i] != '_')
			return false;
	}
	return name.length && name.length < SIM_NAME_SIZE && !sim_text_is(name, "new") &&
	       !sim_text_is(name, "delete");
}

static int parse(const char *line, char *name, struct sim_config *config)
{
	struct sim_text options = sim_text_of(line);
	struct sim_text word = sim_next_word(&options);

	if (!good_name(word)) {
		pr_err("\"%*pE\" cannot be a panel's name\n", (int)word.length, word.at);
		return -EINVAL;
	}
	memcpy(name, word.at, word.length);
	name[word.length] = '\0';
	if (sim_config_parse(config, options, &word)) {
		pr_err("%s: wrong option: %*pE\n", name, (int)word.length, word.at);
		return -EINVAL;
	}
	return 0;
}

/* A module that held a reference to itself could never be unloaded. */
static bool get_front(const struct sim_front *front)
{
	return front && (front->owner == THIS_MODULE || try_module_get(front->owner));
}

static void put_front(const struct sim_front *front)
{
	if (front->owner != THIS_MODULE)
		module_put(front->owner);
}

static int add_locked(struct sim_device *sim)
{
	const struct sim_config *config = sim_config_of(sim);
	int ret;

	if (find(sim_text_of(sim->name)))
		return -EEXIST;
	sim->front = front_for(config);
	if (config->share[0]) {
		sim->neighbour = find(sim_text_of(config->share));
		if (!sim->neighbour || sim->neighbour->front != sim->front) {
			pr_err("%s: no I2C panel is called %s\n", sim->name, config->share);
			return -EINVAL;
		}
	}
	if (!get_front(sim->front)) {
		pr_err("%s: this kernel cannot emulate that wiring\n", sim->name);
		return -ENODEV;
	}
	ret = sim->front->add(sim);
	sim->neighbour = NULL;
	if (ret) {
		put_front(sim->front);
		return ret;
	}
	list_add(&sim->node, &sims);
	sim_add_files(sim, root);
	return 0;
}

static struct sim_device *create(const char *name, const struct sim_config *config,
				 struct device *parent)
{
	struct sim_device *sim = kzalloc(sizeof(*sim), GFP_KERNEL);
	int ret;

	if (!sim)
		return ERR_PTR(-ENOMEM);
	strscpy(sim->name, name, sizeof(sim->name));
	sim->parent = parent;
	mutex_init(&sim->control);
	raw_spin_lock_init(&sim->lock);
	sim_board_init(&sim->board, config, ktime_get_ns());

	mutex_lock(&sims_lock);
	ret = add_locked(sim);
	mutex_unlock(&sims_lock);
	if (ret) {
		kfree(sim);
		return ERR_PTR(ret);
	}
	return sim;
}

static void unbind(struct sim_device *sim)
{
	mutex_lock(&sim->control);
	if (IS_ENABLED(CONFIG_GPIOLIB))
		sim_unbind(sim);
	mutex_unlock(&sim->control);
}

static void destroy_locked(struct sim_device *sim)
{
	debugfs_remove(sim->directory);
	unbind(sim);
	sim->front->remove(sim);
	put_front(sim->front);
	list_del(&sim->node);
	kfree(sim);
}

int sim_create(const char *line)
{
	char name[SIM_NAME_SIZE];
	struct sim_config config;
	int ret = parse(line, name, &config);

	if (ret)
		return ret;
	if (config.wiring == SIM_FTDI && !READ_ONCE(usb_front))
		request_module("lcdctl-sim-ftdi");
	return PTR_ERR_OR_ZERO(create(name, &config, NULL));
}

static int delete_locked(struct sim_device *sim)
{
	if (!sim)
		return -ENOENT;
	if (sim->parent)
		return -EPERM;
	unbind(sim);
	if (sim->front->in_use && sim->front->in_use(sim))
		return -EBUSY;
	destroy_locked(sim);
	return 0;
}

int sim_delete(const char *line)
{
	struct sim_text words = sim_text_of(line);
	int ret;

	mutex_lock(&sims_lock);
	ret = delete_locked(find(sim_next_word(&words)));
	mutex_unlock(&sims_lock);
	return ret;
}

static void destroy(void *sim)
{
	mutex_lock(&sims_lock);
	destroy_locked(sim);
	mutex_unlock(&sims_lock);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool i2c = device_property_match_string(dev, "compatible", "lcdctl,sim-i2c") >= 0;
	const char *lines[MAX_PANELS_PER_NODE];
	struct sim_device *sim = NULL;
	int count, i, ret;

	count = device_property_read_string_array(dev, "lcdctl,panels", lines, ARRAY_SIZE(lines));
	if (count < 1 || (count > 1 && !i2c))
		return dev_err_probe(dev, -EINVAL, "lcdctl,panels: wrong number of strings\n");

	for (i = 0; i < count; i++) {
		char name[SIM_NAME_SIZE];
		struct sim_config config;
		u32 clock_hz;

		if (parse(lines[i], name, &config) ||
		    (i2c ? !sim_config_on_i2c(&config) : config.wiring != SIM_GPIO))
			return dev_err_probe(dev, -EINVAL, "lcdctl,panels: wrong description\n");
		if (!device_property_read_u32(dev, "clock-frequency", &clock_hz))
			config.clock_hz = clamp(clock_hz, 1000U, 5000000U);
		if (sim)
			strscpy(config.share, sim->name, sizeof(config.share));

		sim = create(name, &config, dev);
		if (IS_ERR(sim))
			return PTR_ERR(sim);
		ret = devm_add_action_or_reset(dev, destroy, sim);
		if (ret)
			return ret;
	}
	return 0;
}

static const struct of_device_id sim_of_ids[] = { { .compatible = "lcdctl,sim-gpio" },
						  { .compatible = "lcdctl,sim-i2c" },
						  {} };
MODULE_DEVICE_TABLE(of, sim_of_ids);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name = "lcdctl-sim",
		.of_match_table = sim_of_ids,
		.suppress_bind_attrs = true,
	},
};

static struct platform_driver *const drivers[] = {
#ifdef CONFIG_GPIOLIB
	&sim_gpio_driver,
#endif
	&sim_driver,
};

static int __init sim_init(void)
{
	int ret;

	root = sim_add_root_files();
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		debugfs_remove(root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	while (!list_empty(&sims))
		destroy(list_first_entry(&sims, struct sim_device, node));
	debugfs_remove(root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Emulated HD44780 panels, for testing");
MODULE_LICENSE("GPL");
