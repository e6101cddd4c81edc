// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A panel's making, its supply, and the view of it. */

#include "panel.h"

#define NOMINAL_KHZ 270
#define WS0010_SLOWEST_NS 600000

void sim_panel_set_khz(struct sim_panel *panel, unsigned int khz)
{
	struct sim_timing *timing = &panel->timing;

	*timing = panel->config.variant->timing;
	if (panel->config.variant == &sim_ws0010 && panel->config.slowest) {
		timing->instruction = WS0010_SLOWEST_NS;
		timing->data = WS0010_SLOWEST_NS;
		timing->home = timing->clear;
	}
	if (!panel->config.variant->scales)
		return;
	timing->instruction = timing->instruction * NOMINAL_KHZ / khz;
	timing->data = timing->data * NOMINAL_KHZ / khz;
	timing->clear = timing->clear * NOMINAL_KHZ / khz;
	timing->home = timing->home * NOMINAL_KHZ / khz;
	timing->address_update = timing->address_update * NOMINAL_KHZ / khz;
}

static unsigned int wired_lines(const struct sim_config *config)
{
	unsigned int wired = SIM_LINE_RS | SIM_LINE_E | (config->eight_lines ? 0xff : 0xf0);
	int pin;

	if (config->rw)
		wired |= SIM_LINE_RW;
	if (sim_config_chips(config) == 2)
		wired |= SIM_LINE_E2;
	if (config->wiring == SIM_GPIO)
		wired |= SIM_LINE_LIGHT;
	for (pin = SIM_PIN_LIGHT; pin < SIM_PINS; pin++) {
		if (config->port_bit[pin] != SIM_NO_PIN)
			wired |= BIT(pin);
	}
	return wired;
}

void sim_panel_init(struct sim_panel *panel, const struct sim_config *config)
{
	int chip;

	memset(panel, 0, sizeof(*panel));
	panel->config = *config;
	panel->chips = sim_config_chips(config);
	panel->wired = wired_lines(config);
	panel->unwired = config->unwired_high ? SIM_LINES_DATA & ~panel->wired : 0;
	sim_panel_set_khz(panel, config->khz);
	sim_glass_init(&panel->glass, config);
	for (chip = 0; chip < SIM_CHIPS; chip++)
		panel->controller[chip].face = &panel->glass.face[chip];
	sim_pins_drive(panel, 0, 0, 0);
}

u8 sim_panel_noise(struct sim_panel *panel)
{
	panel->noise = panel->noise * 1664525 + 1013904223;
	return panel->noise >> 24;
}

static void fill_with_noise(struct sim_panel *panel, u8 *memory, size_t size)
{
	while (size--)
		*memory++ = sim_panel_noise(panel);
}

/* As another program might have left it: text, a blinking cursor, odd modes. */
static void leave_running(struct sim_panel *panel, struct sim_controller *controller,
			  enum sim_start start)
{
	struct sim_chip *chip = &controller->chip;

	memset(chip->ddram, '#', sizeof(chip->ddram));
	chip->function = SIM_FUNCTION_N;
	if (start == SIM_RUNNING_8BIT)
		chip->function |= SIM_FUNCTION_DL;
	chip->display = SIM_DISPLAY_D | SIM_DISPLAY_C | SIM_DISPLAY_B;
	chip->entry_mode = SIM_ENTRY_S;
	chip->counter = 5;
	chip->shift = 3;
	controller->half_byte = start == SIM_HALF_BYTE;
	controller->held = panel->config.pending << 4;
	controller->instructed = true;
	controller->awake_ns = 0;
}

void sim_panel_power_on(struct sim_panel *panel, enum sim_start start, u64 now)
{
	int i;

	panel->powered = true;
	for (i = 0; i < panel->chips; i++) {
		struct sim_controller *controller = &panel->controller[i];
		struct sim_chip *chip = &controller->chip;

		*controller = (struct sim_controller){
			.face = controller->face,
			.awake_ns = now + panel->timing.power_on,
			.found_high = panel->lines & (SIM_LINE_E << i),
		};
		sim_chip_reset(chip);
		if (panel->config.variant->reset)
			panel->config.variant->reset(&panel->config, controller);
		fill_with_noise(panel, chip->cgram, sizeof(chip->cgram));
		if (start == SIM_BAD_RESET) {
			fill_with_noise(panel, chip->ddram, sizeof(chip->ddram));
			controller->threes_wanted = 3;
		} else if (start != SIM_POWER_ON) {
			leave_running(panel, controller, start);
		}
		sim_controller_redraw(panel, controller, now);
	}
}

void sim_panel_power_off(struct sim_panel *panel, u64 now)
{
	int i;

	panel->powered = false;
	for (i = 0; i < panel->chips; i++)
		sim_controller_redraw(panel, &panel->controller[i], now);
}

void sim_panel_scramble(struct sim_panel *panel, u32 seed, u64 now)
{
	int i;

	panel->noise = seed;
	for (i = 0; i < panel->chips; i++) {
		struct sim_chip *chip = &panel->controller[i].chip;

		fill_with_noise(panel, chip->ddram, sizeof(chip->ddram));
		fill_with_noise(panel, chip->cgram, sizeof(chip->cgram));
		sim_controller_redraw(panel, &panel->controller[i], now);
	}
}

static void view_controller(const struct sim_controller *controller, struct sim_chip_view *view)
{
	const struct sim_chip *chip = &controller->chip;

	memcpy(view->ddram, chip->ddram, sizeof(view->ddram));
	memcpy(view->cgram, chip->cgram, sizeof(view->cgram));
	view->address = chip->counter;
	view->in_cgram = chip->in_cgram;
	view->shift = chip->shift;
	view->entry_mode = chip->entry_mode;
	view->display = controller->face->drive ? chip->display : chip->display & ~SIM_DISPLAY_D;
	view->function = chip->function;
	view->half_byte = controller->half_byte;
}

void sim_panel_view(const struct sim_panel *panel, struct sim_view *view, u64 now)
{
	int i;

	memset(view, 0, sizeof(*view));
	view->now_ns = now;
	view->breaches = panel->breaches;
	view->columns = panel->config.columns;
	view->rows = panel->config.rows;
	view->chips = panel->chips;
	view->lights = sim_pins_lights(panel);
	view->contrast = panel->controller[0].own.contrast;
	view->booster = panel->controller[0].own.booster;
	view->rom = panel->controller[0].own.rom;
	view->present = panel->powered;
	for (i = 0; i < panel->chips; i++)
		view_controller(&panel->controller[i], &view->chip[i]);
	sim_glass_view(&panel->glass, view, now);
}
