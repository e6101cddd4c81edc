// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A descriptor's life, and the way from a request to its handler. */

#include "client.h"
#include "instruction.h"
#include "put.h"
#include "terminal.h"

/* The ABI: these never change, on any architecture. */
static_assert(sizeof(struct lcdctl_instruction) == 8, "ABI");
static_assert(sizeof(struct lcdctl_batch) == 1032, "ABI");
static_assert(sizeof(struct lcdctl_info) == 64, "ABI");
static_assert(sizeof(struct lcdctl_controller) == 200, "ABI");
static_assert(sizeof(struct lcdctl_snapshot) == 1280, "ABI");
static_assert(sizeof(struct lcdctl_cursor) == 8, "ABI");
static_assert(sizeof(struct lcdctl_text) == 2064, "ABI");
static_assert(sizeof(struct lcdctl_frame) == 2568, "ABI");
static_assert(sizeof(struct lcdctl_glyph) == 16, "ABI");
static_assert(sizeof(struct lcdctl_backlight) == 8, "ABI");
static_assert(sizeof(struct lcdctl_contrast) == 8, "ABI");
static_assert(sizeof(struct lcdctl_window) == 8, "ABI");

/* Every request, and whether it always needs a writable descriptor. */
static const struct request {
	unsigned int number;
	bool changes;
} requests[] = {
	{ LCDCTL_IOC_GET_INFO, false },
	{ LCDCTL_IOC_GET_SNAPSHOT, false },
	{ LCDCTL_IOC_RESYNC, true },
	{ LCDCTL_IOC_CLEAR, true },
	{ LCDCTL_IOC_HOME, true },
	{ LCDCTL_IOC_ENTRY_MODE, true },
	{ LCDCTL_IOC_DISPLAY_CONTROL, true },
	{ LCDCTL_IOC_SHIFT, true },
	{ LCDCTL_IOC_FUNCTION_SET, true },
	{ LCDCTL_IOC_CGRAM_ADDRESS, true },
	{ LCDCTL_IOC_DDRAM_ADDRESS, true },
	{ LCDCTL_IOC_WRITE_DATA, true },
	{ LCDCTL_IOC_READ_DATA, true }, /* it moves the address counter */
	{ LCDCTL_IOC_READ_STATUS, false },
	{ LCDCTL_IOC_RAW_INSTRUCTION, true },
	{ LCDCTL_IOC_BATCH, true },
	{ LCDCTL_IOC_GET_CURSOR, false },
	{ LCDCTL_IOC_SET_CURSOR, true },
	{ LCDCTL_IOC_PUT_TEXT, true },
	{ LCDCTL_IOC_PUT_FRAME, true },
	{ LCDCTL_IOC_SET_WINDOW, true },
	{ LCDCTL_IOC_DEFINE_GLYPH, true },
	{ LCDCTL_IOC_RELEASE_GLYPH, true },
	{ LCDCTL_IOC_SET_BACKLIGHT, true },
	{ LCDCTL_IOC_SET_CONTRAST, true },
};

static const struct request *find_request(unsigned int number)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(requests); i++) {
		if (requests[i].number == number)
			return &requests[i];
	}
	return NULL;
}

bool lcd_request_known(unsigned int request)
{
	return find_request(request);
}

/* Leaves the screen consistent for whoever comes next. */
static void finish(struct lcd_client *client)
{
	lcd_area_push_cursor(client->screen);
	lcd_screen_review_hold(client->screen);
}

void lcd_client_open(struct lcd_client *client, struct lcd_screen *screen, unsigned int flags)
{
	memset(client, 0, sizeof(*client));
	client->screen = screen;
	client->flags = flags;
	if (flags & LCD_OPEN_CHARLCD)
		lcd_client_keep_screen(client);
}

void lcd_client_close(struct lcd_client *client)
{
	lcd_end_text(client);
	if (client->hold == client->screen->hold)
		lcd_screen_settle(client->screen);
}

void lcd_client_write(struct lcd_client *client, const u8 *bytes, size_t count)
{
	lcd_put_flush(client);
	lcd_terminal_write(client, bytes, count);
	finish(client);
}

