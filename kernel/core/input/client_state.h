/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What belongs to one open descriptor, and how it replaces, clears and resets the screen. */
#ifndef LCD_CLIENT_STATE_H
#define LCD_CLIENT_STATE_H

#include "core/screen/area.h"
#include "core/screen/front.h"
#include "core/screen/mapper.h"
#include "core/screen/stack.h"
#include "core/text/escape.h"
#include "core/text/utf8.h"

#define LCD_OPEN_WRITE 0x01
#define LCD_OPEN_REPLACE 0x02 /* O_TRUNC */
#define LCD_OPEN_CHARLCD 0x04 /* the dialect of mainline's /dev/lcd */
#define LCD_OPEN_DRIVER 0x08 /* the driver's own text, to which no layer gives way */

/* Flags that the client gains later. */
#define LCD_CLIENT_READS_EVENTS 0x10
#define LCD_CLIENT_HUNG_UP 0x20

/* How long old cells may wait for a redraw: after `>`, and after FF or 2J. */
#define LCD_REPLACE_HOLD_MS 2000
#define LCD_CLEAR_HOLD_MS 50

/**
 * struct lcd_client - what belongs to a descriptor and not to the panel
 * @screen: where its text goes: the panel's base, or its layer's screen
 * @layer: The memory for a layer, which the caller provides before that request and
 *	frees after closing. It is in use if @screen is not the base.
 * @flags: LCD_OPEN_* and LCD_CLIENT_* bits; %LCD_OPEN_REPLACE goes once it is decided
 * @returned_first: so far it has sent carriage returns, and shown nothing
 * @windowed: text goes to @window, not to the screen's own area
 * @window: the descriptor's rectangle and cursor
 * @escape: a half-finished escape sequence
 * @written: a half-finished character from write()
 * @put: a half-finished character from the put-text request
 * @sequence: a half-finished emoji or flag
 * @put_flags: the flags of that request
 * @hold: the last hold on old cells that this descriptor took part in
 * @opener: what the screen knows of it
 */
struct lcd_client {
	struct lcd_screen *screen;
	struct lcd_layer *layer;
	unsigned int flags;
	bool returned_first;
	bool windowed;
	struct lcd_area window;
	struct lcd_escape escape;
	struct lcd_utf8 written;
	struct lcd_utf8 put;
	enum lcd_sequence sequence;
	u32 put_flags;
	u32 hold;
	struct lcd_opener opener;
};

/* The area that the client's text goes to: its window, or the whole screen. */
static inline struct lcd_area *lcd_client_area(struct lcd_client *client)
{
	return client->windowed ? &client->window : &client->screen->whole;
}

static inline bool lcd_client_is_layer(const struct lcd_client *client)
{
	return client->screen != client->screen->base;
}

/* Sets or clears cursor bits. A window that turns the cursor on has it until it closes. */
void lcd_client_show_cursor(struct lcd_client *client, u8 bits, bool on);

/* The client is about to show something: if `>` asked for it, clear first. */
void lcd_client_will_show(struct lcd_client *client);

/* The client has placed the cursor or erased, so `>` leaves the screen. */
static inline void lcd_client_keep_screen(struct lcd_client *client)
{
	client->flags &= ~LCD_OPEN_REPLACE;
}

/* A form feed. */
void lcd_client_clear(struct lcd_client *client);

/* Clears the whole screen and resets the modes; ESC c also resets @everything. A layer resets itself alone. */
void lcd_client_reset(struct lcd_client *client, bool everything);

#endif /* LCD_CLIENT_STATE_H */
