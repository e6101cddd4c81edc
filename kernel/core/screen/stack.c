// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "stack.h"

void lcd_stack_add(struct lcd_screen *base, struct lcd_layer *layer, const struct lcd_area *window,
		   u8 priority, u8 flags)
{
	struct lcd_layer **link = &base->layers;

	lcd_screen_init(&layer->screen, &base->spec);
	layer->screen.base = base;
	layer->screen.cursor_window = window;
	base->layers_made = base->layers_made % 0xffff + 1;
	layer->number = base->layers_made;
	layer->priority = priority;
	layer->flags = flags;

	while (*link && (*link)->priority > priority)
		link = &(*link)->below;
	layer->below = *link;
	*link = layer;
}

void lcd_stack_remove(struct lcd_layer *layer)
{
	struct lcd_layer **link = &layer->screen.base->layers;

	while (*link != layer)
		link = &(*link)->below;
	*link = layer->below;
	if (layer->screen.written)
		lcd_screen_changed(&layer->screen);
}

int lcd_stack_count(const struct lcd_screen *base, bool showing)
{
	const struct lcd_layer *layer;
	int count = 0;

	lcd_for_each_layer(layer, base)
		count += layer->screen.written || !showing;
	return count;
}

static bool shows_at(const struct lcd_layer *layer, int row, int column)
{
	const struct lcd_area *area = layer->screen.cursor_window;

	return layer->screen.written && row >= area->top && row < area->top + area->rows &&
	       column >= area->left && column < area->left + area->columns;
}

struct lcd_layer *lcd_stack_top(const struct lcd_screen *base, int row, int column)
{
	struct lcd_layer *layer = base->layers;

	while (layer && !shows_at(layer, row, column))
		layer = layer->below;
	return layer;
}

struct lcd_seen lcd_stack_seen(struct lcd_screen *base, int row, int column, bool shifted)
{
	struct lcd_layer *layer = lcd_stack_top(base, row, column);
	int cell = lcd_geometry_cell(&base->spec.geometry, row, column);
	int chip = cell >= HD44780_DDRAM_SIZE, first = chip * HD44780_DDRAM_SIZE;

	if (layer)
		return (struct lcd_seen){ &layer->screen, cell, layer->number };
	if (shifted)
		cell = first + hd44780_shifted(&base->chip[chip], cell - first);
	return (struct lcd_seen){ base, cell, 0 };
}

static bool is_covered(const struct lcd_screen *screen, int row, int column)
{
	const struct lcd_layer *layer = screen->base->layers;

	for (; layer && &layer->screen != screen; layer = layer->below) {
		if (shows_at(layer, row, column))
			return true;
	}
	return false;
}

u8 lcd_stack_cover(const struct lcd_screen *screen, const struct lcd_area *area)
{
	int row, column, covered = 0;

	for (row = 0; row < area->rows; row++) {
		for (column = 0; column < area->columns; column++)
			covered += is_covered(screen, area->top + row, area->left + column);
	}
	if (covered == area->rows * area->columns)
		return LCDCTL_WHOLLY_COVERED;
	return covered ? LCDCTL_PARTLY_COVERED : LCDCTL_UNCOVERED;
}
