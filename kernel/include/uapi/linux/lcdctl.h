/* SPDX-License-Identifier: (GPL-2.0-only WITH Linux-syscall-note) OR MIT */
/*
 * The ioctls of /dev/lcdN.
 *
 * Every request acts on the wanted state, an HD44780 kept in memory, and
 * returns at once; fsync() waits for the glass. No structure holds a pointer or
 * an implicit gap, so 32-bit and 64-bit programs share one layout. Reserved
 * fields and unknown flags must be zero, which is what lets them gain a meaning.
 *
 * Errors: ENOTTY for an unknown request, EINVAL for a bad value, EFAULT for a
 * bad pointer, EBADF for a change on a read-only descriptor, EOPNOTSUPP where
 * the panel lacks the feature, ENODEV once it is unbound. A request that fails
 * changes nothing.
 */
#ifndef _UAPI_LINUX_LCDCTL_H
#define _UAPI_LINUX_LCDCTL_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Rises when something is added. Nothing is ever changed or removed. */
#define LCDCTL_ABI_VERSION 3

#define LCDCTL_MAX_ROWS 4
#define LCDCTL_MAX_COLUMNS 40
#define LCDCTL_MAX_CONTROLLERS 2
#define LCDCTL_MAX_SLOTS 8
#define LCDCTL_MAX_GLYPH_ROWS 11
#define LCDCTL_MAX_BATCH 256
#define LCDCTL_MAX_TEXT 2048
#define LCDCTL_MAX_FIELDS 32
#define LCDCTL_MAX_CONTRAST 63
#define LCDCTL_MAX_LAYERS 16
#define LCDCTL_MAX_PRIORITY 7
#define LCDCTL_MAX_LEVEL 255
#define LCDCTL_MAX_ALERT_SCREENS 64 /* of all alerts together */
#define LCDCTL_MAX_ALERT_TEXT 3936
#define LCDCTL_ALERT_NAME_SIZE 128
#define LCDCTL_MAX_TAKERS 256 /* descriptors that take keys */
#define LCDCTL_MAX_KEY_CODE 0x2ff

/* A write() of up to this many bytes is atomic. */
#define LCDCTL_ATOMIC_WRITE 4096

/* ROM code c is the character LCDCTL_ROM_CHARACTER + c, in both directions. */
#define LCDCTL_ROM_CHARACTER 0xe000

/* The HD44780 instructions, each followed by the bits of its argument. */
#define LCDCTL_CLEAR 0x01
#define LCDCTL_HOME 0x02
#define LCDCTL_ENTRY_MODE 0x04
#define LCDCTL_ENTRY_SHIFT 0x01
#define LCDCTL_ENTRY_INCREMENT 0x02
#define LCDCTL_DISPLAY_CONTROL 0x08
#define LCDCTL_DISPLAY_BLINK 0x01
#define LCDCTL_DISPLAY_CURSOR 0x02
#define LCDCTL_DISPLAY_ON 0x04
#define LCDCTL_SHIFT 0x10
#define LCDCTL_SHIFT_RIGHT 0x04
#define LCDCTL_SHIFT_DISPLAY 0x08
#define LCDCTL_FUNCTION_SET 0x20
#define LCDCTL_FUNCTION_5X10 0x04
#define LCDCTL_FUNCTION_TWO_LINES 0x08
#define LCDCTL_FUNCTION_8BIT 0x10
#define LCDCTL_CGRAM_ADDRESS 0x40
#define LCDCTL_DDRAM_ADDRESS 0x80

/* In the status byte, beside the address counter: the glass lags. */
#define LCDCTL_STATUS_BUSY 0x80

/**
 * enum lcdctl_target - which controller an instruction is for
 * @LCDCTL_FIRST: the only one, or rows 0 and 1 of a 40x4
 * @LCDCTL_SECOND: rows 2 and 3 of a 40x4; refused on other panels
 * @LCDCTL_BOTH: every controller of the panel; a 40x4 refuses it for reads
 * @LCDCTL_CURRENT: the one that holds the cursor
 */
enum lcdctl_target {
	LCDCTL_FIRST = 0,
	LCDCTL_SECOND = 1,
	LCDCTL_BOTH = 2,
	LCDCTL_CURRENT = 3,
};

/**
 * struct lcdctl_instruction - the argument of each named instruction
 * @controller: an &enum lcdctl_target
 * @value: the instruction's argument bits, an address or a data byte; zero for
 *	clear and home; filled in by the two reads
 * @reserved: zero
 */
struct lcdctl_instruction {
	__u8 controller;
	__u8 value;
	__u8 reserved[6];
};

/* The four accesses that the RS and R/W lines select. */
enum lcdctl_op_kind {
	LCDCTL_OP_INSTRUCTION = 0,
	LCDCTL_OP_WRITE_DATA = 1,
	LCDCTL_OP_READ_STATUS = 2,
	LCDCTL_OP_READ_DATA = 3,
};

