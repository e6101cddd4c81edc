// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "stack.h"

/* Those that give way lie under all others. */
static int height(const struct lcd_layer *layer)
{
	return layer->priority + (lcd_layer_gives_way(layer) ? 0 : LCDCTL_MAX_PRIORITY + 1);
}

struct lcd_cells lcd_stack_cells(const struct lcd_screen *base, const struct lcd_area *area)
{
	return lcd_cells_of(&base->spec.geometry, area->top, area->left, area->rows, area->columns);
}

void lcd_stack_add(struct lcd_screen *base, struct lcd_layer *layer, const struct lcd_area *window,
		   u8 priority, u8 flags)
{
	struct lcd_layer **link = &base->layers;

	lcd_screen_init(&layer->screen, &base->spec);
	layer->screen.base = base;
	layer->screen.cursor_window = window;
	layer->cells = lcd_stack_cells(base, window);
	layer->opener = NULL;
	layer->hidden_until_ms = 0;
	base->layers_made = base->layers_made % 0xffff + 1;
	layer->number = base->layers_made;
	layer->priority = priority;
	layer->flags = flags;

	while (*link && height(*link) > height(layer))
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
	if (lcd_layer_shows(layer))
		lcd_screen_changed(&layer->screen);
}

int lcd_stack_count(const struct lcd_screen *base, bool showing)
{
	const struct lcd_layer *layer;
	int count = 0;

	lcd_for_each_layer(layer, base)
		count += showing ? lcd_layer_shows(layer) : !lcd_layer_is_drivers(layer);
	return count;
}

struct lcd_seen lcd_stack_seen(struct lcd_screen *base, int row, int column, bool shifted)
{
	int cell = lcd_geometry_cell(&base->spec.geometry, row, column);
	int chip = cell >= HD44780_DDRAM_SIZE, first = chip * HD44780_DDRAM_SIZE;
	struct lcd_layer *layer = base->layers;

	while (layer && !(lcd_cells_have(&layer->cells, cell) && lcd_layer_shows(layer)))
		layer = layer->below;
	if (layer)
		return (struct lcd_seen){ &layer->screen, cell, layer->number };
	if (shifted)
		cell = first + hd44780_shifted(&base->chip[chip], cell - first);
	return (struct lcd_seen){ base, cell, 0 };
}

struct lcd_cells lcd_stack_above(const struct lcd_screen *screen)
{
	const struct lcd_layer *layer = screen->base->layers;
	struct lcd_cells above = { { 0 } };

	for (; layer && &layer->screen != screen; layer = layer->below) {
		if (lcd_layer_shows(layer))
			above = lcd_cells_union(above, layer->cells);
	}
	return layer && layer->hidden_until_ms ? screen->base->front.visible : above;
}

u8 lcd_stack_cover(const struct lcd_screen *screen, struct lcd_cells cells)
{
	struct lcd_cells above = lcd_stack_above(screen);

	if (!lcd_cells_any(lcd_cells_without(cells, above)))
		return LCDCTL_WHOLLY_COVERED;
	return lcd_cells_overlap(cells, above) ? LCDCTL_PARTLY_COVERED : LCDCTL_UNCOVERED;
}
