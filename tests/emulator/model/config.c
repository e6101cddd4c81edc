// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "config.h"
#include "view.h"

#define UNSET (-1)
#define NO SIM_NO_PIN
#define FIELD(name) offsetof(struct sim_config, name)

/* clang-format off */
#define ADDRESS_OF(name) &sim_##name,
static const struct sim_variant *const variants[] = { SIM_VARIANTS(ADDRESS_OF) };

static const char *const wirings[] = { "gpio", "pcf8574", "mcp23008", "mcp23017", "ftdi", NULL };

static const char *const starts[] = {
	"power-on", "bad-reset", "8-bit", "4-bit", "half-byte", NULL
};

static const char *const layouts[] = { "linear", "split", NULL };
static const char *const levels[] = { "low", "high", NULL };
static const char *const widths[] = { "4", "8", NULL };
static const char *const supplies[] = { "3", "5", NULL };
static const char *const segments[] = { "alternate", "sequential", NULL };
static const char *const loads[] = { "panel", "relays-low", "relays-high", "sensor", NULL };
static const char *const quicks[] = { "works", "none", "sends-zero", NULL };
static const char *const smbuses[] = { "no", "block", "byte", NULL };
static const char *const over_limits[] = { "einval", "eio", "cut", NULL };
static const char *const light_chips[] = { "none", "pca9633", "ktd2026", "sn3193", "2d", NULL };
static const char *const acks[] = { "reported", "ignored", NULL };
static const char *const naks[] = { "enxio", "eremoteio", NULL };
static const char *const phases[] = { "shared", "resets", NULL };
static const char *const function_sets[] = { "any-time", "first", NULL };

static const struct {
	const char *name;
	size_t field;
	const char *const *choices;
	int least;
	int most;
} scalars[] = {
	{ "wiring",               FIELD(wiring),           wirings,  0, 0 },
	{ "layout",               FIELD(split),            layouts,  0, 0 },
	{ "segments",             FIELD(sequential),       segments, 0, 0 },
	{ "supply",               FIELD(supply_5v),        supplies, 0, 0 },
	{ "start",                FIELD(start),            starts,   0, 0 },
	{ "unwired",              FIELD(unwired_high),     levels,   0, 0 },
	{ "data-lines",           FIELD(eight_lines),      widths,   0, 0 },
	{ "smbus",                FIELD(smbus),            smbuses,  0, 0 },
	{ "quick",                FIELD(quick),            quicks,   0, 0 },
	{ "load",                 FIELD(load),             loads,    0, 0 },
	{ "over-limit",           FIELD(over_limit),       over_limits, 0, 0 },
	{ "acks",                 FIELD(ignores_acks),     acks,     0, 0 },
	{ "nak",                  FIELD(nak_is_remote),    naks,     0, 0 },
	{ "phase",                FIELD(phase_resets),     phases,   0, 0 },
	{ "function-set",         FIELD(function_first),   function_sets, 0, 0 },
	{ "light-chip",           FIELD(light_chip),       light_chips, 0, 0 },
	{ "light-address",        FIELD(light_address),    NULL, 0x08, 0x77 },
	{ "base-pulled-up",       FIELD(base_pulled_up),   NULL, 0, 1 },
	{ "khz",                  FIELD(khz),              NULL, SIM_MIN_KHZ, SIM_MAX_KHZ },
	{ "clear-homes",          FIELD(clear_homes),      NULL, 0, 1 },
	{ "pending",              FIELD(pending),          NULL, 0, 15 },
	{ "rw",                   FIELD(rw),               NULL, 0, 1 },
	{ "sleeping",             FIELD(sleeping),         NULL, 0, 1 },
	{ "backlight-active-low", FIELD(light_active_low), NULL, 0, 1 },
	{ "address",              FIELD(address),          NULL, 0x08, 0x77 },
	{ "clock",                FIELD(clock_hz),         NULL, 1000, 5000000 },
	{ "max-write",            FIELD(max_write),        NULL, 1, 8192 },
	{ "hidden-limit",         FIELD(hidden_limit),     NULL, 1, 8192 },
	{ "real-clock",           FIELD(real_clock),       NULL, SIM_MIN_PERCENT, SIM_MAX_PERCENT },
	{ "posted",               FIELD(posted),           NULL, 0, 1 },
	{ "baud-factor",          FIELD(baud_factor),      NULL, 1, SIM_NOMINAL_BAUD_FACTOR },
	{ "slowest",              FIELD(slowest),          NULL, 0, 1 },
};

static const struct {
	const char *name;
	enum sim_pin first;
	int count;
} pin_lists[] = {
	{ "data-pins",      SIM_PIN_D4,    4 },
	{ "rs-pin",         SIM_PIN_RS,    1 },
	{ "rw-pin",         SIM_PIN_RW,    1 },
	{ "enable-pins",    SIM_PIN_E,     2 },
	{ "backlight-pins", SIM_PIN_LIGHT, 3 },
};

static const struct {
	int address;
	int port_bit[SIM_PINS - SIM_PIN_D4];
	bool light_active_low;
} usual_boards[] = {
	/*                          D4  D5  D6  D7  RS  RW   E  E2  backlights */
	[SIM_PCF8574]  = { 0x27, {  4,  5,  6,  7,  0,  1,  2, NO,  3, NO, NO }, false },
	[SIM_MCP23008] = { 0x20, {  3,  4,  5,  6,  1, NO,  2, NO,  7, NO, NO }, false },
	[SIM_MCP23017] = { 0x20, { 12, 11, 10,  9, 15, 14, 13, NO,  6,  7,  8 }, true },
	[SIM_NATIVE]   = { 0,    { NO, NO, NO, NO, NO, NO, NO, NO, NO, NO, NO }, false },
	[SIM_FTDI]     = { 0,    {  4,  5,  6,  7,  1, NO,  0, NO, NO, NO, NO }, false },
};

