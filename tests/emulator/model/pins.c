// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The parallel interface: edges, their timing, and nibbles. */

#include "panel.h"

/* Nanoseconds, at 2.7 to 4.5 V (page 49). */
#define T_AS 60
#define T_AH 20
#define T_DSW 195
#define T_H 10
#define T_DDR 360

#define ADDRESS_LINES (SIM_LINE_RS | SIM_LINE_RW)
#define PULLED_UP (SIM_LINES_ALL & ~SIM_LINES_ENABLE)
#define HIGH_NIBBLE 0xf0
#define WS0010_SYNC_ZEROS 5

static bool eight_bit(const struct sim_controller *controller)
{
	return controller->chip.function & SIM_FUNCTION_DL;
}

/*
 * Returns true if the strobe ended a WS0010's synchronisation. The chip then
 * takes the next nibble as a low one, whatever its phase was.
 */
static bool synchronises(struct sim_controller *controller, unsigned int lines)
{
	if ((lines & (ADDRESS_LINES | HIGH_NIBBLE)) || eight_bit(controller)) {
		controller->zeros = 0;
		return false;
	}
	if (controller->zeros + 1 < WS0010_SYNC_ZEROS) {
		controller->zeros++;
		return false;
	}
	controller->half_byte = true;
	controller->held = 0;
	controller->synced = true;
	return true;
}

/* In simavr all accesses share one nibble phase. In MAME a change of RS or R/W resets it. */
static void begin_pulse(const struct sim_panel *panel, struct sim_controller *controller)
{
	unsigned int access = panel->lines & ADDRESS_LINES;

	if (panel->config.phase_resets && access != controller->last_access)
		controller->half_byte = false;
	controller->last_access = access;
}

/* What a fall of E does, given the lines as they were before it. */
static void strobe(struct sim_panel *panel, struct sim_controller *controller, unsigned int lines,
		   u64 now)
{
	bool status = (lines & ADDRESS_LINES) == SIM_LINE_RW;
	u8 byte = lines & SIM_LINES_DATA;

	panel->glass.counters.strobes++;
	if (!status && !sim_controller_admits(panel, controller, now))
		return;
	if (panel->config.variant == &sim_ws0010 && synchronises(controller, lines))
		return;

	if (!eight_bit(controller)) {
		controller->half_byte = !controller->half_byte;
		if (controller->half_byte) {
			controller->held = lines & SIM_LINE_RW ? controller->output :
								 byte & HIGH_NIBBLE;
			return;
		}
		byte = (controller->held & HIGH_NIBBLE) | byte >> 4;
	}

	if (status)
		panel->glass.counters.status_reads++;
	else if (lines & SIM_LINE_RW)
		sim_controller_finish_read(panel, controller, now);
	else if (lines & SIM_LINE_RS)
		sim_controller_write(panel, controller, byte, now);
	else
		sim_controller_execute(panel, controller, byte, now);
}

static void rise(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	panel->breaches.short_cycle += now < controller->rise_ok_ns;
	panel->breaches.address_setup += now < panel->address_stable_ns;
	controller->rose_ns = now;
	controller->rise_ok_ns = now + panel->timing.enable_cycle;

	if (!controller->deaf)
		begin_pulse(panel, controller);
	if (!(panel->lines & SIM_LINE_RW))
		return;
	if (controller->half_byte)
		controller->output = controller->held << 4;
	else if (panel->lines & SIM_LINE_RS)
		controller->output = sim_controller_peek(controller);
	else
		controller->output = sim_controller_status(panel, controller, now);
}

static void fall(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	if (!controller->found_high)
		panel->breaches.short_pulse += now <
					       controller->rose_ns + panel->timing.enable_high;
	panel->address_free_ns = now + T_AH;
	if (!(panel->lines & SIM_LINE_RW)) {
		panel->breaches.data_setup += now < panel->data_stable_ns;
		panel->data_free_ns = now + T_H;
	}

	if (!controller->deaf)
		strobe(panel, controller, panel->lines, now);
	controller->deaf = false;
	controller->found_high = false;
}

