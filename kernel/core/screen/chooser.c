// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * A character can be drawn as itself, at no cost, or as one of its stand-ins. Each
 * of these forms needs a slot unless the ROM has it. A shape that stays in view keeps its
 * slot; each free slot then goes to the shape that saves the most.
 */

#include "chooser.h"
#include "mapper.h"
#include "stack.h"

#define UNDRAWABLE '?'
#define UNDRAWABLE_COST 100

/**
 * struct slots - the slots during a choice
 * @shape: the number of the shape that each holds, or 0
 * @taken: a bit for each that cannot be given away
 * @wanted: the characters that are seen and that the ROM lacks
 * @count: how many there are
 */
struct slots {
	u16 shape[LCDCTL_MAX_SLOTS];
	u8 taken;
	u32 *wanted;
	int count;
};

/**
 * struct form - a place in a character's chain
 * @character: what would be drawn; 0 past the last
 * @cost: of drawing that
 * @next: the links that follow
 */
struct form {
	u32 character;
	u8 cost;
	const u32 *next;
};

static struct form first_form(u32 character)
{
	return (struct form){ character, 0, lcd_stand_ins(character) };
}

static void next_form(struct form *form)
{
	u32 link = *form->next++;

	form->character = LCD_STAND_IN(link);
	form->cost = link ? LCD_STAND_IN_COST(link) : UNDRAWABLE_COST;
}

/* Which of the slots in @among holds a character's shape, or -1. */
static int slot_of(const struct slots *slots, u8 among, u32 character)
{
	unsigned int shape = lcd_shape_number(character);
	int slot;

	for (slot = 0; shape && slot < LCDCTL_MAX_SLOTS; slot++) {
		if (slots->shape[slot] == shape && (among & BIT(slot)))
			return slot;
	}
	return -1;
}

/* Moves @form on to the first that the ROM or a slot in @among draws, and gives its code. */
static u8 draw(const struct lcd_screen *base, const struct slots *slots, u8 among,
	       struct form *form)
{
	for (; form->character; next_form(form)) {
		int code = lcd_rom_code(base->spec.rom, form->character);

		if (code < 0)
			code = slot_of(slots, among, form->character);
		if (code >= 0)
			return code;
	}
	return UNDRAWABLE;
}

static u64 user_bit(u32 character)
{
	return 1ULL << (character & 63);
}

/* Lists the wanted characters, and takes the slots that raw codes and lingering cells show. */
static void list_wanted(struct lcd_screen *base, struct slots *slots, enum lcd_purpose purpose)
{
	struct lcd_choice *choice = &base->choice;
	int row, column, position = 0;
	u8 lingering = 0;

	for (row = 0; row < base->whole.rows; row++) {
		for (column = 0; column < base->whole.columns; column++, position++) {
			struct lcd_seen seen = lcd_stack_seen(base, row, column, true);
			u32 note = seen.screen->note[seen.cell];
			u8 code = *lcd_screen_code(seen.screen, seen.cell);

			if (note & LCD_NOTE_CHOSEN)
				slots->wanted[slots->count++] = note & LCD_NOTE_CHARACTER;
			else if (code < HD44780_FIRST_ROM_CODE)
				slots->taken |= BIT(code % LCDCTL_MAX_SLOTS);
			else if (purpose == LCD_FOR_THE_GLASS && lcd_stack_lingers(seen, position))
				lingering |= choice->drawn[position];
		}
	}
	choice->spared = lingering & ~slots->taken;
	slots->taken |= lingering;
}

/* Takes each slot whose shape is still in view, for itself or as the stand-in that it was. */
static void keep_shapes(struct lcd_screen *base, struct slots *slots)
{
	u8 in_use = 0;
	int i;

	for (i = 0; i < LCDCTL_MAX_SLOTS; i++)
		in_use |= base->slot[i].users ? BIT(i) : 0;
	for (i = 0; i < slots->count; i++) {
		struct form form = first_form(slots->wanted[i]);
		u8 code = draw(base, slots, in_use, &form);

		if (code < LCDCTL_MAX_SLOTS &&
		    (!form.cost || (base->slot[code].users & user_bit(slots->wanted[i]))))
			slots->taken |= BIT(code);
	}
}

/* Adds what each shape would save one character to its gain or, with @reset, zeroes those. */
static void count_gains(struct lcd_choice *choice, const struct slots *slots, int i, bool reset)
{
	struct form form = first_form(slots->wanted[i]);

	for (; form.cost < choice->cost[i]; next_form(&form)) {
		u16 *gain = &choice->gain[lcd_shape_number(form.character)];

		*gain = reset ? 0 : *gain + choice->cost[i] - form.cost;
	}
}

/* The best form of a character that has a shape, if that is better than what it has; or 0. */
static u32 candidate(const struct lcd_choice *choice, const struct slots *slots, int i)
{
	struct form form = first_form(slots->wanted[i]);

	while (form.cost < choice->cost[i] && !lcd_shape_number(form.character))
		next_form(&form);
	return form.cost < choice->cost[i] ? form.character : 0;
}

