// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "client_state.h"

static void clear_for(struct lcd_client *client, struct lcd_area *area, u32 hold_ms)
{
	lcd_client_keep_screen(client);
	client->hold = lcd_screen_hold(client->screen, hold_ms);
	lcd_area_clear(client->screen, area, true);
}

void lcd_client_show_cursor(struct lcd_client *client, u8 bits, bool on)
{
	struct lcd_screen *screen = client->screen;

	lcd_screen_set_display(screen, bits, on);
	if (on)
		screen->cursor_window = client->windowed ? &client->window : NULL;
	else if (!lcd_client_is_layer(client) &&
		 !(screen->chip[screen->current_chip].display & HD44780_CURSOR_BITS))
		screen->cursor_window = NULL;
}

void lcd_client_will_show(struct lcd_client *client)
{
	struct lcd_cells touched;

	if (!(client->flags & LCD_OPEN_REPLACE))
		return;
	if (client->returned_first) {
		lcd_client_keep_screen(client);
		return;
	}
	/* This clearing is no write: `echo` to the top row leaves pages on another row alone. */
	touched = client->screen->touched;
	clear_for(client, lcd_client_area(client), LCD_REPLACE_HOLD_MS);
	client->screen->touched = touched;
}

void lcd_client_clear(struct lcd_client *client)
{
	clear_for(client, lcd_client_area(client), LCD_CLEAR_HOLD_MS);
}

void lcd_client_reset(struct lcd_client *client, bool everything)
{
	struct lcd_screen *screen = client->screen;

	clear_for(client, &screen->whole, LCD_CLEAR_HOLD_MS);
	lcd_area_place(&client->window, 0, 0);
	client->window.saved = client->window.cursor;
	screen->whole.saved = screen->whole.cursor;
	lcd_screen_reset_modes(screen);
	if (lcd_client_is_layer(client))
		return;
	screen->cursor_window = NULL;
	if (everything) {
		lcd_mapper_reset(screen);
		lcd_screen_set_colour(screen, LCDCTL_COLOUR_WHITE);
		lcd_screen_set_backlight(screen, true);
	}
}
