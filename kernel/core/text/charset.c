// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "charset.h"

#define ROMS (LCDCTL_ROM_KS0073 + 1)
#define ROM_CODES 256
#define SOFT_HYPHEN 0xad
#define FIRST_ACCENT 0x300
#define LAST_ACCENT 0x36f
#define LAST_BASIC 0xffff

/**
 * struct entry - what is known about one character; zero means none
 * @code: by ROM, the code that draws it
 * @spelt: how many parts it is spelt out in, which @chain then leads to
 * @shape: its index in shapes[]
 * @chain: where its stand-ins start in stand_ins[]
 */
struct entry {
	u8 code[ROMS];
	u8 spelt;
	u16 shape;
	u16 chain;
};

/* @drop: its letters sit this many rows lower than the shapes. */
struct rom {
	const char *name;
	u8 drop;
};

/**
 * struct shape - a built-in glyph
 * @rows: an empty row, then the picture
 * @sinks: on a ROM whose letters sit one row lower, it starts at the empty row
 */
struct shape {
	u8 rows[1 + LCD_SHAPE_ROWS];
	bool sinks;
};

/* A letter and mark with what they make, or the two ends of a range. */
struct pair {
	u32 key;
	u32 value;
};

#include "charset_tables.h"

static_assert(ARRAY_SIZE(shapes) <= LCD_MAX_SHAPES, "the chooser counts by shape");

static const struct entry *entry_of(u32 character)
{
	u32 page = character / PAGE_CHARACTERS;

	if (page >= ARRAY_SIZE(pages))
		return &entries[0];
	return &entries[pages[page] * PAGE_CHARACTERS + character % PAGE_CHARACTERS];
}

/* The last of the sorted @pairs whose key is at most @key, or else the first. */
static const struct pair *floor_of(const struct pair *pairs, size_t count, u32 key)
{
	while (count > 1) {
		size_t half = count / 2;

		pairs += pairs[half].key <= key ? half : 0;
		count -= half;
	}
	return pairs;
}

const char *lcd_rom_name(unsigned int rom)
{
	return rom < ROMS ? roms[rom].name : NULL;
}

int lcd_rom_by_name(const char *name)
{
	int rom;

	for (rom = 0; rom < ROMS; rom++) {
		if (strcmp(name, lcd_rom_name(rom)) == 0)
			return rom;
	}
	return -EINVAL;
}

int lcd_rom_code(enum lcdctl_rom rom, u32 character)
{
	u8 code = entry_of(character)->code[rom];

	return code ? code : -1;
}

u32 lcd_rom_character(enum lcdctl_rom rom, u8 code)
{
	return rom_characters[rom * ROM_CODES + code];
}

const u8 *lcd_shape(enum lcdctl_rom rom, u32 character)
{
	u16 index = entry_of(character)->shape;

	if (!index)
		return NULL;
	return &shapes[index].rows[shapes[index].sinks ? 1 - roms[rom].drop : 1];
}

unsigned int lcd_shape_number(u32 character)
{
	return entry_of(character)->shape;
}

const u32 *lcd_stand_ins(u32 character)
{
	const struct entry *entry = entry_of(character);

	return &stand_ins[entry->spelt ? 0 : entry->chain];
}

u32 lcd_compose(u32 letter, u32 mark)
{
	u32 key = letter << 16 | mark;
	const struct pair *found;

	if (mark < FIRST_ACCENT || mark > LAST_ACCENT || letter > LAST_BASIC)
		return 0;
	found = floor_of(compositions, ARRAY_SIZE(compositions), key);
	return found->key == key ? found->value : 0;
}

bool lcd_is_zero_width(u32 character)
{
	const struct pair *range;

	if (character < FIRST_ACCENT)
		return character == SOFT_HYPHEN;
	range = floor_of(zero_widths, ARRAY_SIZE(zero_widths), character);
	return character <= range->value;
}

bool lcd_split_kana(u32 character, u32 *kana, u32 *mark)
{
	u32 index = character - FIRST_KANA;

	if (index >= ARRAY_SIZE(voice_marks) || !voice_marks[index])
		return false;
	*kana = LCD_STAND_IN(*lcd_stand_ins(character));
	*mark = voice_marks[index];
	return true;
}

int lcd_spell_out(u32 character, u32 *parts)
{
	const struct entry *entry = entry_of(character);
	int i, count = lcd_min(entry->spelt, LCD_MAX_PARTS);

	for (i = 0; i < count; i++)
		parts[i] = LCD_STAND_IN(stand_ins[entry->chain + i]);
	return count;
}
