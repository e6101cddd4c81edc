// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The LED drivers of RGB modules. The PCA9633 follows NXP's datasheet, and the
 * KTD2026 and the SN3193 follow Linux's drivers for them (the latter is an
 * IS31FL3193). The chip at 0x2d is known only from DFRobot's library.
 */

#include "board.h"

enum {
	PCA_MODE1,
	PCA_MODE2,
	PCA_PWM0,
	PCA_GRPPWM = 6,
	PCA_GRPFREQ,
	PCA_LEDOUT
};
enum {
	KTD_CONTROL,
	KTD_CHANNELS = 4,
	KTD_CURRENT = 6
};
enum {
	SN_SHUTDOWN,
	SN_MODE = 2,
	SN_PWM = 4,
	SN_UPDATE = 7,
	SN_CONTROL = 0x1d,
	SN_RESET = 0x2f
};

#define PCA_SLEEP 0x10
#define PCA_INVERT 0x10
#define KTD_RESET 0x07
#define KTD_SLEEP_MODES 0x18
#define KTD_STEPS 192
#define SN_ENABLE 0x20
#define SN_SHUT_DOWN 0x01
#define SN_BREATHE 0x20

void sim_light_reset(struct sim_board *board)
{
	u8 *reg = board->light;

	memset(board->light, 0, sizeof(board->light));
	memset(board->latched, 0, sizeof(board->latched));
	switch (board->panel.config.light_chip) {
	case SIM_PCA9633:
		reg[PCA_MODE1] = PCA_SLEEP | 0x01;
		reg[PCA_GRPPWM] = 0xff;
		break;
	case SIM_KTD2026:
		memset(&reg[KTD_CURRENT], 0x4f, 3);
		break;
	case SIM_SN3193:
		reg[SN_SHUTDOWN] = SN_SHUT_DOWN;
		reg[SN_CONTROL] = 0x07;
		break;
	default:
		break;
	}
}

/* Red is on the third output of the PCA9633 and the SN3193, and on the first of the others. */
static u8 level_of(const struct sim_board *board, int colour)
{
	const u8 *reg = board->light;
	int output = 2 - colour, mode, level;

	switch (board->panel.config.light_chip) {
	case SIM_PCA9633:
		mode = (reg[PCA_LEDOUT] >> 2 * output) & 3;
		level = mode < 2 ? mode * 255 : reg[PCA_PWM0 + output];
		if (mode == 3)
			level = level * reg[PCA_GRPPWM] / 255;
		if (reg[PCA_MODE1] & PCA_SLEEP)
			return 0;
		return reg[PCA_MODE2] & PCA_INVERT ? 255 - level : level;
	case SIM_KTD2026:
		/* Its least current is not none, and values past the last step are that step. */
		level = reg[KTD_CURRENT + colour] < KTD_STEPS ? reg[KTD_CURRENT + colour] + 1 :
								KTD_STEPS;
		if ((reg[KTD_CONTROL] & KTD_SLEEP_MODES) == 0x08 ||
		    ((reg[KTD_CHANNELS] >> 2 * colour) & 3) != 1)
			return 0;
		return level * 255 / KTD_STEPS;
	case SIM_SN3193:
		if ((reg[SN_SHUTDOWN] & (SN_ENABLE | SN_SHUT_DOWN)) != SN_ENABLE ||
		    (reg[SN_MODE] & SN_BREATHE))
			return 0;
		return board->latched[output];
	default:
		return reg[1 + colour];
	}
}

void sim_light_write(struct sim_board *board, u8 number, u8 value)
{
	int chip = board->panel.config.light_chip, i;
	u8 before[3], after[3];

	if (number >= (chip == SIM_SN3193 ? SN_RESET + 1 : chip == SIM_LIGHT_2D ? 4 : 10)) {
		board->panel.breaches.bad_register++;
		return;
	}
	sim_light_levels(board, before);
	board->light[number] = value;
	if ((chip == SIM_KTD2026 && number == KTD_CONTROL && (value & 7) == KTD_RESET) ||
	    (chip == SIM_SN3193 && number == SN_RESET))
		sim_light_reset(board);
	for (i = 0; chip == SIM_SN3193 && number == SN_UPDATE && i < 3; i++)
		board->latched[i] = board->light[SN_CONTROL] & BIT(i) ? board->light[SN_PWM + i] :
									0;
	sim_light_levels(board, after);
	board->panel.glass.counters.light_changes += memcmp(before, after, sizeof(after)) != 0;
}

void sim_light_levels(const struct sim_board *board, u8 *level)
{
	int i;

	for (i = 0; i < 3; i++) {
		if (board->panel.config.light_chip == SIM_NO_LIGHT_CHIP)
			level[i] = board->duty;
		else
			level[i] = board->panel.powered ? level_of(board, i) : 0;
	}
}
