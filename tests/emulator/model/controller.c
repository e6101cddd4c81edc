// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A controller in time and in front of its glass. */

#include "panel.h"

#define BUSY_FLAG 0x80

/* The waits after the first and the second function set (pages 45 and 46). */
#define FIRST_INIT_WAIT_NS 4100000
#define SECOND_INIT_WAIT_NS 100000
#define INIT_NIBBLE 0x3

void sim_controller_set_four_lines(struct sim_controller *controller, bool four)
{
	controller->own.more_lines = four;
	controller->chip.lines = (struct sim_lines){ four ? 4 : 0, 20, 0x20 };
}

bool sim_controller_distorts(const struct sim_config *config,
			     const struct sim_controller *controller)
{
	const struct sim_registers *own = &controller->own;

	return own->more_lines != (config->rows > 2) || own->double_height || own->six_dots ||
	       own->reversed || own->mirrored || own->scrolled;
}

static enum sim_drive drive_of(const struct sim_panel *panel,
			       const struct sim_controller *controller)
{
	const struct sim_variant *variant = panel->config.variant;

	if (!panel->powered || panel->faults.unseated ||
	    !(controller->chip.display & SIM_DISPLAY_D))
		return SIM_DARK;
	return variant->drive ? variant->drive(&panel->config, controller) : SIM_LEGIBLE;
}

static void redraw(struct sim_panel *panel, struct sim_controller *controller, bool erasing,
		   u64 now)
{
	controller->face->drive = drive_of(panel, controller);
	sim_glass_redraw(&panel->glass, controller->face, &controller->chip, erasing, now);
}

static void follow_cursor(struct sim_panel *panel, struct sim_controller *controller)
{
	sim_glass_follow_cursor(&panel->glass, controller->face, &controller->chip);
}

void sim_controller_redraw(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	redraw(panel, controller, false, now);
	follow_cursor(panel, controller);
}

bool sim_controller_admits(struct sim_panel *panel, const struct sim_controller *controller,
			   u64 now)
{
	if (now >= controller->awake_ns && now >= controller->ready_ns)
		return true;
	/* The host did not start a pulse that was there before the supply. */
	if (controller->found_high)
		return false;
	if (now >= controller->awake_ns)
		panel->breaches.busy++;
	else if (controller->threes_wanted == 1 || controller->threes_wanted == 2)
		panel->breaches.init_wait++;
	else
		panel->breaches.power_on++;
	return false;
}

/* After a failed internal reset, only the initialisation by instruction is understood. */
static bool understands(struct sim_panel *panel, struct sim_controller *controller, bool is_three,
			u64 now)
{
	if (!controller->threes_wanted)
		return true;
	if (!is_three) {
		panel->breaches.init_wait += !controller->found_high;
		return false;
	}
	if (--controller->threes_wanted)
		controller->awake_ns = now + (controller->threes_wanted == 2 ? FIRST_INIT_WAIT_NS :
									       SECOND_INIT_WAIT_NS);
	return true;
}

/* By page 27 and by MAME, only a change of width can alter the lines and the font later on. */
static bool ignores(const struct sim_panel *panel, struct sim_controller *controller, u8 byte)
{
	if (sim_instruction_of(byte) != SIM_FUNCTION_SET) {
		controller->instructed = true;
		return false;
	}
	return panel->config.function_first && controller->instructed &&
	       !((byte ^ controller->chip.function) & SIM_FUNCTION_DL);
}

static void execute_common(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			   u64 now)
{
	struct sim_counters *counters = &panel->glass.counters;
	struct sim_chip *chip = &controller->chip;
	u8 address = chip->in_cgram ? 0 : chip->counter;

	if (ignores(panel, controller, byte))
		return;
	sim_chip_execute(chip, byte);
	switch (sim_instruction_of(byte)) {
	case SIM_CLEAR_DISPLAY:
		counters->clears++;
		controller->ready_ns = now + panel->timing.clear;
		controller->own.in_icons = false;
		if (!panel->config.clear_homes)
			chip->counter = address;
		break;
	case SIM_RETURN_HOME:
		counters->homes++;
		controller->ready_ns = now + panel->timing.home;
		controller->own.in_icons = false;
		break;
	case SIM_CURSOR_OR_DISPLAY_SHIFT:
		if (byte & SIM_SHIFT_SC)
			counters->display_shifts++;
		else if (!chip->in_cgram)
			controller->readable = true;
		break;
	case SIM_SET_DDRAM_ADDRESS:
	case SIM_SET_CGRAM_ADDRESS:
		controller->readable = true;
		controller->own.in_icons = false;
		break;
	default:
		break;
	}
}

