/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* write(): from bytes to characters, controls and escapes. */
#ifndef LCD_TERMINAL_H
#define LCD_TERMINAL_H

#include "client_state.h"

void lcd_terminal_write(struct lcd_client *client, const u8 *bytes, size_t count);

/* Shows the bytes of an unfinished character from write() as ROM codes. */
void lcd_terminal_flush(struct lcd_client *client);

#endif /* LCD_TERMINAL_H */
