// SPDX-License-Identifier: GPL-2.0-only
/* Runs a panel's rounds when they are due. The core decides what each one does. */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/poll.h>
#include <linux/sched.h>

#include "compat.h"
#include "core/screen/keys.h"
#include "panel.h"

/* Sleeping costs more than spinning for this long. */
#define SPIN_NS 3000

/* The longest wait for the last text: a cold start and a frame on a slow wire. */
#define FLUSH_MS (LCD_MAX_POWER_ON_MS + 1000)

#define OUTAGE_LINES_A_MINUTE 10

static struct workqueue_struct *workqueue;

int lcdctl_workqueue_create(void)
{
	workqueue = alloc_workqueue("lcdctl", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return workqueue ? 0 : -ENOMEM;
}

void lcdctl_workqueue_destroy(void)
{
	destroy_workqueue(workqueue);
}

void lcdctl_sleep_until(ktime_t deadline)
{
	s64 left = ktime_to_ns(ktime_sub(deadline, ktime_get()));

	while (left > 0) {
		if (left <= SPIN_NS) {
			ndelay(left);
			return;
		}
		set_current_state(TASK_UNINTERRUPTIBLE);
		if (!schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS))
			return;
		left = ktime_to_ns(ktime_sub(deadline, ktime_get()));
	}
}
EXPORT_SYMBOL_GPL(lcdctl_sleep_until);

void lcdctl_lock_anyway(struct lcdctl_panel *panel)
{
	spin_lock(&panel->lock);
	/* Sparse cannot follow lcdctl_lock(), which keeps the lock only if it returns 0. */
	__release(&panel->lock);
	lcd_screen_advance(&panel->screen, ktime_to_ms(ktime_get()));
	if (atomic64_read(&panel->led_requests))
		lcdctl_led_apply(panel);
}

int lcdctl_lock(struct lcdctl_panel *panel)
{
	lcdctl_lock_anyway(panel);
	if (!panel->gone)
		return 0;
	lcdctl_unlock(panel);
	return -ENODEV;
}

static enum hrtimer_restart on_timer(struct hrtimer *timer)
{
	queue_work(workqueue, &container_of(timer, struct lcdctl_panel, timer)->work);
	return HRTIMER_NORESTART;
}

/* An hrtimer, since the timer wheel may be an eighth late. */
static void wake_worker(struct lcdctl_panel *panel)
{
	u64 due = lcd_round_due(&panel->round);

	if (panel->paused || panel->working)
		return;
	if (due <= panel->screen.now_ms) {
		queue_work(workqueue, &panel->work);
	} else if (due != panel->timer_ms && due != LCD_NEVER) {
		panel->timer_ms = due;
		hrtimer_start(&panel->timer, ms_to_ktime(due), HRTIMER_MODE_ABS);
	}
}

static void review_keys(struct lcdctl_panel *panel)
{
	bool wanted = panel->screen.front.key_devices && lcd_keys_wanted(&panel->screen);

	if (wanted == panel->wants_keys)
		return;
	WRITE_ONCE(panel->wants_keys, wanted);
	if (panel->screen.front.key_devices)
		schedule_work(&panel->keys_work);
}

void lcdctl_unlock(struct lcdctl_panel *panel)
{
	u64 announced = panel->announced;
	bool changed;

	lcd_round_notice(&panel->round);
	panel->announced = panel->screen.changes + panel->screen.front.events;
	changed = panel->announced != announced;
	review_keys(panel);
	wake_worker(panel);
	__acquire(&panel->lock);
	spin_unlock(&panel->lock);

	if (changed && wq_has_sleeper(&panel->change_wait))
		wake_up_interruptible_poll(&panel->change_wait,
					   EPOLLPRI | EPOLLIN | EPOLLRDNORM | EPOLLHUP);
}

int lcdctl_glass_state(struct lcdctl_panel *panel, u64 revision)
{
	int state;

	spin_lock(&panel->lock);
	state = panel->gone ? -ENODEV : lcd_round_reached(&panel->round, revision);
	spin_unlock(&panel->lock);
	return state;
}

/* An outage that begins while the log is rate-limited gets its line at a later retry. */
static void log_outage(struct lcdctl_panel *panel, int error)
{
	const char *advice = panel->round.sender.bus->advice;

	if (error == -ENODATA)
		advice = "check the panel's own supply and pins";
	if (!error) {
		panel->outage_logged = false;
	} else if (error != -ERESTART && !panel->outage_logged && __ratelimit(&panel->outages)) {
		panel->outage_logged = true;
		dev_warn(panel->dev.parent, "%s does not answer (%pe) and will be retried%s%s\n",
			 dev_name(&panel->dev), ERR_PTR(error), advice ? ": " : "", advice ?: "");
	}
}

