// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A descriptor's life, and the way from a request to its handler. */

#include "client.h"
#include "core/screen/giving_way.h"
#include "instruction.h"
#include "settings.h"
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
static_assert(sizeof(struct lcdctl_layer) == 16, "ABI");
static_assert(sizeof(struct lcdctl_light) == 16, "ABI");
static_assert(sizeof(struct lcdctl_yield) == 8, "ABI");
static_assert(sizeof(struct lcdctl_alert) == 4096, "ABI");
static_assert(sizeof(struct lcdctl_cancel) == 136, "ABI");
static_assert(sizeof(struct lcdctl_keystroke) == 8, "ABI");
static_assert(sizeof(struct lcdctl_take_keys) == 8, "ABI");
static_assert(sizeof(struct lcdctl_event) == 16, "ABI");
static_assert(sizeof(struct lcdctl_front) == 576, "ABI");

#define LAYER_FLAGS (LCDCTL_LAYER_LIT | LCDCTL_LAYER_GIVES_WAY)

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
	{ LCDCTL_IOC_SET_LIGHT, true },
	{ LCDCTL_IOC_MAKE_LAYER, true },
	{ LCDCTL_IOC_YIELD, true },
	{ LCDCTL_IOC_HANG_UP, false },
	{ LCDCTL_IOC_GET_FRONT, false },
	{ LCDCTL_IOC_POST_ALERT, true },
	{ LCDCTL_IOC_GET_ALERT, false },
	{ LCDCTL_IOC_CANCEL_ALERT, true },
	{ LCDCTL_IOC_TAKE_KEYS, true },
	{ LCDCTL_IOC_SEND_KEY, true },
	{ LCDCTL_IOC_READ_EVENT, true },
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

static void note_writes(struct lcd_client *client)
{
	struct lcd_screen *base = client->screen->base;

	if (client->flags & LCD_OPEN_DRIVER)
		memset(&base->touched, 0, sizeof(base->touched));
	lcd_front_wrote(base, &client->opener);
}

/* Leaves the screen consistent for whoever comes next. */
static void finish(struct lcd_client *client)
{
	lcd_area_push_cursor(client->screen);
	if (client->window.moved && client->screen->cursor_window == &client->window)
		lcd_screen_changed(client->screen);
	client->window.moved = false;
	lcd_screen_review_hold(client->screen);
	note_writes(client);
}

void lcd_client_open(struct lcd_client *client, struct lcd_screen *screen, unsigned int flags)
{
	memset(client, 0, sizeof(*client));
	client->screen = screen;
	client->flags = flags;
	if (flags & LCD_OPEN_CHARLCD)
		lcd_client_keep_screen(client);
}

static void leave_screen(struct lcd_client *client)
{
	lcd_end_text(client);
	note_writes(client);
	if (client->hold == client->screen->hold)
		lcd_screen_end_hold(client->screen);
}

static void leave_window(struct lcd_client *client)
{
	if (client->screen->cursor_window != &client->window)
		return;
	client->screen->cursor_window = NULL;
	lcd_screen_changed(client->screen);
}

void lcd_client_close(struct lcd_client *client)
{
	if (client->flags & LCD_CLIENT_HUNG_UP)
		return;
	leave_screen(client);
	client->screen = client->screen->base;
	leave_window(client);
	lcd_front_leave(client->screen, &client->opener);
	client->flags = LCD_CLIENT_HUNG_UP;
}

int lcd_client_write(struct lcd_client *client, const u8 *bytes, size_t count)
{
	if (!(client->flags & LCD_OPEN_WRITE))
		return -EBADF;
	lcd_put_flush(client);
	lcd_terminal_write(client, bytes, count);
	finish(client);
	return 0;
}

static int check_window(const struct lcd_client *client, const struct lcdctl_window *window)
{
	if (!lcd_window_valid(client->screen, window))
		return -EINVAL;
	return lcd_client_is_layer(client) ? -EBUSY : 0;
}

static void enter_window(struct lcd_client *client, const struct lcdctl_window *window)
{
	struct lcdctl_window rectangle = lcd_window_or_whole(client->screen, window);

	lcd_end_text(client);
	leave_window(client);
	client->windowed = !lcd_window_is_none(window);
	client->window = (struct lcd_area){
		.top = rectangle.row,
		.left = rectangle.column,
		.rows = rectangle.rows,
		.columns = rectangle.columns,
	};
}

static int set_window(struct lcd_client *client, const struct lcdctl_window *window)
{
	int error = check_window(client, window);

	if (!error)
		enter_window(client, window);
	return error;
}

