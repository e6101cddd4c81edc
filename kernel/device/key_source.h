/* SPDX-License-Identifier: GPL-2.0-only */
/* One input device, and the way from its events to a panel. */
#ifndef LCDCTL_KEY_SOURCE_H
#define LCDCTL_KEY_SOURCE_H

#include <linux/input.h>
#include <linux/kfifo.h>

#include "panel.h"

/**
 * struct lcdctl_key_source - an input device that has keys or a knob
 * @handle: ours on it
 * @link: in keys.c's list, whose lock also protects the next two
 * @panel: the panel that it has joined, or NULL. It changes only while the source is closed.
 * @listening: the device is open, and its events count; set under its event lock too
 * @taken: the keys that are down and whose press we took; under the device's event lock
 * @events: from the filter, which may not take the panel's lock, to @deliver
 * @deliver: hands them to the core
 * @repeat: repeats a key that is held
 * @repeating: that key's code, or 0; under the panel's lock
 */
struct lcdctl_key_source {
	struct input_handle handle;
	struct list_head link;
	struct lcdctl_panel *panel;
	bool listening;
	DECLARE_BITMAP(taken, KEY_CNT);
	DECLARE_KFIFO(events, struct lcd_key, LCD_KEY_QUEUE);
	struct work_struct deliver;
	struct delayed_work repeat;
	u16 repeating;
};

static inline struct lcdctl_key_source *to_lcdctl_key_source(struct input_handle *handle)
{
	return container_of(handle, struct lcdctl_key_source, handle);
}

void lcdctl_key_source_init(struct lcdctl_key_source *source);

/* Opens or closes the device. Closing releases the keys that are down. */
void lcdctl_key_source_listen(struct lcdctl_key_source *source, bool on);

/* The input handler's filter: returns true for an event that nobody else is to see. */
bool lcdctl_key_source_filter(struct input_handle *handle, unsigned int type, unsigned int code,
			      int value);

#endif /* LCDCTL_KEY_SOURCE_H */
