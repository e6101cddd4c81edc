// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The grammar of ECMA-48, and mainline's commands after ESC [ L. */

#include "escape.h"

#define BEL 0x07
#define CAN 0x18
#define SUB 0x1a

/* An ESC [ L command with a mistake in it swallows no more than this. */
#define MALFORMED_COMMAND_MAX 24

enum state {
	OUTSIDE,
	AFTER_ESC,
	INTERMEDIATE,
	CSI,
	STRING,
	COMMAND,
	POSITION,
	GLYPH_SLOT,
	GLYPH_ROWS,
};

static bool is_digit(u8 byte)
{
	return byte >= '0' && byte <= '9';
}

static bool is_intermediate(u8 byte)
{
	return byte >= ' ' && byte <= '/';
}

static int hex_value(u8 byte)
{
	u8 lower = byte | ('a' - 'A');

	if (is_digit(byte))
		return byte - '0';
	return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static enum lcd_escape_result go(struct lcd_escape *escape, enum state state)
{
	escape->state = state;
	return LCD_ESCAPE_TAKEN;
}

static enum lcd_escape_result end(struct lcd_escape *escape, enum lcd_escape_result result)
{
	escape->state = OUTSIDE;
	return escape->malformed ? LCD_ESCAPE_TAKEN : result;
}

static void add_digit(struct lcd_escape *escape, u8 byte)
{
	short *number;

	if (escape->field >= LCD_ESCAPE_NUMBERS)
		return;
	number = &escape->number[escape->field];
	*number = lcd_min(lcd_max(*number, 0) * 10 + byte - '0', LCD_ESCAPE_MAX_NUMBER);
}

static enum lcd_escape_result after_esc(struct lcd_escape *escape, u8 byte)
{
	switch (byte) {
	case '[':
		return go(escape, CSI);
	case ']': /* OSC, DCS, SOS, PM and APC */
	case 'P':
	case 'X':
	case '^':
	case '_':
		return go(escape, STRING);
	default:
		if (is_intermediate(byte))
			return go(escape, INTERMEDIATE);
		return end(escape, LCD_ESCAPE_PLAIN);
	}
}

static enum lcd_escape_result in_csi(struct lcd_escape *escape, u8 byte)
{
	bool first = escape->length == sizeof("\033[");

	if (first && byte == 'L')
		return go(escape, COMMAND);
	if (byte >= '@')
		return end(escape, escape->private_mode ? LCD_ESCAPE_PRIVATE : LCD_ESCAPE_CSI);

	if (is_digit(byte))
		add_digit(escape, byte);
	else if (byte == ';')
		escape->field = lcd_min(escape->field + 1, LCD_ESCAPE_NUMBERS);
	else if (first && byte == '?')
		escape->private_mode = true;
	else
		escape->malformed = true;
	return LCD_ESCAPE_TAKEN;
}

static void begin_axis(struct lcd_escape *escape, u8 axis)
{
	escape->field = axis == 'y';
	escape->number[escape->field] = LCD_ESCAPE_ABSENT;
}

static enum lcd_escape_result in_command(struct lcd_escape *escape, u8 byte)
{
	if (byte == 'G')
		return go(escape, GLYPH_SLOT);
	if (byte != 'x' && byte != 'y')
		return end(escape, LCD_ESCAPE_COMMAND);
	begin_axis(escape, byte);
	return go(escape, POSITION);
}

static enum lcd_escape_result in_arguments(struct lcd_escape *escape)
{
	if (escape->malformed && escape->length > MALFORMED_COMMAND_MAX)
		return go(escape, OUTSIDE);
	return LCD_ESCAPE_TAKEN;
}

static enum lcd_escape_result in_position(struct lcd_escape *escape, u8 byte)
{
	bool axis = byte == 'x' || byte == 'y';

	if (is_digit(byte))
		add_digit(escape, byte);
	else if (escape->number[escape->field] == LCD_ESCAPE_ABSENT || (!axis && byte != ';'))
		escape->malformed = true;

	if (byte == ';')
		return end(escape, LCD_ESCAPE_POSITION);
	if (axis)
		begin_axis(escape, byte);
	return in_arguments(escape);
}

static enum lcd_escape_result in_glyph(struct lcd_escape *escape, u8 byte)
{
	int value = hex_value(byte);
	int row = escape->field / 2;

	if (byte == ';')
		return end(escape, row ? LCD_ESCAPE_GLYPH : LCD_ESCAPE_TAKEN);

	if (escape->state == GLYPH_SLOT) {
		escape->malformed = !is_digit(byte);
		escape->number[0] = value;
		return go(escape, GLYPH_ROWS);
	}
	if (value < 0) {
		escape->malformed = true;
	} else if (row < LCDCTL_MAX_GLYPH_ROWS) {
		escape->rows[row] = escape->rows[row] << 4 | value;
		escape->field++;
	}
	return in_arguments(escape);
}

/* A title may be any text, but a stray opener must not swallow the next line. */
static bool abandons(const struct lcd_escape *escape, u8 byte)
{
	if (escape->length >= LCD_ESCAPE_MAX)
		return true;
	if (escape->state == STRING)
		return byte == LCD_ESC || byte == '\n' || byte == CAN || byte == SUB;
	return byte < ' ' || byte >= LCD_DEL;
}

void lcd_escape_begin(struct lcd_escape *escape)
{
	int i;

	*escape = (struct lcd_escape){ .state = AFTER_ESC, .length = 1 };
	for (i = 0; i < LCD_ESCAPE_NUMBERS; i++)
		escape->number[i] = LCD_ESCAPE_ABSENT;
}

enum lcd_escape_result lcd_escape_feed(struct lcd_escape *escape, u8 byte)
{
	if (abandons(escape, byte)) {
		escape->state = OUTSIDE;
		return LCD_ESCAPE_REFUSED;
	}
	escape->length++;

	switch (escape->state) {
	case AFTER_ESC:
		return after_esc(escape, byte);
	case INTERMEDIATE:
		return go(escape, is_intermediate(byte) ? INTERMEDIATE : OUTSIDE);
	case CSI:
		return in_csi(escape, byte);
	case STRING:
		return go(escape, byte == BEL ? OUTSIDE : STRING);
	case COMMAND:
		return in_command(escape, byte);
	case POSITION:
		return in_position(escape, byte);
	default:
		return in_glyph(escape, byte);
	}
}