void lcd_client_become_layer(struct lcd_client *client, const struct lcdctl_layer *layer)
{
	enter_window(client, &layer->window);
	leave_screen(client);
	client->windowed = true;
	lcd_stack_add(client->screen, client->layer, &client->window, layer->priority,
		      layer->flags);
	client->layer->opener = &client->opener;
	client->opener.layer = client->layer;
	lcd_giving_way_review(client->screen);
	client->screen = &client->layer->screen;
}

static int make_layer(struct lcd_client *client, const struct lcdctl_layer *layer)
{
	int error = check_window(client, &layer->window);

	if (!LCD_RESERVED_ZERO(layer) || layer->priority > LCDCTL_MAX_PRIORITY ||
	    (layer->flags & ~LAYER_FLAGS))
		return -EINVAL;
	if (error)
		return error;
	if (lcd_stack_count(client->screen, false) >= LCDCTL_MAX_LAYERS)
		return -ENOSPC;
	if (!client->layer)
		return -ENOMEM;
	lcd_client_become_layer(client, layer);
	return 0;
}

static int dispatch(struct lcd_client *client, unsigned int request, void *argument,
		    const struct lcd_draft *draft)
{
	switch (request) {
	case LCDCTL_IOC_GET_INFO:
		lcd_report_info(client->screen, argument);
		return 0;
	case LCDCTL_IOC_GET_SNAPSHOT:
		lcd_report_snapshot(client, argument);
		return 0;
	case LCDCTL_IOC_GET_CURSOR:
		lcd_report_cursor(lcd_client_area(client), argument);
		return 0;
	case LCDCTL_IOC_RESYNC:
		client->screen->base->wants_resync = true;
		client->screen->base->revision++;
		return 0;
	case LCDCTL_IOC_BATCH:
		return lcd_request_batch(client, argument);
	case LCDCTL_IOC_SET_CURSOR:
		return lcd_request_set_cursor(client, argument);
	case LCDCTL_IOC_PUT_TEXT:
		return lcd_request_text(client, argument);
	case LCDCTL_IOC_PUT_FRAME:
		return lcd_request_frame(client, argument, draft);
	case LCDCTL_IOC_SET_WINDOW:
		return set_window(client, argument);
	case LCDCTL_IOC_MAKE_LAYER:
		return make_layer(client, argument);
	case LCDCTL_IOC_DEFINE_GLYPH:
	case LCDCTL_IOC_RELEASE_GLYPH:
		return lcd_request_glyph(client, argument, request == LCDCTL_IOC_DEFINE_GLYPH);
	case LCDCTL_IOC_SET_BACKLIGHT:
		return lcd_request_backlight(client, argument);
	case LCDCTL_IOC_SET_LIGHT:
		return lcd_request_light(client, argument);
	case LCDCTL_IOC_SET_CONTRAST:
		return lcd_request_contrast(client, argument);
	case LCDCTL_IOC_HANG_UP:
		lcd_client_close(client);
		client->screen->front.events++;
		return 0;
	case LCDCTL_IOC_GET_FRONT:
		lcd_report_front(client->screen->base, argument);
		return 0;
	case LCDCTL_IOC_YIELD:
		return lcd_request_yield(client, argument);
	case LCDCTL_IOC_POST_ALERT:
		return lcd_request_post_alert(client, argument);
	case LCDCTL_IOC_GET_ALERT:
		return lcd_request_get_alert(client, argument);
	case LCDCTL_IOC_CANCEL_ALERT:
		return lcd_request_cancel_alert(client, argument);
	case LCDCTL_IOC_TAKE_KEYS:
		return lcd_request_take_keys(client, argument);
	case LCDCTL_IOC_SEND_KEY:
		return lcd_request_send_key(client, argument);
	case LCDCTL_IOC_READ_EVENT:
		return lcd_request_read_event(client, argument);
	default:
		return lcd_request_instruction(client, request, argument);
	}
}

void lcd_client_prepare(const struct lcd_client *client, unsigned int request, void *argument,
			struct lcd_draft *draft)
{
	if (request == LCDCTL_IOC_PUT_FRAME && (client->flags & LCD_OPEN_WRITE))
		lcd_draft_frame(client, argument, draft);
}

int lcd_client_commit(struct lcd_client *client, unsigned int request, void *argument,
		      const struct lcd_draft *draft)
{
	const struct request *known = find_request(request);
	int error;

	if (!known)
		return -ENOTTY;
	if (known->changes && !(client->flags & LCD_OPEN_WRITE))
		return -EBADF;
	error = dispatch(client, request, argument, draft);
	finish(client);
	return error;
}

int lcd_client_request(struct lcd_client *client, unsigned int request, void *argument)
{
	struct lcd_draft draft;

	lcd_client_prepare(client, request, argument, &draft);
	return lcd_client_commit(client, request, argument, &draft);
}
