// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "boards.h"

#define NONE LCD_NO_PIN

/* clang-format off */
#define BOARD(d4, d5, d6, d7, rs, rw, e, light, active_low) \
	{ { d4, d5, d6, d7 }, rs, rw, { e, NONE }, { light, NONE, NONE }, active_low }

static const struct lcd_pin_map
	/*                D4 D5 D6 D7  RS  R/W   E  light  low */
	common    = BOARD(4, 5, 6, 7,  0,  1,    2, 3,     false),
	lcm1602   = BOARD(4, 5, 6, 7,  0,  1,    2, 3,     true),
	mjkdz     = BOARD(0, 1, 2, 3,  6,  5,    4, 7,     true),
	lcdxio    = BOARD(0, 1, 2, 3,  4,  5,    6, 7,     true),
	adafruit  = BOARD(3, 4, 5, 6,  1,  NONE, 2, 7,     false),
	widehk    = BOARD(0, 1, 2, 3,  4,  5,    7, 6,     false),
	jeelabs   = BOARD(0, 1, 2, 3,  4,  NONE, 6, 7,     false),
	elecfreaks = BOARD(5, 4, 3, 2, 7,  NONE, 6, 1,     false),
	mlt       = BOARD(4, 5, 6, 7,  1,  NONE, 3, 0,     false),
	basiclcd  = BOARD(4, 5, 6, 7,  1,  NONE, 0, NONE,  false),
	lcdproc4  = BOARD(0, 1, 2, 3,  5,  6,    4, 7,     false),
	rgb_plate = { { 12, 11, 10, 9 }, 15, 14, { 13, NONE }, { 6, 7, 8 }, true },
	mono_plate = { { 12, 11, 10, 9 }, 15, 14, { 13, NONE }, { 6, NONE, NONE }, true };

/* The values are those of Seeed's and DFRobot's libraries, with their resets spelt out. */
static const struct lcd_light_chip
	pca9633 = { 5, { { 0x00, 0x00 }, { 0x01, 0x20 }, { 0x06, 0xff }, { 0x07, 0x00 },
			 { 0x08, 0xff } }, { 0x04, 0x03, 0x02 }, 255 },
	ktd2026 = { 3, { { 0x00, 0x00 }, { 0x01, 0x00 }, { 0x02, 0xff } },
		    { 0x06, 0x07, 0x08 }, 191, .gates = 0x04 },
	sn3193  = { 5, { { 0x00, 0x20 }, { 0x01, 0x00 }, { 0x02, 0x01 }, { 0x03, 0x04 },
			 { 0x1d, 0x07 } }, { 0x06, 0x05, 0x04 }, 255, .latch = 0x07 },
	unnamed = { 0, { { 0 } }, { 0x01, 0x02, 0x03 }, 255 };
/* clang-format on */

/* An expander's first board is its usual one. */
static const struct lcd_board_row boards[] = {
	{ LCDCTL_WIRING_PCF8574, "common", &common },
	{ LCDCTL_WIRING_PCF8574, "ywrobot", &common },
	{ LCDCTL_WIRING_PCF8574, "dfrobot", &common },
	{ LCDCTL_WIRING_PCF8574, "sainsmart", &common },
	{ LCDCTL_WIRING_PCF8574, "funduino", &common },
	{ LCDCTL_WIRING_PCF8574, "sunrom", &common },
	{ LCDCTL_WIRING_PCF8574, "sydz", &common },
	{ LCDCTL_WIRING_PCF8574, "sy1622", &common },
	{ LCDCTL_WIRING_PCF8574, "lcm1602", &lcm1602 },
	{ LCDCTL_WIRING_PCF8574, "mjkdz", &mjkdz },
	{ LCDCTL_WIRING_PCF8574, "gy-i2clcd", &mjkdz },
	{ LCDCTL_WIRING_PCF8574, "lcdxio", &lcdxio },
	{ LCDCTL_WIRING_MCP23008, "adafruit", &adafruit },
	{ LCDCTL_WIRING_MCP23008, "widehk", &widehk },
	{ LCDCTL_WIRING_MCP23008, "jeelabs", &jeelabs },
	{ LCDCTL_WIRING_MCP23008, "elecfreaks", &elecfreaks },
	{ LCDCTL_WIRING_MCP23008, "mlt", &mlt },
	{ LCDCTL_WIRING_MCP23017, "adafruit-rgb", &rgb_plate },
	{ LCDCTL_WIRING_MCP23017, "adafruit-mono", &mono_plate },
	{ LCDCTL_WIRING_FTDI, "basiclcd", &basiclcd },
	{ LCDCTL_WIRING_FTDI, "lcdproc", &common },
	{ LCDCTL_WIRING_FTDI, "lcdproc-4bit", &lcdproc4 },
	{ LCDCTL_WIRING_AIP31068, "grove-rgb", NULL, &pca9633, 0x62 },
	{ LCDCTL_WIRING_AIP31068, "grove-rgb-v5", NULL, &ktd2026, 0x30 },
	{ LCDCTL_WIRING_AIP31068, "waveshare-rgb", NULL, &pca9633, 0x60 },
	{ LCDCTL_WIRING_AIP31068, "dfrobot-rgb", NULL, &pca9633, 0x60 },
	{ LCDCTL_WIRING_AIP31068, "dfrobot-rgb-30", NULL, &ktd2026, 0x30 },
	{ LCDCTL_WIRING_AIP31068, "dfrobot-rgb-6b", NULL, &sn3193, 0x6b },
	{ LCDCTL_WIRING_AIP31068, "dfrobot-rgb-2d", NULL, &unnamed, 0x2d },
};

const struct lcd_board_row *lcd_board_at(unsigned int number)
{
	return number < ARRAY_SIZE(boards) ? &boards[number] : NULL;
}

const struct lcd_board_row *lcd_board_by_name(enum lcdctl_wiring wiring, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		if (boards[i].wiring == wiring && (!name || strcmp(name, boards[i].name) == 0))
			return &boards[i];
	}
	return NULL;
}
EXPORT_SYMBOL_GPL(lcd_board_by_name);
