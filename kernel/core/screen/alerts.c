// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "alerts.h"
#include "mapper.h"
#include "stack.h"

/* The 32-bit FNV-1a hash. */
#define FNV_BASIS 2166136261U
#define FNV_PRIME 16777619U

static struct lcd_alert *find(const struct lcd_screen *base, const char *name)
{
	struct lcd_alert *alert;

	lcd_for_each_alert(alert, base) {
		if (!strcmp(alert->name, name))
			break;
	}
	return alert;
}

static void unlink_alert(struct lcd_alerts *alerts, struct lcd_alert *alert)
{
	struct lcd_alert **link = &alerts->queue;

	while (*link != alert)
		link = &(*link)->next;
	*link = alert->next;
}

static void move_to_tail(struct lcd_alerts *alerts, struct lcd_alert *alert)
{
	struct lcd_alert **link = &alerts->queue;

	unlink_alert(alerts, alert);
	while (*link)
		link = &(*link)->next;
	*link = alert;
	alert->next = NULL;
}

/* The caller then arranges the rest. */
static void end(struct lcd_screen *base, struct lcd_alert *alert, enum lcdctl_outcome outcome)
{
	struct lcd_alerts *alerts = base->front.alerts;
	int i;

	unlink_alert(alerts, alert);
	for (i = 0; i < alert->screens; i++)
		alerts->in_use[alert->stored_at[i]] = false;
	if (alert->tied)
		alert->tied->outcome = outcome;
	if (!alerts->queue)
		lcd_stack_remove(&alerts->layer);
}

/* An alert of one screen that keeps no other waiting needs no wake-up but its end. */
static bool takes_turns(const struct lcd_alerts *alerts, const struct lcd_alert *alert)
{
	return alert->screens > 1 || lcd_cells_overlap(alert->cells, alerts->waiting);
}

static void set_deadline(struct lcd_screen *base)
{
	struct lcd_alerts *alerts = base->front.alerts;
	const struct lcd_alert *alert;
	u64 soonest = LCD_NEVER;

	lcd_for_each_alert(alert, base) {
		if (!alert->showing || base->front.away)
			continue;
		soonest = lcd_earlier(soonest, alert->left_ms);
		if (takes_turns(alerts, alert))
			soonest = lcd_earlier(soonest, alert->screen_left_ms);
	}
	alerts->due_ms = soonest == LCD_NEVER ? LCD_NEVER : alerts->counted_ms + soonest;
}

static void draw(struct lcd_alerts *alerts, const struct lcd_alert *alert)
{
	const u32 *part = alerts->screen[alert->stored_at[alert->screen]];
	const struct lcdctl_window *window = &alert->window;
	struct lcd_screen *screen = &alerts->layer.screen;
	int row, column;

	for (row = window->row; row < window->row + window->rows; row++) {
		for (column = window->column; column < window->column + window->columns; column++)
			lcd_mapper_put(screen,
				       lcd_geometry_cell(&screen->spec.geometry, row, column),
				       *part++);
	}
}

static void begin_turn(const struct lcd_screen *base, struct lcd_alert *alert)
{
	alert->since_ms = base->now_ms;
	alert->screen_left_ms = LCDCTL_ALERT_TURN_MS;
}

/* Decides which alerts show, and draws them. Time must have been counted. */
static void arrange(struct lcd_screen *base)
{
	struct lcd_alerts *alerts = base->front.alerts;
	struct lcd_cells shown = { { 0 } };
	struct lcd_alert *alert;

	alerts->waiting = shown;
	lcd_for_each_alert(alert, base) {
		if (lcd_cells_overlap(alert->cells, shown)) {
			alert->showing = false;
			alerts->waiting = lcd_cells_union(alerts->waiting, alert->cells);
			continue;
		}
		if (!alert->showing)
			begin_turn(base, alert);
		alert->showing = true;
		shown = lcd_cells_union(shown, alert->cells);
		draw(alerts, alert);
	}
	alerts->layer.cells = shown;
	set_deadline(base);
}

