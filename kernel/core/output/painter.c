// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "painter.h"

#define SKIP LCD_IMAGE_HIDDEN

static void instruct(struct lcd_painter *painter, u8 instruction)
{
	lcd_plan_add(painter->plan, instruction, painter->enable, painter->spec->timing.exec_us);
}

static void set_display(struct lcd_painter *painter, u8 display)
{
	if (painter->shown->display != display)
		instruct(painter, LCDCTL_DISPLAY_CONTROL | display);
	painter->shown->display = display;
}

static void set_address(struct lcd_painter *painter, u8 address)
{
	if (painter->shown->address != address)
		instruct(painter, address);
	painter->shown->address = address;
}

static u8 ddram_address(const struct lcd_painter *painter, int index)
{
	int address = lcd_spec_address(painter->spec, painter->function, index);

	return address < 0 ? LCD_UNKNOWN_ADDRESS : LCDCTL_DDRAM_ADDRESS | address;
}

/*
 * On two lines an HD44780's counter runs from the end of each to the start of
 * the other. Other controllers may not. For them this gives the address past the
 * line's end, which is no cell's, so the next write sets the address again.
 */
static u8 address_after(const struct lcd_painter *painter, u8 address)
{
	u8 next = address + 1;

	if (next == LCDCTL_DDRAM_ADDRESS)
		return LCD_UNKNOWN_ADDRESS;
	if (!painter->spec->controller->wraps || !(painter->function & LCDCTL_FUNCTION_TWO_LINES))
		return next;
	if ((next & ~HD44780_SECOND_LINE) == (LCDCTL_DDRAM_ADDRESS | HD44780_LINE_LENGTH))
		return (next ^ HD44780_SECOND_LINE) - HD44780_LINE_LENGTH;
	return next;
}

/* The cursor goes wherever the address counter does, so painting hides it. */
static void write_at(struct lcd_painter *painter, u8 address, u8 data)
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
static bool run_is_cheaper(const struct lcd_painter *painter, int index)
{
	enum lcdctl_wiring wiring = painter->spec->wiring;

	if (wiring == LCDCTL_WIRING_GPIO || wiring == LCDCTL_WIRING_NONE || index == 0)
		return false;
	return painter->shown->address == ddram_address(painter, index - 1) &&
	       painter->shown->address + 1 == ddram_address(painter, index);
}

static void write_cell(struct lcd_painter *painter, int index, u8 code)
{
	struct lcd_shown *shown = painter->shown;

	write_at(painter, ddram_address(painter, index), code);
	shown->ddram[index] = code;
	shown->written_at[index] = ++shown->writes;
}

static void paint_cell(struct lcd_painter *painter, int index, u8 code)
{
	if (run_is_cheaper(painter, index))
		write_cell(painter, index - 1, painter->shown->ddram[index - 1]);
	write_cell(painter, index, code);
}

/* The code that an index is to hold, or SKIP. */
static u16 target(const struct lcd_painter *painter, int index)
{
	u16 code = painter->image->code[index];

	return code == LCD_IMAGE_LINGERS ? painter->shown->ddram[index] : code;
}

/* The bit of the slot that a code shows, or 0. */
static u8 slot_bit(const struct lcd_painter *painter, u16 code)
{
	return code < HD44780_FIRST_ROM_CODE ? BIT(hd44780_code_slot(painter->function, code)) : 0;
}

static bool shape_differs(const struct lcd_painter *painter, int slot)
{
	u8 first = hd44780_slot_address(painter->function, slot);

	return memcmp(&painter->shown->cgram[first], &painter->image->cgram[first],
		      hd44780_glyph_rows(painter->function)) != 0;
}

/*
 * Repaints each cell that shows a slot which is about to be redrawn, so that it
 * does not show the new shape. The exception is a cell that keeps its slot while
 * the slot keeps its meaning: there a program is animating its own glyph.
 */
static void evict(struct lcd_painter *painter, u8 redrawn, u8 reowned)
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

static void load_slot(struct lcd_painter *painter, int slot)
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

/* A bit for each slot that a visible cell is to show. */
static u8 used_slots(const struct lcd_painter *painter)
{
	u8 used = 0;
	int index;

	for (index = 0; index < HD44780_DDRAM_SIZE; index++)
		used |= slot_bit(painter, target(painter, index));
	return used;
}

static void paint_glyphs(struct lcd_painter *painter)
{
	u8 used = used_slots(painter), redrawn = 0, reowned = 0;
	int slot;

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

void lcd_paint_cursor(struct lcd_painter *painter)
{
	const struct lcd_chip_image *image = painter->image;

	if (image->display & HD44780_CURSOR_BITS)
		set_address(painter, ddram_address(painter, image->cursor));
	set_display(painter, image->display);
}

void lcd_paint_park(struct lcd_painter *painter)
{
	if (!(painter->image->display & HD44780_CURSOR_BITS))
		set_address(painter, LCDCTL_DDRAM_ADDRESS | LCD_PARKED_ADDRESS);
	lcd_paint_cursor(painter);
}

int lcd_shown_oldest(const struct lcd_shown *shown)
{
	int index, oldest = -1;
	u32 greatest_age = 0;

	for (index = 0; index < HD44780_DDRAM_SIZE; index++) {
		u32 age = shown->writes - shown->written_at[index];

		if (shown->ddram[index] != HD44780_BLANK && age >= greatest_age) {
			greatest_age = age;
			oldest = index;
		}
	}
	return oldest;
}

void lcd_paint(struct lcd_painter *painter, bool every_cell)
{
	int index;

	/* A display or a cursor is turned off before the text changes, and on after it. */
	set_display(painter, painter->shown->display & painter->image->display);

	paint_glyphs(painter);
	for (index = 0; index < HD44780_DDRAM_SIZE; index++) {
		u16 code = target(painter, index);

		if (code != SKIP && (every_cell || code != painter->shown->ddram[index]))
			paint_cell(painter, index, code);
	}
	lcd_paint_cursor(painter);
}

static void repaint_glyph_row(struct lcd_painter *painter, int address)
{
	int stride = hd44780_slot_address(painter->function, 1);
	int slot = address / stride;

	if (!(used_slots(painter) & BIT(slot)))
		painter->shown->known_slots &= ~BIT(slot);
	else if (address % stride < hd44780_glyph_rows(painter->function))
		write_at(painter, LCDCTL_CGRAM_ADDRESS | address, painter->shown->cgram[address]);
}

void lcd_repaint_byte(struct lcd_painter *painter, int number)
{
	int index = number - HD44780_CGRAM_SIZE;

	if (index < 0)
		repaint_glyph_row(painter, number);
	else if (target(painter, index) != SKIP)
		paint_cell(painter, index, painter->shown->ddram[index]);
}