void sim_controller_execute(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			    u64 now)
{
	const struct sim_chip *chip = &controller->chip;
	u8 function = chip->function, shift = chip->shift;
	const struct sim_variant *variant = panel->config.variant;
	bool cleared = sim_instruction_of(byte) == SIM_CLEAR_DISPLAY;
	enum sim_drive drive;

	if (!understands(panel, controller, byte >> 4 == INIT_NIBBLE, now))
		return;
	panel->glass.counters.instructions++;
	controller->ready_ns = now + panel->timing.instruction;
	controller->address_ns = 0;
	if (!variant->execute || !variant->execute(controller, byte))
		execute_common(panel, controller, byte, now);
	controller->ready_ns = now + ((controller->ready_ns - now) << controller->own.slowdown);

	drive = drive_of(panel, controller);
	panel->glass.counters.display_offs += controller->face->drive && !drive;
	if (cleared || drive != controller->face->drive || shift != chip->shift ||
	    ((function ^ chip->function) & ~SIM_FUNCTION_DL))
		redraw(panel, controller, cleared, now);
	follow_cursor(panel, controller);
}

static void start_data_access(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	controller->old_address = controller->chip.counter;
	controller->ready_ns = now + (panel->timing.data << controller->own.slowdown);
	controller->address_ns = controller->ready_ns + panel->timing.address_update;
}

void sim_controller_write(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			  u64 now)
{
	struct sim_chip *chip = &controller->chip;
	int index = sim_chip_cell(chip, chip->counter);
	u8 *stored = sim_chip_byte(chip);
	const struct sim_variant *variant = panel->config.variant;
	bool same = stored && *stored == byte;

	if (!understands(panel, controller, false, now))
		return;
	panel->glass.counters.data_writes++;
	/* Drivers clear the display after such a value, so it is taken to be stored as well. */
	if (variant->take_value && variant->take_value(controller, byte))
		redraw(panel, controller, false, now);
	else if (!stored)
		panel->breaches.bad_address++;
	start_data_access(panel, controller, now);
	controller->readable = false;
	if (controller->own.in_icons)
		return;

	if (stored)
		*stored = byte;
	sim_chip_advance(chip, true);
	if (chip->in_cgram) {
		if (!same)
			sim_glass_cgram_changed(&panel->glass, controller->face, chip,
						controller->old_address, now);
	} else if (chip->entry_mode & SIM_ENTRY_S) {
		redraw(panel, controller, false, now);
	} else if (index >= 0) {
		sim_glass_ddram_changed(&panel->glass, controller->face, chip, index, now);
	}
	follow_cursor(panel, controller);
}

u8 sim_controller_status(const struct sim_panel *panel, const struct sim_controller *controller,
			 u64 now)
{
	bool busy = panel->stuck_busy || now < controller->ready_ns || now < controller->awake_ns;
	u8 address = now < controller->address_ns ? controller->old_address :
						    controller->chip.counter;

	return busy ? BUSY_FLAG | address : address;
}

u8 sim_controller_peek(const struct sim_controller *controller)
{
	struct sim_chip copy = controller->chip;
	const u8 *stored = sim_chip_byte(&copy);
	u8 byte = stored ? *stored : SIM_SPACE;

	/* The datasheet promises nothing of a stale read, so it is never right. */
	return controller->readable ? byte : ~byte;
}

void sim_controller_finish_read(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	panel->glass.counters.data_reads++;
	panel->breaches.stale_read += !controller->readable && !controller->found_high;
	panel->breaches.bad_address += !sim_chip_byte(&controller->chip);
	start_data_access(panel, controller, now);
	sim_chip_advance(&controller->chip, false);
	controller->readable = true;
	follow_cursor(panel, controller);
}
