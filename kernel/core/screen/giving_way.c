// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "giving_way.h"

static void hide_until(struct lcd_layer *layer, u64 until_ms)
{
	if (until_ms <= layer->screen.base->now_ms)
		until_ms = 0;
	if (!until_ms != !layer->hidden_until_ms && layer->screen.written)
		lcd_screen_changed(&layer->screen);
	layer->hidden_until_ms = until_ms;
}

static u64 claimed_until(const struct lcd_front *front, struct lcd_cells cells)
{
	u64 until_ms = 0;
	int cell;

	cells = lcd_cells_without(cells, front->yielded);
	for (cell = 0; cell < LCD_MAX_CELLS; cell++) {
		if (!lcd_cells_have(&cells, cell))
			continue;
		if (front->open_writers[cell])
			return LCD_NEVER;
		if (lcd_cells_have(&front->closed, cell) &&
		    front->closed_ms[cell] + front->return_ms > until_ms)
			until_ms = front->closed_ms[cell] + front->return_ms;
	}
	return until_ms;
}

void lcd_giving_way_review(struct lcd_screen *base)
{
	struct lcd_layer *layer;

	lcd_for_each_layer(layer, base) {
		if (lcd_layer_gives_way(layer))
			hide_until(layer, claimed_until(&base->front, layer->cells));
	}
}

void lcd_giving_way_claim(struct lcd_screen *base, struct lcd_opener *opener,
			  struct lcd_cells cells)
{
	struct lcd_cells fresh = lcd_cells_without(cells, opener->written);
	struct lcd_front *front = &base->front;
	struct lcd_layer *layer;
	int cell;

	if (lcd_cells_any(fresh)) {
		for (cell = 0; cell < LCD_MAX_CELLS; cell++)
			front->open_writers[cell] += lcd_cells_have(&fresh, cell);
		opener->written = lcd_cells_union(opener->written, fresh);
	}
	front->yielded = lcd_cells_without(front->yielded, cells);
	lcd_for_each_layer(layer, base) {
		if (lcd_layer_gives_way(layer) && lcd_cells_overlap(layer->cells, cells))
			hide_until(layer, LCD_NEVER);
	}
}

void lcd_giving_way_unclaim(struct lcd_screen *base, struct lcd_opener *opener)
{
	struct lcd_front *front = &base->front;
	int cell;

	if (!lcd_cells_any(opener->written))
		return;
	for (cell = 0; cell < LCD_MAX_CELLS; cell++) {
		if (lcd_cells_have(&opener->written, cell)) {
			front->open_writers[cell]--;
			front->closed_ms[cell] = base->now_ms;
		}
	}
	front->closed = lcd_cells_union(front->closed, opener->written);
	memset(&opener->written, 0, sizeof(opener->written));
	lcd_giving_way_review(base);
}

void lcd_giving_way_yield(struct lcd_screen *base, struct lcd_cells cells, bool only_closed)
{
	struct lcd_front *front = &base->front;

	front->closed = lcd_cells_without(front->closed, cells);
	if (!only_closed)
		front->yielded = lcd_cells_union(front->yielded, cells);
	lcd_giving_way_review(base);
}
