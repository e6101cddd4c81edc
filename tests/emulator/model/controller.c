// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A controller in time and in front of its glass, and what its variants do differently. */

#include "panel.h"

#define BUSY_FLAG 0x80

/* The waits after the first and the second function set (pages 45 and 46). */
#define FIRST_INIT_WAIT_NS 4100000
#define SECOND_INIT_WAIT_NS 100000
#define INIT_NIBBLE 0x3

#define ST7032_EXTENDED 0x01
#define ST7032_OSCILLATOR 0x10
#define ST7032_ICON_ADDRESS 0x40
#define ST7032_POWER 0x50
#define ST7032_BOOSTER 0x04
#define ST7032_FOLLOWER 0x60
#define ST7032_FOLLOWER_ON 0x08
#define ST7032_CONTRAST 0x70

#define WS0010_MODE_MASK 0xf3
#define WS0010_MODE 0x13
#define WS0010_TEXT_AND_POWER 0x17

static bool drives_dots(const struct sim_panel *panel, const struct sim_controller *controller)
{
	if (!panel->powered || panel->faults.unseated ||
	    !(controller->chip.display & SIM_DISPLAY_D))
		return false;
	if (panel->config.variant == SIM_CHIP_ST7032)
		return controller->follower && (controller->booster || panel->config.supply_5v);
	return !controller->blacked_out;
}

static void redraw(struct sim_panel *panel, struct sim_controller *controller, bool erasing,
		   u64 now)
{
	controller->face->lit = drives_dots(panel, controller);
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

/* Each of these returns true if the instruction was its variant's own. */
static bool execute_st7032(struct sim_controller *controller, u8 byte)
{
	if (sim_instruction_of(byte) == SIM_FUNCTION_SET)
		controller->extended = byte & ST7032_EXTENDED;
	if (!controller->extended)
		return false;

	switch (byte & 0xf0) {
	case ST7032_OSCILLATOR:
		return true;
	case ST7032_ICON_ADDRESS:
		controller->in_icons = true;
		return true;
	case ST7032_POWER:
		controller->booster = byte & ST7032_BOOSTER;
		controller->contrast = (controller->contrast & 0x0f) | (byte & 0x03) << 4;
		return true;
	case ST7032_FOLLOWER:
		controller->follower = byte & ST7032_FOLLOWER_ON;
		return true;
	case ST7032_CONTRAST:
		controller->contrast = (controller->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		return false;
	}
}

static bool execute_ws0010(struct sim_controller *controller, u8 byte)
{
	if ((byte & WS0010_MODE_MASK) == WS0010_MODE) {
		controller->blacked_out = byte != WS0010_TEXT_AND_POWER;
		return true;
	}
	if (sim_instruction_of(byte) != SIM_FUNCTION_SET)
		return false;
	/* Its datasheet gives only the five zeros as a way out of 4-bit mode. */
	if (!(controller->chip.function & SIM_FUNCTION_DL) && !controller->synced)
		byte &= ~SIM_FUNCTION_DL;
	controller->synced = false;
	sim_chip_execute(&controller->chip, byte);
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
		controller->in_icons = false;
		if (!panel->config.clear_homes)
			chip->counter = address;
		break;
	case SIM_RETURN_HOME:
		counters->homes++;
		controller->ready_ns = now + panel->timing.home;
		controller->in_icons = false;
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
		controller->in_icons = false;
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
	int variant = panel->config.variant;
	bool cleared = sim_instruction_of(byte) == SIM_CLEAR_DISPLAY;
	bool lit;

	if (!understands(panel, controller, byte >> 4 == INIT_NIBBLE, now))
		return;
	panel->glass.counters.instructions++;
	controller->ready_ns = now + panel->timing.instruction;
	controller->address_ns = 0;
	if (!(variant == SIM_CHIP_ST7032 && execute_st7032(controller, byte)) &&
	    !(variant == SIM_CHIP_WS0010 && execute_ws0010(controller, byte)))
		execute_common(panel, controller, byte, now);

	lit = drives_dots(panel, controller);
	panel->glass.counters.display_offs += controller->face->lit && !lit;
	if (cleared || lit != controller->face->lit || shift != chip->shift ||
	    ((function ^ chip->function) & ~SIM_FUNCTION_DL))
		redraw(panel, controller, cleared, now);
	follow_cursor(panel, controller);
}

static void start_data_access(struct sim_panel *panel, struct sim_controller *controller, u64 now)
{
	struct sim_chip *chip = &controller->chip;

	if (!sim_chip_byte(chip))
		panel->breaches.bad_address++;
	controller->old_address = chip->counter;
	controller->ready_ns = now + panel->timing.data;
	controller->address_ns = controller->ready_ns + panel->timing.address_update;
}

void sim_controller_write(struct sim_panel *panel, struct sim_controller *controller, u8 byte,
			  u64 now)
{
	struct sim_chip *chip = &controller->chip;
	int index = sim_chip_cell(chip, chip->counter);
	u8 *stored = sim_chip_byte(chip);
	bool same = stored && *stored == byte;

	if (!understands(panel, controller, false, now))
		return;
	panel->glass.counters.data_writes++;
	start_data_access(panel, controller, now);
	controller->readable = false;
	if (controller->in_icons)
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
	start_data_access(panel, controller, now);
	sim_chip_advance(&controller->chip, false);
	controller->readable = true;
	follow_cursor(panel, controller);
}
