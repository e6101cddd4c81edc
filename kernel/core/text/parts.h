/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* From text to cells, with no panel: a part is what one cell is asked to show. */
#ifndef LCD_PARTS_H
#define LCD_PARTS_H

#include "sequence.h"
#include "utf8.h"

/**
 * struct lcd_reader - goes through text a character at a time
 * @decoder: a half-finished character
 * @sequence: a half-finished emoji or flag
 * @next: the first byte that has not been read
 * @end: the end of the bytes
 * @complete: no more bytes will follow @end
 * @queue: characters that have been decoded
 * @queued: how many
 * @taken: how many of them have been read
 */
struct lcd_reader {
	struct lcd_utf8 decoder;
	enum lcd_sequence sequence;
	const u8 *next;
	const u8 *end;
	bool complete;
	u32 queue[LCD_UTF8_MAX];
	int queued;
	int taken;
};

void lcd_reader_init(struct lcd_reader *reader, const u8 *text, size_t length);

/* Returns false at the end. */
bool lcd_reader_next(struct lcd_reader *reader, u32 *character);

/**
 * struct lcd_line - the stretch of a text that is to be shown
 * @rom: the panel's
 * @glyphs: a bit for each glyph that the user has defined; the others take no cell
 * @skip: how many cells to drop from the start
 * @width: how many cells to keep
 */
struct lcd_line {
	enum lcdctl_rom rom;
	u8 glyphs;
	int skip;
	int width;
};

/* Puts the stretch in @parts, with accents joined. Returns the width of the whole text. */
int lcd_text_line(const struct lcd_line *line, const u8 *text, size_t length, u32 *parts);

#endif /* LCD_PARTS_H */