static int set_window(struct lcd_client *client, const struct lcdctl_window *window)
{
	const struct lcd_area *whole = &client->screen->whole;
	bool none = !(window->row | window->column | window->rows | window->columns);
	bool fits = window->rows && window->row + window->rows <= whole->rows && window->columns &&
		    window->column + window->columns <= whole->columns;

	if (!LCD_RESERVED_ZERO(window) || !(none || fits))
		return -EINVAL;

	lcd_end_text(client);
	client->windowed = fits;
	client->window = (struct lcd_area){
		.top = window->row,
		.left = window->column,
		.rows = window->rows,
		.columns = window->columns,
	};
	return 0;
}

static int set_glyph(struct lcd_client *client, const struct lcdctl_glyph *glyph, bool define)
{
	u8 function = client->screen->chip[0].function;
	int height = define ? hd44780_glyph_rows(function) : 0;
	int row;

	if (!LCD_RESERVED_ZERO(glyph) || glyph->slot >= hd44780_slots(function))
		return -EINVAL;
	for (row = 0; row < LCDCTL_MAX_GLYPH_ROWS; row++) {
		if (glyph->rows[row] > (row < height ? HD44780_GLYPH_DOTS : 0))
			return -EINVAL;
	}

	lcd_end_text(client);
	if (define)
		lcd_mapper_define(client->screen, glyph->slot, glyph->rows);
	else
		lcd_mapper_release(client->screen, glyph->slot);
	return 0;
}

static int set_backlight(struct lcd_client *client, const struct lcdctl_backlight *backlight)
{
	struct lcd_screen *screen = client->screen;
	u8 colour = backlight->colour ? backlight->colour : screen->colour;

	if (!LCD_RESERVED_ZERO(backlight) || backlight->on > 1 || colour > LCDCTL_COLOUR_WHITE)
		return -EINVAL;
	if (!screen->spec.lights || (screen->spec.lights == 1 && colour != LCDCTL_COLOUR_WHITE))
		return -EOPNOTSUPP;

	lcd_end_text(client);
	lcd_screen_set_backlight(screen, backlight->on, colour);
	return 0;
}

static int set_contrast(struct lcd_client *client, const struct lcdctl_contrast *contrast)
{
	if (!LCD_RESERVED_ZERO(contrast) || contrast->level > LCDCTL_MAX_CONTRAST)
		return -EINVAL;
	if (client->screen->spec.family != LCD_FAMILY_ST7032)
		return -EOPNOTSUPP;

	lcd_end_text(client);
	client->screen->contrast = contrast->level;
	lcd_screen_changed(client->screen);
	return 0;
}

static int dispatch(struct lcd_client *client, unsigned int request, void *argument)
{
	switch (request) {
	case LCDCTL_IOC_GET_INFO:
		lcd_report_info(client->screen, argument);
		return 0;
	case LCDCTL_IOC_GET_SNAPSHOT:
		lcd_report_snapshot(client->screen, argument);
		return 0;
	case LCDCTL_IOC_GET_CURSOR:
		lcd_report_cursor(lcd_client_area(client), argument);
		return 0;
	case LCDCTL_IOC_RESYNC:
		client->screen->wants_resync = true;
		client->screen->revision++;
		return 0;
	case LCDCTL_IOC_BATCH:
		return lcd_request_batch(client, argument);
	case LCDCTL_IOC_SET_CURSOR:
		return lcd_request_set_cursor(client, argument);
	case LCDCTL_IOC_PUT_TEXT:
		return lcd_request_text(client, argument);
	case LCDCTL_IOC_PUT_FRAME:
		return lcd_request_frame(client, argument);
	case LCDCTL_IOC_SET_WINDOW:
		return set_window(client, argument);
	case LCDCTL_IOC_DEFINE_GLYPH:
	case LCDCTL_IOC_RELEASE_GLYPH:
		return set_glyph(client, argument, request == LCDCTL_IOC_DEFINE_GLYPH);
	case LCDCTL_IOC_SET_BACKLIGHT:
		return set_backlight(client, argument);
	case LCDCTL_IOC_SET_CONTRAST:
		return set_contrast(client, argument);
	default:
		return lcd_request_instruction(client, request, argument);
	}
}

int lcd_client_request(struct lcd_client *client, unsigned int request, void *argument)
{
	const struct request *known = find_request(request);
	int error;

	if (!known)
		return -ENOTTY;
	if (known->changes && !(client->flags & LCD_OPEN_WRITE))
		return -EBADF;
	error = dispatch(client, request, argument);
	finish(client);
	return error;
}
