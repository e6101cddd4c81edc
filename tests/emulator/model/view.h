/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* All that can be seen of an emulated panel at one instant. */
#ifndef SIM_VIEW_H
#define SIM_VIEW_H

#include <linux/types.h>

#define SIM_ROWS 4
#define SIM_COLUMNS 40
#define SIM_CHIPS 2
#define SIM_NOWHERE 0xff
#define SIM_GARBLE 0xff

/* Each list is X(field). */
/* clang-format off */
/*
 * The breaches of the datasheet:
 * - busy, power_on: An access other than a status read while busy, or still waking.
 * - init_wait: After start=bad-reset, anything but three 3s that are 4.1 ms and 100 µs
 *   apart.
 * - address_setup, address_hold: tAS, tAH: RS or R/W moved too near E, or while it was
 *   high.
 * - short_pulse, short_cycle, data_setup, data_hold: PWEH, tcycE, tDSW, tH.
 * - early_read: The data lines were sampled before tDDR.
 * - contention: The panel drove a line that the host or the other controller drove.
 * - stale_read: A data read with no address set since the last write.
 * - bad_address: A data access to a DDRAM address that does not exist.
 * - bad_register: An MCP230xx register that does not exist; a read from a native I2C chip.
 */
#define SIM_BREACHES(X) \
	X(busy), X(power_on), X(init_wait), X(short_pulse), X(short_cycle), X(address_setup), \
	X(address_hold), X(data_setup), X(data_hold), X(early_read), X(contention), X(stale_read), \
	X(bad_address), X(bad_register)

/*
 * The counters:
 * - strobes, instructions, data_writes, status_reads, data_reads: Traffic, for each
 *   controller that takes it.
 * - clears, homes, display_offs, display_shifts: Those instructions. Only turning off a
 *   display that was on counts.
 * - cells_changed: A cell changed its looks, for whatever reason.
 * - cells_blanked: A write or Clear blanked a cell.
 * - cells_rewritten: Such a cell next got back what it had shown: flicker.
 * - wrong_shapes: A row of CGRAM changed under a cell that showed it. Animating a glyph
 *   counts too.
 * - cursor_strays: The cursor appeared in a cell other than the marked one.
 * - relay_switches, sensor_writes: A relay went on or off; a sensor's register was written.
 * - light_changes: A backlight went on or off.
 * - differences, longest_difference_ns: Spells in which some cell differed from the marked
 *   image.
 * - transfers, failed_transfers, wire_bytes, wire_busy_ns, longest_transfer_ns: I2C, where
 *   bytes include addresses; and USB, where a transfer is one packet.
 */
#define SIM_COUNTERS(X) \
	X(strobes), X(instructions), X(data_writes), X(status_reads), X(data_reads), X(clears), \
	X(homes), X(display_offs), X(display_shifts), X(cells_changed), X(cells_blanked), \
	X(cells_rewritten), X(wrong_shapes), X(cursor_strays), X(light_changes), X(differences), \
	X(longest_difference_ns), X(transfers), X(failed_transfers), X(wire_bytes), X(wire_busy_ns), \
	X(longest_transfer_ns), X(relay_switches), X(sensor_writes)
/* clang-format on */

#define SIM_FIELD(name) name
#define SIM_NUMBERS(list) __u64 list(SIM_FIELD)

struct sim_breaches {
	SIM_NUMBERS(SIM_BREACHES);
};

struct sim_counters {
	SIM_NUMBERS(SIM_COUNTERS);
};

/**
 * struct sim_chip_view - one controller
 * @ddram: by index, 0 to 79; on two lines the address 0x40 is index 40
 * @cgram: by address
 * @address: the address counter
 * @in_cgram: it points into CGRAM
 * @shift: how many cells the text has moved left
 * @entry_mode: the bits I/D and S, as in the instruction
 * @display: likewise D, C and B
 * @function: likewise DL, N and F
 * @half_byte: it holds one nibble, and waits for the other
 * @cursor_row: where its cursor is seen, or %SIM_NOWHERE
 * @cursor_column: likewise
 * @reserved: zero
 */
struct sim_chip_view {
	__u8 ddram[80];
	__u8 cgram[64];
	__u8 address;
	__u8 in_cgram;
	__u8 shift;
	__u8 entry_mode;
	__u8 display;
	__u8 function;
	__u8 half_byte;
	__u8 cursor_row;
	__u8 cursor_column;
	__u8 reserved[7];
};

/**
 * struct sim_view - the content of the debugfs file "view"
 * @now_ns: when it was taken, on CLOCK_MONOTONIC
 * @changed_ns: when a cell last changed its looks
 * @marked_ns: when @counters were zeroed
 * @breaches: of the datasheet, since the panel was made or forgiven
 * @counters: since the panel was made or marked
 * @chip: the controllers
 * @code: what each cell shows; a blank where it is not driven
 * @columns: the width of the glass
 * @rows: its height
 * @chips: how many controllers it has
 * @lights: the lit backlights, bit 0 being the only or the red one
 * @contrast: 0 to 63, of a controller that has it
 * @booster: its booster or its regulator is on
 * @present: the panel is plugged in
 * @level: of red, green and blue on an LED driver, or thrice that of the PWM pin
 * @relays: a bit for each that is on
 * @rom: which one a US2066 has selected: 0 for A
 * @reserved: zero
 */
struct sim_view {
	__u64 now_ns;
	__u64 changed_ns;
	__u64 marked_ns;
	struct sim_breaches breaches;
	struct sim_counters counters;
	struct sim_chip_view chip[SIM_CHIPS];
	__u8 code[SIM_ROWS][SIM_COLUMNS];
	__u8 columns;
	__u8 rows;
	__u8 chips;
	__u8 lights;
	__u8 contrast;
	__u8 booster;
	__u8 present;
	__u8 level[3];
	__u16 relays;
	__u8 rom;
	__u8 reserved[3];
};

#endif /* SIM_VIEW_H */
