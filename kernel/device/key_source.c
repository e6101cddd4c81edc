// SPDX-License-Identifier: GPL-2.0-only

#include "key_source.h"
#include "core/screen/keys.h"

/* One report of a knob that was spun, or of a mouse, counts for no more steps than this. */
#define MOST_STEPS 32

/* With the panel's lock. */
static void send(struct lcdctl_panel *panel, u16 code, u8 action)
{
	struct lcd_screen *screen = &panel->screen;
	struct lcd_key key = { code, lcd_keymap_button(&screen->front.keymap, code), action };

	if (!panel->paused || action == LCDCTL_ACTION_RELEASE)
		lcd_keys_send(screen, key);
}

/* The input core does not repeat a key whose press a filter has taken, so we do. */
static void repeat_after(struct lcdctl_key_source *source, int which)
{
	const struct input_dev *input = source->handle.dev;
	int ms = READ_ONCE(input->rep[which]);

	if (test_bit(EV_REP, input->evbit) && ms > 0)
		mod_delayed_work(system_highpri_wq, &source->repeat, msecs_to_jiffies(ms));
}

static void repeat(struct work_struct *work)
{
	struct lcdctl_key_source *source = container_of(to_delayed_work(work),
							struct lcdctl_key_source, repeat);
	u16 code;

	if (lcdctl_lock(source->panel))
		return;
	code = source->repeating;
	/* Its release goes elsewhere if a program has grabbed the device since. */
	if (code && test_bit(code, source->handle.dev->key)) {
		send(source->panel, code, LCDCTL_ACTION_REPEAT);
		repeat_after(source, REP_PERIOD);
	} else if (code) {
		send(source->panel, code, LCDCTL_ACTION_RELEASE);
	}
	lcdctl_unlock(source->panel);
}

static void deliver(struct work_struct *work)
{
	struct lcdctl_key_source *source = container_of(work, struct lcdctl_key_source, deliver);
	struct lcd_key key;

	while (kfifo_get(&source->events, &key)) {
		if (lcdctl_lock(source->panel))
			continue;
		send(source->panel, key.code, key.action);
		if (key.action == LCDCTL_ACTION_PRESS) {
			source->repeating = key.code;
			repeat_after(source, REP_DELAY);
		} else if (key.action == LCDCTL_ACTION_RELEASE && key.code == source->repeating) {
			source->repeating = 0;
		}
		lcdctl_unlock(source->panel);
	}
}

static void put(struct lcdctl_key_source *source, u16 code, u8 action)
{
	struct lcd_key key = { .code = code, .action = action };

	kfifo_put(&source->events, key);
	queue_work(system_highpri_wq, &source->deliver);
}

/* The key map never changes while a panel is bound. */
static bool is_ours(const struct lcdctl_key_source *source, unsigned int code)
{
	return READ_ONCE(source->panel->wants_keys) &&
	       lcd_keymap_button(&source->panel->screen.front.keymap, code);
}

/* A key's repeats and its release go where its press went. */
static bool filter_key(struct lcdctl_key_source *source, unsigned int code, int value)
{
	if (value == LCDCTL_ACTION_REPEAT) {
		if (test_bit(code, source->taken) && !test_bit(EV_REP, source->handle.dev->evbit))
			put(source, code, LCDCTL_ACTION_REPEAT);
		return test_bit(code, source->taken);
	}
	if (value)
		__assign_bit(code, source->taken, is_ours(source, code));
	if (!test_bit(code, source->taken))
		return false;
	if (!value)
		__clear_bit(code, source->taken);
	put(source, code, value ? LCDCTL_ACTION_PRESS : LCDCTL_ACTION_RELEASE);
	return true;
}

static bool filter_knob(struct lcdctl_key_source *source, int clockwise)
{
	u16 code = clockwise > 0 ? LCDCTL_CODE_CLOCKWISE : LCDCTL_CODE_ANTICLOCKWISE;
	int steps = abs(clockwise);

	if (!is_ours(source, code))
		return false;
	for (; steps && kfifo_avail(&source->events) >= 2; steps--) {
		put(source, code, LCDCTL_ACTION_PRESS);
		put(source, code, LCDCTL_ACTION_RELEASE);
	}
	return true;
}

bool lcdctl_key_source_filter(struct input_handle *handle, unsigned int type, unsigned int code,
			      int value)
{
	struct lcdctl_key_source *source = to_lcdctl_key_source(handle);
	int steps = clamp(value, -MOST_STEPS, MOST_STEPS);

	if (!source->listening)
		return false;
	if (type == EV_KEY)
		return filter_key(source, code, value);
	/* A wheel counts upwards, and a knob clockwise. */
	if (type == EV_REL && code <= REL_MISC)
		return filter_knob(source, code == REL_WHEEL ? -steps : steps);
	return false;
}

/* The filter runs under this lock, so none is left at work on the old value. */
static void set_listening(struct lcdctl_key_source *source, bool on)
{
	spin_lock_irq(&source->handle.dev->event_lock);
	source->listening = on;
	spin_unlock_irq(&source->handle.dev->event_lock);
}

static void stop_listening(struct lcdctl_key_source *source)
{
	unsigned int code;

	set_listening(source, false);
	input_close_device(&source->handle);
	flush_work(&source->deliver);
	cancel_delayed_work_sync(&source->repeat);

	lcdctl_lock_anyway(source->panel);
	for_each_set_bit(code, source->taken, KEY_CNT)
		send(source->panel, code, LCDCTL_ACTION_RELEASE);
	source->repeating = 0;
	lcdctl_unlock(source->panel);
	bitmap_zero(source->taken, KEY_CNT);
}

void lcdctl_key_source_listen(struct lcdctl_key_source *source, bool on)
{
	if (!IS_REACHABLE(CONFIG_INPUT) || on == source->listening)
		return;
	if (!on) {
		stop_listening(source);
	} else if (!input_open_device(&source->handle)) {
		/* Only now, since a driver reports the keys that are already down as it opens. */
		set_listening(source, true);
	}
}

void lcdctl_key_source_init(struct lcdctl_key_source *source)
{
	INIT_KFIFO(source->events);
	INIT_WORK(&source->deliver, deliver);
	INIT_DELAYED_WORK(&source->repeat, repeat);
}
