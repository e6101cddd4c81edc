/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * One open descriptor: the way into the wanted state for write(), read() and
 * ioctl(). The caller serialises all calls that concern one screen.
 */
#ifndef LCD_CLIENT_H
#define LCD_CLIENT_H

#include "core/screen/alerts.h"
#include "put.h"
#include "report.h"
#include "sharing.h"

void lcd_client_open(struct lcd_client *client, struct lcd_screen *screen, unsigned int flags);

/* Shows an unfinished character as ROM codes, and ends all that the client has on the screen. */
void lcd_client_close(struct lcd_client *client);

/* Any bytes are safe, and how they are cut into calls does not matter. Returns 0 or -EBADF. */
int lcd_client_write(struct lcd_client *client, const u8 *bytes, size_t count);

/*
 * Carries out an LCDCTL_IOC_* request on @argument, an aligned copy of
 * _IOC_SIZE(@request) bytes. Returns 0 or a negative errno.
 */
int lcd_client_request(struct lcd_client *client, unsigned int request, void *argument);

/*
 * The same in two steps, for a host that must not hold its lock for long. The
 * first does the slow work, and must be serialised only with this client's calls.
 */
void lcd_client_prepare(const struct lcd_client *client, unsigned int request, void *argument,
			struct lcd_draft *draft);
int lcd_client_commit(struct lcd_client *client, unsigned int request, void *argument,
		      const struct lcd_draft *draft);

/* The layer request with no checks and no limits, for the driver's own use. */
void lcd_client_become_layer(struct lcd_client *client, const struct lcdctl_layer *layer);

/* Whether @request is one that lcd_client_request() knows. */
bool lcd_request_known(unsigned int request);

#endif /* LCD_CLIENT_H */
