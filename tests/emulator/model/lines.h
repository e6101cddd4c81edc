/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A panel's lines as bits. A bit's number is also its offset on the GPIO chip. */
#ifndef SIM_LINES_H
#define SIM_LINES_H

enum sim_pin {
	SIM_PIN_D0 = 0,
	SIM_PIN_D4 = 4,
	SIM_PIN_RS = 8,
	SIM_PIN_RW = 9,
	SIM_PIN_E = 10,
	SIM_PIN_E2 = 11,
	SIM_PIN_LIGHT = 12, /* the only backlight or the red one; then green and blue */
	SIM_PINS = 15,
};

#define SIM_LINES_DATA 0xffU
#define SIM_LINE_RS (1U << SIM_PIN_RS)
#define SIM_LINE_RW (1U << SIM_PIN_RW)
#define SIM_LINE_E (1U << SIM_PIN_E)
#define SIM_LINE_E2 (1U << SIM_PIN_E2)
#define SIM_LINES_ENABLE (SIM_LINE_E | SIM_LINE_E2)
#define SIM_LINE_LIGHT (1U << SIM_PIN_LIGHT)
#define SIM_LINES_LIGHTS (7U << SIM_PIN_LIGHT)
#define SIM_LINES_ALL ((1U << SIM_PINS) - 1)

#endif /* SIM_LINES_H */