/**
 * struct lcdctl_op - one access in a batch
 * @kind: an &enum lcdctl_op_kind
 * @controller: an &enum lcdctl_target
 * @value: a raw instruction or data byte; filled in by reads
 * @reserved: zero
 */
struct lcdctl_op {
	__u8 kind;
	__u8 controller;
	__u8 value;
	__u8 reserved;
};

/**
 * struct lcdctl_batch - accesses that are all checked, then applied at once
 * @count: how many of @ops are used
 * @reserved: zero
 * @ops: the accesses, in order
 */
struct lcdctl_batch {
	__u32 count;
	__u32 reserved;
	struct lcdctl_op ops[LCDCTL_MAX_BATCH];
};

enum lcdctl_wiring {
	LCDCTL_WIRING_NONE = 0, /* a panel that exists in memory alone */
	LCDCTL_WIRING_GPIO = 1,
	LCDCTL_WIRING_PCF8574 = 2,
	LCDCTL_WIRING_MCP23008 = 3,
	LCDCTL_WIRING_MCP23017 = 4,
	LCDCTL_WIRING_AIP31068 = 5,
	LCDCTL_WIRING_ST7032 = 6,
	LCDCTL_WIRING_FTDI = 7,
	LCDCTL_WIRING_PROGRAM = 8, /* see &struct lcdctl_picture */
	LCDCTL_WIRING_NATIVE_I2C = 9, /* any other controller's own port; sysfs names it */
};

/* A later driver may report one that is not here. */
enum lcdctl_rom {
	LCDCTL_ROM_A00 = 0,
	LCDCTL_ROM_A02 = 1,
	LCDCTL_ROM_ST7066_0B = 2,
	LCDCTL_ROM_CYRILLIC = 3,
	LCDCTL_ROM_ASCII = 4, /* only the codes that those above share */
	LCDCTL_ROM_US2066 = 5, /* its ROM C */
	LCDCTL_ROM_KS0073 = 6, /* some of ASCII is at other codes */
};

#define LCDCTL_FEATURE_BACKLIGHT 0x01
#define LCDCTL_FEATURE_COLOUR 0x02 /* red, green and blue backlights */
#define LCDCTL_FEATURE_CONTRAST 0x04
#define LCDCTL_FEATURE_BUSY_FLAG 0x08 /* the description allows reading it */
#define LCDCTL_FEATURE_SPLIT_ROW 0x10 /* one row, its right half at 0x40 */
#define LCDCTL_FEATURE_DIMMING 0x20 /* the backlight has levels */

/**
 * struct lcdctl_info - what the panel is; fixed while it is bound
 * @abi_version: the driver's %LCDCTL_ABI_VERSION
 * @features: LCDCTL_FEATURE_* bits
 * @rows: height in cells
 * @columns: width in cells
 * @controllers: 1, or 2 for a 40x4
 * @wiring: an &enum lcdctl_wiring
 * @rom: an &enum lcdctl_rom
 * @function: the LCDCTL_FUNCTION_* bits that the description fixes
 * @slots: how many glyphs CGRAM holds: 8, or 4 with the 5x10 font
 * @glyph_rows: the height of a glyph: 8, or 11 with the 5x10 font
 * @row_address: the DDRAM address of each row's first cell, in its controller
 * @reserved: zero
 */
struct lcdctl_info {
	__u32 abi_version;
	__u32 features;
	__u8 rows;
	__u8 columns;
	__u8 controllers;
	__u8 wiring;
	__u8 rom;
	__u8 function;
	__u8 slots;
	__u8 glyph_rows;
	__u8 row_address[LCDCTL_MAX_ROWS];
	__u8 reserved[44];
};

/**
 * struct lcdctl_controller - the wanted state of one HD44780
 * @ddram: by address; addresses that do not exist hold zero
 * @cgram: by address
 * @address: the address counter
 * @in_cgram: 1 if @address points into CGRAM
 * @shift: how many cells the text has moved left, modulo a line's length
 * @entry_mode: LCDCTL_ENTRY_* bits
 * @display: LCDCTL_DISPLAY_ON, _CURSOR and _BLINK
 * @reserved: zero
 */
struct lcdctl_controller {
	__u8 ddram[128];
	__u8 cgram[64];
	__u8 address;
	__u8 in_cgram;
	__u8 shift;
	__u8 entry_mode;
	__u8 display;
	__u8 reserved[3];
};

/* A slot's owner is one of these, or the character whose shape it shows. */
#define LCDCTL_SLOT_FREE 0
#define LCDCTL_SLOT_USER 0xffffffffU

/* The cursor's row and column when its address is not on the glass. */
#define LCDCTL_NOWHERE 0xff

#define LCDCTL_COLOUR_RED 0x01
#define LCDCTL_COLOUR_GREEN 0x02
#define LCDCTL_COLOUR_BLUE 0x04
#define LCDCTL_COLOUR_WHITE 0x07

