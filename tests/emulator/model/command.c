// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Faults, and the other commands that need no kernel. */

#include "board.h"

#define MAX_ARGUMENTS 2
#define ANY 0x7fffffff

struct order {
	struct sim_board *board;
	struct sim_panel *panel;
	struct sim_controller *controller;
	int argument[MAX_ARGUMENTS];
	u64 now;
};

static int mark(const struct order *order)
{
	sim_glass_mark(&order->panel->glass, order->now);
	return 0;
}

static int forgive(const struct order *order)
{
	memset(&order->panel->breaches, 0, sizeof(order->panel->breaches));
	return 0;
}

static int set_khz(const struct order *order)
{
	if (order->argument[0] < SIM_MIN_KHZ)
		return -EINVAL;
	sim_panel_set_khz(order->panel, order->argument[0]);
	return 0;
}

static int stray_pulse(const struct order *order)
{
	if (sim_config_native(&order->panel->config))
		return -EINVAL;
	sim_pins_stray_pulse(order->panel, order->controller, order->now);
	return 0;
}

static int lost_pulse(const struct order *order)
{
	if (sim_config_native(&order->panel->config))
		return -EINVAL;
	order->controller->deaf = true;
	return 0;
}

static int brown_out(const struct order *order)
{
	if (order->panel->powered)
		sim_panel_power_on(order->panel, SIM_POWER_ON, order->now);
	return 0;
}

static int pull(const struct order *order)
{
	sim_board_pull(order->board, order->now);
	return 0;
}

static int plug(const struct order *order)
{
	sim_board_plug(order->board, order->now);
	return 0;
}

static int power_cycle(const struct order *order)
{
	pull(order);
	return plug(order);
}

static int change_ddram(const struct order *order)
{
	struct sim_chip *chip = &order->controller->chip;
	int index = sim_chip_cell(chip, order->argument[0]);

	if (index < 0)
		return -EINVAL;
	chip->ddram[index] = order->argument[1];
	sim_controller_redraw(order->panel, order->controller, order->now);
	return 0;
}

static int change_cgram(const struct order *order)
{
	order->controller->chip.cgram[order->argument[0]] = order->argument[1];
	sim_controller_redraw(order->panel, order->controller, order->now);
	return 0;
}

static int scramble(const struct order *order)
{
	sim_panel_scramble(order->panel, order->argument[0], order->now);
	return 0;
}

static int stray_instruction(const struct order *order)
{
	struct sim_controller *controller = order->controller;
	struct sim_breaches breaches = order->panel->breaches;

	sim_controller_execute(order->panel, controller, order->argument[0], order->now);
	if (controller->chip.function & SIM_FUNCTION_DL)
		controller->half_byte = false;
	/* Noise is not the host's breach. */
	order->panel->breaches = breaches;
	return 0;
}

static int i2c_error(const struct order *order)
{
	if (!sim_config_on_i2c(&order->panel->config))
		return -EINVAL;
	order->board->error_after = order->argument[0];
	return 0;
}

static int replay(const struct order *order)
{
	if (!sim_config_on_i2c(&order->panel->config))
		return -EINVAL;
	order->board->replay_after = order->argument[0];
	return 0;
}

static int refuse(const struct order *order)
{
	order->board->refusals = order->argument[0];
	return 0;
}

static int real_clock(const struct order *order)
{
	if (order->argument[0] < SIM_MIN_PERCENT)
		return -EINVAL;
	order->board->real_clock = order->argument[0];
	return 0;
}

static int pull_after(const struct order *order)
{
	if (order->panel->config.wiring == SIM_GPIO)
		return -EINVAL;
	order->board->pull_after = order->argument[0];
	return 0;
}

static int stuck_busy(const struct order *order)
{
	order->panel->stuck_busy = order->argument[0];
	return 0;
}

/* The edges that a fault of the wires makes are not the host's breaches. */
static int apply_wire_faults(const struct order *order)
{
	struct sim_panel *panel = order->panel;
	struct sim_breaches breaches = panel->breaches;

	sim_pins_drive(panel, panel->host_levels, panel->host_driven, order->now);
	panel->breaches = breaches;
	return 0;
}

static int stuck_low(const struct order *order)
{
	order->panel->faults.stuck_low |= BIT(order->argument[0]);
	return apply_wire_faults(order);
}

static int stuck_high(const struct order *order)
{
	order->panel->faults.stuck_high |= BIT(order->argument[0]);
	return apply_wire_faults(order);
}

