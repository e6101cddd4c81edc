// SPDX-License-Identifier: GPL-2.0-only
/* The module, its class, and which panel has which number. */

#include <linux/major.h>
#include <linux/module.h>
#include <linux/reboot.h>

#include "panel.h"

#define NAME "lcdctl"

static struct class lcdctl_class = {
	.name = NAME,
	.dev_groups = lcdctl_groups,
	.pm = &lcdctl_pm_ops,
};

static int major;

/* A number is free again at unbinding, even while the old panel is still open. */
static struct lcdctl_panel *panels[LCDCTL_MAX_PANELS];
static DEFINE_MUTEX(panels_lock);

struct lcdctl_panel *lcdctl_node_get(struct inode *inode, struct file *file)
{
	struct lcdctl_panel *panel;

	/* The misc core holds off misc_deregister() until open() has returned. */
	if (imajor(inode) == MISC_MAJOR) {
		panel = container_of(file->private_data, struct lcdctl_panel, charlcd);
		get_device(&panel->dev);
		return panel;
	}

	mutex_lock(&panels_lock);
	panel = panels[iminor(inode)];
	if (panel)
		get_device(&panel->dev);
	mutex_unlock(&panels_lock);
	return panel;
}

void lcdctl_visit_panels(void (*visit)(struct lcdctl_panel *, void *), void *data)
{
	int index;

	mutex_lock(&panels_lock);
	for (index = 0; index < LCDCTL_MAX_PANELS; index++) {
		if (panels[index])
			visit(panels[index], data);
	}
	mutex_unlock(&panels_lock);
}

/* Returns the number taken. A panel that asks for none leaves the reserved ones free. */
static int take_number(struct lcdctl_panel *panel, int wanted)
{
	u64 allowed = wanted < 0 ? ~lcdctl_reserved_indexes() : BIT_ULL(wanted);
	int index;

	mutex_lock(&panels_lock);
	for (index = 0; index < LCDCTL_MAX_PANELS; index++) {
		if ((allowed & BIT_ULL(index)) && !panels[index]) {
			panels[index] = panel;
			break;
		}
	}
	mutex_unlock(&panels_lock);

	if (index < LCDCTL_MAX_PANELS)
		return index;
	if (wanted < 0)
		return lcdctl_refuse(panel->dev.parent, -ENOSPC, "all %d panel numbers are taken\n",
				     LCDCTL_MAX_PANELS);
	return lcdctl_refuse(panel->dev.parent, -EBUSY,
			     "lcdctl,index or an alias asks for lcd%d, which is taken\n", wanted);
}

static void free_number(struct lcdctl_panel *panel)
{
	mutex_lock(&panels_lock);
	panels[MINOR(panel->dev.devt)] = NULL;
	mutex_unlock(&panels_lock);
}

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
	int index = take_number(panel, options->index);
	int ret;

	if (index < 0)
		return index;
	panel->dev.class = &lcdctl_class;
	panel->dev.devt = MKDEV(major, index);
	ret = dev_set_name(&panel->dev, "lcd%d", index);
	if (!ret)
		ret = device_add(&panel->dev);
	if (ret) {
		free_number(panel);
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
	free_number(panel);
}

static int __init lcdctl_init(void)
{
	int ret = lcdctl_workqueue_create();

	if (ret)
		return ret;
	ret = class_register(&lcdctl_class);
	if (ret)
		goto destroy_workqueue;
	major = __register_chrdev(0, 0, LCDCTL_MAX_PANELS, NAME, &lcdctl_fops);
	if (major < 0) {
		ret = major;
		goto unregister_class;
	}
	register_reboot_notifier(&lcdctl_reboot_notifier);
	return 0;

unregister_class:
	class_unregister(&lcdctl_class);
destroy_workqueue:
	lcdctl_workqueue_destroy();
	return ret;
}
module_init(lcdctl_init);

static void __exit lcdctl_exit(void)
{
	unregister_reboot_notifier(&lcdctl_reboot_notifier);
	__unregister_chrdev(major, 0, LCDCTL_MAX_PANELS, NAME);
	class_unregister(&lcdctl_class);
	lcdctl_workqueue_destroy();
}
module_exit(lcdctl_exit);

MODULE_DESCRIPTION("HD44780-family character LCDs as /dev/lcdN");
MODULE_LICENSE("GPL");
