// SPDX-License-Identifier: GPL-2.0-only
/* The form of each setting. Whether a value makes sense is for the probe to say. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "attach.h"

#define MAX_LENGTH 2048

static const char *const expected[] = {
	[LCD_FORM_FLAG] = "0 or 1",
	[LCD_FORM_NUMBER] = "a number",
	[LCD_FORM_NUMBERS] = "up to 8 numbers with spaces between",
	[LCD_FORM_ADDRESS] = "a number",
	[LCD_FORM_PIN] = "a number",
	[LCD_FORM_PINS] = "up to 8 numbers with spaces between",
	[LCD_FORM_NAME] = "a name without control characters",
	[LCD_FORM_TEXT] = "text without NUL bytes",
	[LCD_FORM_GPIO] = "one line, as CHIP:OFFSET[:FLAG]",
	[LCD_FORM_GPIOS] = "up to 8 lines, each as CHIP:OFFSET[:FLAG], with spaces between",
};

int attach_refuse(struct attachment *attachment, int error, const char *format, ...)
{
	char *refusal = attachment->given.refusal;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(refusal, sizeof(attachment->given.refusal), format, arguments);
	va_end(arguments);
	pr_err("lcdctl-attach: %*pE: %s\n", (int)strlen(attachment->name), attachment->name,
	       refusal);
	return error;
}

int attach_parse_number(const char *word, u32 *number)
{
	return kstrtou32(word, strncasecmp(word, "0x", 2) ? 10 : 16, number);
}

/* In place of an offset: the key is the name of a line. */
#define BY_LINE_NAME U16_MAX

static const struct {
	const char *name;
	unsigned long flag;
} line_flags[] = {
	{ "active-high", GPIO_ACTIVE_HIGH },
	{ "active-low", GPIO_ACTIVE_LOW },
	{ "open-drain", GPIO_OPEN_DRAIN },
	{ "open-source", GPIO_OPEN_SOURCE },
};

static bool take_flag(const char *name, struct gpiod_lookup *line)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(line_flags); i++) {
		if (!strcmp(name, line_flags[i].name)) {
			line->flags |= line_flags[i].flag;
			return true;
		}
	}
	return false;
}

/*
 * Cuts @word down to the key that @line then refers to. Reads from the right,
 * because a chip's label may hold colons: INT3450:00.
 */
static int parse_line(char *word, struct gpiod_lookup *line)
{
	char *colon;
	u32 offset;

	line->key = word;
	line->chip_hwnum = BY_LINE_NAME;

	while ((colon = strrchr(word, ':'))) {
		*colon = '\0';
		if (take_flag(colon + 1, line))
			continue;
		if (attach_parse_number(colon + 1, &offset) || offset >= BY_LINE_NAME)
			return -EINVAL;
		line->chip_hwnum = offset;
		break;
	}
	return *word ? 0 : -EINVAL;
}

static int parse_wiring(const char *word, u32 *wiring)
{
	int number = lcd_wiring_by_name(word);

	*wiring = number;
	return min(number, 0);
}

static int parse_word(enum lcd_form form, char *word, struct attach_value *value)
{
	unsigned int at = value->count++;
	u32 *number = &value->number[at];

	switch (form) {
	case LCD_FORM_WIRING:
		return parse_wiring(word, number);
	case LCD_FORM_FLAG:
		return attach_parse_number(word, number) || *number > 1 ? -EINVAL : 0;
	case LCD_FORM_GPIO:
	case LCD_FORM_GPIOS:
		return parse_line(word, &value->line[at]);
	default:
		return attach_parse_number(word, number);
	}
}

static bool parse_words(enum lcd_form form, char *words, struct attach_value *value)
{
	bool list = form == LCD_FORM_NUMBERS || form == LCD_FORM_PINS || form == LCD_FORM_GPIOS;
	unsigned int most = list ? ATTACH_MAX_ITEMS : 1;
	char *word;

	while ((word = strsep(&words, " \t"))) {
		if (*word && (value->count == most || parse_word(form, word, value)))
			return false;
	}
	return true;
}

static bool has_controls(const char *text)
{
	for (; *text; text++) {
		if (iscntrl(*text) && *text != '\t')
			return true;
	}
	return false;
}

/* @copy has room for the text, and lasts as long as @value. */
static bool understand(enum lcd_form form, struct attach_value *value, char *copy)
{
	if (form == LCD_FORM_TEXT)
		return true;
	if (has_controls(value->text))
		return false;
	if (form == LCD_FORM_NAME)
		return true;

	memcpy(copy, value->text, strlen(value->text));
	return parse_words(form, copy, value);
}

struct attach_value *attach_parse(struct attachment *attachment, enum lcd_setting_id id,
				  const char *text, size_t length)
{
	const struct lcd_setting_row *setting = &lcd_setting_table[id];
	struct attach_value *value;
	char wirings[128];

	if (setting->form != LCD_FORM_TEXT) {
		for (; length && isspace(text[0]); length--)
			text++;
		while (length && isspace(text[length - 1]))
			length--;
	} else if (length && text[length - 1] == '\n') {
		length--;
	}
	if (!length)
		return NULL;
	if (length > MAX_LENGTH)
		return ERR_PTR(attach_refuse(attachment, -EINVAL, "%s: longer than %d bytes",
					     setting->name, MAX_LENGTH));

	value = kzalloc(struct_size(value, text, 2 * (length + 1)), GFP_KERNEL);
	if (!value)
		return ERR_PTR(-ENOMEM);
	memcpy(value->text, text, length);

	if (strlen(value->text) == length &&
	    understand(setting->form, value, value->text + length + 1))
		return value;

	kfree(value);
	lcdctl_list_words(wirings, sizeof(wirings), lcd_wiring_word);
	return ERR_PTR(attach_refuse(attachment, -EINVAL, "%s: must be %s", setting->name,
				     expected[setting->form] ?: wirings));
}
