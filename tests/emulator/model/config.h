/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The description of emulated hardware, and the options that give it. */
#ifndef SIM_CONFIG_H
#define SIM_CONFIG_H

#include "lines.h"
#include "variant.h"
#include "words.h"

#define SIM_NAME_SIZE 32
#define SIM_NO_PIN (-1)
#define SIM_MIN_KHZ 10
#define SIM_MAX_KHZ 2000
#define SIM_MIN_PERCENT 40
#define SIM_MAX_PERCENT 160
#define SIM_NOMINAL_BAUD_FACTOR 16

enum sim_wiring {
	SIM_GPIO,
	SIM_PCF8574,
	SIM_MCP23008,
	SIM_MCP23017,
	SIM_FTDI,
	SIM_NATIVE, /* the variant's own I2C port */
};

enum sim_start {
	SIM_POWER_ON,
	SIM_BAD_RESET,
	SIM_RUNNING_8BIT,
	SIM_RUNNING_4BIT,
	SIM_HALF_BYTE,
};

enum sim_light_chip {
	SIM_NO_LIGHT_CHIP,
	SIM_PCA9633,
	SIM_KTD2026,
	SIM_SN3193,
	SIM_LIGHT_2D,
};

/* What is at an I2C address, or on an expander's pins. */
enum sim_load {
	SIM_PANEL,
	SIM_RELAYS_LOW,
	SIM_RELAYS_HIGH,
	SIM_SENSOR,
};

/* What an adapter makes of SMBus's quick command, which should send the address alone. */
enum sim_quick {
	SIM_QUICK_WORKS,
	SIM_NO_QUICK,
	SIM_QUICK_SENDS_ZERO,
};

enum sim_smbus {
	SIM_PLAIN_I2C,
	SIM_SMBUS_BLOCK,
	SIM_SMBUS_BYTE,
};

/* What an adapter does with a write that is over its hidden limit. */
enum sim_over_limit {
	SIM_REFUSES_EINVAL,
	SIM_REFUSES_EIO,
	SIM_CUTS_SHORT,
};

/*
 * A field for each option of docs/emulator.md. Most are ints, so that one table
 * can fill them. port_bit is by enum sim_pin, and may hold SIM_NO_PIN.
 */
struct sim_config {
	int wiring;
	int columns;
	int rows;
	int split;
	const struct sim_variant *variant;
	int khz;
	int clear_homes;
	int supply_5v;
	int sequential;
	int start;
	int pending;
	int unwired_high;
	int eight_lines;
	int rw;
	int sleeping;
	int port_bit[SIM_PINS];
	int light_active_low;
	int base_pulled_up;
	int light_chip;
	int light_address;
	int address;
	int clock_hz;
	int max_write;
	int hidden_limit;
	int over_limit;
	int ignores_acks;
	int real_clock;
	int smbus;
	int quick;
	int load;
	int posted;
	int baud_factor;
	int slowest;
	int phase_resets;
	int function_first;
	int nak_is_remote;
	char share[SIM_NAME_SIZE];
};

/* Returns 0, or -EINVAL with the option that is wrong in @fault. */
int sim_config_parse(struct sim_config *config, struct sim_text options, struct sim_text *fault);

static inline int sim_config_chips(const struct sim_config *config)
{
	return config->rows > 2 && config->columns > 20 ? 2 : 1;
}

static inline bool sim_config_native(const struct sim_config *config)
{
	return config->wiring == SIM_NATIVE;
}

static inline bool sim_config_on_i2c(const struct sim_config *config)
{
	return config->wiring != SIM_GPIO && config->wiring != SIM_FTDI;
}

#endif /* SIM_CONFIG_H */
