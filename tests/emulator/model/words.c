// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "words.h"

struct sim_text sim_text_of(const char *string)
{
	return (struct sim_text){ string, strlen(string) };
}

static void drop(struct sim_text *text, size_t count)
{
	text->at += count;
	text->length -= count;
}

static bool is_space(char c)
{
	return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

struct sim_text sim_next_word(struct sim_text *text)
{
	struct sim_text word;

	while (text->length && is_space(*text->at))
		drop(text, 1);
	word = (struct sim_text){ text->at, 0 };
	while (word.length < text->length && !is_space(word.at[word.length]))
		word.length++;
	drop(text, word.length);
	return word;
}

struct sim_text sim_split(struct sim_text *text, char separator)
{
	struct sim_text part = { text->at, 0 };

	while (part.length < text->length && part.at[part.length] != separator)
		part.length++;
	drop(text, part.length < text->length ? part.length + 1 : part.length);
	return part;
}

bool sim_text_is(struct sim_text text, const char *string)
{
	return text.length == strlen(string) && memcmp(text.at, string, text.length) == 0;
}

int sim_text_choice(struct sim_text text, const char *const *names)
{
	int i;

	for (i = 0; names[i]; i++) {
		if (sim_text_is(text, names[i]))
			return i;
	}
	return -EINVAL;
}

static unsigned int digit_value(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	if (c >= 'a' && c <= 'f')
		return c - 'a' + 10;
	return c >= 'A' && c <= 'F' ? c - 'A' + 10 : 16;
}

int sim_text_number(struct sim_text text, int most)
{
	unsigned int base = 10;
	u64 value = 0;

	if (text.length > 2 && text.at[0] == '0' && text.at[1] == 'x') {
		base = 16;
		drop(&text, 2);
	}
	if (!text.length)
		return -EINVAL;
	for (; text.length; drop(&text, 1)) {
		value = value * base + digit_value(*text.at);
		if (digit_value(*text.at) >= base || value > (u64)most)
			return -EINVAL;
	}
	return (int)value;
}