/* How much of a descriptor's rectangle lies under layers and alerts. */
enum lcdctl_cover {
	LCDCTL_UNCOVERED = 0,
	LCDCTL_PARTLY_COVERED = 1,
	LCDCTL_WHOLLY_COVERED = 2,
};

/**
 * struct lcdctl_snapshot - the whole wanted state at one instant
 * @changes: a counter that rises whenever this state may have changed
 * @controller: both controllers, under any layers; the second is zero unless the panel has it
 * @character: each cell as read() gives it, the display shift aside
 * @code: the character code that each cell shows, the display shift applied
 * @slot_owner: %LCDCTL_SLOT_FREE, %LCDCTL_SLOT_USER or a character
 * @cursor_row: where the cursor is on the glass, or %LCDCTL_NOWHERE
 * @cursor_column: likewise
 * @current_controller: the index of the controller that holds the cursor
 * @backlight: 1 if it is on
 * @colour: LCDCTL_COLOUR_* bits
 * @contrast: 0 to %LCDCTL_MAX_CONTRAST
 * @layers: how many layers show, the alerts counting as one. @character, @code, the
 *	cursor and @backlight include them.
 * @cover: an &enum lcdctl_cover, for the descriptor that asks
 * @display: the LCDCTL_DISPLAY_* bits as they are seen, if @layers is not zero
 * @level: of red, green and blue where @colour has them; all alike for one light
 * @reserved: zero
 */
struct lcdctl_snapshot {
	__aligned_u64 changes;
	struct lcdctl_controller controller[LCDCTL_MAX_CONTROLLERS];
	__u32 character[LCDCTL_MAX_ROWS][LCDCTL_MAX_COLUMNS];
	__u8 code[LCDCTL_MAX_ROWS][LCDCTL_MAX_COLUMNS];
	__u32 slot_owner[LCDCTL_MAX_SLOTS];
	__u8 cursor_row;
	__u8 cursor_column;
	__u8 current_controller;
	__u8 backlight;
	__u8 colour;
	__u8 contrast;
	__u8 layers;
	__u8 cover;
	__u8 display;
	__u8 level[3];
	__u8 reserved[28];
};

/**
 * struct lcdctl_cursor - where the next character goes
 * @row: from 0, within the descriptor's window if it has one
 * @column: from 0. With no window, a column past the row's end names the hidden
 *	DDRAM that follows the row, as far as there is any. After write() has
 *	filled a row, the column reads as the width until the text wraps.
 * @reserved: zero
 */
struct lcdctl_cursor {
	__u8 row;
	__u8 column;
	__u8 reserved[6];
};

#define LCDCTL_TEXT_AT 0x01 /* place the cursor first */
#define LCDCTL_TEXT_ENTRY_MODE 0x02 /* act as data writes do; not in a window */
#define LCDCTL_TEXT_KEEP_END 0x04 /* too long: show its end, from the first cell */

/**
 * struct lcdctl_text - text with no controls or escapes
 * @flags: LCDCTL_TEXT_* bits; ENTRY_MODE and KEEP_END exclude each other
 * @length: how many bytes of @text are used
 * @row: with %LCDCTL_TEXT_AT, as in &struct lcdctl_cursor; otherwise zero
 * @column: likewise
 * @reserved: zero
 * @text: UTF-8. Bytes 0 to 7 are the user's glyphs; other controls are dropped.
 *
 * The text goes on from the end of a row to the start of the next, and from the
 * last cell to the first. A character may be split between two requests; any
 * other change through the same descriptor ends it.
 */
struct lcdctl_text {
	__u32 flags;
	__u16 length;
	__u8 row;
	__u8 column;
	__u8 reserved[8];
	__u8 text[LCDCTL_MAX_TEXT];
};

enum lcdctl_align {
	LCDCTL_ALIGN_LEFT = 0,
	LCDCTL_ALIGN_CENTRE = 1,
	LCDCTL_ALIGN_RIGHT = 2,
};

/**
 * struct lcdctl_field - a stretch of one row, and the text that replaces it
 * @row: from 0, within the descriptor's window if it has one
 * @column: the first cell
 * @width: in cells; shorter text is padded, longer text loses its end. A field
 *	of width zero draws nothing and only measures.
 * @align: an &enum lcdctl_align
 * @offset: where the field's text starts in the frame's text
 * @length: its length in bytes
 * @skip: how many cells to drop from the start of the text
 * @cells: filled in with the width of the whole text
 * @reserved: zero
 */
struct lcdctl_field {
	__u8 row;
	__u8 column;
	__u8 width;
	__u8 align;
	__u16 offset;
	__u16 length;
	__u16 skip;
	__u16 cells;
	__u8 reserved[4];
};

#define LCDCTL_FRAME_CLEAR 0x01 /* first clear, as a form feed does, but at once */

/**
 * struct lcdctl_frame - fields that change together; the cursor stays
 * @flags: LCDCTL_FRAME_* bits
 * @count: how many of @fields are used
 * @fields: drawn in order
 * @text: the fields' text, as in &struct lcdctl_text
 */
