/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The rule for the handlers behind lcd_client_request(): each checks all of its
 * argument, then calls lcd_end_text(), and only then changes anything.
 */
#ifndef LCD_REQUEST_H
#define LCD_REQUEST_H

#include "descriptor.h"

static inline bool lcd_all_zero(const u8 *bytes, size_t count)
{
	while (count && !bytes[count - 1])
		count--;
	return count == 0;
}

#define LCD_RESERVED_ZERO(argument) lcd_all_zero((argument)->reserved, sizeof((argument)->reserved))

#endif /* LCD_REQUEST_H */
