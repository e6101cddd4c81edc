// SPDX-License-Identifier: GPL-2.0-only
/* What the panels do when the machine goes down. */

#include <linux/reboot.h>

#include "panel.h"

/* For all panels together. With a tick to spare, so that a shutdown loses under a second. */
#define SHUTDOWN_MS 950

static void finish(struct lcdctl_panel *panel, void *action)
{
	lcdctl_worker_finish(panel, true);
}

static void await(struct lcdctl_panel *panel, void *data)
{
	long *timeout = data;

	*timeout = lcdctl_worker_await(panel, *timeout);
}

/* A notifier, since the wiring's own devices may be shut down before ours. */
static int on_reboot(struct notifier_block *block, unsigned long action, void *command)
{
	long timeout = msecs_to_jiffies(SHUTDOWN_MS);

	lcdctl_visit_panels(finish, &action);
	lcdctl_visit_panels(await, &timeout);
	return NOTIFY_DONE;
}

struct notifier_block lcdctl_reboot_notifier = { .notifier_call = on_reboot };