void lcd_alerts_count_time(struct lcd_screen *base)
{
	struct lcd_alerts *alerts = base->front.alerts;
	struct lcd_alert *alert;
	u64 elapsed;

	if (!alerts)
		return;
	elapsed = base->front.away ? 0 : base->now_ms - alerts->counted_ms;
	alerts->counted_ms = base->now_ms;
	lcd_for_each_alert(alert, base) {
		if (!alert->showing)
			continue;
		alert->screen_left_ms -= lcd_earlier(elapsed, alert->screen_left_ms);
		if (alert->left_ms != LCD_NEVER)
			alert->left_ms -= lcd_earlier(elapsed, alert->left_ms);
	}
}

void lcd_alerts_restart_turns(struct lcd_screen *base)
{
	struct lcd_alert *alert;

	lcd_for_each_alert(alert, base)
		begin_turn(base, alert);
	if (lcd_alerts_first(base))
		set_deadline(base);
}

void lcd_alerts_advance(struct lcd_screen *base)
{
	struct lcd_alerts *alerts = base->front.alerts;
	struct lcd_alert *alert, *next;

	if (base->now_ms < lcd_alerts_deadline(base))
		return;
	lcd_alerts_count_time(base);
	/* One that goes to the tail is met again, with a fresh screen's time, and passed over. */
	for (alert = alerts->queue; alert; alert = next) {
		next = alert->next;
		if (!alert->left_ms) {
			end(base, alert, LCDCTL_ALERT_EXPIRED);
		} else if (alert->showing && !alert->screen_left_ms && takes_turns(alerts, alert)) {
			alert->screen_left_ms = LCDCTL_ALERT_TURN_MS;
			alert->screen = (alert->screen + 1) % alert->screens;
			if (!alert->screen)
				move_to_tail(alerts, alert);
		}
	}
	arrange(base);
}

static int count_screens(const struct lcdctl_alert *request)
{
	int i, screens = 1;

	for (i = 0; i < request->length; i++)
		screens += request->text[i] == '\f';
	return screens;
}

int lcd_alerts_check(const struct lcd_screen *base, const struct lcd_opener *opener,
		     const struct lcdctl_alert *request)
{
	const struct lcd_alert *alert, *old = find(base, request->name);
	int screens = count_screens(request);

	lcd_for_each_alert(alert, base) {
		if (alert == old)
			continue;
		if (alert->tied == opener && (request->flags & LCDCTL_ALERT_TIED))
			return -EBUSY;
		screens += alert->screens;
	}
	if (screens > LCDCTL_MAX_ALERT_SCREENS)
		return -ENOSPC;
	return base->front.alerts ? 0 : -ENOMEM;
}

/* The first @separator from @text on, or else @end. */
static const u8 *next_separator(const u8 *text, const u8 *end, u8 separator)
{
	const u8 *found = memchr(text, separator, end - text);

	return found ? found : end;
}

static void store_screen(const struct lcd_screen *base, const struct lcdctl_window *window,
			 const u8 *text, const u8 *end, u32 *parts)
{
	const struct lcd_line line = { base->spec.rom, lcd_mapper_glyphs(base), 0,
				       window->columns };
	int row, column;

	for (row = 0; row < window->rows; row++, parts += window->columns) {
		const u8 *row_end = next_separator(text, end, '\n');

		column = lcd_text_line(&line, text, row_end - text, parts);
		while (column < window->columns)
			parts[column++] = ' ';
		text = row_end + (row_end < end);
	}
}

static int free_screen(const struct lcd_alerts *alerts)
{
	int index = 0;

	while (alerts->in_use[index])
		index++;
	return index;
}

static void store_screens(struct lcd_screen *base, struct lcd_alert *alert,
			  const struct lcdctl_alert *request)
{
	const u8 *text = request->text, *end = text + request->length;
	struct lcd_alerts *alerts = base->front.alerts;

	for (;;) {
		const u8 *screen_end = next_separator(text, end, '\f');
		int index = free_screen(alerts);

		alerts->in_use[index] = true;
		alert->stored_at[alert->screens++] = index;
		store_screen(base, &alert->window, text, screen_end, alerts->screen[index]);
		if (screen_end == end)
			return;
		text = screen_end + 1;
	}
}

