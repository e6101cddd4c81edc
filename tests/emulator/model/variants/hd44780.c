// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The HD44780, and those that have just its instructions. */

#include "../variant.h"

const struct sim_variant sim_hd44780 = {
	.name = "hd44780",
	.timing = { 37000, 37000, 1520000, 1520000, 5600, 1000, 450, 40 * SIM_MS },
	.scales = true,
};

const struct sim_variant sim_st7066u = {
	.name = "st7066u",
	.timing = { 37000, 37000, 1520000, 1520000, 5600, 1200, 460, 40 * SIM_MS },
	.scales = true,
};

const struct sim_variant sim_splc780d = {
	.name = "splc780d",
	.timing = { 38000, 38000, 1520000, 1520000, 5600, 1000, 450, 40 * SIM_MS },
	.scales = true,
};

const struct sim_variant sim_ks0066u = {
	.name = "ks0066u",
	.timing = { 39000, 43000, 1530000, 1530000, 5600, 1000, 450, 30 * SIM_MS },
	.scales = true,
};

const struct sim_variant sim_slow = {
	.name = "slow",
	.timing = { 65000, 65000, 3000000, 3000000, 7900, 1200, 500, 40 * SIM_MS },
};

const struct sim_variant sim_aip31068 = {
	.name = "aip31068",
	.timing = { 37000, 43000, 1520000, 1520000, 0, 0, 0, 50 * SIM_MS },
	.scales = true,
	.i2c_address = 0x3e,
	.i2c_only = true,
};
