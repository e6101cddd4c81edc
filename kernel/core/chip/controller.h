/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What tells one kind of controller from another. Each has a file in core/controllers. */
#ifndef LCD_CONTROLLER_H
#define LCD_CONTROLLER_H

#include "portable.h"

/* clang-format off */
/* Those that take RS, E and data lines. The first is the default. */
#define LCD_PARALLEL_CONTROLLERS(EACH) \
	EACH(hd44780) EACH(st7066u) EACH(splc780d) EACH(ks0066u) EACH(slow) EACH(ws0010) \
	EACH(st7036) EACH(ks0073)

/* Those with an I2C port of their own. Each is also a wiring's name, and a compatible. */
#define LCD_I2C_CONTROLLERS(EACH) \
	EACH(aip31068) EACH(st7032) EACH(us2066) EACH(st7036)
/* clang-format on */

/* The most that a description may give as a controller's power-on time. */
#define LCD_MAX_POWER_ON_MS 2000

/* The most steps that a controller's sync and settings may make together. */
#define LCD_RESYNC_STEPS 40

/**
 * struct lcd_timing - the least that a controller needs
 * @exec_us: an ordinary instruction or a data write
 * @clear_us: Clear and Home
 * @enable_cycle_ns: tcycE, from one rise of E to the next; E is high for half
 * @power_on_ms: from the supply's rise to the first instruction
 *
 * Datasheets give times for a typical oscillator, and a real one may be 30%
 * slower (190 kHz against 270), so each @exec_us is the printed time of a data
 * write times 270/190. Clear gets 3 ms: panels have been measured at 2.4.
 */
struct lcd_timing {
	u16 exec_us;
	u16 clear_us;
	u16 enable_cycle_ns;
	u16 power_on_ms;
};

/* tADD: the address counter moves this long after the busy flag drops (page 25). */
static inline u32 lcd_address_update_ns(const struct lcd_timing *timing)
{
	return timing->exec_us * 1000U / 6;
}

enum lcd_command_kind {
	LCD_END, /* of a sequence */
	LCD_INSTRUCTION,
	LCD_DATA,
	LCD_STROBE, /* one pulse on E, while the bus width is in doubt; on four lines, bits 7:4 */
	LCD_PAUSE,
};

/* What a command's byte is ORed with. */
enum lcd_operand {
	LCD_PLAIN,
	LCD_FUNCTION, /* the panel's function set: its width, lines and font */
	LCD_LINES, /* the same for a 4-bit bus, whatever the width */
	LCD_LOW_HALF, /* the function set's low nibble in bits 7:4; unless 0, it replaces the byte */
	LCD_CONTRAST_LOW, /* bits 3:0 of the level */
	LCD_CONTRAST_HIGH, /* bits 5:4, in bits 1:0 */
	LCD_CONTRAST_BYTE, /* the level, scaled to 255 */
};

/* What a command may depend on. */
#define LCD_AT_START 0x0001 /* the supply may have just come up */
#define LCD_IN_REPAIR 0x0002 /* a panel that is right must show no change */
#define LCD_ON_4_BITS 0x0004
#define LCD_ON_8_BITS 0x0008
#define LCD_AT_3V 0x0010
#define LCD_AT_5V 0x0020
#define LCD_ONE_ROW 0x0040
#define LCD_TWO_ROWS 0x0080
#define LCD_FEW_ROWS 0x0100 /* one or two */
#define LCD_MANY_ROWS 0x0200 /* three or four */
#define LCD_ALTERNATE 0x0400 /* how the glass's segments are wired to the controller */
#define LCD_SEQUENTIAL 0x0800

/**
 * struct lcd_command - one line of a sequence
 * @kind: an &enum lcd_command_kind
 * @byte: what is sent
 * @operand: an &enum lcd_operand
 * @when: it is left out unless all of these hold
 * @slow: it may take as long as Clear
 * @wait_us: it takes at least this long, whatever the timing; only a pause may pass 65535
 */
struct lcd_command {
	u8 kind;
	u8 byte;
	u8 operand;
	u16 when;
	bool slow;
	u32 wait_us;
};

/**
 * struct lcd_objection - why no panel can be as described
 * @property: the device-tree property that is to blame
 * @reason: for a person
 */
struct lcd_objection {
	const char *property;
	const char *reason;
};

/**
 * struct lcd_sizes - the glass that a controller can drive
 * @columns: the most, by the number of rows less one; 0 if it cannot have so many rows
 * @objection: to any other
 */
struct lcd_sizes {
	u8 columns[LCDCTL_MAX_ROWS];
	struct lcd_objection objection;
};

/**
 * enum lcd_reading - what the driver makes of a wiring that can read
 * @LCD_NOT_READ: nothing, since the checks know only an HD44780's addresses and modes
 * @LCD_READ_AND_SYNC: it checks the panel, and after a slip sends the controller's sync
 * @LCD_READ_AND_REPHASE: it checks, and finds the nibble phase by reading
 */
enum lcd_reading {
	LCD_NOT_READ,
	LCD_READ_AND_SYNC,
	LCD_READ_AND_REPHASE,
};

/**
 * struct lcd_controller - a kind of controller
 * @name: as in a description
 * @timing: its speed at its slowest
 * @i2c_address: where its own I2C port usually is, if it has one
 * @rom: its characters, unless the description names others
 * @sizes: NULL for any, with two controllers where one is not enough
 * @row_step: of three or four rows, each starts so many addresses after the one above;
 *	0 if the last two continue the first two, as on an HD44780
 * @wraps: its counter is known to run from the end of each line to the start of the other
 * @short_font_only: the bit for 5x10 dots means something else to it
 * @reading: how far its answers are used
 * @sync: from any state to one in which it takes whole instructions. It may move the counter.
 * @settings: from there to the panel's function set, with every register of its own put
 *	right. It may move the counter only if the controller is not read.
 * @contrast: changes the level, and not the counter; NULL if the panel has a knob
 * @usual_contrast: by the number of rows less one, at 3.3 V and at 5 V; 0 if none is known
 */
struct lcd_controller {
	const char *name;
	struct lcd_timing timing;
	u8 i2c_address;
	enum lcdctl_rom rom;
	const struct lcd_sizes *sizes;
	u8 row_step;
	bool wraps;
	bool short_font_only;
	enum lcd_reading reading;
	const struct lcd_command *sync;
	const struct lcd_command *settings;
	const struct lcd_command *contrast;
	u8 usual_contrast[LCDCTL_MAX_ROWS][2];
};

/* clang-format off */
#define LCD_DECLARATOR(name) lcd_controller_##name,
extern const struct lcd_controller
	LCD_PARALLEL_CONTROLLERS(LCD_DECLARATOR) LCD_I2C_CONTROLLERS(LCD_DECLARATOR)
	lcd_controller_hd44780;
/* clang-format on */

/* What other controllers take from the HD44780. */
extern const struct lcd_command lcd_hd44780_sync[];
extern const struct lcd_sizes lcd_one_hd44780;

/* One of either list by its number, or NULL past the last. */
const struct lcd_controller *lcd_parallel_controller(unsigned int number);
const struct lcd_controller *lcd_i2c_controller(unsigned int number);

/* One of any kind, or NULL. */
const struct lcd_controller *lcd_controller_by_name(const char *name);

/* Whether any of its settings depends on one of the @conditions, such as %LCD_AT_5V. */
bool lcd_controller_heeds(const struct lcd_controller *controller, unsigned int conditions);

#endif /* LCD_CONTROLLER_H */
