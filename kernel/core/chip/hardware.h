/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The wirings that the driver knows. */
#ifndef LCD_HARDWARE_H
#define LCD_HARDWARE_H

#include "controller.h"

/* The kernel subsystem that a wiring goes through. */
enum lcd_link {
	LCD_LINK_NONE,
	LCD_LINK_GPIO,
	LCD_LINK_I2C,
	LCD_LINK_USB,
	LCD_LINK_PROGRAM,
};

/**
 * struct lcd_wiring - a way to connect a panel
 * @name: as in a description and in sysfs, where a controller's stands for native I2C
 * @link: what it goes through
 * @port_pins: how many pins its chip has to drive a panel with; 0 if it has none
 * @address: of an expander, where its boards are usually found
 */
struct lcd_wiring {
	const char *name;
	enum lcd_link link;
	u8 port_pins;
	u8 address;
};

/* The row for an &enum lcdctl_wiring, or NULL past the last. */
const struct lcd_wiring *lcd_wiring_at(unsigned int wiring);

/* The wirings that a description may name, by number; NULL past the last. */
const char *lcd_wiring_word(unsigned int number);

/* The &enum lcdctl_wiring for one of those names, or -EINVAL. */
int lcd_wiring_by_name(const char *name);

/* Where the chip of such a wiring is usually found on I2C. */
u8 lcd_wiring_address(const char *name);

#endif /* LCD_HARDWARE_H */
