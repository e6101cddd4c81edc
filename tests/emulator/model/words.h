/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Reading options and commands, the same in the kernel and in programs. */
#ifndef SIM_WORDS_H
#define SIM_WORDS_H

#include "core/chip/portable.h"

/* A stretch of somebody else's string. */
struct sim_text {
	const char *at;
	size_t length;
};

struct sim_text sim_text_of(const char *string);

/* Takes the first word off @text; an empty one at its end. */
struct sim_text sim_next_word(struct sim_text *text);

/* Takes everything up to the first @separator, or all, off @text. */
struct sim_text sim_split(struct sim_text *text, char separator);

bool sim_text_is(struct sim_text text, const char *string);

/* The index of @text among @names, which end with NULL; or -EINVAL. */
int sim_text_choice(struct sim_text text, const char *const *names);

/* A decimal or 0x number from 0 to @most; or -EINVAL. */
int sim_text_number(struct sim_text text, int most);

#endif /* SIM_WORDS_H */
