// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "keys.h"
#include "alerts.h"
#include "stack.h"

#define for_each_taker(taker, base) \
	for (taker = (base)->front.takers; taker; taker = taker->older_taker)

static bool same_program(const struct lcd_opener *a, const struct lcd_opener *b)
{
	return a == b || (a && a->process && a->process == b->process);
}

/* Routing looks through the alerts, since any that does not pass keys on has had them. */
static bool hides(const struct lcd_layer *layer, bool through_alerts)
{
	return lcd_layer_shows(layer) && !(through_alerts && lcd_layer_is_alerts(layer));
}

/* A menu must be seen whole, since its chosen item may be anywhere. Pages need only show. */
static bool layer_is_seen(const struct lcd_layer *layer, struct lcd_cells above)
{
	if (!lcd_layer_shows(layer))
		return false;
	if (lcd_layer_gives_way(layer))
		return lcd_cells_any(lcd_cells_without(layer->cells, above));
	return !lcd_cells_overlap(layer->cells, above);
}

/* Some of its program's text shows, on the base or on a layer; or the program has none. */
static bool reader_is_seen(const struct lcd_screen *base, const struct lcd_opener *reader,
			   bool through_alerts)
{
	bool has_text = lcd_cells_any(reader->program_cells);
	struct lcd_cells above = { { 0 } };
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, base) {
		if (!hides(layer, through_alerts))
			continue;
		if (same_program(layer->opener, reader)) {
			if (lcd_cells_any(lcd_cells_without(layer->cells, above)))
				return true;
			has_text = true;
		}
		above = lcd_cells_union(above, layer->cells);
	}
	return !has_text || lcd_cells_any(lcd_cells_without(reader->program_cells, above));
}

static struct lcd_opener *top_layer_taker(const struct lcd_screen *base)
{
	struct lcd_cells above = { { 0 } };
	const struct lcd_layer *layer;

	lcd_for_each_layer(layer, base) {
		if (layer->opener && layer->opener->takes_keys && layer_is_seen(layer, above))
			return layer->opener;
		if (hides(layer, true))
			above = lcd_cells_union(above, layer->cells);
	}
	return NULL;
}

static struct lcd_opener *first_reader(const struct lcd_screen *base)
{
	struct lcd_opener *taker, *first = NULL;

	for_each_taker(taker, base) {
		if (!taker->layer && (!first || taker->wrote_at > first->wrote_at) &&
		    reader_is_seen(base, taker, true))
			first = taker;
	}
	return first;
}

static bool light_is_asleep(const struct lcd_screen *base)
{
	return base->light_asleep && !lcd_screen_lit(base);
}

struct lcd_key_target lcd_keys_target(const struct lcd_screen *base)
{
	struct lcd_opener *on_top, *reader;

	if (base->front.away)
		return (struct lcd_key_target){ LCDCTL_PLACE_NONE, NULL };
	if (light_is_asleep(base))
		return (struct lcd_key_target){ LCDCTL_PLACE_LIGHT, NULL };
	if (lcd_alerts_key_taker(base))
		return (struct lcd_key_target){ LCDCTL_PLACE_ALERT, NULL };
	on_top = top_layer_taker(base);
	if (on_top && !lcd_layer_gives_way(on_top->layer))
		return (struct lcd_key_target){ LCDCTL_PLACE_LAYER, on_top };
	reader = first_reader(base);
	if (reader)
		return (struct lcd_key_target){ LCDCTL_PLACE_BASE, reader };
	return (struct lcd_key_target){ on_top ? LCDCTL_PLACE_GIVING_WAY : LCDCTL_PLACE_NONE,
					on_top };
}

/* A covered menu counts, so that a key that was meant for it does not reach the console. */
bool lcd_keys_wanted(const struct lcd_screen *base)
{
	const struct lcd_opener *taker;

	if (base->front.away)
		return false;
	for_each_taker(taker, base) {
		if (!taker->layer || !taker->layer->hidden_until_ms)
			return true;
	}
	return light_is_asleep(base) || lcd_alerts_key_taker(base);
}

bool lcd_keys_covered(const struct lcd_screen *base, const struct lcd_opener *taker)
{
	const struct lcd_layer *layer = taker->layer;

	if (base->front.away)
		return true;
	if (!layer)
		return !reader_is_seen(base, taker, false);
	return layer->screen.written && !layer_is_seen(layer, lcd_stack_above(&layer->screen));
}

static void queue(struct lcd_screen *base, struct lcd_opener *taker, struct lcd_key key)
{
	taker->key[(taker->first_key + taker->keys++) % LCD_KEY_QUEUE] = key;
	base->front.events++;
}

