/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a wiring gives to lcdctl.ko, and what it gets. A bus driver only moves
 * bytes in time: its probe calls lcdctl_describe(), adds what the wiring knows
 * to the spec, and calls devm_lcdctl_register() last. Retries, repair, logging
 * of outages, suspend and shutdown are not its business.
 */
#ifndef LCDCTL_BUS_H
#define LCDCTL_BUS_H

#include <linux/device.h>
#include <linux/property.h>

#include "core/chip/bus_ops.h"
#include "core/chip/setting_table.h"
#include "core/chip/spec.h"

struct lcdctl_panel;

/* A property for GPIO lines that come from a lookup table: some are open drain or source. */
#define LCDCTL_SINGLE_ENDED "lcdctl,single-ended-lines"

/* A property of a software node that is part of a &struct lcdctl_attached. */
#define LCDCTL_ATTACHED "lcdctl-attached"

/**
 * struct lcdctl_attached - a description that was given at run time
 * @node: its properties
 * @refusal: why it was last refused, for whoever gave it
 */
struct lcdctl_attached {
	struct software_node node;
	char refusal[192];
};

/**
 * lcdctl_refuse() - dev_err_probe(), which also tells an attachment
 * @dev: the device being probed
 * @error: a negative errno
 * @format: of one line that names the property
 * @...: its arguments
 *
 * Return: @error.
 */
__printf(3, 4) int lcdctl_refuse(struct device *dev, int error, const char *format, ...);

/**
 * lcdctl_reserve_index() - keep a number from panels that ask for none, or stop doing so
 * @index: the N of /dev/lcdN; one that is out of range is ignored
 * @reserve: calls with true and with false must pair up
 */
void lcdctl_reserve_index(u32 index, bool reserve);

/**
 * struct lcdctl_bus - the part of a bus driver's state that lcdctl.ko sees
 * @ops: how to reach the panel
 * @spec: what the panel is
 * @advice: what to check when the panel does not answer, for the log; or NULL
 * @read_fault_logged: the log has said that reading fails, which it does only once
 * @panel: set by registration
 */
struct lcdctl_bus {
	const struct lcdctl_bus_ops *ops;
	struct lcd_spec spec;
	const char *advice;
	bool read_fault_logged;
	struct lcdctl_panel *panel;
};

/**
 * lcdctl_describe() - read the properties that all wirings share
 * @dev: the device being probed
 * @wiring: how it is connected
 * @spec: filled in, as a 4-bit panel with no backlight
 *
 * Return: 0, or -EINVAL after a log line that names the wrong property.
 */
int lcdctl_describe(struct device *dev, enum lcdctl_wiring wiring, struct lcd_spec *spec);

/* The same for the own I2C port of @controller, a name from LCD_I2C_CONTROLLERS. */
int lcdctl_describe_native(struct device *dev, const char *controller, struct lcd_spec *spec);

/*
 * These read a row of data/settings.toml, once lcdctl_describe() has checked it.
 * A number that is not given reads as @absent, and a text as NULL.
 */
u32 lcdctl_setting_number(struct device *dev, enum lcd_setting_id id, u32 absent);
const char *lcdctl_setting_text(struct device *dev, enum lcd_setting_id id);
bool lcdctl_setting_is_given(struct device *dev, enum lcd_setting_id id);

/**
 * lcdctl_list_words() - write "a, b or c", for a message
 * @list: filled in
 * @size: its size
 * @words: gives a word by its number, and NULL past the last
 */
void lcdctl_list_words(char *list, size_t size, const char *(*words)(unsigned int));

/**
 * devm_lcdctl_register() - make a /dev/lcdN, whether or not the panel answers
 * @dev: the device being probed
 * @bus: must last until @dev is unbound
 *
 * Return: 0 or a negative errno.
 */
int devm_lcdctl_register(struct device *dev, struct lcdctl_bus *bus);

/**
 * lcdctl_bus_changed() - say that an adapter has come or gone
 * @bus: registered, and not yet unbound
 *
 * The panel is started again at once. May sleep, but does not wait for an op.
 */
void lcdctl_bus_changed(struct lcdctl_bus *bus);

/**
 * lcdctl_sleep_until() - sleep, with no slack, until a time that may have passed
 * @deadline: on the clock of ktime_get()
 */
void lcdctl_sleep_until(ktime_t deadline);

#endif /* LCDCTL_BUS_H */
