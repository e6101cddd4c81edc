/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * One open descriptor: the way into the wanted state for write(), read() and
 * ioctl(). The caller serialises all calls that concern one screen.
 */
#ifndef LCD_CLIENT_H
#define LCD_CLIENT_H

#include "core/text/escape.h"
#include "core/screen/screen.h"
#include "core/text/utf8.h"

#define LCD_OPEN_WRITE 0x01
#define LCD_OPEN_REPLACE 0x02 /* O_TRUNC */
#define LCD_OPEN_CHARLCD 0x04 /* the dialect of mainline's /dev/lcd */

/* The most that lcd_client_read() gives. */
#define LCD_READ_MAX (LCDCTL_MAX_ROWS * (LCDCTL_MAX_COLUMNS * LCD_UTF8_MAX + 1))

/**
 * struct lcd_client - what belongs to a descriptor and not to the panel
 * @screen: the panel's wanted state
 * @flags: LCD_OPEN_* bits; %LCD_OPEN_REPLACE goes once it is decided
 * @returned_first: so far it has sent carriage returns, and shown nothing
 * @windowed: text goes to @window, not to the screen's own area
 * @window: the descriptor's rectangle and cursor
 * @escape: a half-finished escape sequence
 * @written: a half-finished character from write()
 * @put: a half-finished character from the put-text request
 * @put_flags: the flags of that request
 * @hold: the last hold on old cells that this descriptor took part in
 */
struct lcd_client {
	struct lcd_screen *screen;
	unsigned int flags;
	bool returned_first;
	bool windowed;
	struct lcd_area window;
	struct lcd_escape escape;
	struct lcd_utf8 written;
	struct lcd_utf8 put;
	u32 put_flags;
	u32 hold;
};

void lcd_client_open(struct lcd_client *client, struct lcd_screen *screen, unsigned int flags);

/* Shows an unfinished character as ROM codes, and ends the client's hold. */
void lcd_client_close(struct lcd_client *client);

/* Any bytes are safe, and how they are cut into calls does not matter. */
void lcd_client_write(struct lcd_client *client, const u8 *bytes, size_t count);

/* The screen as UTF-8, a line a row, into LCD_READ_MAX bytes; gives the length. */
size_t lcd_client_read(const struct lcd_client *client, u8 *text);

/* The area that the client's text goes to: its window, or the whole screen. */
struct lcd_area *lcd_client_area(struct lcd_client *client);

/*
 * Carries out an LCDCTL_IOC_* request on @argument, an aligned copy of
 * _IOC_SIZE(@request) bytes. Returns 0 or a negative errno.
 */
int lcd_client_request(struct lcd_client *client, unsigned int request, void *argument);

/* Whether @request is one that lcd_client_request() knows. */
bool lcd_request_known(unsigned int request);

#endif /* LCD_CLIENT_H */
