// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "settings.h"
#include "put.h"

int lcd_request_glyph(struct lcd_client *client, const struct lcdctl_glyph *glyph, bool define)
{
	u8 function = client->screen->base->chip[0].function;
	int height = define ? hd44780_glyph_rows(function) : 0;
	int row;

	if (!LCD_RESERVED_ZERO(glyph) || glyph->slot >= hd44780_slots(function))
		return -EINVAL;
	for (row = 0; row < LCDCTL_MAX_GLYPH_ROWS; row++) {
		if (glyph->rows[row] > (row < height ? HD44780_GLYPH_DOTS : 0))
			return -EINVAL;
	}

	lcd_end_text(client);
	if (define)
		lcd_mapper_define(client->screen->base, glyph->slot, glyph->rows);
	else
		lcd_mapper_release(client->screen->base, glyph->slot);
	return 0;
}

int lcd_request_backlight(struct lcd_client *client, const struct lcdctl_backlight *backlight)
{
	struct lcd_screen *screen = client->screen->base;
	u8 colour = backlight->colour ? backlight->colour : screen->colour;

	if (!LCD_RESERVED_ZERO(backlight) || backlight->on > 1 || colour > LCDCTL_COLOUR_WHITE)
		return -EINVAL;
	if (!screen->spec.lights || (screen->spec.lights == 1 && colour != LCDCTL_COLOUR_WHITE))
		return -EOPNOTSUPP;

	lcd_end_text(client);
	if (backlight->colour)
		lcd_screen_set_colour(screen, colour);
	lcd_screen_set_backlight(screen, backlight->on);
	return 0;
}

int lcd_request_contrast(struct lcd_client *client, const struct lcdctl_contrast *contrast)
{
	if (!LCD_RESERVED_ZERO(contrast) || contrast->level > LCDCTL_MAX_CONTRAST)
		return -EINVAL;
	if (!lcd_spec_has_contrast(&client->screen->base->spec))
		return -EOPNOTSUPP;

	lcd_end_text(client);
	client->screen->base->contrast = contrast->level;
	lcd_screen_changed(client->screen->base);
	return 0;
}

static bool can_show(const struct lcd_spec *spec, const u8 *level)
{
	int i;

	for (i = 0; i < LCD_MAX_LIGHTS; i++) {
		if ((spec->lights == 1 && level[i] != level[0]) ||
		    (!spec->dimmable && level[i] && level[i] != LCD_FULL_LEVEL))
			return false;
	}
	return spec->lights;
}

static bool valid_light(const struct lcdctl_light *light)
{
	const u8 *level = light->level;

	switch (light->flags & ~LCDCTL_LIGHT_SLEEP) {
	case 0:
		return lcd_all_zero(level, sizeof(light->level));
	case LCDCTL_LIGHT_LEVELS:
		return true;
	case LCDCTL_LIGHT_BRIGHTNESS:
		return level[0] == level[1] && level[0] == level[2];
	default:
		return false;
	}
}

int lcd_request_light(struct lcd_client *client, const struct lcdctl_light *light)
{
	struct lcd_screen *screen = client->screen->base;

	if (!LCD_RESERVED_ZERO(light) || !valid_light(light))
		return -EINVAL;
	if (!can_show(&screen->spec, light->level))
		return -EOPNOTSUPP;

	lcd_end_text(client);
	if (light->flags & LCDCTL_LIGHT_LEVELS)
		lcd_screen_set_levels(screen, light->level);
	else if (light->flags & LCDCTL_LIGHT_BRIGHTNESS)
		lcd_screen_set_brightness(screen, light->level[0]);
	else
		lcd_screen_set_backlight(screen, true);
	if (!screen->backlight)
		return 0;

	screen->light_time_out_ms = light->off_after_ms;
	if (light->flags & LCDCTL_LIGHT_SLEEP)
		lcd_screen_sleep_light(screen);
	else
		lcd_screen_wake_light(screen);
	return 0;
}