/* Room is kept for a release of every key that can be down, so that none sticks. */
static bool has_room(const struct lcd_opener *taker)
{
	return taker->keys < LCD_KEY_QUEUE - LCD_MAX_HELD_KEYS;
}

struct lcd_key lcd_keys_read(struct lcd_opener *taker)
{
	struct lcd_key key = taker->key[taker->first_key];

	taker->first_key = (taker->first_key + 1) % LCD_KEY_QUEUE;
	taker->keys--;
	return key;
}

static void release(struct lcd_screen *base, struct lcd_held_key *held)
{
	if (!held || !held->taker)
		return;
	held->key.action = LCDCTL_ACTION_RELEASE;
	queue(base, held->taker, held->key);
	held->taker = NULL;
}

void lcd_keys_release_all(struct lcd_screen *base)
{
	int i;

	for (i = 0; i < LCD_MAX_HELD_KEYS; i++)
		release(base, &base->front.held[i]);
}

static struct lcd_held_key *find_held(struct lcd_front *front, u16 code)
{
	int i;

	for (i = 0; i < LCD_MAX_HELD_KEYS; i++) {
		if (front->held[i].taker && front->held[i].key.code == code)
			return &front->held[i];
	}
	return NULL;
}

static void deliver_press(struct lcd_screen *base, struct lcd_opener *taker, struct lcd_key key)
{
	struct lcd_held_key *held = base->front.held;

	/* With none free, the last is given up: its release may have been lost with its sender. */
	while (held->taker && held < &base->front.held[LCD_MAX_HELD_KEYS - 1])
		held++;
	release(base, held);
	if (!has_room(taker))
		return;
	*held = (struct lcd_held_key){ taker, key };
	queue(base, taker, key);
}

void lcd_keys_send(struct lcd_screen *base, struct lcd_key key)
{
	struct lcd_held_key *held = find_held(&base->front, key.code);
	struct lcd_key_target target = lcd_keys_target(base);

	if (key.action == LCDCTL_ACTION_REPEAT && held && held->taker == target.taker) {
		if (has_room(held->taker))
			queue(base, held->taker, key);
		lcd_screen_wake_light(base);
		return;
	}
	release(base, held);
	if (key.action != LCDCTL_ACTION_PRESS || base->front.away)
		return;

	lcd_screen_wake_light(base);
	if (target.place == LCDCTL_PLACE_ALERT)
		lcd_alerts_press(base, lcd_alerts_key_taker(base));
	else if (target.taker)
		deliver_press(base, target.taker, key);
}

static void add_taker(struct lcd_front *front, struct lcd_opener *opener)
{
	opener->older_taker = front->takers;
	front->takers = opener;
	front->taker_count++;
	opener->knows_covered = false;
	opener->program_cells = opener->written;
	if (opener->process && opener->process == front->writer_process) {
		opener->program_cells = lcd_cells_union(opener->written, front->writer_cells);
		opener->wrote_at = front->writes - (front->writer != opener);
	}
}

static void remove_taker(struct lcd_front *front, struct lcd_opener *opener)
{
	struct lcd_opener **link = &front->takers;
	int i;

	while (*link != opener)
		link = &(*link)->older_taker;
	*link = opener->older_taker;
	front->taker_count--;
	opener->keys = 0;
	for (i = 0; i < LCD_MAX_HELD_KEYS; i++) {
		if (front->held[i].taker == opener)
			front->held[i].taker = NULL;
	}
}

void lcd_keys_take(struct lcd_screen *base, struct lcd_opener *opener, bool on)
{
	if (opener->takes_keys == on)
		return;
	opener->takes_keys = on;
	base->front.events++;
	if (on)
		add_taker(&base->front, opener);
	else
		remove_taker(&base->front, opener);
}

void lcd_keys_note_writer(struct lcd_screen *base, struct lcd_opener *opener,
			  struct lcd_cells cells)
{
	struct lcd_front *front = &base->front;
	struct lcd_opener *taker;

	if (!opener->process || opener->process != front->writer_process)
		memset(&front->writer_cells, 0, sizeof(front->writer_cells));
	else if (front->writer == opener &&
		 !lcd_cells_any(lcd_cells_without(cells, front->writer_cells)))
		return;

	front->writer = opener;
	front->writer_process = opener->process;
	front->writer_cells = lcd_cells_union(front->writer_cells, cells);
	/* Two steps: the writer itself goes before the other readers of its program. */
	front->writes += 2;
	for_each_taker(taker, base) {
		if (same_program(taker, opener)) {
			taker->wrote_at = front->writes - 1;
			taker->program_cells = lcd_cells_union(taker->program_cells, cells);
		}
	}
	opener->wrote_at = front->writes;
}
