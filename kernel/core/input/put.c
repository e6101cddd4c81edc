// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "put.h"
#include "terminal.h"

#define TEXT_FLAGS (LCDCTL_TEXT_AT | LCDCTL_TEXT_ENTRY_MODE | LCDCTL_TEXT_KEEP_END)

/* In a draft: a cell that no field covers, and one that is padding. */
#define UNCHANGED 0xffffffff
#define PADDING 0xfffffffe

static int count_cells(const struct lcd_screen *screen, struct lcd_reader reader)
{
	u32 character, parts[LCD_MAX_PARTS];
	int cells = 0;

	while (lcd_reader_next(&reader, &character))
		cells += lcd_mapper_parts(screen, &reader.sequence, character, parts);
	return cells;
}

/* Draws the text, less its first @skip cells, wherever @put says. */
static void draw(struct lcd_screen *screen, struct lcd_area *area, struct lcd_reader *reader,
		 int skip, void (*put)(struct lcd_screen *, struct lcd_area *, u32))
{
	u32 character, parts[LCD_MAX_PARTS];
	int i, count;

	while (lcd_reader_next(reader, &character)) {
		count = lcd_mapper_parts(screen, &reader->sequence, character, parts);
		if (!count && area->cursor.joins)
			lcd_mapper_join(screen, area->cursor.letter, character);
		for (i = 0; i < count; i++) {
			if (skip > 0)
				skip--;
			else
				put(screen, area, parts[i]);
		}
	}
}

static void go_round(struct lcd_area *area)
{
	struct lcd_cursor *cursor = &area->cursor;

	if (cursor->column >= area->columns) {
		cursor->row = (cursor->row + 1) % area->rows;
		cursor->column = 0;
	}
}

static void put_going_round(struct lcd_screen *screen, struct lcd_area *area, u32 part)
{
	lcd_area_pay_scroll(screen, area);
	go_round(area);
	lcd_mapper_put(screen, lcd_area_take_cell(screen, area), part);
	go_round(area);
}

static void put_as_data(struct lcd_screen *screen, struct lcd_area *area, u32 part)
{
	struct hd44780 *chip;
	int cell;

	lcd_area_push_cursor(screen);
	chip = &screen->chip[screen->current_chip];
	cell = lcd_screen_addressed_cell(screen);
	lcd_mapper_put(screen, cell, part);

	chip->in_cgram = false;
	hd44780_write(chip, *lcd_screen_code(screen, cell));
	lcd_area_pull_cursor(screen);
	area->cursor.joins = true;
	area->cursor.letter = cell;
}

static void put_text(struct lcd_client *client, const u8 *text, size_t length, bool complete)
{
	struct lcd_screen *screen = client->screen;
	struct lcd_area *area = lcd_client_area(client);
	struct lcd_reader reader;
	int cells, excess = 0;

	lcd_reader_init(&reader, text, length);
	reader.decoder = client->put;
	reader.sequence = client->sequence;
	reader.complete = complete;
	cells = count_cells(screen, reader);
	if (cells)
		lcd_client_will_show(client);
	if (client->put_flags & LCDCTL_TEXT_KEEP_END)
		excess = cells - area->rows * area->columns;
	if (excess > 0)
		lcd_area_clear(screen, area, false);

	draw(screen, area, &reader, excess,
	     client->put_flags & LCDCTL_TEXT_ENTRY_MODE ? put_as_data : put_going_round);
	client->put = reader.decoder;
	client->sequence = reader.sequence;
}

void lcd_put_flush(struct lcd_client *client)
{
	if (client->put.count)
		put_text(client, client->put.byte, 0, true);
}

void lcd_end_text(struct lcd_client *client)
{
	lcd_terminal_flush(client);
	lcd_put_flush(client);
	client->sequence = LCD_NO_SEQUENCE;
	lcd_area_push_cursor(client->screen);
}

static bool can_place(struct lcd_client *client, int row, int column)
{
	const struct lcd_area *area = lcd_client_area(client);

	if (row >= area->rows)
		return false;
	if (client->windowed)
		return column < area->columns;
	return column < lcd_geometry_reach(&client->screen->spec.geometry, row);
}

static void place(struct lcd_client *client, int row, int column)
{
	lcd_end_text(client);
	lcd_client_keep_screen(client);
	lcd_area_place(lcd_client_area(client), row, column);
}

