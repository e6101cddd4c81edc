/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What is known about characters: the ROMs, the built-in shapes and Unicode. */
#ifndef LCD_CHARSET_H
#define LCD_CHARSET_H

#include "core/chip/portable.h"

#define LCD_SHAPE_ROWS 8
#define LCD_MAX_SHAPES 640

/* The most cells that one character takes. */
#define LCD_MAX_PARTS 4

/* A ROM's name in a description, or NULL past the last. */
const char *lcd_rom_name(unsigned int rom);

/* An &enum lcdctl_rom, or -EINVAL. */
int lcd_rom_by_name(const char *name);

/* The ROM code that draws @character or its look-alike, or -1. */
int lcd_rom_code(enum lcdctl_rom rom, u32 character);

/*
 * The character that a ROM code from 0x10 up draws, such that lcd_rom_code()
 * gives the code back; LCDCTL_ROM_CHARACTER + @code if there is none.
 */
u32 lcd_rom_character(enum lcdctl_rom rom, u8 code);

/* The LCD_SHAPE_ROWS rows of a built-in shape, on @rom's baseline, or NULL. */
const u8 *lcd_shape(enum lcdctl_rom rom, u32 character);

/* A number below %LCD_MAX_SHAPES, which characters with the same dots share; 0 for no shape. */
unsigned int lcd_shape_number(u32 character);

/* What may be drawn in a character's place, cheapest first, and then 0. */
const u32 *lcd_stand_ins(u32 character);

#define LCD_STAND_IN(link) ((link) >> 8)
#define LCD_STAND_IN_COST(link) (0xff & (link))

/* The character that @letter and a combining @mark make, or 0. */
u32 lcd_compose(u32 letter, u32 mark);

/* Takes no cell: combining marks, joiners, the byte order mark and the like. */
bool lcd_is_zero_width(u32 character);

/* Splits a voiced kana into the two characters that ROM A00 draws it with. */
bool lcd_split_kana(u32 character, u32 *kana, u32 *mark);

/* Spells out such as a Roman numeral or a ligature, and returns in how many parts; or 0. */
int lcd_spell_out(u32 character, u32 *parts);

#endif /* LCD_CHARSET_H */