struct lcdctl_frame {
	__u32 flags;
	__u32 count;
	struct lcdctl_field fields[LCDCTL_MAX_FIELDS];
	__u8 text[LCDCTL_MAX_TEXT];
};

/**
 * struct lcdctl_glyph - a user's shape, shown by the byte @slot in text
 * @slot: from 0
 * @rows: top first, bit 4 leftmost. Rows past the font's height are zero, and
 *	so is every row in a release.
 * @reserved: zero
 */
struct lcdctl_glyph {
	__u8 slot;
	__u8 rows[LCDCTL_MAX_GLYPH_ROWS];
	__u8 reserved[4];
};

/**
 * struct lcdctl_backlight - the light behind the glass
 * @on: 0 or 1
 * @colour: LCDCTL_COLOUR_* bits, on a panel that has them; zero keeps the colour
 * @reserved: zero
 */
struct lcdctl_backlight {
	__u8 on;
	__u8 colour;
	__u8 reserved[6];
};

#define LCDCTL_LIGHT_LEVELS 0x01 /* use the levels; otherwise light it as it last was */
#define LCDCTL_LIGHT_BRIGHTNESS 0x02 /* the levels are one brightness; keep the hue */
#define LCDCTL_LIGHT_SLEEP 0x04 /* go dark now, as if the time-out had ended */

/**
 * struct lcdctl_light - the backlight with levels and a time-out
 * @level: Of red, green and blue, or thrice the same for one light; zero unless
 *	flagged. Without %LCDCTL_FEATURE_DIMMING only 0 and %LCDCTL_MAX_LEVEL.
 * @flags: LCDCTL_LIGHT_* bits; LEVELS and BRIGHTNESS exclude each other
 * @off_after_ms: when the driver turns it off, unless it is set again before; 0 for never
 * @reserved: zero
 *
 * A key starts the time-out again. Once it has ended, a key turns the light on
 * and does nothing else.
 */
struct lcdctl_light {
	__u8 level[3];
	__u8 flags;
	__u32 off_after_ms;
	__u8 reserved[8];
};

/**
 * struct lcdctl_contrast - for controllers that make their own drive voltage
 * @level: 0 to %LCDCTL_MAX_CONTRAST
 * @reserved: zero
 */
struct lcdctl_contrast {
	__u8 level;
	__u8 reserved[7];
};

/**
 * struct lcdctl_window - a rectangle that confines a descriptor's text
 * @row: its top row
 * @column: its left column
 * @rows: its height
 * @columns: its width
 * @reserved: zero
 *
 * A window has a cursor of its own, which starts at its first cell. All zeros
 * give the descriptor the whole panel and the panel's cursor again.
 */
struct lcdctl_window {
	__u8 row;
	__u8 column;
	__u8 rows;
	__u8 columns;
	__u8 reserved[4];
};

#define LCDCTL_LAYER_LIT 0x01 /* the display and the backlight are on while it shows */
#define LCDCTL_LAYER_GIVES_WAY 0x02 /* a screen saver: see below */

/**
 * struct lcdctl_layer - an opaque rectangle above what other descriptors write
 * @window: where it lies; all zeros for the whole panel
 * @priority: 0 to %LCDCTL_MAX_PRIORITY. Among equals the newer is on top.
 * @flags: LCDCTL_LAYER_* bits
 * @reserved: zero
 *
 * The descriptor's text goes to the layer, which appears with its first
 * character and goes when the descriptor is closed. It is EBUSY to move it or to
 * give it a controller's instruction, and ENOSPC to make more than
 * %LCDCTL_MAX_LAYERS.
 *
 * A layer that gives way lies under all that do not, and @priority orders it
 * among its like. It hides as soon as anyone writes to or clears a cell of the
 * base that it covers. It returns when all who did have closed the panel and the
 * panel's return time has passed since, or at %LCDCTL_IOC_YIELD. The clearing
 * that O_TRUNC implies does not count, and a display shift counts for all cells.
 */
struct lcdctl_layer {
	struct lcdctl_window window;
	__u8 priority;
	__u8 flags;
	__u8 reserved[6];
};

#define LCDCTL_YIELD_CLOSED 0x01 /* only text whose writers have closed the panel */

/**
 * struct lcdctl_yield - lets the layers that give way return now
 * @flags: LCDCTL_YIELD_* bits
 * @reserved: zero
 *
 * What has been written so far in the descriptor's window, or on the whole panel
 * if it has none, stops keeping them away.
 */
struct lcdctl_yield {
	__u8 flags;
	__u8 reserved[7];
};

/* How long a screen of an alert shows before the next has its turn. */
#define LCDCTL_ALERT_TURN_MS 2000

/* For so long after an alert appears, a key does nothing. */
#define LCDCTL_ALERT_GUARD_MS 500

