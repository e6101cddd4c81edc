/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The ANSI sequences that mean something on a panel. The rest do nothing. */
#ifndef LCD_ANSI_H
#define LCD_ANSI_H

#include "client_state.h"

/* Each carries out a sequence that has ended with @letter. */
void lcd_ansi_plain(struct lcd_client *client, u8 letter);
void lcd_ansi_csi(struct lcd_client *client, u8 letter);
void lcd_ansi_private(struct lcd_client *client, u8 letter);

#endif /* LCD_ANSI_H */