static void check_contention(struct sim_panel *panel)
{
	unsigned int enables = panel->lines & SIM_LINES_ENABLE;
	bool contending = (panel->lines & SIM_LINE_RW) && enables &&
			  ((panel->driven & SIM_LINES_DATA) || enables == SIM_LINES_ENABLE);

	panel->breaches.contention += contending && !panel->contending;
	panel->contending = contending;
}

static unsigned int swap_lines(const struct sim_wire_faults *faults, unsigned int lines)
{
	unsigned int pair = lines & faults->swapped;

	return pair && pair != faults->swapped ? lines ^ faults->swapped : lines;
}

static unsigned int stick_lines(const struct sim_wire_faults *faults, unsigned int lines)
{
	lines = (lines | faults->stuck_high) & ~faults->stuck_low;
	return faults->unseated ? lines & ~SIM_LINES_ENABLE : lines;
}

static unsigned int reaching_panel(struct sim_panel *panel, unsigned int levels,
				   unsigned int driven)
{
	const struct sim_wire_faults *faults = &panel->faults;

	panel->host_levels = levels;
	panel->host_driven = driven;
	if (faults->swapped) {
		levels = swap_lines(faults, levels);
		driven = swap_lines(faults, driven);
	}
	panel->driven = driven & panel->wired;
	return stick_lines(faults, (((levels & driven) | (PULLED_UP & ~driven)) & panel->wired) |
					   panel->unwired);
}

/* Lines that switch together count as falling E first and rising E last. */
void sim_pins_drive(struct sim_panel *panel, unsigned int levels, unsigned int driven, u64 now)
{
	unsigned int lines = reaching_panel(panel, levels, driven);
	unsigned int changed = lines ^ panel->lines;

	if (!panel->powered) {
		panel->lines = lines;
		return;
	}

	if (changed & ~lines & SIM_LINE_E)
		fall(panel, &panel->controller[0], now);
	if (changed & ~lines & SIM_LINE_E2)
		fall(panel, &panel->controller[1], now);

	if (changed & ADDRESS_LINES) {
		panel->breaches.address_hold += now < panel->address_free_ns ||
						(lines & ~changed & SIM_LINES_ENABLE);
		panel->address_stable_ns = now + T_AS;
	}
	if (changed & SIM_LINES_DATA) {
		panel->breaches.data_hold += now < panel->data_free_ns;
		panel->data_stable_ns = now + T_DSW;
	}
	if (changed & SIM_LINES_LIGHTS)
		panel->glass.counters.light_changes++;
	panel->lines = lines;

	if (changed & lines & SIM_LINE_E)
		rise(panel, &panel->controller[0], now);
	if (changed & lines & SIM_LINE_E2)
		rise(panel, &panel->controller[1], now);
	if ((lines & SIM_LINE_RW) || panel->contending)
		check_contention(panel);
}

unsigned int sim_pins_sample(struct sim_panel *panel, u64 now)
{
	const struct sim_wire_faults *faults = &panel->faults;
	unsigned int lines = panel->lines;
	int i;

	if (!panel->powered || !(lines & SIM_LINE_RW))
		return swap_lines(faults, lines);
	for (i = 0; i < panel->chips; i++) {
		const struct sim_controller *controller = &panel->controller[i];

		if (!(lines & (SIM_LINE_E << i)) || controller->deaf || controller->found_high)
			continue;
		if (now < controller->rose_ns + T_DDR)
			panel->breaches.early_read++;
		else
			lines &= controller->output | ~SIM_LINES_DATA;
	}
	if (faults->misread_percent && sim_panel_noise(panel) * 100U < faults->misread_percent << 8)
		lines ^= sim_panel_noise(panel);
	return swap_lines(faults, stick_lines(faults, lines));
}

unsigned int sim_pins_lights(const struct sim_panel *panel)
{
	unsigned int lit = panel->config.light_active_low ? ~panel->lines : panel->lines;

	return panel->powered ? (lit & panel->wired) >> SIM_PIN_LIGHT : 0;
}

void sim_pins_stray_pulse(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	struct sim_breaches breaches = panel->breaches;

	if (!panel->powered)
		return;
	begin_pulse(panel, controller);
	strobe(panel, controller, panel->lines, now);
	/* Noise is not the host's breach. */
	panel->breaches = breaches;
}
