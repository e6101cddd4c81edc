/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The wanted state as programs read it. */
#ifndef LCD_REPORT_H
#define LCD_REPORT_H

#include "client_state.h"

/* The most that lcd_client_read() gives. */
#define LCD_READ_MAX (LCDCTL_MAX_ROWS * (LCDCTL_MAX_COLUMNS * LCD_UTF8_MAX + 1))

/* The screen as UTF-8, a line a row, into LCD_READ_MAX bytes; gives the length. */
size_t lcd_client_read(const struct lcd_client *client, u8 *text);

/* Each fills in every byte of its result. */
void lcd_report_info(const struct lcd_screen *screen, struct lcdctl_info *info);
void lcd_report_snapshot(struct lcd_client *client, struct lcdctl_snapshot *snapshot);
void lcd_report_cursor(const struct lcd_area *area, struct lcdctl_cursor *cursor);

#endif /* LCD_REPORT_H */