static u32 checksum(const struct lcdctl_alert *request)
{
	u32 sum = FNV_BASIS;
	int i;

	for (i = 0; i < request->length; i++)
		sum = (sum ^ request->text[i]) * FNV_PRIME;
	return sum;
}

static struct lcd_alert *add(struct lcd_screen *base, const struct lcdctl_alert *request,
			     struct lcdctl_window window)
{
	struct lcd_alerts *alerts = base->front.alerts;
	struct lcd_alert *alert = &alerts->alert[free_screen(alerts)];

	if (!alerts->queue)
		lcd_stack_add(base, &alerts->layer, &base->whole, LCD_ALERT_PRIORITY,
			      LCDCTL_LAYER_LIT);
	memset(alert, 0, sizeof(*alert));
	memcpy(alert->name, request->name, sizeof(alert->name));
	alert->window = window;
	alert->cells = lcd_cells_of(&base->spec.geometry, window.row, window.column, window.rows,
				    window.columns);
	store_screens(base, alert, request);
	alert->next = alerts->queue;
	alerts->queue = alert;
	return alert;
}

void lcd_alerts_post(struct lcd_screen *base, struct lcd_opener *opener,
		     const struct lcdctl_alert *request, struct lcdctl_window window)
{
	struct lcd_alert *alert = find(base, request->name);
	u32 sum = checksum(request);

	lcd_alerts_count_time(base);
	/*
	 * One that is repeated while it shows keeps its turn. Else a script that
	 * repeats it often would keep all others off, and no key could dismiss it.
	 */
	if (alert && alert->showing && alert->checksum == sum &&
	    !memcmp(&alert->window, &window, sizeof(window))) {
		if (alert->tied)
			alert->tied->outcome = LCDCTL_ALERT_REPLACED;
	} else {
		if (alert)
			end(base, alert, LCDCTL_ALERT_REPLACED);
		alert = add(base, request, window);
	}
	alert->checksum = sum;
	alert->flags = request->flags;
	alert->left_ms = request->time_ms ? request->time_ms : LCD_NEVER;
	alert->tied = request->flags & LCDCTL_ALERT_TIED ? opener : NULL;
	if (alert->tied)
		opener->outcome = 0;
	arrange(base);
}

static void end_one(struct lcd_screen *base, struct lcd_alert *alert, enum lcdctl_outcome outcome)
{
	lcd_alerts_count_time(base);
	end(base, alert, outcome);
	arrange(base);
}

int lcd_alerts_cancel(struct lcd_screen *base, const char *name)
{
	struct lcd_alert *alert;
	int count = 0;

	if (*name) {
		alert = find(base, name);
		if (alert)
			end_one(base, alert, LCDCTL_ALERT_CANCELLED);
		return !!alert;
	}
	for (; (alert = lcd_alerts_first(base)); count++)
		end(base, alert, LCDCTL_ALERT_CANCELLED);
	return count;
}

void lcd_alerts_untie(struct lcd_screen *base, struct lcd_opener *opener)
{
	struct lcd_alert *alert;

	lcd_for_each_alert(alert, base) {
		if (alert->tied == opener) {
			end_one(base, alert, LCDCTL_ALERT_CANCELLED);
			return;
		}
	}
}

struct lcd_alert *lcd_alerts_key_taker(const struct lcd_screen *base)
{
	struct lcd_alert *alert;

	lcd_for_each_alert(alert, base) {
		if (alert->showing && !(alert->flags & LCDCTL_ALERT_PASS_KEYS))
			break;
	}
	return alert;
}

void lcd_alerts_press(struct lcd_screen *base, struct lcd_alert *alert)
{
	if (base->now_ms - alert->since_ms >= LCDCTL_ALERT_GUARD_MS)
		end_one(base, alert, LCDCTL_ALERT_DISMISSED);
}
