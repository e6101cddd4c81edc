// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "utf8.h"

#define TRAIL 0x80
#define TRAIL_LAST 0xbf
#define TRAIL_BITS 6
#define TRAIL_MASK 0x3f

/* The length of the sequence that @lead starts, or 0. */
static int sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* The narrow second bytes rule out overlong forms, surrogates and past U+10FFFF. */
static bool continues(const struct lcd_utf8 *decoder, u8 byte)
{
	u8 low = TRAIL, high = TRAIL_LAST;

	if (decoder->count == 1) {
		if (decoder->byte[0] == 0xe0)
			low = 0xa0;
		else if (decoder->byte[0] == 0xed)
			high = 0x9f;
		else if (decoder->byte[0] == 0xf0)
			low = 0x90;
		else if (decoder->byte[0] == 0xf4)
			high = 0x8f;
	}
	return byte >= low && byte <= high;
}

static u32 finish(struct lcd_utf8 *decoder, u8 last)
{
	u32 character = decoder->byte[0] & (TRAIL_MASK >> decoder->count);
	int i;

	for (i = 1; i < decoder->count; i++)
		character = character << TRAIL_BITS | (decoder->byte[i] & TRAIL_MASK);
	decoder->count = 0;
	return character << TRAIL_BITS | (last & TRAIL_MASK);
}

int lcd_utf8_flush(struct lcd_utf8 *decoder, u32 *characters)
{
	int count = decoder->count;
	int i;

	for (i = 0; i < count; i++)
		characters[i] = LCDCTL_ROM_CHARACTER + decoder->byte[i];
	decoder->count = 0;
	return count;
}

int lcd_utf8_feed(struct lcd_utf8 *decoder, u8 byte, u32 *characters)
{
	int count;

	if (decoder->count && continues(decoder, byte)) {
		if (decoder->count + 1 < sequence_length(decoder->byte[0])) {
			decoder->byte[decoder->count++] = byte;
			return 0;
		}
		characters[0] = finish(decoder, byte);
		return 1;
	}

	count = lcd_utf8_flush(decoder, characters);
	if (sequence_length(byte))
		decoder->byte[decoder->count++] = byte;
	else
		characters[count++] = byte < TRAIL ? byte : LCDCTL_ROM_CHARACTER + byte;
	return count;
}

int lcd_utf8_encode(u32 character, u8 *bytes)
{
	int length = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	int i;

	for (i = length - 1; i > 0; i--) {
		bytes[i] = TRAIL | (character & TRAIL_MASK);
		character >>= TRAIL_BITS;
	}
	bytes[0] = length > 1 ? (u8)(0xff00 >> length) | character : character;
	return length;
}
