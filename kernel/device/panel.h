/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as the files of lcdctl.ko share it. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/miscdevice.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "core/input/client.h"
#include "core/output/round.h"

#define LCDCTL_MAX_PANELS 64
#define LCDCTL_MIN_REPAIR_MS 100
#define LCDCTL_MAX_REPAIR_MS 3600000
#define LCDCTL_MAX_RETURN_MS 86400000

struct lcdctl_last_words;

/**
 * struct lcdctl_panel - a /dev/lcdN
 * @dev: its class device. Open files hold it, so the panel outlives unbinding.
 * @charlcd: /dev/lcd, if its name is set
 * @glass_wait: woken after every round, and on unbinding
 * @change_wait: woken when the screen changes, and on unbinding
 * @work: runs rounds until none is due
 * @timer: queues @work when one is
 * @outages: bounds the log of a bus that keeps coming and going; @work's alone
 * @outage_logged: the present outage is in the log; @work's alone
 * @led_requests: what the LEDs have been set to since @lock was last taken
 * @led_work: takes @lock for them, in case nobody else does
 * @last_words: what to show when the machine goes down, or NULL
 * @key_devices: the setting that names input devices, or NULL; lasts while it is bound
 * @keys_link: in keys.c's list of panels
 * @keys_work: opens or closes its input devices, as @wants_keys says
 * @lock: Protects all that follows. A spinlock, because a writer of low priority
 *	that was preempted with a mutex would hold up every other, and the repairs.
 *	It is held for one call of the core, whose work is bounded.
 * @screen: the wanted state
 * @round: the way from there to the glass
 * @announced: the sum of the screen's change and event counters when @change_wait was last woken
 * @boot_changes: its change counter just after the boot message
 * @timer_ms: when @timer was last set to fire
 * @last_revision: the worker pauses once this is shown; %LCD_NEVER while it is to go on
 * @working: @work is running, and will look at the screen again before it ends
 * @leaving: the pause is for good: an unbinding or a shutdown
 * @paused: no round may start
 * @wants_keys: it has input devices and a taker of keys; also read without the lock
 * @gone: unbinding has begun; also read without the lock
 */
struct lcdctl_panel {
	struct device dev;
	struct miscdevice charlcd;
	wait_queue_head_t glass_wait;
	wait_queue_head_t change_wait;
	struct work_struct work;
	struct hrtimer timer;
	struct ratelimit_state outages;
	bool outage_logged;
	atomic64_t led_requests;
	struct work_struct led_work;
	struct lcdctl_last_words *last_words;
	const char *key_devices;
	struct list_head keys_link;
	struct work_struct keys_work;

	spinlock_t lock; /* see above */
	struct lcd_screen screen;
	struct lcd_round round;
	u64 announced;
	u64 boot_changes;
	u64 timer_ms;
	u64 last_revision;
	bool working;
	bool leaving;
	bool paused;
	bool wants_keys;
	bool gone;
};

static inline struct lcdctl_panel *to_lcdctl_panel(struct device *dev)
{
	return container_of(dev, struct lcdctl_panel, dev);
}

/**
 * struct lcdctl_options - the properties that concern the node and not the wire
 * @index: the N of /dev/lcdN, or -1 for any
 * @repair_period_ms: as in &struct lcd_schedule
 * @return_ms: as in &struct lcd_front
 * @keymap: likewise
 * @key_devices: names of input devices, or NULL
 * @boot_message: text to show first, or NULL
 * @shutdown_message: text to leave at a halt or a power-off, or NULL
 * @reboot_message: likewise at a reboot
 * @shutdown_dark: turn the backlight off at a halt or a power-off
 * @charlcd: also be /dev/lcd
 */
struct lcdctl_options {
	int index;
	u32 repair_period_ms;
	u32 return_ms;
	struct lcd_keymap keymap;
	const char *key_devices;
	const char *boot_message;
	const char *shutdown_message;
	const char *reboot_message;
	bool shutdown_dark;
	bool charlcd;
};

