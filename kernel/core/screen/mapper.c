// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "mapper.h"
#include "core/text/utf8.h"

#define LAST_ROM_CODE 0xff

static u8 function(const struct lcd_screen *screen)
{
	return screen->chip[0].function;
}

u8 lcd_mapper_glyphs(const struct lcd_screen *base)
{
	u8 glyphs = 0;
	int slot;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++)
		glyphs |= READ_ONCE(base->slot[slot].owner) == LCDCTL_SLOT_USER ? BIT(slot) : 0;
	return glyphs;
}

static inline void store(struct lcd_screen *screen, int cell, u8 code, u32 note)
{
	*lcd_screen_code(screen, cell) = code;
	screen->note[cell] = note;
	lcd_cells_remove_run(&screen->lingers, cell, 1);
	lcd_cells_add(&screen->inked, cell);
	screen->written = true;
	lcd_cells_add(&screen->touched, cell);
	lcd_screen_changed(screen);
}

void lcd_mapper_put_code(struct lcd_screen *screen, int cell, u8 code)
{
	store(screen, cell, code, 0);
}

void lcd_mapper_put(struct lcd_screen *screen, int cell, u32 part)
{
	int code = lcd_rom_code(screen->spec.rom, part);

	if (part < LCDCTL_MAX_SLOTS) {
		store(screen, cell, hd44780_slot_code(function(screen), part), 0);
	} else if (part >= LCDCTL_ROM_CHARACTER && part <= LCDCTL_ROM_CHARACTER + LAST_ROM_CODE) {
		store(screen, cell, part - LCDCTL_ROM_CHARACTER, 0);
	} else if (code >= 0) {
		store(screen, cell, code, part);
	} else {
		store(screen, cell, '?', part | LCD_NOTE_CHOSEN);
		screen->base->choice.needed = true;
	}
}

void lcd_mapper_join(struct lcd_screen *screen, int cell, u32 mark)
{
	u32 letter = screen->note[cell] & LCD_NOTE_CHARACTER;
	u32 joined;

	if (lcd_is_control(mark))
		return;
	if (!letter)
		letter = lcd_rom_character(screen->spec.rom, *lcd_screen_code(screen, cell));
	joined = lcd_compose(letter, mark);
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
		return note & LCD_NOTE_CHARACTER;
	if (slot < 0)
		return lcd_rom_character(screen->spec.rom, code);

	owner = screen->base->slot[slot].owner;
	/* Bytes 0 to 7 draw only the user's glyphs, so a free slot is read as its ROM code. */
	if (owner == LCDCTL_SLOT_FREE)
		return LCDCTL_ROM_CHARACTER + code;
	return owner == LCDCTL_SLOT_USER ? (u32)slot : owner;
}

void lcd_mapper_load(struct lcd_screen *base, int slot, const u8 *rows)
{
	int first = hd44780_slot_address(function(base), slot);
	int height = hd44780_glyph_rows(function(base));
	int chip, row;

	for (chip = 0; chip < base->chips; chip++) {
		for (row = 0; row < height; row++)
			base->chip[chip].cgram[first + row] = rows[row] & HD44780_GLYPH_DOTS;
	}
}

void lcd_mapper_claim(struct lcd_screen *base, int slot)
{
	WRITE_ONCE(base->slot[slot].owner, LCDCTL_SLOT_USER);
	lcd_screen_changed(base);
}

void lcd_mapper_define(struct lcd_screen *base, int slot, const u8 *rows)
{
	lcd_mapper_claim(base, slot);
	lcd_mapper_load(base, slot, rows);
}

void lcd_mapper_release(struct lcd_screen *base, int slot)
{
	if (base->slot[slot].owner != LCDCTL_SLOT_USER)
		return;
	WRITE_ONCE(base->slot[slot].owner, LCDCTL_SLOT_FREE);
	lcd_screen_changed(base);
}

/* While there are layers, the built-in shapes stay loaded, since a layer may be showing them. */
void lcd_mapper_reset(struct lcd_screen *base)
{
	static const u8 empty[LCDCTL_MAX_GLYPH_ROWS];
	int chip, slot;

	if (!base->layers) {
		memset(base->slot, 0, sizeof(base->slot));
		for (chip = 0; chip < base->chips; chip++)
			memset(base->chip[chip].cgram, 0, HD44780_CGRAM_SIZE);
		return;
	}
	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (base->slot[slot].owner == LCDCTL_SLOT_USER) {
			base->slot[slot] = (struct lcd_slot){ .owner = LCDCTL_SLOT_FREE };
			lcd_mapper_load(base, slot, empty);
		}
	}
}
