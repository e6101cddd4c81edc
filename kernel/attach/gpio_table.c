// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines by lookup table, since a software node cannot name them on 6.1. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "attach.h"

static unsigned int count_lines(const struct attachment *attachment, enum lcd_setting_id id)
{
	enum lcd_form form = lcd_setting_table[id].form;

	if (!attachment->value[id] || (form != LCD_FORM_GPIO && form != LCD_FORM_GPIOS))
		return 0;
	return attachment->value[id]->count;
}

bool attach_has_single_ended_lines(const struct attachment *attachment)
{
	unsigned int id, i;

	for (id = 0; id < SETTING_COUNT; id++) {
		for (i = 0; id != SETTING_BACKLIGHT_GPIOS && i < count_lines(attachment, id); i++) {
			if (attachment->value[id]->line[i].flags &
			    (GPIO_OPEN_DRAIN | GPIO_OPEN_SOURCE))
				return true;
		}
	}
	return false;
}

int attach_add_lines(struct attachment *attachment, const char *device)
{
	struct gpiod_lookup_table *lines;
	unsigned int count = 0, id, i;
	struct gpiod_lookup *line;

	for (id = 0; id < SETTING_COUNT; id++)
		count += count_lines(attachment, id);
	if (!count)
		return 0;

	lines = kzalloc(struct_size(lines, table, count + 1), GFP_KERNEL);
	if (!lines)
		return -ENOMEM;
	lines->dev_id = kasprintf(GFP_KERNEL, "%s.%d", device, attachment->id);
	if (!lines->dev_id) {
		kfree(lines);
		return -ENOMEM;
	}

	line = lines->table;
	for (id = 0; id < SETTING_COUNT; id++) {
		for (i = 0; i < count_lines(attachment, id); i++, line++) {
			*line = attachment->value[id]->line[i];
			line->con_id = lcd_setting_table[id].property;
			line->idx = i;
		}
	}

	gpiod_add_lookup_table(lines);
	attachment->lines = lines;
	return 0;
}

void attach_remove_lines(struct attachment *attachment)
{
	if (!attachment->lines)
		return;

	gpiod_remove_lookup_table(attachment->lines);
	kfree(attachment->lines->dev_id);
	kfree(attachment->lines);
	attachment->lines = NULL;
}
