/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Attachment at run time. Settings written to configfs become a device with the
 * properties that a device tree would give it, so both share one probe.
 */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/printk.h>
#include <linux/property.h>

#include "bus.h"

/* The most numbers or GPIO lines in one setting. */
#define ATTACH_MAX_ITEMS 8

/**
 * struct attach_value - a setting as written, and as understood
 * @count: how many of @number or @line are used
 * @number: the numbers; for a flag 0 or 1; for the wiring its &enum lcdctl_wiring
 * @line: the GPIO lines, whose keys point behind @text
 * @text: as written, without the final newline
 */
struct attach_value {
	unsigned int count;
	union {
		u32 number[ATTACH_MAX_ITEMS];
		struct gpiod_lookup line[ATTACH_MAX_ITEMS];
	};
	char text[];
};

/**
 * struct attachment - a panel's settings, and the device that they have made
 * @name: of its directory
 * @value: by setting, or NULL. Fixed while there is a @dev, which refers to them.
 * @dev: counted; an I2C adapter that goes may have unregistered it
 * @given: the software node of @dev, whose properties are allocated
 * @lines: the GPIO lines of @dev, or NULL
 * @id: of @dev, if it is a platform device
 */
struct attachment {
	const char *name;
	struct attach_value *value[SETTING_COUNT];
	struct device *dev;
	struct lcdctl_attached given;
	struct gpiod_lookup_table *lines;
	int id;
};

/* Logs and records why an attachment is refused, and gives @error back. */
__printf(3, 4) int attach_refuse(struct attachment *attachment, int error, const char *format, ...);

/* Decimal, or hexadecimal after 0x; never octal. */
int attach_parse_number(const char *word, u32 *number);

/* Gives a value to kfree(), NULL if @text is empty, or an error pointer. */
struct attach_value *attach_parse(struct attachment *attachment, enum lcd_setting_id id,
				  const char *text, size_t length);

bool attach_has_single_ended_lines(const struct attachment *attachment);
int attach_add_lines(struct attachment *attachment, const char *device);
void attach_remove_lines(struct attachment *attachment);

int attach_add_client(struct attachment *attachment, const char *type, u8 usual_address);
void attach_remove_client(struct attachment *attachment);

int attach_start(struct attachment *attachment);
void attach_stop(struct attachment *attachment);
bool attach_is_live(const struct attachment *attachment);

/* The panel's class device, counted, or NULL while no driver is bound. */
struct device *attach_find_node(const struct attachment *attachment);

#endif /* LCDCTL_ATTACH_H */
