/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The boards that a description may name: their pin maps, or the chips that drive their lights. */
#ifndef LCD_BOARDS_H
#define LCD_BOARDS_H

#include "bus_ops.h"

#define LCD_DATA_PINS 4
#define LCD_NO_PIN 0xff
#define LCD_MAX_SETUP 5

/**
 * struct lcd_pin_map - which pin of the chip carries each signal
 * @data: D4 to D7
 * @rs: register select
 * @rw: held low; may be %LCD_NO_PIN
 * @enable: each controller's E; the second may be %LCD_NO_PIN
 * @light: the only backlight, or red, green and blue; the rest %LCD_NO_PIN
 * @light_active_low: a low pin lights it
 *
 * Pins 8 to 15 are on a chip's second port. @data, @rs and @enable share a port.
 */
struct lcd_pin_map {
	u8 data[LCD_DATA_PINS];
	u8 rs;
	u8 rw;
	u8 enable[LCDCTL_MAX_CONTROLLERS];
	u8 light[LCD_MAX_LIGHTS];
	bool light_active_low;
};

/**
 * struct lcd_light_chip - an LED driver on I2C
 * @setup_count: how many of @setup there are
 * @setup: registers and their values. None resets the chip, so a repair is not seen.
 * @colour: the registers of red, green and blue
 * @brightest: the most that those take
 * @gates: a register with two bits for each colour, where level 0 is not dark; or 0
 * @latch: a register that must be written for new levels to show; or 0
 */
struct lcd_light_chip {
	u8 setup_count;
	u8 setup[LCD_MAX_SETUP][2];
	u8 colour[LCD_MAX_LIGHTS];
	u8 brightest;
	u8 gates;
	u8 latch;
};

/**
 * struct lcd_board_row - a board
 * @wiring: its chip
 * @name: as in a description
 * @map: its pins, if the chip is an expander
 * @light_chip: what drives its backlight, if that is a chip of its own
 * @light_address: where that is on the bus
 */
struct lcd_board_row {
	enum lcdctl_wiring wiring;
	const char *name;
	const struct lcd_pin_map *map;
	const struct lcd_light_chip *light_chip;
	u8 light_address;
};

/* A row by its number, or NULL past the last. */
const struct lcd_board_row *lcd_board_at(unsigned int number);

/* A wiring's board by name, or its first for NULL; NULL if there is none. */
const struct lcd_board_row *lcd_board_by_name(enum lcdctl_wiring wiring, const char *name);

static inline const struct lcd_pin_map *lcd_board(enum lcdctl_wiring wiring, const char *name)
{
	const struct lcd_board_row *row = lcd_board_by_name(wiring, name);

	return row ? row->map : NULL;
}

#endif /* LCD_BOARDS_H */
