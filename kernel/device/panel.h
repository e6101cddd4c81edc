/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as the files of lcdctl.ko share it. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "core/input/client.h"
#include "core/output/schedule.h"

#define LCDCTL_MAX_PANELS 64
#define LCDCTL_MIN_REPAIR_MS 100
#define LCDCTL_MAX_REPAIR_MS 3600000

/**
 * struct lcdctl_panel - a /dev/lcdN
 * @dev: its class device. Open files hold it, so the panel outlives unbinding.
 * @charlcd: /dev/lcd, if its name is set
 * @reboot: sends the last text before the machine goes down
 * @glass_wait: woken after every round, and on unbinding
 * @change_wait: woken when the screen changes, and on unbinding
 * @work: runs one round
 * @lock: protects the fields from @screen to @repairs. Never held on the wire or
 *	across a copy from or to a program.
 * @screen: the wanted state
 * @schedule: when to repair and retry
 * @announced: the screen's change counter when @change_wait was last woken
 * @boot_changes: that counter just after the boot message
 * @due_ms: when @work will run; 0 while it does, %LCD_NEVER if it is not queued
 * @paused: no round may start: suspended, shutting down or unbound
 * @gone: unbound; also read without the lock
 * @away: the bus keeps failing; also read without the lock
 * @shown: the low bits of the screen's field; also read without the lock
 * @lights: the backlights that are wanted; also read without the lock
 * @bytes_sent: controller bytes, for sysfs
 * @bus_errors: failed rounds
 * @repairs: completed resyncs after the first
 * @bus: the wiring. This and what follows are @work's alone.
 * @planner: what the glass is known to show
 * @image: the copy of the wanted state that is being sent
 * @plan: its steps
 * @lights_sent: the backlights that are lit
 * @outages: bounds the log of a bus that keeps coming and going
 */
struct lcdctl_panel {
	struct device dev;
	struct miscdevice charlcd;
	struct notifier_block reboot;
	wait_queue_head_t glass_wait;
	wait_queue_head_t change_wait;
	struct delayed_work work;

	struct mutex lock; /* see above */
	struct lcd_screen screen;
	struct lcd_schedule schedule;
	u64 announced;
	u64 boot_changes;
	u64 due_ms;
	bool paused;
	bool gone;
	bool away;
	unsigned long shown;
	unsigned int lights;
	u64 bytes_sent;
	u64 bus_errors;
	u64 repairs;

	struct lcdctl_bus *bus;
	struct lcd_planner planner;
	struct lcd_image image;
	struct lcd_plan plan;
	unsigned int lights_sent;
	struct ratelimit_state outages;
};

static inline struct lcdctl_panel *to_lcdctl_panel(struct device *dev)
{
	return container_of(dev, struct lcdctl_panel, dev);
}

/**
 * struct lcdctl_options - the properties that concern the node and not the wire
 * @index: the N of /dev/lcdN, or -1 for any
 * @repair_period_ms: as in &struct lcd_schedule
 * @boot_message: text to show first, or NULL
 * @charlcd: also be /dev/lcd
 */
struct lcdctl_options {
	int index;
	u32 repair_period_ms;
	const char *boot_message;
	bool charlcd;
};

/* describe.c */
int lcdctl_read_options(struct device *dev, const struct lcd_spec *spec,
			struct lcdctl_options *options);
bool lcdctl_valid_repair_period(u32 ms);
u64 lcdctl_reserved_indexes(void);
extern const char *const lcdctl_rom_names[];

/* worker.c */
int lcdctl_workqueue_create(void);
void lcdctl_workqueue_destroy(void);
void lcdctl_worker_init(struct lcdctl_panel *panel);

/**
 * lcdctl_lock() - take the panel's lock, and tell its screen the time
 * @panel: the panel
 *
 * Return: 0, or -ENODEV without the lock if the panel has been unbound.
 */
int __must_check lcdctl_lock(struct lcdctl_panel *panel);

/**
 * lcdctl_unlock() - drop the lock, and act on whatever was changed under it
 * @panel: the panel
 */
void lcdctl_unlock(struct lcdctl_panel *panel);

/**
 * lcdctl_glass_state() - ask, without the lock, how far the glass has got
 * @panel: the panel
 * @revision: a revision of its screen
 *
 * Return: 0 once that or a later one is shown, -EAGAIN until then, -EIO while
 * the panel is away, -ENODEV once it is unbound.
 */
int lcdctl_glass_state(struct lcdctl_panel *panel, unsigned long revision);

/* Pausing sends the last text first. Resuming starts the panel again. */
void lcdctl_worker_pause(struct lcdctl_panel *panel);
void lcdctl_worker_resume(struct lcdctl_panel *panel);

/* node.c */
int lcdctl_node_add(struct lcdctl_panel *panel, const struct lcdctl_options *options);
void lcdctl_node_remove(struct lcdctl_panel *panel);

/* Takes a reference to the panel behind an open /dev/lcdN or /dev/lcd; or NULL. */
struct lcdctl_panel *lcdctl_node_get(struct inode *inode, struct file *file);

/* panel.c */
extern const struct dev_pm_ops lcdctl_pm_ops;

/* file.c */
extern const struct file_operations lcdctl_fops;

/* sysfs.c */
extern const struct attribute_group *lcdctl_groups[];

/* leds.c: the LEDs last until the panel's parent is unbound. */
int lcdctl_leds_add(struct lcdctl_panel *panel);

#endif /* LCDCTL_PANEL_H */
