/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The requests that place plain text: no byte of it can act as a control. */
#ifndef LCD_PUT_H
#define LCD_PUT_H

#include "request.h"

int lcd_request_set_cursor(struct lcd_client *client, const struct lcdctl_cursor *cursor);
int lcd_request_text(struct lcd_client *client, const struct lcdctl_text *text);
int lcd_request_frame(struct lcd_client *client, struct lcdctl_frame *frame);

/* Shows the bytes of an unfinished character from lcd_request_text() as ROM codes. */
void lcd_put_flush(struct lcd_client *client);

/* Ends any character that the client has left unfinished, by either way. */
void lcd_end_text(struct lcd_client *client);

#endif /* LCD_PUT_H */
