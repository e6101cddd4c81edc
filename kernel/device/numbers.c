// SPDX-License-Identifier: GPL-2.0-only
/* Which panel has which number. */

#include <linux/major.h>
#include <linux/mutex.h>

#include "panel.h"

/* A number is free again at unbinding, even while the old panel is still open. */
static struct lcdctl_panel *panels[LCDCTL_MAX_PANELS];
static DEFINE_MUTEX(panels_lock);

struct lcdctl_panel *lcdctl_panel_get(struct inode *inode, struct file *file)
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

/* A panel that asks for none leaves the reserved ones free. */
int lcdctl_take_number(struct lcdctl_panel *panel, int wanted)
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

void lcdctl_free_number(struct lcdctl_panel *panel)
{
	mutex_lock(&panels_lock);
	panels[MINOR(panel->dev.devt)] = NULL;
	mutex_unlock(&panels_lock);
}
