// SPDX-License-Identifier: GPL-2.0-only
/* The class, and a panel's nodes in /dev. */

#include <linux/pm.h>

#include "panel.h"

#define NAME "lcdctl"

/* These two run before any device is suspended, and after all have resumed. */
static int panel_prepare(struct device *dev)
{
	lcdctl_worker_stop(to_lcdctl_panel(dev), false);
	return 0;
}

static void panel_complete(struct device *dev)
{
	lcdctl_worker_resume(to_lcdctl_panel(dev));
}

static const struct dev_pm_ops lcdctl_pm_ops = {
	.prepare = panel_prepare,
	.complete = panel_complete,
};

static struct class lcdctl_class = {
	.name = NAME,
	.dev_groups = lcdctl_groups,
	.pm = &lcdctl_pm_ops,
};

static int major;

/* With mainline's minor number, a second /dev/lcd is refused before sysfs can warn of it. */
static int add_charlcd(struct lcdctl_panel *panel)
{
	int ret;

	panel->charlcd = (struct miscdevice){
		.minor = LCD_MINOR,
		.name = "lcd",
		.fops = &lcdctl_fops,
		.parent = &panel->dev,
	};
	ret = misc_register(&panel->charlcd);
	if (ret)
		panel->charlcd.name = NULL;
	if (ret != -EBUSY)
		return ret;
	dev_warn(panel->dev.parent, "lcdctl,charlcd-compat: /dev/lcd is taken; use /dev/%s\n",
		 dev_name(&panel->dev));
	return 0;
}

int lcdctl_node_add(struct lcdctl_panel *panel, const struct lcdctl_options *options)
{
	int index = lcdctl_take_number(panel, options->index);
	int ret;

	if (index < 0)
		return index;
	panel->dev.class = &lcdctl_class;
	panel->dev.devt = MKDEV(major, index);
	ret = dev_set_name(&panel->dev, "lcd%d", index);
	if (!ret)
		ret = device_add(&panel->dev);
	if (ret) {
		lcdctl_free_number(panel);
		return ret;
	}

	ret = options->charlcd ? add_charlcd(panel) : 0;
	if (ret)
		lcdctl_node_remove(panel);
	return ret;
}

void lcdctl_node_remove(struct lcdctl_panel *panel)
{
	if (panel->charlcd.name)
		misc_deregister(&panel->charlcd);
	device_del(&panel->dev);
	lcdctl_free_number(panel);
}

int lcdctl_nodes_init(void)
{
	int ret = class_register(&lcdctl_class);

	if (ret)
		return ret;
	major = __register_chrdev(0, 0, LCDCTL_MAX_PANELS, NAME, &lcdctl_fops);
	if (major >= 0)
		return 0;
	class_unregister(&lcdctl_class);
	return major;
}

void lcdctl_nodes_exit(void)
{
	__unregister_chrdev(major, 0, LCDCTL_MAX_PANELS, NAME);
	class_unregister(&lcdctl_class);
}
