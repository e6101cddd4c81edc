// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading lcdctl.ko. */

#include <linux/module.h>
#include <linux/reboot.h>

#include "panel.h"

static int __init lcdctl_init(void)
{
	int ret = lcdctl_workqueue_create();

	if (ret)
		return ret;
	ret = lcdctl_nodes_init();
	if (ret)
		goto destroy_workqueue;
	ret = lcdctl_keys_init();
	if (ret)
		goto exit_nodes;
	register_reboot_notifier(&lcdctl_reboot_notifier);
	return 0;

exit_nodes:
	lcdctl_nodes_exit();
destroy_workqueue:
	lcdctl_workqueue_destroy();
	return ret;
}
module_init(lcdctl_init);

static void __exit lcdctl_exit(void)
{
	unregister_reboot_notifier(&lcdctl_reboot_notifier);
	lcdctl_keys_exit();
	lcdctl_nodes_exit();
	lcdctl_workqueue_destroy();
}
module_exit(lcdctl_exit);

MODULE_DESCRIPTION("HD44780-family character LCDs as /dev/lcdN");
MODULE_LICENSE("GPL");
