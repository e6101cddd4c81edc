/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl-port.ko: what the wirings that drive an 8-bit port have in common. */
#ifndef LCDCTL_PIN_MAP_H
#define LCDCTL_PIN_MAP_H

#include <linux/device.h>

#include "port.h"

/**
 * lcdctl_read_pin_map() - read the board's name, and the properties that amend it
 * @dev: the device being probed
 * @spec: as described so far; gains the number of backlights
 * @pins: how many the chip has
 * @map: filled in
 *
 * Return: 0, or -EINVAL after a log line that names the wrong property.
 */
int lcdctl_read_pin_map(struct device *dev, struct lcd_spec *spec, unsigned int pins,
			struct lcd_pin_map *map);

#endif /* LCDCTL_PIN_MAP_H */
