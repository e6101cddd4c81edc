/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The alerts of a panel. They wait in a queue, and each shows unless it overlaps
 * one before it that does. A new one joins at the head; one whose turn is over
 * goes to the tail. All that show are drawn into one layer.
 */
#ifndef LCD_ALERTS_H
#define LCD_ALERTS_H

#include "screen.h"

/**
 * struct lcd_alert - one alert
 * @next: in the queue
 * @tied: who is told of its end, and ends it by closing; or NULL
 * @name: padded with zeros
 * @window: its rectangle, never all zeros
 * @cells: the same
 * @flags: LCDCTL_ALERT_* bits
 * @checksum: of its text, to tell a repeat from news
 * @screens: how many it has
 * @stored_at: by screen, its index in &lcd_alerts.screen
 * @screen: the one that shows, or will
 * @showing: it is having its turn
 * @since_ms: when it last appeared
 * @screen_left_ms: of the present screen's time
 * @left_ms: of its whole time, or %LCD_NEVER
 */
struct lcd_alert {
	struct lcd_alert *next;
	struct lcd_opener *tied;
	char name[LCDCTL_ALERT_NAME_SIZE];
	struct lcdctl_window window;
	struct lcd_cells cells;
	u8 flags;
	u32 checksum;
	u8 screens;
	u8 stored_at[LCDCTL_MAX_ALERT_SCREENS];
	u8 screen;
	bool showing;
	u64 since_ms;
	u32 screen_left_ms;
	u64 left_ms;
};

/**
 * struct lcd_alerts - all the memory for one panel's alerts; zero to begin with
 * @queue: its head, or NULL
 * @waiting: the cells of those that do not show
 * @counted_ms: up to when time has been taken off those that do
 * @due_ms: when one of them next ends or changes, if @queue is not NULL
 * @layer: on the stack while @queue is not NULL
 * @in_use: by index in @screen
 * @screen: the parts of a screen's cells, row by row
 * @alert: by the index of its first screen
 */
struct lcd_alerts {
	struct lcd_alert *queue;
	struct lcd_cells waiting;
	u64 counted_ms;
	u64 due_ms;
	struct lcd_layer layer;
	bool in_use[LCDCTL_MAX_ALERT_SCREENS];
	u32 screen[LCDCTL_MAX_ALERT_SCREENS][LCD_MAX_SEEN];
	struct lcd_alert alert[LCDCTL_MAX_ALERT_SCREENS];
};

static inline struct lcd_alert *lcd_alerts_first(const struct lcd_screen *base)
{
	return base->front.alerts ? base->front.alerts->queue : NULL;
}

#define lcd_for_each_alert(alert, base) \
	for (alert = lcd_alerts_first(base); alert; alert = alert->next)

/* Whether a valid @request can be posted: 0, -ENOSPC, -EBUSY or -ENOMEM. */
int lcd_alerts_check(const struct lcd_screen *base, const struct lcd_opener *opener,
		     const struct lcdctl_alert *request);

/* Posts one that has passed that check. @window is its own, or the whole panel. */
void lcd_alerts_post(struct lcd_screen *base, struct lcd_opener *opener,
		     const struct lcdctl_alert *request, struct lcdctl_window window);

/* Ends the alert of that name, or all for an empty one. Returns how many. */
int lcd_alerts_cancel(struct lcd_screen *base, const char *name);

/* Ends the alert that is tied to @opener, if any. */
void lcd_alerts_untie(struct lcd_screen *base, struct lcd_opener *opener);

/* The alert that a key is for, or NULL. */
struct lcd_alert *lcd_alerts_key_taker(const struct lcd_screen *base);

/* Dismisses that alert, unless it has only just appeared. */
void lcd_alerts_press(struct lcd_screen *base, struct lcd_alert *alert);

/* Takes the time since the last call off the alerts that are seen. */
void lcd_alerts_count_time(struct lcd_screen *base);

/* After the panel has gone or come back: those that show begin their screen afresh. */
void lcd_alerts_restart_turns(struct lcd_screen *base);

/* When lcd_alerts_advance() next has work, or %LCD_NEVER. */
static inline u64 lcd_alerts_deadline(const struct lcd_screen *base)
{
	return lcd_alerts_first(base) ? base->front.alerts->due_ms : LCD_NEVER;
}

void lcd_alerts_advance(struct lcd_screen *base);

#endif /* LCD_ALERTS_H */
