/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The wirings and the controllers that the driver knows, as one table each. */
#ifndef LCD_HARDWARE_H
#define LCD_HARDWARE_H

#include "portable.h"

/* The most that a description may give as a controller's power-on time. */
#define LCD_MAX_POWER_ON_MS 2000

/**
 * struct lcd_timing - the least that a controller needs
 * @exec_us: an ordinary instruction or a data write
 * @clear_us: Clear and Home
 * @enable_cycle_ns: tcycE, from one rise of E to the next; E is high for half
 * @power_on_ms: from the supply's rise to the first instruction
 */
struct lcd_timing {
	u16 exec_us;
	u16 clear_us;
	u16 enable_cycle_ns;
	u16 power_on_ms;
};

/* tADD: the address counter moves this long after the busy flag drops (page 25). */
static inline u32 lcd_address_update_ns(const struct lcd_timing *timing)
{
	return timing->exec_us * 1000U / 6;
}

/* Controllers that differ in more than their timing. */
enum lcd_family {
	LCD_FAMILY_HD44780,
	LCD_FAMILY_WS0010,
	LCD_FAMILY_AIP31068,
	LCD_FAMILY_ST7032,
};

/**
 * struct lcd_controller - a kind of controller
 * @name: as in a description
 * @family: how it starts
 * @timing: its speed at its slowest
 * @own_i2c: it has an I2C port and no parallel one, so a wiring has its name
 */
struct lcd_controller {
	const char *name;
	enum lcd_family family;
	struct lcd_timing timing;
	bool own_i2c;
};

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
 * @name: as in a description, and in sysfs
 * @link: what it goes through
 * @port_pins: how many pins its chip has to drive a panel with; 0 if it has none
 * @address: on I2C, where its boards are usually found
 */
struct lcd_wiring {
	const char *name;
	enum lcd_link link;
	u8 port_pins;
	u8 address;
};

/* The row for an &enum lcdctl_wiring, or NULL past the last. */
const struct lcd_wiring *lcd_wiring_at(unsigned int wiring);

/* A row by its number, or NULL past the last. The first is the default. */
const struct lcd_controller *lcd_controller_at(unsigned int number);

/* A row by its name, or NULL. */
const struct lcd_controller *lcd_controller_by_name(const char *name);

#endif /* LCD_HARDWARE_H */
