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
#define LCDCTL_ABI_VERSION 2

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
};

/* A later driver may report one that is not here. */
enum lcdctl_rom {
	LCDCTL_ROM_A00 = 0,
	LCDCTL_ROM_A02 = 1,
	LCDCTL_ROM_ST7066_0B = 2,
	LCDCTL_ROM_CYRILLIC = 3,
	LCDCTL_ROM_ASCII = 4, /* only the codes that all the others share */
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

/* How much of a descriptor's rectangle lies under layers. */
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
 * @layers: how many layers show. @character, @code, the cursor and @backlight include them.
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

/**
 * struct lcdctl_light - the backlight with levels and a time-out
 * @level: Of red, green and blue, or thrice the same for one light; zero unless
 *	flagged. Without %LCDCTL_FEATURE_DIMMING only 0 and %LCDCTL_MAX_LEVEL.
 * @flags: LCDCTL_LIGHT_* bits
 * @off_after_ms: when the driver turns it off, unless it is set again before; 0 for never
 * @reserved: zero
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
 */
struct lcdctl_layer {
	struct lcdctl_window window;
	__u8 priority;
	__u8 flags;
	__u8 reserved[6];
};

#define LCDCTL_IOC_MAGIC 0xd7

#define LCDCTL_IOC_GET_INFO _IOR(LCDCTL_IOC_MAGIC, 0x00, struct lcdctl_info)
#define LCDCTL_IOC_GET_SNAPSHOT _IOR(LCDCTL_IOC_MAGIC, 0x01, struct lcdctl_snapshot)
#define LCDCTL_IOC_RESYNC _IO(LCDCTL_IOC_MAGIC, 0x02)
/* Returns a new close-on-exec descriptor of the same panel, with the same access. */
#define LCDCTL_IOC_REOPEN _IO(LCDCTL_IOC_MAGIC, 0x03)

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

#define LCDCTL_IOC_SET_BACKLIGHT _IOW(LCDCTL_IOC_MAGIC, 0x30, struct lcdctl_backlight)
#define LCDCTL_IOC_SET_CONTRAST _IOW(LCDCTL_IOC_MAGIC, 0x31, struct lcdctl_contrast)
#define LCDCTL_IOC_SET_LIGHT _IOW(LCDCTL_IOC_MAGIC, 0x32, struct lcdctl_light)

#endif /* _UAPI_LINUX_LCDCTL_H */
