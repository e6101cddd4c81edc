/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The rule for the handlers behind lcd_client_request(): each checks all of its
 * argument, and only then changes anything. One that changes the base or its
 * layer calls lcd_end_text() first.
 */
#ifndef LCD_REQUEST_H
#define LCD_REQUEST_H

#include "client_state.h"

static inline bool lcd_all_zero(const u8 *bytes, size_t count)
{
	while (count && !bytes[count - 1])
		count--;
	return count == 0;
}

#define LCD_RESERVED_ZERO(argument) lcd_all_zero((argument)->reserved, sizeof((argument)->reserved))

static inline bool lcd_window_is_none(const struct lcdctl_window *window)
{
	return !(window->row | window->column | window->rows | window->columns);
}

static inline bool lcd_window_valid(const struct lcd_screen *screen,
				    const struct lcdctl_window *window)
{
	const struct lcd_area *whole = &screen->whole;
	bool fits = window->rows && window->row + window->rows <= whole->rows && window->columns &&
		    window->column + window->columns <= whole->columns;

	return LCD_RESERVED_ZERO(window) && (fits || lcd_window_is_none(window));
}

static inline struct lcdctl_window lcd_window_or_whole(const struct lcd_screen *screen,
						       const struct lcdctl_window *window)
{
	struct lcdctl_window result = *window;

	if (lcd_window_is_none(window)) {
		result.rows = screen->whole.rows;
		result.columns = screen->whole.columns;
	}
	return result;
}

#endif /* LCD_REQUEST_H */
