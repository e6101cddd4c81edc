// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the glass in step with the wanted state, a round at a time. A round
 * copies the state under the lock, then plans and sends without it.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/poll.h>
#include <linux/sched.h>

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

static void take_lock(struct lcdctl_panel *panel)
{
	mutex_lock(&panel->lock);
	lcd_screen_advance(&panel->screen, ktime_to_ms(ktime_get()));
}

int lcdctl_lock(struct lcdctl_panel *panel)
{
	take_lock(panel);
	if (!panel->gone)
		return 0;
	mutex_unlock(&panel->lock);
	return -ENODEV;
}

static u64 round_due(const struct lcdctl_panel *panel)
{
	return lcd_schedule_due(&panel->schedule, panel->screen.shown != panel->screen.revision);
}

static void queue_next_round(struct lcdctl_panel *panel)
{
	u64 now = panel->screen.now_ms;
	u64 due = max(now, min(round_due(panel), lcd_screen_deadline(&panel->screen)));

	if (panel->paused || due >= panel->due_ms)
		return;
	panel->due_ms = due;
	mod_delayed_work(workqueue, &panel->work, msecs_to_jiffies(due - now));
}

void lcdctl_unlock(struct lcdctl_panel *panel)
{
	struct lcd_screen *screen = &panel->screen;
	bool changed = panel->announced != screen->changes;

	/* A program's request does not cut the back-off short. */
	if (screen->wants_resync && !panel->schedule.failures)
		lcd_schedule_doubt(&panel->schedule, LCD_MAYBE_SCRAMBLED);
	screen->wants_resync = false;
	panel->announced = screen->changes;
	WRITE_ONCE(panel->lights, lcd_screen_lights(screen));
	queue_next_round(panel);
	mutex_unlock(&panel->lock);

	if (changed && wq_has_sleeper(&panel->change_wait))
		wake_up_interruptible_poll(&panel->change_wait, EPOLLPRI);
}

int lcdctl_glass_state(struct lcdctl_panel *panel, unsigned long revision)
{
	if (READ_ONCE(panel->gone))
		return -ENODEV;
	if (READ_ONCE(panel->away))
		return -EIO;
	return (long)(READ_ONCE(panel->shown) - revision) >= 0 ? 0 : -EAGAIN;
}

static int send_lights(struct lcdctl_panel *panel)
{
	unsigned int lights = READ_ONCE(panel->lights);

	if (lights == panel->lights_sent)
		return 0;
	panel->lights_sent = lights;
	return panel->bus->ops->set_lights(panel->bus, lights);
}

/* The backlight is looked at between transfers, so that it waits for no text. */
static int send_plan(struct lcdctl_panel *panel, enum lcd_doubt doubt, unsigned int *bytes)
{
	const struct lcd_step *step = panel->plan.step;
	const struct lcd_step *end = step + panel->plan.count;
	struct lcdctl_bus *bus = panel->bus;
	int ret;

	if (doubt != LCD_SURE) {
		panel->lights_sent = READ_ONCE(panel->lights);
		ret = bus->ops->prepare(bus, panel->lights_sent);
		if (ret < 0)
			return ret;
	}
	for (;;) {
		ret = send_lights(panel);
		if (ret < 0 || step == end)
			return ret;
		ret = bus->ops->send(bus, step, end - step);
		if (ret < 0)
			return ret;
		for (; ret > 0; ret--, step++)
			*bytes += !!(step->flags & LCD_STEP_ENABLES);
	}
}

static void round_failed(struct lcdctl_panel *panel, int error)
{
	const char *advice = panel->bus->advice;

	if (!panel->schedule.failures && __ratelimit(&panel->outages))
		dev_warn(panel->dev.parent, "%s does not answer (%pe) and will be retried%s%s\n",
			 dev_name(&panel->dev), ERR_PTR(error), advice ? ": " : "", advice ?: "");
	panel->bus_errors++;
	panel->screen.revision++;
	lcd_schedule_failed(&panel->schedule, panel->screen.now_ms);
}

/* Called with the lock, which it drops while it plans and sends. */
static void run_round(struct lcdctl_panel *panel)
{
	struct lcd_screen *screen = &panel->screen;
	enum lcd_doubt doubt = lcd_schedule_begin(&panel->schedule, screen->now_ms);
	u64 revision = screen->revision;
	unsigned int bytes = 0;
	int ret;

	lcd_screen_image(screen, &panel->image);
	WRITE_ONCE(panel->lights, lcd_screen_lights(screen));
	mutex_unlock(&panel->lock);

	lcd_planner_plan(&panel->planner, &panel->image, doubt, &panel->plan);
	ret = send_plan(panel, doubt, &bytes);

	take_lock(panel);
	panel->bytes_sent += bytes;
	if (ret < 0) {
		round_failed(panel, ret);
	} else {
		lcd_schedule_succeeded(&panel->schedule);
		panel->repairs += doubt != LCD_SURE && doubt != LCD_NEVER_STARTED;
		screen->shown = revision;
		WRITE_ONCE(panel->shown, revision);
	}
	WRITE_ONCE(panel->away, lcd_schedule_away(&panel->schedule));
}

static void work(struct work_struct *work)
{
	struct lcdctl_panel *panel = container_of(work, struct lcdctl_panel, work.work);

	take_lock(panel);
	panel->due_ms = 0;
	if (!panel->paused && round_due(panel) <= panel->screen.now_ms)
		run_round(panel);
	panel->due_ms = LCD_NEVER;
	lcdctl_unlock(panel);
	wake_up_all(&panel->glass_wait);
}

void lcdctl_worker_init(struct lcdctl_panel *panel)
{
	INIT_DELAYED_WORK(&panel->work, work);
	lcd_schedule_init(&panel->schedule);
	lcd_planner_init(&panel->planner, &panel->screen.spec);
	ratelimit_state_init(&panel->outages, 60 * HZ, OUTAGE_LINES_A_MINUTE);
	ratelimit_set_flags(&panel->outages, RATELIMIT_MSG_ON_RELEASE);
	panel->due_ms = LCD_NEVER;
	panel->paused = true;
}

void lcdctl_worker_pause(struct lcdctl_panel *panel)
{
	unsigned long revision;
	bool running;

	take_lock(panel);
	lcd_screen_settle(&panel->screen);
	revision = panel->screen.revision;
	running = !panel->paused;
	lcdctl_unlock(panel);

	if (running)
		wait_event_timeout(panel->glass_wait,
				   lcdctl_glass_state(panel, revision) != -EAGAIN,
				   msecs_to_jiffies(FLUSH_MS));

	take_lock(panel);
	panel->paused = true;
	lcdctl_unlock(panel);
	cancel_delayed_work_sync(&panel->work);
}

/* With the lock held. Until the next round has ended, fsync() waits for it. */
static void start_again(struct lcdctl_panel *panel)
{
	lcd_schedule_doubt(&panel->schedule, LCD_MAYBE_RESET);
	panel->screen.revision++;
	WRITE_ONCE(panel->away, false);
}

void lcdctl_worker_resume(struct lcdctl_panel *panel)
{
	if (lcdctl_lock(panel))
		return;
	panel->paused = false;
	panel->due_ms = LCD_NEVER;
	start_again(panel);
	lcdctl_unlock(panel);
}

void lcdctl_bus_changed(struct lcdctl_bus *bus)
{
	if (lcdctl_lock(bus->panel))
		return;
	start_again(bus->panel);
	lcdctl_unlock(bus->panel);
}
EXPORT_SYMBOL_GPL(lcdctl_bus_changed);