#define LCDCTL_ALERT_PASS_KEYS 0x01 /* keys go to what is behind, and do not dismiss it */
#define LCDCTL_ALERT_TIED 0x02 /* it ends with this descriptor, which is told of its end */

/**
 * struct lcdctl_alert - screens that the driver shows above all layers, lit
 * @window: where it lies on the panel; all zeros for the whole of it
 * @time_ms: how long it is to show, all its screens together; 0 until it is
 *	dismissed or cancelled. Time counts only while it shows on a panel that is not away.
 * @length: how many bytes of @text are used
 * @flags: LCDCTL_ALERT_* bits
 * @index: zero, but for %LCDCTL_IOC_GET_ALERT
 * @screens: zero; %LCDCTL_IOC_GET_ALERT gives how many it has
 * @showing: zero; %LCDCTL_IOC_GET_ALERT gives 1 if it is having its turn
 * @reserved: zero
 * @name: any bytes, at least one, and then zeros, at least one
 * @text: As in &struct lcdctl_text, but a line feed starts the next row and a form
 *	feed the next screen. Rows are padded, and nothing wraps: what does not fit is cut.
 *
 * %LCDCTL_IOC_POST_ALERT shows it at once, in place of any alert of that name.
 * Alerts that overlap take turns, each showing its screens in order. It is
 * ENOSPC to have more than %LCDCTL_MAX_ALERT_SCREENS, and EBUSY to tie a second
 * alert to one descriptor.
 *
 * %LCDCTL_IOC_GET_ALERT reads @index alone, which counts from 0 in the order of
 * their turns, and fills in the rest, with the time that is left in @time_ms.
 * Past the last alert it is ENOENT.
 */
struct lcdctl_alert {
	struct lcdctl_window window;
	__u32 time_ms;
	__u16 length;
	__u8 flags;
	__u8 index;
	__u8 screens;
	__u8 showing;
	__u8 reserved[14];
	char name[LCDCTL_ALERT_NAME_SIZE];
	__u8 text[LCDCTL_MAX_ALERT_TEXT];
};

/**
 * struct lcdctl_cancel - which alerts to end
 * @name: as in &struct lcdctl_alert; all zeros for every alert
 * @count: filled in with how many there were
 * @reserved: zero
 */
struct lcdctl_cancel {
	char name[LCDCTL_ALERT_NAME_SIZE];
	__u8 count;
	__u8 reserved[7];
};

enum lcdctl_outcome {
	LCDCTL_ALERT_EXPIRED = 1, /* it has shown for its time */
	LCDCTL_ALERT_DISMISSED = 2, /* by a key */
	LCDCTL_ALERT_REPLACED = 3,
	LCDCTL_ALERT_CANCELLED = 4,
};

/* The panel's keys. Its key map gives one of these for each KEY_* code of evdev. */
enum lcdctl_button {
	LCDCTL_BUTTON_NONE = 0, /* not mapped */
	LCDCTL_BUTTON_UP = 1,
	LCDCTL_BUTTON_DOWN = 2,
	LCDCTL_BUTTON_LEFT = 3,
	LCDCTL_BUTTON_RIGHT = 4,
	LCDCTL_BUTTON_SELECT = 5,
	LCDCTL_BUTTON_BACK = 6,
	LCDCTL_BUTTON_OTHER = 7, /* known by its code alone */
};

/* The first three are evdev's values. */
enum lcdctl_action {
	LCDCTL_ACTION_RELEASE = 0,
	LCDCTL_ACTION_PRESS = 1,
	LCDCTL_ACTION_REPEAT = 2,
	LCDCTL_ACTION_LOOK_UP = 3, /* for %LCDCTL_IOC_SEND_KEY: only fill in the button */
};

/* A knob's step is a press and a release of one of these: KEY_SCROLLUP and KEY_SCROLLDOWN. */
#define LCDCTL_CODE_ANTICLOCKWISE 177
#define LCDCTL_CODE_CLOCKWISE 178

/**
 * struct lcdctl_keystroke - one event of one key
 * @code: a KEY_* code, from 1 to %LCDCTL_MAX_KEY_CODE
 * @button: An &enum lcdctl_button. %LCDCTL_IOC_SEND_KEY fills in %LCDCTL_BUTTON_NONE from
 *	the panel's key map, and does nothing more if the code is not mapped.
 * @action: an &enum lcdctl_action
 * @reserved: zero
 *
 * %LCDCTL_IOC_SEND_KEY acts as one of the panel's own keys does. A press goes to
 * the first of: a light that a time-out has turned off; an alert; the top layer
 * that takes keys and that nothing covers; a reader on the base; the top layer
 * that gives way, takes keys and can be seen. A panel that is away drops it.
 * Repeats and the release go only to the descriptor that got the press.
 */
struct lcdctl_keystroke {
	__u16 code;
	__u8 button;
	__u8 action;
	__u8 reserved[4];
};

