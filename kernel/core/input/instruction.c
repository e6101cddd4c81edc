// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "instruction.h"
#include "core/screen/chooser.h"
#include "put.h"

/* The instruction behind each named request, and the bits its value may have. */
static const struct named {
	unsigned int request;
	u8 kind;
	u8 opcode;
	u8 mask;
} named[] = {
	{ LCDCTL_IOC_CLEAR, LCDCTL_OP_INSTRUCTION, LCDCTL_CLEAR, 0 },
	{ LCDCTL_IOC_HOME, LCDCTL_OP_INSTRUCTION, LCDCTL_HOME, 0 },
	{ LCDCTL_IOC_ENTRY_MODE, LCDCTL_OP_INSTRUCTION, LCDCTL_ENTRY_MODE, 0x03 },
	{ LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_OP_INSTRUCTION, LCDCTL_DISPLAY_CONTROL, 0x07 },
	{ LCDCTL_IOC_SHIFT, LCDCTL_OP_INSTRUCTION, LCDCTL_SHIFT, 0x0c },
	{ LCDCTL_IOC_FUNCTION_SET, LCDCTL_OP_INSTRUCTION, LCDCTL_FUNCTION_SET, 0x1c },
	{ LCDCTL_IOC_CGRAM_ADDRESS, LCDCTL_OP_INSTRUCTION, LCDCTL_CGRAM_ADDRESS, 0x3f },
	{ LCDCTL_IOC_DDRAM_ADDRESS, LCDCTL_OP_INSTRUCTION, LCDCTL_DDRAM_ADDRESS, 0x7f },
	{ LCDCTL_IOC_WRITE_DATA, LCDCTL_OP_WRITE_DATA, 0, 0xff },
	{ LCDCTL_IOC_READ_DATA, LCDCTL_OP_READ_DATA, 0, 0xff },
	{ LCDCTL_IOC_READ_STATUS, LCDCTL_OP_READ_STATUS, 0, 0xff },
	{ LCDCTL_IOC_RAW_INSTRUCTION, LCDCTL_OP_INSTRUCTION, 0, 0xff },
};

static bool valid(const struct lcd_screen *screen, const struct lcdctl_op *op)
{
	bool read = op->kind == LCDCTL_OP_READ_DATA || op->kind == LCDCTL_OP_READ_STATUS;

	if (op->reserved || op->kind > LCDCTL_OP_READ_DATA || op->controller > LCDCTL_CURRENT)
		return false;
	if (screen->chips == 1)
		return op->controller != LCDCTL_SECOND;
	return op->controller != LCDCTL_BOTH || !read;
}

/* Each of these returns whether the access has placed the cursor. */

static bool execute(struct lcd_screen *screen, int number, u8 instruction)
{
	struct hd44780 *chip = &screen->chip[number];
	u8 opcode = hd44780_opcode(instruction);
	u8 shift = chip->shift;

	if (opcode == LCDCTL_FUNCTION_SET)
		return false;
	hd44780_execute(chip, instruction);
	if (chip->shift != shift)
		screen->touched = screen->front.visible;
	lcd_screen_changed(screen);

	switch (opcode) {
	case LCDCTL_CLEAR:
		lcd_area_blank_chip(screen, number, false);
		return true;
	case LCDCTL_DISPLAY_CONTROL:
		screen->cursor_window = NULL;
		return false;
	case LCDCTL_HOME:
	case LCDCTL_DDRAM_ADDRESS:
		return true;
	case LCDCTL_SHIFT:
		return !(instruction & LCDCTL_SHIFT_DISPLAY) && !chip->in_cgram;
	default:
		return false;
	}
}

static bool write_data(struct lcd_screen *screen, int number, u8 data)
{
	struct hd44780 *chip = &screen->chip[number];
	int slot = chip->cgram_address / hd44780_slot_address(chip->function, 1);
	int index = hd44780_index(chip->function, chip->ddram_address);

	if (chip->in_cgram)
		lcd_mapper_claim(screen, slot);
	else
		lcd_mapper_put_code(screen, number * HD44780_DDRAM_SIZE + index, data);
	hd44780_write(chip, data);
	lcd_screen_changed(screen);
	return !chip->in_cgram;
}

static bool access_chip(struct lcd_screen *screen, int number, struct lcdctl_op *op)
{
	struct hd44780 *chip = &screen->chip[number];

	switch (op->kind) {
	case LCDCTL_OP_INSTRUCTION:
		return execute(screen, number, op->value);
	case LCDCTL_OP_WRITE_DATA:
		return write_data(screen, number, op->value);
	case LCDCTL_OP_READ_DATA:
		op->value = hd44780_read(chip);
		lcd_screen_changed(screen);
		return !chip->in_cgram;
	default:
		op->value = hd44780_address_counter(chip);
		if (screen->shown != screen->revision || screen->hold_until_ms != LCD_NEVER)
			op->value |= LCDCTL_STATUS_BUSY;
		return false;
	}
}

static void apply(struct lcd_client *client, struct lcdctl_op *op)
{
	struct lcd_screen *screen = client->screen;
	int first = op->controller == LCDCTL_SECOND;
	int last = op->controller == LCDCTL_BOTH ? screen->chips - 1 : first;
	int number;

	if (op->controller == LCDCTL_CURRENT) {
		first = screen->current_chip;
		last = first;
	}
	/* Downwards, so that after an access to both the first has the cursor. */
	for (number = last; number >= first; number--) {
		if (!access_chip(screen, number, op))
			continue;
		screen->current_chip = number;
		lcd_area_pull_cursor(screen);
		lcd_client_keep_screen(client);
	}
}

static int run(struct lcd_client *client, struct lcdctl_op *ops, u32 count)
{
	bool reads = false;
	u32 i;

	if (lcd_client_is_layer(client))
		return -EBUSY;
	for (i = 0; i < count; i++) {
		if (!valid(client->screen, &ops[i]))
			return -EINVAL;
		reads |= ops[i].kind == LCDCTL_OP_READ_DATA;
	}
	if (reads) {
		lcd_end_text(client);
		lcd_choose(client->screen, LCD_FOR_A_READER);
	}
	for (i = 0; i < count; i++) {
		if (ops[i].kind != LCDCTL_OP_READ_STATUS)
			lcd_end_text(client);
		apply(client, &ops[i]);
	}
	return 0;
}

int lcd_request_batch(struct lcd_client *client, struct lcdctl_batch *batch)
{
	if (batch->reserved || batch->count > LCDCTL_MAX_BATCH)
		return -EINVAL;
	return run(client, batch->ops, batch->count);
}

int lcd_request_instruction(struct lcd_client *client, unsigned int request,
			    struct lcdctl_instruction *instruction)
{
	const struct named *form = named;
	struct lcdctl_op op;
	int error;

	while (form->request != request) {
		if (++form == named + ARRAY_SIZE(named))
			return -ENOTTY;
	}
	if (!LCD_RESERVED_ZERO(instruction) || (instruction->value & ~form->mask))
		return -EINVAL;
	if (form->opcode == LCDCTL_FUNCTION_SET &&
	    instruction->value != client->screen->chip[0].function)
		return -EINVAL;
	if (form->opcode == LCDCTL_DDRAM_ADDRESS &&
	    hd44780_index(client->screen->chip[0].function, instruction->value) < 0)
		return -EINVAL;

	op = (struct lcdctl_op){
		.kind = form->kind,
		.controller = instruction->controller,
		.value = form->opcode | instruction->value,
	};
	error = run(client, &op, 1);
	if (!error && !form->opcode)
		instruction->value = op.value;
	return error;
}
