/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A panel: its controllers, their timing, their pins and the glass. Times are
 * nanoseconds on any clock. The caller serialises all calls on one panel.
 */
#ifndef SIM_PANEL_H
#define SIM_PANEL_H

#include "glass.h"

/**
 * struct sim_registers - those that an HD44780 lacks. A variant uses the ones that it has.
 * @table: the bits of the function set that select other instructions
 * @oled_commands: a further table is selected
 * @pending: an instruction that waits for its value, or 0
 * @in_icons: data goes to the icon RAM
 * @booster: it, or the regulator, is on
 * @follower: it is on
 * @contrast: 0 to 63
 * @blacked_out: the internal power is off, or it shows graphics
 * @fading: the display fades out or blinks
 * @more_lines: it is set for three or four
 * @double_height: a row takes two
 * @six_dots: cells are a dot wider
 * @reversed: light and dark are swapped
 * @mirrored: left and right are, or up and down
 * @scrolled: by some dots
 * @segments: the order in which it drives them
 * @fewer_glyphs: the ROM has taken some of their codes
 * @rom: which is selected
 * @slowdown: instructions take 2 to this power times as long
 */
struct sim_registers {
	u8 table;
	bool oled_commands;
	u8 pending;
	bool in_icons;
	bool booster;
	bool follower;
	u8 contrast;
	bool blacked_out;
	bool fading;
	bool more_lines;
	bool double_height;
	bool six_dots;
	bool reversed;
	bool mirrored;
	bool scrolled;
	u8 segments;
	bool fewer_glyphs;
	u8 rom;
	u8 slowdown;
};

/**
 * struct sim_controller - one controller, in time
 * @chip: its registers and memories
 * @face: its part of the glass
 * @awake_ns: when its power-on time, or a wait of the initialisation, is over
 * @ready_ns: when the busy flag drops
 * @address_ns: until when a status read gives @old_address
 * @old_address: the address counter before the last data access
 * @threes_wanted: function sets that a failed internal reset still needs
 * @instructed: it has taken an instruction other than a function set since its reset
 * @readable: an address has been set since the last write
 * @own: its variant's registers
 * @rise_ok_ns: the earliest next rise of E
 * @rose_ns: the last one
 * @half_byte: one nibble of two has passed
 * @last_access: RS and R/W at the last pulse
 * @held: that nibble, in the high bits; in a read, the whole byte
 * @output: what it drives while E is high in a read
 * @zeros: WS0010: how many zero nibbles have come in a row
 * @synced: WS0010: five have come since the last function set
 * @found_high: E was already high when the supply came
 * @deaf: it misses the present or the next pulse
 */
struct sim_controller {
	struct sim_chip chip;
	struct sim_face *face;
	u64 awake_ns;
	u64 ready_ns;
	u64 address_ns;
	u8 old_address;
	u8 threes_wanted;
	bool instructed;
	bool readable;
	struct sim_registers own;
	u64 rise_ok_ns;
	u64 rose_ns;
	bool half_byte;
	unsigned int last_access;
	u8 held;
	u8 output;
	u8 zeros;
	bool synced;
	bool found_high;
	bool deaf;
};

/**
 * struct sim_wire_faults - what is wrong between the host and the panel
 * @stuck_low: SIM_LINE_* lines, at the panel's end
 * @stuck_high: likewise
 * @swapped: two lines, or none
 * @unseated: the panel is off its connector
 * @misread_percent: how many samples of the data lines are noise
 */
struct sim_wire_faults {
	unsigned int stuck_low;
	unsigned int stuck_high;
	unsigned int swapped;
	bool unseated;
	unsigned int misread_percent;
};

/**
 * struct sim_panel - a module with its pins
 * @config: what it is
 * @timing: of its controllers
 * @controller: the first @chips are fitted
 * @chips: 1 or 2
 * @glass: with the counters
 * @breaches: of the datasheet
 * @powered: it has a supply
 * @stuck_busy: the busy flag always reads 1
 * @noise: the state of a random number generator
 * @wired: the SIM_LINE_* lines that reach the host
 * @unwired: the levels of the others
 * @faults: of the wires
 * @host_levels: the last levels that the host set
 * @host_driven: and the lines that it drove
 * @lines: the levels that reach the panel
 * @driven: those that the host drives hard
 * @contending: two outputs are on one line
 * @address_stable_ns: when RS and R/W will have been set up
 * @data_stable_ns: when the data lines will have been
 * @address_free_ns: when RS and R/W will have been held
 * @data_free_ns: when the data lines will have been
 */
struct sim_panel {
	struct sim_config config;
	struct sim_timing timing;
	struct sim_controller controller[SIM_CHIPS];
	int chips;
	struct sim_glass glass;
	struct sim_breaches breaches;
	bool powered;
	bool stuck_busy;
	u32 noise;
	unsigned int wired;
	unsigned int unwired;
	struct sim_wire_faults faults;
	unsigned int host_levels;
	unsigned int host_driven;
	unsigned int lines;
	unsigned int driven;
	bool contending;
	u64 address_stable_ns;
	u64 data_stable_ns;
	u64 address_free_ns;
	u64 data_free_ns;
};

/* panel.c: the whole. A new panel has no supply, and nothing drives its lines. */
void sim_panel_init(struct sim_panel *panel, const struct sim_config *config);
void sim_panel_set_khz(struct sim_panel *panel, unsigned int khz);
void sim_panel_power_on(struct sim_panel *panel, enum sim_start start, u64 now);
void sim_panel_power_off(struct sim_panel *panel, u64 now);
void sim_panel_scramble(struct sim_panel *panel, u32 seed, u64 now);
u8 sim_panel_noise(struct sim_panel *panel);
void sim_panel_view(const struct sim_panel *panel, struct sim_view *view, u64 now);

/* pins.c: the parallel interface. Lines that are not @driven float. */
void sim_pins_drive(struct sim_panel *panel, unsigned int levels, unsigned int driven, u64 now);
unsigned int sim_pins_sample(struct sim_panel *panel, u64 now);
unsigned int sim_pins_lights(const struct sim_panel *panel);
void sim_pins_stray_pulse(struct sim_panel *panel, struct sim_controller *controller, u64 now);

/* controller.c: whole bytes. An access that is not admitted is counted, and lost. */
bool sim_controller_admits(struct sim_panel *panel, const struct sim_controller *controller,
			   u64 now);
void sim_controller_execute(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			    u64 now);
void sim_controller_write(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			  u64 now);
u8 sim_controller_status(const struct sim_panel *panel, const struct sim_controller *controller,
			 u64 now);
u8 sim_controller_peek(const struct sim_controller *controller);
void sim_controller_finish_read(struct sim_panel *panel, struct sim_controller *controller,
				u64 now);

/* For variants with four lines of 20 cells. The second says whether the glass is garbled. */
void sim_controller_set_four_lines(struct sim_controller *controller, bool four);
bool sim_controller_distorts(const struct sim_config *config,
			     const struct sim_controller *controller);

/* Brings the glass up to date, after any change at all to a controller. */
void sim_controller_redraw(struct sim_panel *panel, struct sim_controller *controller, u64 now);

#endif /* SIM_PANEL_H */
