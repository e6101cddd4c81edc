// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "parts.h"

#define ROM_CODES 256

void lcd_reader_init(struct lcd_reader *reader, const u8 *text, size_t length)
{
	*reader = (struct lcd_reader){ .next = text, .end = text + length, .complete = true };
}

bool lcd_reader_next(struct lcd_reader *reader, u32 *character)
{
	while (reader->taken == reader->queued) {
		reader->taken = 0;
		if (reader->next < reader->end) {
			reader->queued = lcd_utf8_feed(&reader->decoder, *reader->next++,
						       reader->queue);
			continue;
		}
		reader->queued = reader->complete ?
					 lcd_utf8_flush(&reader->decoder, reader->queue) :
					 0;
		if (!reader->queued)
			return false;
	}
	*character = reader->queue[reader->taken++];
	return true;
}

static u32 with_mark(enum lcdctl_rom rom, u32 part, u32 mark)
{
	u32 code = part - LCDCTL_ROM_CHARACTER;
	u32 joined = lcd_compose(code < ROM_CODES ? lcd_rom_character(rom, code) : part, mark);

	return joined ? joined : part;
}

int lcd_text_line(const struct lcd_line *line, const u8 *text, size_t length, u32 *parts)
{
	u32 character, split[LCD_MAX_PARTS];
	int i, count, next = -line->skip;
	struct lcd_reader reader;

	lcd_reader_init(&reader, text, length);
	while (lcd_reader_next(&reader, &character)) {
		count = lcd_text_parts(line->rom, &reader.sequence, character, split);
		if (character < LCDCTL_MAX_SLOTS && !(line->glyphs & BIT(character)))
			continue;
		if (!count && next > 0 && next <= line->width)
			parts[next - 1] = with_mark(line->rom, parts[next - 1], character);
		for (i = 0; i < count; i++, next++) {
			if (next >= 0 && next < line->width)
				parts[next] = split[i];
		}
	}
	return next + line->skip;
}
