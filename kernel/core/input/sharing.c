// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "sharing.h"
#include "core/screen/alerts.h"
#include "core/screen/giving_way.h"
#include "core/screen/keys.h"
#include "put.h"

#define ALERT_FLAGS (LCDCTL_ALERT_PASS_KEYS | LCDCTL_ALERT_TIED)

int lcd_request_yield(struct lcd_client *client, const struct lcdctl_yield *yield)
{
	struct lcd_screen *base = client->screen->base;

	if (!LCD_RESERVED_ZERO(yield) || (yield->flags & ~LCDCTL_YIELD_CLOSED))
		return -EINVAL;
	lcd_end_text(client);
	lcd_front_wrote(base, &client->opener);
	lcd_giving_way_yield(base, lcd_stack_cells(base, lcd_client_area(client)), yield->flags);
	return 0;
}

static bool valid_name(const char *name)
{
	const char *end = memchr(name, 0, LCDCTL_ALERT_NAME_SIZE);

	return end && lcd_all_zero((const u8 *)end, name + LCDCTL_ALERT_NAME_SIZE - end);
}

int lcd_request_post_alert(struct lcd_client *client, const struct lcdctl_alert *alert)
{
	struct lcd_screen *base = client->screen->base;
	int error;

	if (!LCD_RESERVED_ZERO(alert) || alert->index || alert->screens || alert->showing ||
	    (alert->flags & ~ALERT_FLAGS) || alert->length > LCDCTL_MAX_ALERT_TEXT ||
	    !alert->name[0] || !valid_name(alert->name) || !lcd_window_valid(base, &alert->window))
		return -EINVAL;
	error = lcd_alerts_check(base, &client->opener, alert);
	if (error)
		return error;
	lcd_alerts_post(base, &client->opener, alert, lcd_window_or_whole(base, &alert->window));
	if (alert->flags & LCDCTL_ALERT_TIED)
		client->flags |= LCD_CLIENT_READS_EVENTS;
	return 0;
}

static void append(struct lcdctl_alert *answer, u32 character)
{
	if (answer->length + LCD_UTF8_MAX <= LCDCTL_MAX_ALERT_TEXT)
		answer->length += lcd_utf8_encode(character, &answer->text[answer->length]);
}

/* Without the blanks at the end of each row, or the empty rows at the end. */
static void report_screen(const struct lcd_alert *alert, const u32 *parts,
			  struct lcdctl_alert *answer)
{
	int row, column, width, last_row = 0;

	for (row = 0; row < alert->window.rows; row++, parts += alert->window.columns) {
		for (width = alert->window.columns; width && parts[width - 1] == ' '; width--)
			;
		for (; width && last_row < row; last_row++)
			append(answer, '\n');
		for (column = 0; column < width; column++)
			append(answer, parts[column]);
	}
}

int lcd_request_get_alert(struct lcd_client *client, struct lcdctl_alert *answer)
{
	struct lcd_screen *base = client->screen->base;
	const struct lcd_alert *alert = lcd_alerts_first(base);
	int i, index = answer->index;

	for (i = 0; alert && i < index; i++)
		alert = alert->next;
	if (!alert)
		return -ENOENT;

	lcd_alerts_count_time(base);
	memset(answer, 0, sizeof(*answer));
	answer->window = alert->window;
	answer->time_ms = alert->left_ms == LCD_NEVER ? 0 : alert->left_ms;
	answer->flags = alert->flags;
	answer->index = index;
	answer->screens = alert->screens;
	answer->showing = alert->showing;
	memcpy(answer->name, alert->name, sizeof(answer->name));
	for (i = 0; i < alert->screens; i++) {
		if (i)
			append(answer, '\f');
		report_screen(alert, base->front.alerts->screen[alert->stored_at[i]], answer);
	}
	return 0;
}

int lcd_request_cancel_alert(struct lcd_client *client, struct lcdctl_cancel *cancel)
{
	if (!LCD_RESERVED_ZERO(cancel) || !valid_name(cancel->name))
		return -EINVAL;
	cancel->count = lcd_alerts_cancel(client->screen->base, cancel->name);
	return 0;
}

int lcd_request_take_keys(struct lcd_client *client, const struct lcdctl_take_keys *take)
{
	struct lcd_screen *base = client->screen->base;

	if (!LCD_RESERVED_ZERO(take) || take->on > 1)
		return -EINVAL;
	if (take->on && !client->opener.takes_keys && base->front.taker_count >= LCDCTL_MAX_TAKERS)
		return -ENOSPC;
	lcd_keys_take(base, &client->opener, take->on);
	if (take->on)
		client->flags |= LCD_CLIENT_READS_EVENTS;
	return 0;
}

