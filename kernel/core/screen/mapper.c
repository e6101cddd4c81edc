// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "mapper.h"
#include "core/text/charset.h"
#include "core/text/utf8.h"

#define UNDRAWABLE '?'
#define LAST_ROM_CODE 0xff

static u8 function(const struct lcd_screen *screen)
{
	return screen->chip[0].function;
}

/* Whether any of eight codes may be below the first ROM code. */
static bool may_hold_glyph(const u8 *codes)
{
	const u64 ones = 0x0101010101010101ULL;
	u64 word;

	memcpy(&word, codes, sizeof(word));
	return (word - ones * HD44780_FIRST_ROM_CODE) & ~word & ones * 0x80;
}

/* A bit for each slot that a cell shows. Hidden cells count: a shift reveals them. */
static unsigned int slots_in_use(const struct lcd_screen *screen)
{
	u16 codes = 0;
	unsigned int used = 0;
	int chip, at, i;

	for (chip = 0; chip < screen->chips; chip++) {
		const u8 *ddram = screen->chip[chip].ddram;

		for (at = 0; at < HD44780_DDRAM_SIZE; at += 8) {
			if (!may_hold_glyph(&ddram[at]))
				continue;
			for (i = at; i < at + 8; i++)
				codes |= ddram[i] < HD44780_FIRST_ROM_CODE ? BIT(ddram[i]) : 0;
		}
	}
	if (!screen->spec.tall_font)
		return (codes | codes >> LCDCTL_MAX_SLOTS) & 0xff;
	for (i = 0; i < HD44780_FIRST_ROM_CODE; i++)
		used |= codes & BIT(i) ? BIT(hd44780_code_slot(function(screen), i)) : 0;
	return used;
}

static void load_rows(struct lcd_screen *screen, int slot, const u8 *rows)
{
	int first = hd44780_slot_address(function(screen), slot);
	int height = hd44780_glyph_rows(function(screen));
	int chip, row;

	for (chip = 0; chip < screen->chips; chip++) {
		for (row = 0; row < height; row++)
			screen->chip[chip].cgram[first + row] = rows[row] & HD44780_GLYPH_DOTS;
	}
}

/*
 * The free slot that has been idle longest. During a redraw, that spares the
 * shapes that still linger on the glass and are likely to be asked for again.
 */
static int idlest_slot(const struct lcd_screen *screen)
{
	unsigned int used = slots_in_use(screen);
	int slot, best = -1;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if ((used & BIT(slot)) || screen->slot[slot].owner == LCDCTL_SLOT_USER)
			continue;
		if (best < 0 || screen->slot_uses - screen->slot[slot].used >
					screen->slot_uses - screen->slot[best].used)
			best = slot;
	}
	return best;
}

/* The slot that shows the built-in shape of @character, loaded if need be; or -1. */
static int shape_slot(struct lcd_screen *screen, u32 character)
{
	const u8 *rows;
	int slot;

	if (screen->spec.tall_font)
		return -1;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (screen->slot[slot].owner == character)
			break;
	}
	if (slot == LCDCTL_MAX_SLOTS) {
		rows = lcd_shape(screen->spec.rom, character);
		slot = rows ? idlest_slot(screen) : -1;
		if (slot < 0)
			return -1;
		screen->slot[slot].owner = character;
		load_rows(screen, slot, rows);
	}
	screen->slot[slot].used = ++screen->slot_uses;
	return slot;
}

int lcd_mapper_parts(const struct lcd_screen *screen, u32 character, u32 *parts)
{
	enum lcdctl_rom rom = screen->spec.rom;

	parts[0] = character;
	if (character < LCDCTL_MAX_SLOTS)
		return screen->slot[character].owner == LCDCTL_SLOT_USER;
	if (lcd_is_control(character))
		return 0;
	if (character < 0x7f)
		return 1;
	if (lcd_is_zero_width(character))
		return lcd_rom_code(rom, character) >= 0;
	if (lcd_split_kana(character, &parts[0], &parts[1]) && lcd_rom_code(rom, parts[1]) >= 0)
		return 2;
	parts[0] = character;
	return 1;
}

void lcd_mapper_put_code(struct lcd_screen *screen, int cell, u8 code)
{
	*lcd_screen_code(screen, cell) = code;
	screen->note[cell] = 0;
	screen->lingers[cell] = false;
	lcd_screen_changed(screen);
}