static int swap_wires(const struct order *order)
{
	if (order->argument[0] == order->argument[1])
		return -EINVAL;
	order->panel->faults.swapped = BIT(order->argument[0]) | BIT(order->argument[1]);
	return apply_wire_faults(order);
}

static int mend(const struct order *order)
{
	struct sim_wire_faults *faults = &order->panel->faults;

	*faults = (struct sim_wire_faults){ .unseated = faults->unseated };
	return apply_wire_faults(order);
}

static int unseat(const struct order *order)
{
	order->panel->faults.unseated = order->argument[0];
	apply_wire_faults(order);
	return brown_out(order);
}

static int misread(const struct order *order)
{
	order->panel->faults.misread_percent = order->argument[0];
	return 0;
}

static int stall(const struct order *order)
{
	order->board->stall_ms = order->argument[0];
	return 0;
}

static int button(const struct order *order)
{
	order->board->buttons &= ~BIT(order->argument[0]);
	order->board->buttons |= order->argument[1] << order->argument[0];
	return 0;
}

static int change_light(const struct order *order)
{
	if (!order->panel->config.light_chip)
		return -EINVAL;
	sim_light_write(order->board, order->argument[0], order->argument[1]);
	return 0;
}

/* A command takes a number for each limit that is not 0. */
static const struct command {
	const char *name;
	int (*run)(const struct order *order);
	int limit[MAX_ARGUMENTS];
	bool takes_chip;
} commands[] = {
	/* clang-format off */
	{ "mark",        mark,              { 0 },                  false },
	{ "forgive",     forgive,           { 0 },                  false },
	{ "khz",         set_khz,           { SIM_MAX_KHZ },        false },
	{ "stray-pulse", stray_pulse,       { 0 },                  true },
	{ "lost-pulse",  lost_pulse,        { 0 },                  true },
	{ "brown-out",   brown_out,         { 0 },                  false },
	{ "power-cycle", power_cycle,       { 0 },                  false },
	{ "ddram",       change_ddram,      { 0x7f, 0xff },         true },
	{ "cgram",       change_cgram,      { 0x3f, 0xff },         true },
	{ "light",       change_light,      { 0xff, 0xff },         false },
	{ "scramble",    scramble,          { ANY },                false },
	{ "instruction", stray_instruction, { 0xff },               true },
	{ "i2c-error",   i2c_error,         { ANY },                false },
	{ "replay",      replay,            { ANY },                false },
	{ "refuse",      refuse,            { ANY },                false },
	{ "real-clock",  real_clock,        { SIM_MAX_PERCENT },    false },
	{ "pull",        pull,              { 0 },                  false },
	{ "pull-after",  pull_after,        { ANY },                false },
	{ "plug",        plug,              { 0 },                  false },
	{ "stuck-busy",  stuck_busy,        { 1 },                  false },
	{ "stuck-low",   stuck_low,         { SIM_PIN_E2 },         false },
	{ "stuck-high",  stuck_high,        { SIM_PIN_E2 },         false },
	{ "swap",        swap_wires,        { SIM_PIN_E2, SIM_PIN_E2 }, false },
	{ "mend",        mend,              { 0 },                  false },
	{ "unseat",      unseat,            { 1 },                  false },
	{ "misread",     misread,           { 100 },                false },
	{ "stall",       stall,             { 1000 },               false },
	{ "button",      button,            { SIM_BUTTONS - 1, 1 }, false },
	/* clang-format on */
};

static int run(const struct command *command, struct order *order, struct sim_text arguments)
{
	struct sim_text word = sim_next_word(&arguments);
	int chip = 0, i;

	for (i = 0; i < MAX_ARGUMENTS && command->limit[i]; i++) {
		order->argument[i] = sim_text_number(word, command->limit[i]);
		if (order->argument[i] < 0)
			return -EINVAL;
		word = sim_next_word(&arguments);
	}
	if (command->takes_chip && word.length) {
		chip = sim_text_number(word, order->panel->chips - 1);
		word = sim_next_word(&arguments);
	}
	if (chip < 0 || word.length)
		return -EINVAL;
	order->controller = &order->panel->controller[chip];
	return command->run(order);
}

int sim_board_command(struct sim_board *board, struct sim_text line, u64 now)
{
	struct order order = { .board = board, .panel = &board->panel, .now = now };
	struct sim_text name = sim_next_word(&line);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (sim_text_is(name, commands[i].name))
			return run(&commands[i], &order, line);
	}
	return -EINVAL;
}