/* clang-format on */

static void set_defaults(struct sim_config *config, int wiring)
{
	int pin;

	*config = (struct sim_config){
		.wiring = wiring,
		.columns = 16,
		.rows = 2,
		.split = UNSET,
		.variant = &sim_hd44780,
		.khz = 190,
		.clear_homes = UNSET,
		.unwired_high = true,
		.light_active_low = usual_boards[wiring].light_active_low,
		.address = usual_boards[wiring].address,
		.clock_hz = 100000,
		.real_clock = 100,
		.baud_factor = SIM_NOMINAL_BAUD_FACTOR,
	};
	for (pin = 0; pin < SIM_PINS; pin++) {
		bool mapped = wiring != SIM_GPIO && pin >= SIM_PIN_D4;

		config->port_bit[pin] = mapped ? usual_boards[wiring].port_bit[pin - SIM_PIN_D4] :
						 NO;
	}
}

static int parse_pins(int *port_bit, int count, struct sim_text value)
{
	int i;

	if (sim_text_is(value, "none"))
		value.length = 0;
	for (i = 0; i < count; i++) {
		port_bit[i] = value.length ? sim_text_number(sim_split(&value, ','), 15) : NO;
		if (port_bit[i] == -EINVAL)
			return -EINVAL;
	}
	return value.length ? -EINVAL : 0;
}

static const struct sim_variant *variant_named(struct sim_text name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(variants); i++) {
		if (sim_text_is(name, variants[i]->name))
			return variants[i];
	}
	return NULL;
}

static int parse_option(struct sim_config *config, struct sim_text value)
{
	struct sim_text name = sim_split(&value, '=');
	const struct sim_variant *variant = variant_named(value);
	size_t i;

	if (variant && variant->i2c_address && sim_text_is(name, "wiring")) {
		config->wiring = SIM_NATIVE;
		config->variant = variant;
		return 0;
	}
	if (variant && !variant->i2c_only && sim_text_is(name, "controller")) {
		if (!sim_config_native(config))
			config->variant = variant;
		return 0;
	}
	for (i = 0; i < ARRAY_SIZE(scalars); i++) {
		int *field = (int *)((char *)config + scalars[i].field);

		if (!sim_text_is(name, scalars[i].name))
			continue;
		*field = scalars[i].choices ? sim_text_choice(value, scalars[i].choices) :
					      sim_text_number(value, scalars[i].most);
		return *field < scalars[i].least ? -EINVAL : 0;
	}
	for (i = 0; i < ARRAY_SIZE(pin_lists); i++) {
		if (sim_text_is(name, pin_lists[i].name))
			return parse_pins(&config->port_bit[pin_lists[i].first], pin_lists[i].count,
					  value);
	}
	if (sim_text_is(name, "size")) {
		config->columns = sim_text_number(sim_split(&value, 'x'), SIM_COLUMNS);
		config->rows = sim_text_number(value, SIM_ROWS);
		return config->columns > 0 && config->rows > 0 ? 0 : -EINVAL;
	}
	if (sim_text_is(name, "share") && value.length < sizeof(config->share)) {
		memcpy(config->share, value.at, value.length);
		config->share[value.length] = '\0';
		return 0;
	}
	return -EINVAL;
}

static int parse_options(struct sim_config *config, struct sim_text options, struct sim_text *fault)
{
	for (*fault = sim_next_word(&options); fault->length; *fault = sim_next_word(&options)) {
		if (parse_option(config, *fault))
			return -EINVAL;
	}
	return 0;
}

/* Names the options that cannot be as they are, given the others. */
static const char *contradiction(const struct sim_config *config)
{
	int port_width = config->wiring == SIM_MCP23017 ? 16 : 8;
	bool has_port = config->wiring != SIM_GPIO && !sim_config_native(config);
	unsigned int taken = 0;
	int pin;

	if (config->split && config->rows > 1)
		return "layout";
	if (sim_config_chips(config) > 1 && config->wiring != SIM_GPIO &&
	    config->port_bit[SIM_PIN_E2] == NO)
		return "size";
	if (sim_config_chips(config) > 1 && config->variant->rows_apart)
		return "size";
	if (config->eight_lines && config->wiring != SIM_GPIO)
		return "data-lines";
	if (config->share[0] && !sim_config_on_i2c(config))
		return "share";
	for (pin = 0; pin < SIM_PINS; pin++) {
		int bit = config->port_bit[pin];

		if (bit == NO)
			continue;
		if (!has_port || bit >= port_width || (taken & BIT(bit)))
			return "pins";
		taken |= BIT(bit);
	}
	return NULL;
}

int sim_config_parse(struct sim_config *config, struct sim_text options, struct sim_text *fault)
{
	const char *wrong;

	/* The wiring decides the defaults, wherever it stands among the options. */
	set_defaults(config, SIM_GPIO);
	if (parse_options(config, options, fault))
		return -EINVAL;
	set_defaults(config, config->wiring);
	parse_options(config, options, fault);

	if (sim_config_native(config) && !config->address)
		config->address = config->variant->i2c_address;
	if (config->wiring != SIM_GPIO)
		config->rw = config->port_bit[SIM_PIN_RW] != NO;
	if (config->split == UNSET)
		config->split = config->columns == 16 && config->rows == 1;
	if (config->clear_homes == UNSET)
		config->clear_homes = config->variant != &sim_ws0010;

	wrong = contradiction(config);
	if (wrong)
		*fault = sim_text_of(wrong);
	return wrong ? -EINVAL : 0;
}
