/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The handlers behind lcd_client_request(). Each checks all of its argument,
 * then calls lcd_request_accepted(), and only then changes anything.
 */
#ifndef LCD_REQUEST_H
#define LCD_REQUEST_H

#include "terminal.h"

bool lcd_all_zero(const u8 *bytes, size_t count);

#define LCD_RESERVED_ZERO(argument) lcd_all_zero((argument)->reserved, sizeof((argument)->reserved))

/* Ends any character that the client has left unfinished, before a change. */
void lcd_request_accepted(struct lcd_client *client);

/* instruction.c */
int lcd_request_instruction(struct lcd_client *client, unsigned int request,
			    struct lcdctl_instruction *instruction);
int lcd_request_batch(struct lcd_client *client, struct lcdctl_batch *batch);

/* put.c */
int lcd_request_set_cursor(struct lcd_client *client, const struct lcdctl_cursor *cursor);
int lcd_request_text(struct lcd_client *client, const struct lcdctl_text *text);
int lcd_request_frame(struct lcd_client *client, struct lcdctl_frame *frame);
void lcd_put_flush(struct lcd_client *client);

/* report.c; each fills in every byte of its result. */
void lcd_report_info(const struct lcd_screen *screen, struct lcdctl_info *info);
void lcd_report_snapshot(struct lcd_screen *screen, struct lcdctl_snapshot *snapshot);
void lcd_report_cursor(const struct lcd_area *area, struct lcdctl_cursor *cursor);

#endif /* LCD_REQUEST_H */
