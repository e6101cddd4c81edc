/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The wanted state: the controllers as programs have left them, and what the
 * text rules keep beside them. Each layer has a screen of its own for its text,
 * and takes all else from the base.
 */
#ifndef LCD_SCREEN_H
#define LCD_SCREEN_H

#include "core/chip/bus_ops.h"
#include "core/chip/spec.h"
#include "core/text/charset.h"
#include "front_state.h"

/* A cell's note: the character that was asked for, and two flags. */
#define LCD_NOTE_CHARACTER 0x1fffff
#define LCD_NOTE_CHOSEN 0x200000 /* the ROM lacks it, so the chooser gives the code */
#define LCD_NOTE_STAND_IN 0x400000 /* something else is drawn in its place */

#define LCD_MAX_SEEN (LCDCTL_MAX_ROWS * LCDCTL_MAX_COLUMNS)

/**
 * struct lcd_cursor - where text goes next
 * @row: within the area
 * @column: within the area; its width or more is past the row's end
 * @blank_from: where a newline starts to blank, if @returned
 * @returned: only carriage returns have come since the last text or move
 * @owes_scroll: a newline has left the last row, and nothing has followed yet
 * @joins: the last thing shown was a letter that an accent may still join
 * @letter: that letter's cell
 * @stuck: it filled the row with wrapping off, so a terminal's cursor would be on it
 */
struct lcd_cursor {
	u8 row;
	u8 column;
	u8 blank_from;
	bool returned;
	bool owes_scroll;
	bool joins;
	u8 letter;
	bool stuck;
};

/**
 * struct lcd_area - a rectangle in which text wraps, scrolls and clears
 * @top: its first row on the panel
 * @left: its first column
 * @rows: its height
 * @columns: its width
 * @cursor: where text goes next
 * @saved: the cursor at the last ESC 7
 * @moved: the address counter has yet to follow @cursor
 */
struct lcd_area {
	u8 top;
	u8 left;
	u8 rows;
	u8 columns;
	struct lcd_cursor cursor;
	struct lcd_cursor saved;
	bool moved;
};

/**
 * struct lcd_slot - one glyph of CGRAM
 * @owner: %LCDCTL_SLOT_USER; or the character whose shape it holds, or last held
 * @used: the screen's revision when it was last seen
 * @users: a bit for each character that was then drawn with it, modulo 64
 */
struct lcd_slot {
	u32 owner;
	u64 used;
	u64 users;
};

/**
 * struct lcd_choice - what chooser.c keeps
 * @needed: some cell may have %LCD_NOTE_CHOSEN, or the glass may show a shape
 * @spared: the last choice left alone some slots that only lingering cells show
 * @revision: the screen's, at the last choice
 * @drawn: by position, the bit of the slot that it was last given, or 0
 * @cost: during a choice, for each wanted character, the cost of its best form so far
 * @gain: by shape, what loading it would save
 */
struct lcd_choice {
	bool needed;
	bool spared;
	u64 revision;
	u8 drawn[LCD_MAX_SEEN];
	u8 cost[LCD_MAX_SEEN];
	u16 gain[LCD_MAX_SHAPES];
};