/* The character whose shape saves most, or 0. Ties go to what is @loaded, then to reading order. */
static u32 best_shape(struct lcd_screen *base, const struct slots *slots,
		      const struct slots *loaded)
{
	struct lcd_choice *choice = &base->choice;
	unsigned int most = 0;
	u32 best = 0;
	int i;

	for (i = 0; i < slots->count; i++) {
		struct form form = first_form(slots->wanted[i]);

		draw(base, slots, slots->taken, &form);
		choice->cost[i] = form.cost;
		count_gains(choice, slots, i, false);
	}
	for (i = 0; i < slots->count; i++) {
		u32 character = candidate(choice, slots, i);
		unsigned int score = 2 * choice->gain[lcd_shape_number(character)] +
				     (slot_of(loaded, 0xff, character) >= 0);

		if (character && score > most) {
			most = score;
			best = character;
		}
	}
	for (i = 0; i < slots->count; i++)
		count_gains(choice, slots, i, true);
	return best;
}

/* The slot outside @taken that has been idle longest, which spares shapes that may come back. */
static int idlest_slot(const struct lcd_screen *base, u8 taken)
{
	int slot, best = -1;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (!(taken & BIT(slot)) &&
		    (best < 0 || base->slot[slot].used < base->slot[best].used))
			best = slot;
	}
	return best;
}

/* The shapes are picked first and placed afterwards, so that none displaces one that is picked later. */
static void fill_slots(struct lcd_screen *base, struct slots *slots)
{
	struct slots picked = *slots;
	u32 fresh[LCDCTL_MAX_SLOTS];
	int i, slot, count = 0;

	while ((slot = idlest_slot(base, picked.taken)) >= 0) {
		u32 character = best_shape(base, &picked, slots);
		int loaded = slot_of(slots, 0xff, character);

		if (!character)
			break;
		picked.shape[slot] = lcd_shape_number(character);
		picked.taken |= BIT(slot);
		if (loaded >= 0)
			slots->taken |= BIT(loaded);
		else
			fresh[count++] = character;
	}
	for (i = 0; i < count; i++) {
		slot = idlest_slot(base, slots->taken);
		slots->taken |= BIT(slot);
		slots->shape[slot] = lcd_shape_number(fresh[i]);
		base->slot[slot].owner = fresh[i];
		lcd_mapper_load(base, slot, lcd_shape(base->spec.rom, fresh[i]));
	}
}

/* Cells that are not seen get a code too, from what the others have loaded. */
static void give_codes(struct lcd_screen *screen, const struct slots *slots)
{
	int cell;

	for (cell = 0; cell < screen->chips * HD44780_DDRAM_SIZE; cell++) {
		u32 note = screen->note[cell] & ~LCD_NOTE_STAND_IN;
		struct form form;

		if (!(note & LCD_NOTE_CHOSEN))
			continue;
		form = first_form(note & LCD_NOTE_CHARACTER);
		*lcd_screen_code(screen, cell) = draw(screen, slots, slots->taken, &form);
		screen->note[cell] = form.cost ? note | LCD_NOTE_STAND_IN : note;
		screen->base->choice.needed = true;
	}
}

static void remember(struct lcd_screen *base)
{
	struct lcd_choice *choice = &base->choice;
	int row, column, position = 0;

	for (row = 0; row < base->whole.rows; row++) {
		for (column = 0; column < base->whole.columns; column++, position++) {
			struct lcd_seen seen = lcd_stack_seen(base, row, column, true);
			u32 note = seen.screen->note[seen.cell];
			u8 code = *lcd_screen_code(seen.screen, seen.cell);

			if ((note & LCD_NOTE_CHOSEN) && code < LCDCTL_MAX_SLOTS) {
				base->slot[code].used = base->revision;
				base->slot[code].users |= user_bit(note);
				choice->drawn[position] = BIT(code);
			} else if (!lcd_stack_lingers(seen, position)) {
				choice->drawn[position] = 0;
			}
			choice->needed |= choice->drawn[position];
		}
	}
}

/* A shape that only cleared cells show stays in use, since a redraw is likely to want it again. */
static void forget_users(struct lcd_screen *base, const struct slots *slots)
{
	int slot;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (!base->choice.spared || !(slots->taken & BIT(slot)))
			base->slot[slot].users = 0;
	}
}

void lcd_choose(struct lcd_screen *base, enum lcd_purpose purpose)
{
	struct lcd_choice *choice = &base->choice;
	u32 wanted[LCD_MAX_SEEN];
	bool no_shapes = base->spec.tall_font || base->spec.no_glyphs;
	struct slots slots = { .taken = no_shapes ? 0xff : 0, .wanted = wanted };
	struct lcd_layer *layer;
	int slot;

	/* A reader's choice may reuse the slots of lingering cells, so the glass must be repainted. */
	if (choice->spared && purpose == LCD_FOR_A_READER)
		base->revision++;
	if (!choice->needed || choice->revision == base->revision)
		return;

	for (slot = 0; slot < LCDCTL_MAX_SLOTS; slot++) {
		if (base->slot[slot].owner == LCDCTL_SLOT_USER)
			slots.taken |= BIT(slot);
		else
			slots.shape[slot] = lcd_shape_number(base->slot[slot].owner);
	}
	list_wanted(base, &slots, purpose);
	keep_shapes(base, &slots);
	fill_slots(base, &slots);

	choice->needed = false;
	give_codes(base, &slots);
	lcd_for_each_layer(layer, base)
		give_codes(&layer->screen, &slots);
	forget_users(base, &slots);
	remember(base);
	choice->revision = base->revision;
}