int lcd_request_send_key(struct lcd_client *client, struct lcdctl_keystroke *stroke)
{
	struct lcd_screen *base = client->screen->base;

	if (!LCD_RESERVED_ZERO(stroke) || !stroke->code || stroke->code > LCDCTL_MAX_KEY_CODE ||
	    stroke->button > LCDCTL_BUTTON_OTHER || stroke->action > LCDCTL_ACTION_LOOK_UP)
		return -EINVAL;
	if (!stroke->button)
		stroke->button = lcd_keymap_button(&base->front.keymap, stroke->code);
	if (stroke->button && stroke->action != LCDCTL_ACTION_LOOK_UP)
		lcd_keys_send(base,
			      (struct lcd_key){ stroke->code, stroke->button, stroke->action });
	return 0;
}

/* An &enum lcdctl_event_type, or 0. Keys come first, since they were pressed before a cover came. */
static u8 next_event(const struct lcd_client *client)
{
	const struct lcd_opener *opener = &client->opener;

	if (opener->keys)
		return LCDCTL_EVENT_KEY;
	if (opener->outcome)
		return LCDCTL_EVENT_ALERT_ENDED;
	if (!opener->takes_keys ||
	    opener->knows_covered == lcd_keys_covered(client->screen->base, opener))
		return 0;
	return opener->knows_covered ? LCDCTL_EVENT_UNCOVERED : LCDCTL_EVENT_COVERED;
}

bool lcd_client_readable(const struct lcd_client *client)
{
	return !(client->flags & LCD_CLIENT_READS_EVENTS) || (client->flags & LCD_CLIENT_HUNG_UP) ||
	       next_event(client);
}

int lcd_request_read_event(struct lcd_client *client, struct lcdctl_event *event)
{
	struct lcd_opener *opener = &client->opener;
	u8 type = next_event(client);
	struct lcd_key key;

	if (!type)
		return -EAGAIN;
	*event = (struct lcdctl_event){ .type = type };
	if (type == LCDCTL_EVENT_KEY) {
		key = lcd_keys_read(opener);
		event->key.code = key.code;
		event->key.button = key.button;
		event->key.action = key.action;
	} else if (type == LCDCTL_EVENT_ALERT_ENDED) {
		event->outcome = opener->outcome;
		opener->outcome = 0;
	} else {
		opener->knows_covered = type == LCDCTL_EVENT_COVERED;
	}
	return 0;
}

static void report_layer(const struct lcd_layer *layer, struct lcdctl_layer_report *answer)
{
	const struct lcd_area *area = layer->screen.cursor_window;

	*answer = (struct lcdctl_layer_report){
		.window = { area->top, area->left, area->rows, area->columns, { 0 } },
		.process = layer->opener->process,
		.priority = layer->priority,
		.flags = layer->flags,
		.state = layer->screen.written ? LCDCTL_LAYER_SHOWING : LCDCTL_LAYER_EMPTY,
		.cover = lcd_stack_cover(&layer->screen, layer->cells),
		.takes_keys = layer->opener->takes_keys,
	};
	if (layer->hidden_until_ms == LCD_NEVER) {
		answer->state = LCDCTL_LAYER_HELD_OFF;
	} else if (layer->hidden_until_ms) {
		answer->state = LCDCTL_LAYER_WAITING;
		answer->returns_in_ms = layer->hidden_until_ms - layer->screen.base->now_ms;
	}
}

static enum lcdctl_place top_place(const struct lcd_screen *base)
{
	const struct lcd_layer *layer = base->layers;

	while (layer && !lcd_layer_shows(layer))
		layer = layer->below;
	if (!layer)
		return LCDCTL_PLACE_BASE;
	if (lcd_layer_is_alerts(layer))
		return LCDCTL_PLACE_ALERT;
	return lcd_layer_gives_way(layer) ? LCDCTL_PLACE_GIVING_WAY : LCDCTL_PLACE_LAYER;
}

void lcd_report_front(const struct lcd_screen *base, struct lcdctl_front *answer)
{
	struct lcd_key_target target = lcd_keys_target(base);
	const struct lcd_front *front = &base->front;
	const struct lcd_layer *layer;
	const struct lcd_alert *alert;

	memset(answer, 0, sizeof(*answer));
	answer->front = top_place(base);
	answer->keys = target.place;
	answer->flags = (front->away ? LCDCTL_FRONT_AWAY : 0) |
			(front->key_devices ? LCDCTL_FRONT_HAS_KEYS : 0);
	answer->keys_process = target.taker ? target.taker->process : 0;
	answer->writer_process = front->writer_process;
	answer->return_ms = front->return_ms;
	lcd_for_each_alert(alert, base)
		answer->alerts++;
	lcd_for_each_layer(layer, base) {
		if (!lcd_layer_is_drivers(layer))
			report_layer(layer, &answer->layer[answer->layers++]);
	}
}