/**
 * struct lcd_screen - a panel's wanted state
 * @spec: what the panel is
 * @base: the screen under all layers, which may be this one
 * @layers: on the base, the top layer or NULL
 * @layers_made: numbers them
 * @source: by position, the number of the layer that the last image had there; 0 for the base
 * @chip: the controllers; their DDRAM is the only store of the text
 * @chips: how many of them the panel has
 * @row_start: the first cell of each row
 * @current_chip: the one that holds the cursor
 * @note: by cell, the character that text put there, or 0
 * @inked: The cells that may not be blank. Clearing and scrolling visit only these,
 *	so that a write() of line feeds costs no more than one of letters.
 * @lingers: the cells that have been cleared, but that the glass may still show
 * @slot: who holds each glyph
 * @choice: which shapes the slots hold
 * @written: some cell has been given a character
 * @touched: the cells that the present call has written to or cleared
 * @cursor_window: the window whose cursor is shown in place of the address counter, or NULL
 * @whole: the area of descriptors without a window, with the panel's cursor
 * @wraps: text wraps at the end of a row, and is not dropped
 * @backlight: it is on
 * @colour: LCDCTL_COLOUR_* bits
 * @level: of each colour, while it is lit
 * @hue: the levels as they were last given, from which a brightness scales them
 * @light_time_out_ms: how long a key keeps the backlight on, or 0
 * @light_asleep: a time-out has turned it off
 * @contrast: 0 to %LCDCTL_MAX_CONTRAST
 * @now_ms: the time last given to lcd_screen_advance()
 * @hold: numbers the periods in which cells linger
 * @hold_until_ms: when the present one ends, or %LCD_NEVER if there is none
 * @flash_until_ms: when a flash of the backlight ends, or %LCD_NEVER
 * @dark_at_ms: when the backlight goes off, or %LCD_NEVER
 * @changes: rises whenever what programs can read may have changed
 * @revision: rises whenever the glass may have to change
 * @shown: the @revision that is on the glass, kept by whoever drives it
 * @wants_resync: a program has asked for a repair; whoever does it clears this
 * @front: on the base, who is seen and who gets the keys
 */
struct lcd_screen {
	struct lcd_spec spec;
	struct lcd_screen *base;
	struct lcd_layer *layers;
	u16 layers_made;
	u16 source[LCD_MAX_SEEN];
	struct hd44780 chip[LCDCTL_MAX_CONTROLLERS];
	u8 chips;
	u8 row_start[LCDCTL_MAX_ROWS];
	u8 current_chip;
	u32 note[LCD_MAX_CELLS];
	struct lcd_cells inked;
	struct lcd_cells lingers;
	struct lcd_slot slot[LCDCTL_MAX_SLOTS];
	struct lcd_choice choice;
	bool written;
	struct lcd_cells touched;
	const struct lcd_area *cursor_window;
	struct lcd_area whole;
	bool wraps;
	bool backlight;
	u8 colour;
	u8 level[LCD_MAX_LIGHTS];
	u8 hue[LCD_MAX_LIGHTS];
	u32 light_time_out_ms;
	bool light_asleep;
	u8 contrast;
	u64 now_ms;
	u32 hold;
	u64 hold_until_ms;
	u64 flash_until_ms;
	u64 dark_at_ms;
	u64 changes;
	u64 revision;
	u64 shown;
	bool wants_resync;
	struct lcd_front front;
};

/**
 * struct lcd_layer - a rectangle above the base
 * @below: the next layer down, or NULL
 * @screen: its text, at the panel's own cells. Its @cursor_window is the rectangle.
 * @cells: those that it covers
 * @opener: whose it is; NULL for the alerts' layer
 * @hidden_until_ms: 0, unless it has given way; %LCD_NEVER while a writer is open
 * @number: tells it from the layers before it
 * @priority: 0 to %LCDCTL_MAX_PRIORITY, or one of the driver's own above those
 * @flags: LCDCTL_LAYER_* bits
 */
struct lcd_layer {
	struct lcd_layer *below;
	struct lcd_screen screen;
	struct lcd_cells cells;
	struct lcd_opener *opener;
	u64 hidden_until_ms;
	u16 number;
	u8 priority;
	u8 flags;
};

#define LCD_ALERT_PRIORITY (LCDCTL_MAX_PRIORITY + 1)
#define LCD_SHUTDOWN_PRIORITY (LCDCTL_MAX_PRIORITY + 2)

#define lcd_for_each_layer(layer, base) for (layer = (base)->layers; layer; layer = layer->below)

static inline bool lcd_layer_shows(const struct lcd_layer *layer)
{
	return layer->screen.written && !layer->hidden_until_ms;
}

