// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "setting_table.h"

/* clang-format off */
#define SETTING_ROW(id, ...) \
	[SETTING_##id] = { __VA_ARGS__ },
/* clang-format on */

const struct lcd_setting_row lcd_setting_table[SETTING_COUNT] = { LCD_SETTING_ROWS(SETTING_ROW) };
EXPORT_SYMBOL_GPL(lcd_setting_table);