void lcd_mapper_put(struct lcd_screen *screen, int cell, u32 part)
{
	u32 drawn;
	int code;

	if (part < LCDCTL_MAX_SLOTS) {
		lcd_mapper_put_code(screen, cell, hd44780_slot_code(function(screen), part));
		return;
	}
	if (part >= LCDCTL_ROM_CHARACTER && part <= LCDCTL_ROM_CHARACTER + LAST_ROM_CODE) {
		lcd_mapper_put_code(screen, cell, part - LCDCTL_ROM_CHARACTER);
		return;
	}

	/* Stored first, so that the cell's old character no longer holds a slot. */
	lcd_mapper_put_code(screen, cell, UNDRAWABLE);
	for (drawn = part; drawn; drawn = lcd_base_letter(drawn)) {
		code = lcd_rom_code(screen->spec.rom, drawn);
		if (code < 0)
			code = shape_slot(screen, drawn);
		if (code >= 0) {
			*lcd_screen_code(screen, cell) = code;
			break;
		}
	}
	screen->note[cell] = drawn == part ? part : part | LCD_NOTE_STAND_IN;
}

void lcd_mapper_join(struct lcd_screen *screen, int cell, u32 mark)
{
	u32 letter = screen->note[cell] & LCD_NOTE_CHARACTER;
	u32 joined;

	if (lcd_is_control(mark))
		return;
	joined = lcd_compose(letter ? letter : lcd_mapper_character(screen, cell), mark);
	if (joined)
		lcd_mapper_put(screen, cell, joined);
}

u32 lcd_mapper_character(struct lcd_screen *screen, int cell)
{
	u8 code = *lcd_screen_code(screen, cell);
	int slot = hd44780_code_slot(function(screen), code);
	u32 note = screen->note[cell];
	u32 owner;

	if (note && !(note & LCD_NOTE_STAND_IN))
		return note;
	if (slot < 0)
		return lcd_rom_character(screen->spec.rom, code);
	owner = screen->slot[slot].owner;
	/* Written back, the byte of a glyph that is not the user's would vanish. */
	if (owner == LCDCTL_SLOT_FREE)
		return LCDCTL_ROM_CHARACTER + code;
	return owner == LCDCTL_SLOT_USER ? (u32)slot : owner;
}

/* Draws a cell's character afresh, in the light of the slots that are free now. */
static void map_again(struct lcd_screen *screen, int cell)
{
	lcd_mapper_put(screen, cell, screen->note[cell] & LCD_NOTE_CHARACTER);
}

void lcd_mapper_claim(struct lcd_screen *screen, int slot)
{
	int cell;

	if (screen->slot[slot].owner == LCDCTL_SLOT_USER)
		return;
	screen->slot[slot].owner = LCDCTL_SLOT_USER;
	for (cell = 0; cell < screen->chips * HD44780_DDRAM_SIZE; cell++) {
		if (screen->note[cell] && *lcd_screen_code(screen, cell) == slot)
			map_again(screen, cell);
	}
}

void lcd_mapper_define(struct lcd_screen *screen, int slot, const u8 *rows)
{
	lcd_mapper_claim(screen, slot);
	load_rows(screen, slot, rows);
	lcd_screen_changed(screen);
}

void lcd_mapper_release(struct lcd_screen *screen, int slot)
{
	int cell;

	if (screen->slot[slot].owner != LCDCTL_SLOT_USER)
		return;
	screen->slot[slot].owner = LCDCTL_SLOT_FREE;
	for (cell = 0; cell < screen->chips * HD44780_DDRAM_SIZE; cell++) {
		if (screen->note[cell] & LCD_NOTE_STAND_IN)
			map_again(screen, cell);
	}
	lcd_screen_changed(screen);
}

void lcd_mapper_reset(struct lcd_screen *screen)
{
	int chip;

	memset(screen->slot, 0, sizeof(screen->slot));
	screen->slot_uses = 0;
	for (chip = 0; chip < screen->chips; chip++)
		memset(screen->chip[chip].cgram, 0, HD44780_CGRAM_SIZE);
}

u32 lcd_mapper_slot_owner(const struct lcd_screen *screen, int slot)
{
	u32 owner = screen->slot[slot].owner;

	if (owner == LCDCTL_SLOT_USER || (slots_in_use(screen) & BIT(slot)))
		return owner;
	return LCDCTL_SLOT_FREE;
}
