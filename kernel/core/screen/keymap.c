// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include <linux/input-event-codes.h>

#include "keymap.h"

static_assert(LCDCTL_MAX_KEY_CODE == KEY_MAX, "evdev's");
static_assert(LCDCTL_CODE_CLOCKWISE == KEY_SCROLLDOWN, "evdev's");
static_assert(LCDCTL_CODE_ANTICLOCKWISE == KEY_SCROLLUP, "evdev's");

#define SEPARATORS ", \t\r\n"
#define LOWER_CASE 0x20

static const struct lcd_key_binding usual[] = {
	{ KEY_UP, LCDCTL_BUTTON_UP },	       { KEY_SCROLLUP, LCDCTL_BUTTON_UP },
	{ KEY_DOWN, LCDCTL_BUTTON_DOWN },      { KEY_SCROLLDOWN, LCDCTL_BUTTON_DOWN },
	{ KEY_LEFT, LCDCTL_BUTTON_LEFT },      { KEY_RIGHT, LCDCTL_BUTTON_RIGHT },
	{ KEY_ENTER, LCDCTL_BUTTON_SELECT },   { KEY_KPENTER, LCDCTL_BUTTON_SELECT },
	{ KEY_SELECT, LCDCTL_BUTTON_SELECT },  { KEY_OK, LCDCTL_BUTTON_SELECT },
	{ KEY_ESC, LCDCTL_BUTTON_BACK },       { KEY_BACK, LCDCTL_BUTTON_BACK },
	{ KEY_BACKSPACE, LCDCTL_BUTTON_BACK },
};

static const char *const names[] = {
	[LCDCTL_BUTTON_NONE] = "none",	 [LCDCTL_BUTTON_UP] = "up",
	[LCDCTL_BUTTON_DOWN] = "down",	 [LCDCTL_BUTTON_LEFT] = "left",
	[LCDCTL_BUTTON_RIGHT] = "right", [LCDCTL_BUTTON_SELECT] = "select",
	[LCDCTL_BUTTON_BACK] = "back",	 [LCDCTL_BUTTON_OTHER] = "other",
};

/* The last binding of @code, or -1. */
static int find(const struct lcd_key_binding *bindings, unsigned int count, unsigned int code)
{
	while (count--) {
		if (bindings[count].code == code)
			return bindings[count].button;
	}
	return -1;
}

u8 lcd_keymap_button(const struct lcd_keymap *map, unsigned int code)
{
	int button = find(map->binding, map->count, code);

	if (button < 0)
		button = find(usual, ARRAY_SIZE(usual), code);
	return button < 0 ? LCDCTL_BUTTON_NONE : button;
}

static int button_by_name(const char *name, size_t length)
{
	size_t button, i;

	for (button = 0; button < ARRAY_SIZE(names); button++) {
		for (i = 0; i < length && (name[i] | LOWER_CASE) == names[button][i]; i++)
			;
		if (i == length && !names[button][i])
			return button;
	}
	return -1;
}

/* Returns what follows the binding, or NULL if there is none at @text. */
static const char *parse_binding(const char *text, struct lcd_key_binding *binding)
{
	unsigned int code = 0;
	size_t length;
	int button;

	while (*text >= '0' && *text <= '9' && code <= KEY_MAX)
		code = code * 10 + *text++ - '0';
	text += strspn(text, " ");
	if (!code || code > KEY_MAX || *text++ != '=')
		return NULL;
	text += strspn(text, " ");
	length = strcspn(text, SEPARATORS);
	button = button_by_name(text, length);
	*binding = (struct lcd_key_binding){ code, button };
	return button < 0 ? NULL : text + length;
}

int lcd_keymap_parse(struct lcd_keymap *map, const char *text)
{
	struct lcd_keymap parsed = { .count = 0 };

	for (text += strspn(text, SEPARATORS); *text; text += strspn(text, SEPARATORS)) {
		if (parsed.count == LCD_MAX_KEY_BINDINGS)
			return -E2BIG;
		text = parse_binding(text, &parsed.binding[parsed.count++]);
		if (!text)
			return -EINVAL;
	}
	*map = parsed;
	return 0;
}
