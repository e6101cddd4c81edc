/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The one decoder behind the named instructions, the raw one and the batch. */
#ifndef LCD_INSTRUCTION_H
#define LCD_INSTRUCTION_H

#include "request.h"

int lcd_request_instruction(struct lcd_client *client, unsigned int request,
			    struct lcdctl_instruction *instruction);
int lcd_request_batch(struct lcd_client *client, struct lcdctl_batch *batch);

#endif /* LCD_INSTRUCTION_H */