/**
 * struct lcdctl_take_keys - whether a descriptor takes keys
 * @on: 0 or 1. It is ENOSPC to have more than %LCDCTL_MAX_TAKERS.
 * @reserved: zero
 *
 * A layer takes them while it shows. Any other descriptor is a reader on the
 * base. Of those, the one whose process wrote last gets them, or else the newest;
 * but none whose process's text is all hidden by other processes' layers.
 */
struct lcdctl_take_keys {
	__u8 on;
	__u8 reserved[7];
};

enum lcdctl_event_type {
	LCDCTL_EVENT_KEY = 1,
	LCDCTL_EVENT_COVERED = 2, /* for a taker of keys: it is hidden, or the panel is away */
	LCDCTL_EVENT_UNCOVERED = 3,
	LCDCTL_EVENT_ALERT_ENDED = 4, /* the one that is tied to this descriptor */
};

/**
 * struct lcdctl_event - the oldest thing that a descriptor has yet to be told
 * @type: an &enum lcdctl_event_type. Pass over one that you do not know.
 * @outcome: for %LCDCTL_EVENT_ALERT_ENDED, an &enum lcdctl_outcome
 * @reserved: zero
 * @key: for %LCDCTL_EVENT_KEY
 *
 * %LCDCTL_IOC_READ_EVENT never waits: with no event it is EAGAIN. Once a descriptor
 * has taken keys or tied an alert, poll() gives POLLIN only while it has one.
 */
struct lcdctl_event {
	__u8 type;
	__u8 outcome;
	__u8 reserved[6];
	struct lcdctl_keystroke key;
};

enum lcdctl_layer_state {
	LCDCTL_LAYER_EMPTY = 0, /* it has had no character yet */
	LCDCTL_LAYER_SHOWING = 1, /* though others may cover it */
	LCDCTL_LAYER_HELD_OFF = 2, /* it has given way to a writer that holds the panel open */
	LCDCTL_LAYER_WAITING = 3, /* it has given way, and the return time is running */
};

/**
 * struct lcdctl_layer_report - one layer
 * @window: where it lies
 * @process: the last to use its descriptor; 0 if the caller cannot see that process
 * @returns_in_ms: for %LCDCTL_LAYER_WAITING
 * @priority: as in &struct lcdctl_layer
 * @flags: likewise
 * @state: an &enum lcdctl_layer_state
 * @cover: an &enum lcdctl_cover
 * @takes_keys: 0 or 1
 * @reserved: zero
 */
struct lcdctl_layer_report {
	struct lcdctl_window window;
	__u32 process;
	__u32 returns_in_ms;
	__u8 priority;
	__u8 flags;
	__u8 state;
	__u8 cover;
	__u8 takes_keys;
	__u8 reserved[11];
};

enum lcdctl_place {
	LCDCTL_PLACE_NONE = 0,
	LCDCTL_PLACE_GIVING_WAY = 1,
	LCDCTL_PLACE_BASE = 2,
	LCDCTL_PLACE_LAYER = 3,
	LCDCTL_PLACE_ALERT = 4,
	LCDCTL_PLACE_LIGHT = 5, /* a time-out has turned it off */
};

#define LCDCTL_FRONT_AWAY 0x01 /* the panel has not started, or does not answer */
#define LCDCTL_FRONT_HAS_KEYS 0x02 /* an input device has joined it, or is named */

/**
 * struct lcdctl_front - who is seen, and who gets the keys
 * @front: an &enum lcdctl_place: the top thing that shows, on any part of the panel
 * @keys: an &enum lcdctl_place: where a press would go now
 * @flags: LCDCTL_FRONT_* bits
 * @alerts: how many there are
 * @layers: how many of @layer are used
 * @reserved: zero
 * @keys_process: whose descriptor would get that press, or 0
 * @writer_process: the last to write to the base, or 0
 * @return_ms: how long text keeps layers that give way off, once its writer has closed
 * @layer: every layer, from the top
 */
struct lcdctl_front {
	__u8 front;
	__u8 keys;
	__u8 flags;
	__u8 alerts;
	__u8 layers;
	__u8 reserved[47];
	__u32 keys_process;
	__u32 writer_process;
	__u32 return_ms;
	struct lcdctl_layer_report layer[LCDCTL_MAX_LAYERS];
};

#define LCDCTL_MAX_WIRE_ACCESSES 512
#define LCDCTL_MAX_WIRE_TEST_US 1000000

/* The E lines to strobe. An access with neither is a pause; a read has exactly one. */
#define LCDCTL_WIRE_FIRST 0x01
#define LCDCTL_WIRE_SECOND 0x02
#define LCDCTL_WIRE_DATA 0x04 /* RS is high */
#define LCDCTL_WIRE_NIBBLE 0x08 /* one strobe even on four lines, of bits 7 to 4 */
#define LCDCTL_WIRE_READ 0x20 /* R/W is high */

