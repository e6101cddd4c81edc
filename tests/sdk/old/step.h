// SPDX-License-Identifier: MIT
// Programs for the older interfaces, each of which says after every call what the glass shows.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/// `text` and `cursor` are as Rig gives them.
void check_step(const char* call, const char* text, const char* cursor);

void hd44780_program(void);
void splc780_program(void);
void kl25z_program(void);
void ft_program(void);

#ifdef __cplusplus
}
#endif

#define STEP(call, text, cursor) ((call), check_step(#call, text, cursor))
#define GIVES(call, value) check_step(#call, (call) == (value) ? NULL : "another value", NULL)
