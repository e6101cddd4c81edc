/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a description of a panel may say, in a device tree or in configfs. */
#ifndef LCD_SETTING_TABLE_H
#define LCD_SETTING_TABLE_H

#include "hardware.h"
#include "setting_rows.h"

enum lcd_form {
	LCD_FORM_WIRING,
	LCD_FORM_FLAG,
	LCD_FORM_NUMBER,
	LCD_FORM_NUMBERS,
	LCD_FORM_ADDRESS,
	LCD_FORM_PIN,
	LCD_FORM_PINS,
	LCD_FORM_NAME,
	LCD_FORM_TEXT,
	LCD_FORM_GPIO,
	LCD_FORM_GPIOS,
};

/* clang-format off */
#define LCD_SETTING_ID(id, ...) SETTING_##id,
enum lcd_setting_id {
	LCD_SETTING_ROWS(LCD_SETTING_ID)
	SETTING_COUNT
};

/* clang-format on */

/**
 * struct lcd_setting_row - a row of data/settings.toml
 * @name: its file in configfs
 * @property: what the driver reads it as; for GPIOs the function; or NULL
 * @form: what it may hold
 * @wirings: a bit for each &enum lcdctl_wiring on which it has a meaning
 * @least: of a number or an address
 * @most: likewise
 * @zero: 0 is allowed too
 */
struct lcd_setting_row {
	const char *name;
	const char *property;
	enum lcd_form form;
	unsigned int wirings;
	u32 least;
	u32 most;
	bool zero;
};

extern const struct lcd_setting_row lcd_setting_table[SETTING_COUNT];

#endif /* LCD_SETTING_TABLE_H */