static inline bool lcd_layer_gives_way(const struct lcd_layer *layer)
{
	return layer->flags & LCDCTL_LAYER_GIVES_WAY;
}

static inline bool lcd_layer_is_alerts(const struct lcd_layer *layer)
{
	return layer->priority == LCD_ALERT_PRIORITY;
}

/* It is the driver's own, and no program's. */
static inline bool lcd_layer_is_drivers(const struct lcd_layer *layer)
{
	return layer->priority > LCDCTL_MAX_PRIORITY;
}

/* Blank, lit, with no cursor. The screen keeps a copy of @spec, and must not move. */
void lcd_screen_init(struct lcd_screen *screen, const struct lcd_spec *spec);

/* Ends the hold now, as fsync() must: no cell lingers any more. */
void lcd_screen_end_hold(struct lcd_screen *screen);

/* clock.c, for the base */

/*
 * Tells the screen the time, which ends the holds, lights and alerts that are
 * over. What follows them starts now, so a late timer costs no alert its time.
 */
void lcd_screen_advance(struct lcd_screen *screen, u64 now_ms);

/* The same for a host with no timer: as if it had been told at every deadline since. */
void lcd_screen_catch_up(struct lcd_screen *screen, u64 now_ms);

/* The next time at which lcd_screen_advance() has work, or LCD_NEVER. */
u64 lcd_screen_deadline(const struct lcd_screen *screen);

/* light.c, for the base */

/* The backlights that should be lit, as a bus takes them. */
unsigned int lcd_screen_lights(const struct lcd_screen *screen);

/* Whether the backlight is on: for itself, for a flash or for a layer. */
bool lcd_screen_lit(const struct lcd_screen *screen);

/* Whether a layer that shows has asked for the display and the backlight. */
bool lcd_screen_has_lit_layer(const struct lcd_screen *screen);

/* These three end a time-out. At level 0 the light goes off, and keeps its last levels. */
void lcd_screen_set_backlight(struct lcd_screen *screen, bool on);
void lcd_screen_set_levels(struct lcd_screen *screen, const u8 *level);
void lcd_screen_set_brightness(struct lcd_screen *screen, u8 brightness);

/* Chooses LCDCTL_COLOUR_* bits at full level, for the next lcd_screen_set_backlight(). */
void lcd_screen_set_colour(struct lcd_screen *screen, u8 colour);

/* The level of each colour while the backlight is on. */
void lcd_screen_levels(const struct lcd_screen *screen, u8 *level);

/* Turns the light off until a key; and, for a key, on again with a fresh time-out. */
void lcd_screen_sleep_light(struct lcd_screen *screen);
void lcd_screen_wake_light(struct lcd_screen *screen);

/* The rest is for the core itself. */

static inline void lcd_screen_changed(struct lcd_screen *screen)
{
	screen->base->changes++;
	screen->base->revision++;
}

static inline u8 *lcd_screen_code(struct lcd_screen *screen, int cell)
{
	int chip = cell >= HD44780_DDRAM_SIZE;

	return &screen->chip[chip].ddram[cell - chip * HD44780_DDRAM_SIZE];
}

/* The cell that the current controller's last DDRAM address names. */
int lcd_screen_addressed_cell(const struct lcd_screen *screen);

/* Display on, no cursor, increment, wrapping: the modes of a new panel. */
void lcd_screen_reset_modes(struct lcd_screen *screen);

/* Sets or clears display control bits; a cursor shows on one controller only. */
void lcd_screen_set_display(struct lcd_screen *screen, u8 bits, bool on);

/* Lets cells linger for at most @ms, and returns the number of the hold. */
u32 lcd_screen_hold(struct lcd_screen *screen, u32 ms);

/* Ends a hold early if every lingering cell has been written again. */
void lcd_screen_review_hold(struct lcd_screen *screen);

#endif /* LCD_SCREEN_H */