/* describe.c */
int lcdctl_read_options(struct device *dev, const struct lcd_spec *spec,
			struct lcdctl_options *options);
bool lcdctl_valid_repair_period(u32 ms);
u64 lcdctl_reserved_indexes(void);

/* dimmer.c: if the description has a PWM, amends the bus's spec and operations. */
int lcdctl_dimmer_add(struct device *dev, struct lcdctl_bus *bus);

/* worker.c */
int lcdctl_workqueue_create(void);
void lcdctl_workqueue_destroy(void);
void lcdctl_worker_init(struct lcdctl_panel *panel, struct lcdctl_bus *bus);

/**
 * lcdctl_lock() - take the panel's lock, and tell its screen the time
 * @panel: the panel
 *
 * Return: 0, or -ENODEV without the lock once unbinding has begun.
 */
int __must_check lcdctl_lock(struct lcdctl_panel *panel);

/* The same for the driver itself, which goes on during unbinding. */
void lcdctl_lock_anyway(struct lcdctl_panel *panel);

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
int lcdctl_glass_state(struct lcdctl_panel *panel, u64 revision);

/* Has the worker pause once it has sent all that was written. Does not wait. */
void lcdctl_worker_finish(struct lcdctl_panel *panel, bool leaving);

/* Waits for that pause, or forces it after @timeout jiffies. Gives those that are left. */
long lcdctl_worker_await(struct lcdctl_panel *panel, long timeout);

/* Both of those, and then waits until the bus is no longer used, however long that takes. */
void lcdctl_worker_stop(struct lcdctl_panel *panel, bool leaving);

/* Ends a pause that was not for good, and starts the panel again. */
void lcdctl_worker_resume(struct lcdctl_panel *panel);

/* shutdown.c */
extern struct notifier_block lcdctl_reboot_notifier;

/* Takes the memory for the last words now, if there are any. It goes with the panel. */
int lcdctl_prepare_last_words(struct lcdctl_panel *panel, const struct lcdctl_options *options);

/* node.c */
int lcdctl_nodes_init(void);
void lcdctl_nodes_exit(void);
int lcdctl_node_add(struct lcdctl_panel *panel, const struct lcdctl_options *options);
void lcdctl_node_remove(struct lcdctl_panel *panel);

/* numbers.c */

/* Returns the number taken, or a negative errno. @wanted is -1 for any. */
int lcdctl_take_number(struct lcdctl_panel *panel, int wanted);
void lcdctl_free_number(struct lcdctl_panel *panel);

/* Takes a reference to the panel behind an open /dev/lcdN or /dev/lcd; or NULL. */
struct lcdctl_panel *lcdctl_panel_get(struct inode *inode, struct file *file);

/* Calls @visit for every panel. None is unbound meanwhile. */
void lcdctl_visit_panels(void (*visit)(struct lcdctl_panel *, void *), void *data);

/* keys.c */
int lcdctl_keys_init(void);
void lcdctl_keys_exit(void);

/* Lets input devices join a panel that has its number, until its parent is unbound. */
int lcdctl_keys_add(struct lcdctl_panel *panel);

/* file.c */
extern const struct file_operations lcdctl_fops;

/* A process as the core knows it, in the caller's PID namespace; 0 if it is not there. */
u32 lcdctl_visible_process(u32 process);

/* wire_test.c */
int lcdctl_test_wire(struct lcdctl_panel *panel, void __user *argument);

/* sysfs.c */
extern const struct attribute_group *lcdctl_groups[];

/* leds.c: the LEDs last until the panel's parent is unbound. */
int lcdctl_leds_add(struct lcdctl_panel *panel);

/* led_requests.c */

/* From any context. @number is 0 for the whole backlight, and 1 to 3 for red, green and blue. */
void lcdctl_led_request(struct lcdctl_panel *panel, unsigned int number, u8 level);

/* With the lock: carries out those requests. */
void lcdctl_led_apply(struct lcdctl_panel *panel);

#endif /* LCDCTL_PANEL_H */
