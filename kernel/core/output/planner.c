// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The panel always runs unshifted and incrementing, whatever the wanted modes
 * are, and once started it is never cleared: both would show.
 */

#include "planner.h"

#define UNKNOWN_ADDRESS 0
#define SKIP LCD_IMAGE_HIDDEN

/* One controller's share of a plan. */
struct painter {
	const struct lcd_spec *spec;
	struct lcd_plan *plan;
	struct lcd_shown *shown;
	const struct lcd_chip_image *image;
	const u32 *slot_owner;
	u8 enable;
	u8 function;
};

static void instruct(struct painter *painter, u8 instruction)
{
	lcd_plan_add(painter->plan, instruction, painter->enable, painter->spec->timing.exec_us);
}

static void set_display(struct painter *painter, u8 display)
{
	if (painter->shown->display != display)
		instruct(painter, LCDCTL_DISPLAY_CONTROL | display);
	painter->shown->display = display;
}

static void set_address(struct painter *painter, u8 address)
{
	if (painter->shown->address != address)
		instruct(painter, address);
	painter->shown->address = address;
}

static u8 ddram_address(const struct painter *painter, int index)
{
	return LCDCTL_DDRAM_ADDRESS | hd44780_address(painter->function, index);
}

/*
 * On two lines an HD44780's counter runs from the end of each to the start of
 * the other. Other families may not: one more than that end names no cell, so
 * the next write sets the address again.
 */
static u8 address_after(const struct painter *painter, u8 address)
{
	u8 next = address + 1;

	if (next == LCDCTL_DDRAM_ADDRESS)
		return UNKNOWN_ADDRESS;
	if (painter->spec->family != LCD_FAMILY_HD44780 ||
	    !(painter->function & LCDCTL_FUNCTION_TWO_LINES))
		return next;
	if ((next & ~HD44780_SECOND_LINE) == (LCDCTL_DDRAM_ADDRESS | HD44780_LINE_LENGTH))
		return (next ^ HD44780_SECOND_LINE) - HD44780_LINE_LENGTH;
	return next;
}

/* The cursor goes wherever the address counter does, so painting hides it. */
static void write_at(struct painter *painter, u8 address, u8 data)
{
	struct lcd_shown *shown = painter->shown;

	if (shown->display & HD44780_CURSOR_BITS) {
		bool typing = shown->address == address &&
			      ddram_address(painter, painter->image->cursor) == address + 1;

		if (!typing)
			set_display(painter, shown->display & LCDCTL_DISPLAY_ON);
	}
	set_address(painter, address);
	lcd_plan_add(painter->plan, data, painter->enable | LCD_STEP_DATA,
		     painter->spec->timing.exec_us);
	shown->address = address_after(painter, address);
}

/*
 * A jump is one byte, as is rewriting one cell to get across it. Through a port
 * or in an I2C stream the jump costs more, since it changes RS twice.
 */
static bool run_is_cheaper(const struct painter *painter, int index)
{
	enum lcdctl_wiring wiring = painter->spec->wiring;

	if (wiring == LCDCTL_WIRING_GPIO || wiring == LCDCTL_WIRING_NONE || index == 0)
		return false;
	return painter->shown->address == ddram_address(painter, index - 1) &&
	       painter->shown->address + 1 == ddram_address(painter, index);
}

static void paint_cell(struct painter *painter, int index, u8 code)
{
	u8 *ddram = painter->shown->ddram;

	if (run_is_cheaper(painter, index))
		write_at(painter, ddram_address(painter, index - 1), ddram[index - 1]);
	write_at(painter, ddram_address(painter, index), code);
	ddram[index] = code;
}

/* The code that an index is to hold, or SKIP. */
static u16 target(const struct painter *painter, int index)
{
	u16 code = painter->image->code[index];

	return code == LCD_IMAGE_LINGERS ? painter->shown->ddram[index] : code;
}

/* The bit of the slot that a code shows, or 0. */
static u8 slot_bit(const struct painter *painter, u16 code)
{
	return code < HD44780_FIRST_ROM_CODE ? BIT(hd44780_code_slot(painter->function, code)) : 0;
}

static bool shape_differs(const struct painter *painter, int slot)
{
	u8 first = hd44780_slot_address(painter->function, slot);

	return memcmp(&painter->shown->cgram[first], &painter->image->cgram[first],
		      hd44780_glyph_rows(painter->function)) != 0;
}

/*
 * Takes cells away from the slots that are about to be redrawn. A cell may stay
 * only if it keeps its slot and the slot its owner: that is a user's animation.
 */
static void evict(struct painter *painter, u8 redrawn, u8 reowned)
{
	u8 unready = redrawn | (u8)~painter->shown->known_slots;
	int index;

	for (index = 0; index < HD44780_DDRAM_SIZE; index++) {
		u8 old = slot_bit(painter, painter->shown->ddram[index]);
		u16 code = target(painter, index);
		u8 next = slot_bit(painter, code);

		if (!(old & redrawn) || code == SKIP || (next == old && !(old & reowned)))
			continue;
		paint_cell(painter, index, next & unready ? HD44780_BLANK : code);
	}
}