int lcd_request_set_cursor(struct lcd_client *client, const struct lcdctl_cursor *cursor)
{
	if (!LCD_RESERVED_ZERO(cursor) || !can_place(client, cursor->row, cursor->column))
		return -EINVAL;
	place(client, cursor->row, cursor->column);
	return 0;
}

int lcd_request_text(struct lcd_client *client, const struct lcdctl_text *text)
{
	bool at = text->flags & LCDCTL_TEXT_AT;

	if (!LCD_RESERVED_ZERO(text) || (text->flags & ~TEXT_FLAGS) ||
	    text->length > LCDCTL_MAX_TEXT)
		return -EINVAL;
	if (at ? !can_place(client, text->row, text->column) : text->row || text->column)
		return -EINVAL;
	if ((text->flags & LCDCTL_TEXT_ENTRY_MODE) &&
	    (client->windowed || (text->flags & LCDCTL_TEXT_KEEP_END)))
		return -EINVAL;

	lcd_terminal_flush(client);
	if (at)
		place(client, text->row, text->column);
	client->put_flags = text->flags;
	put_text(client, text->text, text->length, false);
	return 0;
}

static bool valid_field(const struct lcd_area *area, const struct lcdctl_field *field)
{
	return LCD_RESERVED_ZERO(field) && field->row < area->rows &&
	       field->column + field->width <= area->columns &&
	       field->align <= LCDCTL_ALIGN_RIGHT &&
	       field->offset + field->length <= LCDCTL_MAX_TEXT;
}

static void draft_field(struct lcd_line line, struct lcdctl_field *field, const u8 *text, u32 *row)
{
	u32 parts[LCDCTL_MAX_COLUMNS];
	int i, shown, first = 0;

	line.skip = field->skip;
	line.width = field->width;
	field->cells = lcd_text_line(&line, text + field->offset, field->length, parts);
	shown = lcd_clamp(field->cells - field->skip, 0, field->width);
	if (field->align != LCDCTL_ALIGN_LEFT)
		first = (field->width - shown) / (field->align == LCDCTL_ALIGN_RIGHT ? 1 : 2);
	for (i = 0; i < field->width; i++)
		row[field->column + i] = i >= first && i < first + shown ? parts[i - first] :
									   PADDING;
}

void lcd_draft_frame(const struct lcd_client *client, struct lcdctl_frame *frame,
		     struct lcd_draft *draft)
{
	const struct lcd_screen *base = client->screen->base;
	const struct lcd_area *area = client->windowed ? &client->window : &base->whole;
	const struct lcd_line line = { .rom = base->spec.rom, .glyphs = lcd_mapper_glyphs(base) };
	u32 i;

	draft->error = -EINVAL;
	if ((frame->flags & ~LCDCTL_FRAME_CLEAR) || frame->count > LCDCTL_MAX_FIELDS)
		return;
	for (i = 0; i < frame->count; i++) {
		if (!valid_field(area, &frame->fields[i]))
			return;
	}

	draft->error = 0;
	draft->draws = !frame->count || frame->flags;
	memset(draft->part, 0xff, sizeof(draft->part));
	for (i = 0; i < frame->count; i++) {
		struct lcdctl_field *field = &frame->fields[i];

		draft->draws |= field->width;
		draft_field(line, field, frame->text, draft->part[field->row]);
	}
}

static void draw_row(struct lcd_screen *screen, const struct lcd_area *area, int row,
		     const u32 *part)
{
	int column, end;

	for (column = 0; column < area->columns; column = end) {
		end = column + 1;
		if (part[column] == PADDING) {
			while (end < area->columns && part[end] == PADDING)
				end++;
			lcd_area_blank(screen, area, row, column, end);
		} else if (part[column] != UNCHANGED) {
			lcd_mapper_put(screen, lcd_area_cell(screen, area, row, column),
				       part[column]);
		}
	}
}

int lcd_request_frame(struct lcd_client *client, const struct lcdctl_frame *frame,
		      const struct lcd_draft *draft)
{
	struct lcd_area *area = lcd_client_area(client);
	int row;

	if (draft->error || !draft->draws)
		return draft->error;
	lcd_end_text(client);
	lcd_client_keep_screen(client);
	if (frame->flags & LCDCTL_FRAME_CLEAR)
		lcd_area_clear(client->screen, area, false);
	for (row = 0; row < area->rows; row++)
		draw_row(client->screen, area, row, draft->part[row]);
	return 0;
}
