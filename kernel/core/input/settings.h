/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The requests that act on the panel from any descriptor: glyphs, light and contrast. */
#ifndef LCD_SETTINGS_H
#define LCD_SETTINGS_H

#include "request.h"

int lcd_request_glyph(struct lcd_client *client, const struct lcdctl_glyph *glyph, bool define);
int lcd_request_backlight(struct lcd_client *client, const struct lcdctl_backlight *backlight);
int lcd_request_light(struct lcd_client *client, const struct lcdctl_light *light);
int lcd_request_contrast(struct lcd_client *client, const struct lcdctl_contrast *contrast);

#endif /* LCD_SETTINGS_H */