static void load_slot(struct painter *painter, int slot)
{
	struct lcd_shown *shown = painter->shown;
	const u8 *cgram = painter->image->cgram;
	int first = hd44780_slot_address(painter->function, slot);
	int end = first + hd44780_glyph_rows(painter->function);
	int at;

	for (at = first; at < end; at++) {
		if (!(shown->known_slots & BIT(slot)) || shown->cgram[at] != cgram[at])
			write_at(painter, LCDCTL_CGRAM_ADDRESS | at, cgram[at]);
		shown->cgram[at] = cgram[at];
	}
	shown->known_slots |= BIT(slot);
	shown->slot_owner[slot] = painter->slot_owner[slot];
}

static void paint_glyphs(struct painter *painter)
{
	u8 used = 0, redrawn = 0, reowned = 0;
	int index, slot;

	for (index = 0; index < HD44780_DDRAM_SIZE; index++)
		used |= slot_bit(painter, target(painter, index));
	if (!used)
		return;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if ((used & BIT(slot)) && shape_differs(painter, slot))
			redrawn |= BIT(slot);
		if (painter->shown->slot_owner[slot] != painter->slot_owner[slot])
			reowned |= BIT(slot);
	}
	if (redrawn)
		evict(painter, redrawn, reowned);
	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (used & BIT(slot))
			load_slot(painter, slot);
	}
}

static void paint(struct painter *painter, bool everything)
{
	const struct lcd_chip_image *image = painter->image;
	int index;

	/* What is to go dark goes first; what is to appear waits for the text. */
	set_display(painter, painter->shown->display & image->display);

	paint_glyphs(painter);
	for (index = 0; index < HD44780_DDRAM_SIZE; index++) {
		u16 code = target(painter, index);

		if (code != SKIP && (everything || code != painter->shown->ddram[index]))
			paint_cell(painter, index, code);
	}

	if (image->display & HD44780_CURSOR_BITS)
		set_address(painter, ddram_address(painter, image->cursor));
	set_display(painter, image->display);
}

/* Sends the display control without the cursor, whether or not that is news. */
static void send_display(struct lcd_planner *planner, struct lcd_plan *plan, int chip)
{
	struct lcd_shown *shown = &planner->shown[chip];

	shown->display &= LCDCTL_DISPLAY_ON;
	lcd_plan_add(plan, LCDCTL_DISPLAY_CONTROL | shown->display,
		     (LCD_STEP_FIRST << chip) | LCD_STEP_TIMED, planner->spec->timing.exec_us);
}

static void restart(struct lcd_planner *planner, u8 contrast, enum lcd_doubt doubt,
		    struct lcd_plan *plan)
{
	const struct lcd_spec *spec = planner->spec;
	int chips = lcd_geometry_controllers(&spec->geometry);
	bool powering = doubt >= LCD_MAYBE_RESET;
	int i;

	/* Noise, or a byte taken out of phase, may just have begun a Clear. */
	lcd_plan_pause(plan, spec->timing.clear_us);
	if (powering)
		lcd_plan_pause(plan, spec->timing.power_on_ms * 1000U);

	/* Out of phase this is two other instructions, but never a slow one. */
	for (i = 0; i < chips; i++) {
		if (doubt == LCD_NEVER_STARTED)
			planner->shown[i].display = 0;
		if (planner->shown[i].display & HD44780_CURSOR_BITS)
			send_display(planner, plan, i);
	}

	lcd_plan_resync(plan, spec, contrast, powering);
	planner->contrast = contrast;

	for (i = 0; i < chips; i++) {
		send_display(planner, plan, i);
		planner->shown[i].known_slots = 0;
		planner->shown[i].address = LCDCTL_DDRAM_ADDRESS;
		if (doubt == LCD_NEVER_STARTED)
			memset(planner->shown[i].ddram, HD44780_BLANK, HD44780_DDRAM_SIZE);
	}
	if (doubt == LCD_NEVER_STARTED)
		lcd_plan_slow(plan, spec, LCDCTL_CLEAR);
	/* Undoes a stray shift. Not every controller's Clear does. */
	lcd_plan_slow(plan, spec, LCDCTL_HOME);
}

void lcd_planner_init(struct lcd_planner *planner, const struct lcd_spec *spec)
{
	memset(planner, 0, sizeof(*planner));
	planner->spec = spec;
}

void lcd_planner_plan(struct lcd_planner *planner, const struct lcd_image *image,
		      enum lcd_doubt doubt, struct lcd_plan *plan)
{
	const struct lcd_spec *spec = planner->spec;
	int i;

	plan->count = 0;
	if (doubt != LCD_SURE)
		restart(planner, image->contrast, doubt, plan);

	if (planner->contrast != image->contrast)
		lcd_plan_contrast(plan, spec, image->contrast);
	planner->contrast = image->contrast;

	for (i = 0; i < lcd_geometry_controllers(&spec->geometry); i++) {
		struct painter painter = {
			.spec = spec,
			.plan = plan,
			.shown = &planner->shown[i],
			.image = &image->chip[i],
			.slot_owner = image->slot_owner,
			.enable = LCD_STEP_FIRST << i,
			.function = lcd_spec_function(spec),
		};

		paint(&painter, doubt != LCD_SURE && doubt != LCD_NEVER_STARTED);
	}
}
