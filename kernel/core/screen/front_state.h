/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a screen keeps for the rules of front.h. */
#ifndef LCD_FRONT_STATE_H
#define LCD_FRONT_STATE_H

#include "cells.h"
#include "keymap.h"

#define LCD_RETURN_MS 90000
#define LCD_MAX_HELD_KEYS 8
#define LCD_KEY_QUEUE 128

struct lcd_alerts;
struct lcd_layer;

/* A &struct lcdctl_keystroke without its reserved bytes. */
struct lcd_key {
	u16 code;
	u8 button;
	u8 action;
};

/**
 * struct lcd_opener - one who has the panel open, as the screen knows it
 * @process: set by the host; openers with the same one, unless 0, are one program
 * @layer: its layer, or NULL
 * @written: the cells of the base that it has written to or cleared
 * @wrote_at: rises with each change of writer; 0 if its program is not known to have written
 * @takes_keys: it is in the list of takers
 * @older_taker: the next in that list
 * @program_cells: for a taker, the cells of the base that its program has written
 * @knows_covered: the last it was told is that it is covered
 * @outcome: how its tied alert ended, until it has been told; or 0
 * @first_key: the oldest in @key
 * @keys: how many are waiting
 * @key: a ring
 */
struct lcd_opener {
	u32 process;
	struct lcd_layer *layer;
	struct lcd_cells written;
	u64 wrote_at;
	bool takes_keys;
	struct lcd_opener *older_taker;
	struct lcd_cells program_cells;
	bool knows_covered;
	u8 outcome;
	u8 first_key;
	u8 keys;
	struct lcd_key key[LCD_KEY_QUEUE];
};

/* A key that is down, and who got its press; @taker is NULL in a free entry. */
struct lcd_held_key {
	struct lcd_opener *taker;
	struct lcd_key key;
};

/**
 * struct lcd_front - the state behind the three rules, which only a base uses
 * @alerts: zeroed memory from the host, which must last as long as the screen; or NULL
 * @key_devices: set by the host: not 0 if the panel has, or expects, an input device
 * @keymap: set by the host
 * @events: rises when an opener may have gained an event and the screen has not changed
 * @away: nobody can see the panel
 * @visible: the cells that are on the glass
 * @return_ms: how long a closed writer's text keeps the layers that give way off
 * @open_writers: by cell, how many who have written it are still open
 * @closed: the cells that have had a writer who has since closed
 * @closed_ms: by cell, when the last of those did
 * @yielded: the cells whose text keeps nothing off, until they are written again
 * @writer: the last to write to the base, or NULL once it has closed
 * @writer_process: its process
 * @writer_cells: what that process has written since any other did
 * @writes: the source of &lcd_opener.wrote_at
 * @takers: those who take keys, newest first
 * @taker_count: how many
 * @held: the keys that are down
 */
struct lcd_front {
	struct lcd_alerts *alerts;
	unsigned int key_devices;
	struct lcd_keymap keymap;
	u64 events;
	bool away;

	struct lcd_cells visible;
	u32 return_ms;
	u32 open_writers[LCD_MAX_CELLS];
	struct lcd_cells closed;
	u64 closed_ms[LCD_MAX_CELLS];
	struct lcd_cells yielded;

	const struct lcd_opener *writer;
	u32 writer_process;
	struct lcd_cells writer_cells;
	u64 writes;
	struct lcd_opener *takers;
	unsigned int taker_count;
	struct lcd_held_key held[LCD_MAX_HELD_KEYS];
};

#endif /* LCD_FRONT_STATE_H */
