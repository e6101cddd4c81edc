/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The requests that place plain text: no byte of it can act as a control. */
#ifndef LCD_PUT_H
#define LCD_PUT_H

#include "request.h"

int lcd_request_set_cursor(struct lcd_client *client, const struct lcdctl_cursor *cursor);
int lcd_request_text(struct lcd_client *client, const struct lcdctl_text *text);

/**
 * struct lcd_draft - a frame that has been checked, measured and laid out
 * @error: 0, or why the frame is refused
 * @draws: it does more than measure
 * @part: by row and column of the client's area, or one of the two marks in put.c
 */
struct lcd_draft {
	int error;
	bool draws;
	u32 part[LCDCTL_MAX_ROWS][LCDCTL_MAX_COLUMNS];
};

/* Fields may share their text, so this reads up to 64 KiB. It needs no lock on the screen. */
void lcd_draft_frame(const struct lcd_client *client, struct lcdctl_frame *frame,
		     struct lcd_draft *draft);
int lcd_request_frame(struct lcd_client *client, const struct lcdctl_frame *frame,
		      const struct lcd_draft *draft);

/* Shows the bytes of an unfinished character from lcd_request_text() as ROM codes. */
void lcd_put_flush(struct lcd_client *client);

/* Ends any character that the client has left unfinished, by either way. */
void lcd_end_text(struct lcd_client *client);

#endif /* LCD_PUT_H */
