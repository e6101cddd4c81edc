/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a kind of controller does otherwise than an HD44780. Each has a file in variants/. */
#ifndef SIM_VARIANT_H
#define SIM_VARIANT_H

#include "core/chip/portable.h"

#define SIM_MS 1000000

struct sim_config;
struct sim_controller;

/* The least that a controller needs, in nanoseconds, at its present oscillator. */
struct sim_timing {
	u32 instruction;
	u32 data;
	u32 clear;
	u32 home;
	u32 address_update; /* tADD */
	u32 enable_cycle; /* tcycE */
	u32 enable_high; /* PWEH */
	u32 power_on;
};

/* What a controller whose display is on makes of its glass. */
enum sim_drive {
	SIM_DARK,
	SIM_GARBLED, /* mirrored, doubled or scanned wrongly: every cell shows SIM_GARBLE */
	SIM_LEGIBLE,
};

/**
 * struct sim_variant - a kind of controller. Each function is optional.
 * @name: as in the options
 * @timing: bus times are for 2.7 to 4.5 V
 * @scales: its instruction times are for 270 kHz, and follow the oscillator
 * @i2c_address: of its own I2C port, or 0
 * @i2c_only: its parallel port, if it has one, is not modelled
 * @rows_apart: each of three or four rows is a line of its own
 * @reset: sets those of its own registers that a reset does not zero
 * @execute: true if the instruction was its own, and is done
 * @take_value: true if the data was the value of an instruction
 * @drive: what its own registers do to the glass
 */
struct sim_variant {
	const char *name;
	struct sim_timing timing;
	bool scales;
	u8 i2c_address;
	bool i2c_only;
	bool rows_apart;
	void (*reset)(const struct sim_config *config, struct sim_controller *controller);
	bool (*execute)(struct sim_controller *controller, u8 byte);
	bool (*take_value)(struct sim_controller *controller, u8 byte);
	enum sim_drive (*drive)(const struct sim_config *config,
				const struct sim_controller *controller);
};

/* clang-format off */
#define SIM_VARIANTS(EACH) \
	EACH(hd44780) EACH(st7066u) EACH(splc780d) EACH(ks0066u) EACH(slow) EACH(aip31068) \
	EACH(ws0010) EACH(st7032) EACH(st7036) EACH(us2066) EACH(ks0073)

#define SIM_DECLARATOR(name) sim_##name,
extern const struct sim_variant SIM_VARIANTS(SIM_DECLARATOR) sim_hd44780;
/* clang-format on */

#endif /* SIM_VARIANT_H */