/**
 * struct lcdctl_wire_access - one access to the real controller
 * @value: the byte to write, or the byte that was read
 * @flags: LCDCTL_WIRE_* bits
 * @time_us: The least wait after it; the busy flag is not used. A read gives back
 *	the time from the last write to the reading, up to 65535.
 */
struct lcdctl_wire_access {
	__u8 value;
	__u8 flags;
	__u16 time_us;
};

/**
 * struct lcdctl_wire_test - accesses that go straight to the wire, for diagnosis
 * @count: how many there are; their waits add up to at most %LCDCTL_MAX_WIRE_TEST_US
 * @reserved: zero
 * @access: nothing comes between them, and afterwards the panel is started again
 *
 * Needs write access, and a wiring that can read: EOPNOTSUPP otherwise.
 */
struct lcdctl_wire_test {
	__u32 count;
	__u32 reserved;
	struct lcdctl_wire_access access[LCDCTL_MAX_WIRE_ACCESSES];
};

/* The setting "abilities" of a panel whose wire is a program. */
#define LCDCTL_ABILITY_LIGHT 0x01
#define LCDCTL_ABILITY_DIMMING 0x02
#define LCDCTL_ABILITY_COLOUR 0x04
#define LCDCTL_ABILITY_CONTRAST 0x08
#define LCDCTL_ABILITY_GLYPHS 0x10 /* without them, text gets stand-ins from the ROM */
#define LCDCTL_ABILITY_KEYS 0x20 /* the program hands them in with %LCDCTL_IOC_SEND_KEY */

/* A picture that has no receipt after this long has failed. */
#define LCDCTL_PICTURE_LIMIT_MS 3000

enum lcdctl_picture_kind {
	LCDCTL_PICTURE_CHANGE = 0, /* send what differs */
	LCDCTL_PICTURE_ROUTINE = 1, /* that too, and after the receipt send all of it again */
	LCDCTL_PICTURE_REPAIR = 2, /* send all of it */
	LCDCTL_PICTURE_START = 3, /* the panel may have been reset or replaced */
};

/**
 * struct lcdctl_picture - what a panel whose wire is a program is to show
 * @number: for the receipt; never 0
 * @kind: an &enum lcdctl_picture_kind
 * @display: LCDCTL_DISPLAY_ON, _CURSOR and _BLINK
 * @cursor_row: where the cursor is seen, or %LCDCTL_NOWHERE
 * @cursor_column: likewise
 * @level: of the only light, or of red, green and blue; 0 is off
 * @contrast: 0 to %LCDCTL_MAX_CONTRAST
 * @reserved: zero
 * @code: each cell's character code
 * @glyph: the first controller's CGRAM
 *
 * One program at a time opens /dev/NAME, where /sys/class/lcdctl/lcdN/device links to
 * NAME. read() gives a picture or, as it never waits, EAGAIN; poll() gives POLLIN for
 * one. Both tell when the panel has been detached, with ENODEV and POLLHUP.
 */
struct lcdctl_picture {
	__u32 number;
	__u8 kind;
	__u8 display;
	__u8 cursor_row;
	__u8 cursor_column;
	__u8 level[3];
	__u8 contrast;
	__u8 reserved[20];
	__u8 code[LCDCTL_MAX_ROWS][LCDCTL_MAX_COLUMNS];
	__u8 glyph[LCDCTL_MAX_SLOTS][8];
};

/**
 * struct lcdctl_receipt - what that program writes once a picture is on the glass
 * @number: the picture's; ESTALE if the driver no longer waits for it
 * @bytes: sent since the last receipt, for sysfs
 * @away: 1, at any time and with any @number, if the panel does not answer
 * @reserved: zero
 */
struct lcdctl_receipt {
	__u32 number;
	__u16 bytes;
	__u8 away;
	__u8 reserved[9];
};

#define LCDCTL_IOC_MAGIC 0xd7

#define LCDCTL_IOC_GET_INFO _IOR(LCDCTL_IOC_MAGIC, 0x00, struct lcdctl_info)
#define LCDCTL_IOC_GET_SNAPSHOT _IOR(LCDCTL_IOC_MAGIC, 0x01, struct lcdctl_snapshot)
#define LCDCTL_IOC_RESYNC _IO(LCDCTL_IOC_MAGIC, 0x02)
/* Returns a new close-on-exec descriptor of the same panel, with the same access. */
#define LCDCTL_IOC_REOPEN _IO(LCDCTL_IOC_MAGIC, 0x03)
#define LCDCTL_IOC_GET_FRONT _IOR(LCDCTL_IOC_MAGIC, 0x04, struct lcdctl_front)
/*
 * Does what the last close() would, though copies of the descriptor are open: its
 * layer, keys, tied alert and claim on the base end. From then on changes and
 * events are EBADF, and poll() gives POLLHUP.
 */
#define LCDCTL_IOC_HANG_UP _IO(LCDCTL_IOC_MAGIC, 0x05)
#define LCDCTL_IOC_TEST_WIRE _IOWR(LCDCTL_IOC_MAGIC, 0x06, struct lcdctl_wire_test)