/* Only the worker changes the trust, so it needs no lock to look. */
static void log_blindness(struct lcdctl_panel *panel)
{
	const struct lcd_trust *trust = &panel->round.trust;
	struct lcdctl_bus *bus = panel->round.sender.bus;

	if (trust->state != LCD_READ_FAILED || bus->read_fault_logged)
		return;
	bus->read_fault_logged = true;
	dev_notice(panel->dev.parent, "%s %s, so it is repaired blind\n", dev_name(&panel->dev),
		   trust->once_worked ? "reads back nonsense" : "cannot be read back");
}

/* A repair or a check is not left half done, since it hides the cursor. */
static bool may_stop(const struct lcdctl_panel *panel)
{
	return panel->last_revision != LCD_NEVER && !panel->round.midway &&
	       lcd_round_reached(&panel->round, panel->last_revision) != -EAGAIN;
}

static void work(struct work_struct *work)
{
	struct lcdctl_panel *panel = container_of(work, struct lcdctl_panel, work);
	struct lcd_round *round = &panel->round;
	bool first = true;
	int error;

	lcdctl_lock_anyway(panel);
	panel->working = true;
	while (!panel->paused && !may_stop(panel) && lcd_round_begin(round)) {
		lcdctl_unlock(panel);
		if (!first) {
			wake_up_all(&panel->glass_wait);
			log_blindness(panel);
			cond_resched();
		}
		first = false;
		error = lcd_round_send(round);
		if (!round->testing)
			log_outage(panel, error);
		lcdctl_lock_anyway(panel);
		lcd_round_end(round);
	}

	if (!panel->paused && may_stop(panel)) {
		if (panel->leaving && round->sender.ops->leave) {
			lcdctl_unlock(panel);
			round->sender.ops->leave(round->sender.bus);
			lcdctl_lock_anyway(panel);
		}
		panel->paused = true;
	}
	panel->working = false;
	lcdctl_unlock(panel);
	log_blindness(panel);
	wake_up_all(&panel->glass_wait);
}

void lcdctl_worker_init(struct lcdctl_panel *panel, struct lcdctl_bus *bus)
{
	INIT_WORK(&panel->work, work);
	hrtimer_setup(&panel->timer, on_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	lcd_round_init(&panel->round, &panel->screen, bus->ops, bus);
	ratelimit_state_init(&panel->outages, 60 * HZ, OUTAGE_LINES_A_MINUTE);
	ratelimit_set_flags(&panel->outages, RATELIMIT_MSG_ON_RELEASE);
	panel->paused = true;
}

void lcdctl_worker_finish(struct lcdctl_panel *panel, bool leaving)
{
	lcdctl_lock_anyway(panel);
	lcd_screen_end_hold(&panel->screen);
	panel->last_revision = panel->screen.revision;
	panel->leaving |= leaving;
	if (!panel->paused)
		queue_work(workqueue, &panel->work);
	lcdctl_unlock(panel);
}

static bool is_paused(struct lcdctl_panel *panel)
{
	bool paused;

	spin_lock(&panel->lock);
	paused = panel->paused;
	spin_unlock(&panel->lock);
	return paused;
}

long lcdctl_worker_await(struct lcdctl_panel *panel, long timeout)
{
	long left = wait_event_timeout(panel->glass_wait, is_paused(panel), timeout);

	spin_lock(&panel->lock);
	panel->paused = true;
	spin_unlock(&panel->lock);
	return left;
}

void lcdctl_worker_stop(struct lcdctl_panel *panel, bool leaving)
{
	lcdctl_worker_finish(panel, leaving);
	lcdctl_worker_await(panel, msecs_to_jiffies(FLUSH_MS));
	hrtimer_cancel(&panel->timer);
	cancel_work_sync(&panel->work);
}

void lcdctl_worker_resume(struct lcdctl_panel *panel)
{
	if (lcdctl_lock(panel))
		return;
	if (!panel->leaving) {
		panel->paused = false;
		panel->last_revision = LCD_NEVER;
		panel->timer_ms = LCD_NEVER;
		lcd_round_restart(&panel->round);
	}
	lcdctl_unlock(panel);
}

void lcdctl_bus_changed(struct lcdctl_bus *bus)
{
	if (lcdctl_lock(bus->panel))
		return;
	lcd_round_restart(&bus->panel->round);
	lcdctl_unlock(bus->panel);
}
EXPORT_SYMBOL_GPL(lcdctl_bus_changed);
