/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Repairs and checks. Each goes out in pieces of a few milliseconds, and changes
 * of the screen may be sent between any two.
 */
#ifndef LCD_UPKEEP_H
#define LCD_UPKEEP_H

#include "reader.h"

/*
 * The steps in a piece of a repair. On a backpack a blind repair's take 4.3 ms,
 * which is less than its resync. Without a resync they are made shorter than Home.
 */
#define LCD_PIECE_STEPS 12
#define LCD_CHECKED_PIECE_STEPS 6

/**
 * enum lcd_piece - what comes next. Unless it says otherwise, each leads to the one below.
 * @LCD_PIECE_NONE: nothing is under way
 * @LCD_PIECE_PHASE: begins the repair of a panel that is checked: its status is read
 * @LCD_PIECE_WIRES: begins any other: the bus is prepared
 * @LCD_PIECE_RESYNC: left out if the panel is known to be in phase
 * @LCD_PIECE_MODES: the entry mode and the display control
 * @LCD_PIECE_HIDE: the cursor is hidden, if a change has shown it again
 * @LCD_PIECE_HOME: the shift is undone
 * @LCD_PIECE_MEMORY: the glyphs and the cells, in as many pieces as they need
 * @LCD_PIECE_CELL: if the panel is checked, a cell is read back
 * @LCD_PIECE_PARK: the cursor is put back, and that is the end
 * @LCD_PIECE_STATUS: begins a check, which goes on to @LCD_PIECE_CELL if need be
 * @LCD_PIECE_PROBE: finds out whether reading works, and that is the end
 */
enum lcd_piece {
	LCD_PIECE_NONE,
	LCD_PIECE_PHASE,
	LCD_PIECE_WIRES,
	LCD_PIECE_RESYNC,
	LCD_PIECE_MODES,
	LCD_PIECE_HIDE,
	LCD_PIECE_HOME,
	LCD_PIECE_MEMORY,
	LCD_PIECE_CELL,
	LCD_PIECE_PARK,
	LCD_PIECE_STATUS,
	LCD_PIECE_PROBE,
};

/**
 * struct lcd_upkeep - a repair or a check
 * @next: its next piece
 * @checked: the panel is read, and the readings are believed
 * @lost: the last reading was wrong
 * @written: the address has been set since a cell was last read back
 */
struct lcd_upkeep {
	enum lcd_piece next;
	bool checked;
	bool lost;
	bool written;
};

static inline unsigned int lcd_upkeep_piece_steps(const struct lcd_upkeep *upkeep)
{
	return upkeep->checked ? LCD_CHECKED_PIECE_STEPS : LCD_PIECE_STEPS;
}

/*
 * Sends up to @pieces. @image is the last one planned. Returns an &enum lcd_finding
 * or the bus's errno; anything but %LCD_FOUND_RIGHT ends the repair or the check.
 */
int lcd_upkeep_send(struct lcd_upkeep *upkeep, unsigned int pieces, struct lcd_planner *planner,
		    const struct lcd_image *image, struct lcd_sender *sender);

#endif /* LCD_UPKEEP_H */