#define LCDCTL_IOC_CLEAR _IOW(LCDCTL_IOC_MAGIC, 0x10, struct lcdctl_instruction)
#define LCDCTL_IOC_HOME _IOW(LCDCTL_IOC_MAGIC, 0x11, struct lcdctl_instruction)
#define LCDCTL_IOC_ENTRY_MODE _IOW(LCDCTL_IOC_MAGIC, 0x12, struct lcdctl_instruction)
#define LCDCTL_IOC_DISPLAY_CONTROL _IOW(LCDCTL_IOC_MAGIC, 0x13, struct lcdctl_instruction)
#define LCDCTL_IOC_SHIFT _IOW(LCDCTL_IOC_MAGIC, 0x14, struct lcdctl_instruction)
#define LCDCTL_IOC_FUNCTION_SET _IOW(LCDCTL_IOC_MAGIC, 0x15, struct lcdctl_instruction)
#define LCDCTL_IOC_CGRAM_ADDRESS _IOW(LCDCTL_IOC_MAGIC, 0x16, struct lcdctl_instruction)
#define LCDCTL_IOC_DDRAM_ADDRESS _IOW(LCDCTL_IOC_MAGIC, 0x17, struct lcdctl_instruction)
#define LCDCTL_IOC_WRITE_DATA _IOW(LCDCTL_IOC_MAGIC, 0x18, struct lcdctl_instruction)
#define LCDCTL_IOC_READ_DATA _IOWR(LCDCTL_IOC_MAGIC, 0x19, struct lcdctl_instruction)
#define LCDCTL_IOC_READ_STATUS _IOWR(LCDCTL_IOC_MAGIC, 0x1a, struct lcdctl_instruction)
#define LCDCTL_IOC_RAW_INSTRUCTION _IOW(LCDCTL_IOC_MAGIC, 0x1b, struct lcdctl_instruction)
#define LCDCTL_IOC_BATCH _IOWR(LCDCTL_IOC_MAGIC, 0x1c, struct lcdctl_batch)

#define LCDCTL_IOC_GET_CURSOR _IOR(LCDCTL_IOC_MAGIC, 0x20, struct lcdctl_cursor)
#define LCDCTL_IOC_SET_CURSOR _IOW(LCDCTL_IOC_MAGIC, 0x21, struct lcdctl_cursor)
#define LCDCTL_IOC_PUT_TEXT _IOW(LCDCTL_IOC_MAGIC, 0x22, struct lcdctl_text)
#define LCDCTL_IOC_PUT_FRAME _IOWR(LCDCTL_IOC_MAGIC, 0x23, struct lcdctl_frame)
#define LCDCTL_IOC_SET_WINDOW _IOW(LCDCTL_IOC_MAGIC, 0x24, struct lcdctl_window)
#define LCDCTL_IOC_DEFINE_GLYPH _IOW(LCDCTL_IOC_MAGIC, 0x25, struct lcdctl_glyph)
#define LCDCTL_IOC_RELEASE_GLYPH _IOW(LCDCTL_IOC_MAGIC, 0x26, struct lcdctl_glyph)
#define LCDCTL_IOC_MAKE_LAYER _IOW(LCDCTL_IOC_MAGIC, 0x27, struct lcdctl_layer)
#define LCDCTL_IOC_YIELD _IOW(LCDCTL_IOC_MAGIC, 0x28, struct lcdctl_yield)

#define LCDCTL_IOC_SET_BACKLIGHT _IOW(LCDCTL_IOC_MAGIC, 0x30, struct lcdctl_backlight)
#define LCDCTL_IOC_SET_CONTRAST _IOW(LCDCTL_IOC_MAGIC, 0x31, struct lcdctl_contrast)
#define LCDCTL_IOC_SET_LIGHT _IOW(LCDCTL_IOC_MAGIC, 0x32, struct lcdctl_light)

#define LCDCTL_IOC_POST_ALERT _IOW(LCDCTL_IOC_MAGIC, 0x40, struct lcdctl_alert)
#define LCDCTL_IOC_GET_ALERT _IOWR(LCDCTL_IOC_MAGIC, 0x41, struct lcdctl_alert)
#define LCDCTL_IOC_CANCEL_ALERT _IOWR(LCDCTL_IOC_MAGIC, 0x42, struct lcdctl_cancel)

#define LCDCTL_IOC_TAKE_KEYS _IOW(LCDCTL_IOC_MAGIC, 0x50, struct lcdctl_take_keys)
#define LCDCTL_IOC_SEND_KEY _IOWR(LCDCTL_IOC_MAGIC, 0x51, struct lcdctl_keystroke)
#define LCDCTL_IOC_READ_EVENT _IOR(LCDCTL_IOC_MAGIC, 0x52, struct lcdctl_event)

#endif /* _UAPI_LINUX_LCDCTL_H */
