// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "trust.h"

/* A repair and two starts that cure nothing show that the readings are at fault. */
#define MOST_STRIKES 3

/* A burst of eight faults is believed, and so is one to every four checks for ever. */
#define SUSPICION_A_FAULT 4
#define MOST_SUSPICION 32

#define RETRY_MS 60000

static void give_up(struct lcd_trust *trust, u64 now_ms)
{
	trust->state = LCD_READ_FAILED;
	trust->retry_ms = now_ms + RETRY_MS;
	trust->strikes = 0;
	/* On its next chance it is given up on sooner. */
	trust->suspicion = trust->once_worked ? MOST_SUSPICION - SUSPICION_A_FAULT : 0;
}

void lcd_trust_passed(struct lcd_trust *trust)
{
	trust->strikes = 0;
	if (trust->suspicion)
		trust->suspicion--;
}

enum lcd_doubt lcd_trust_failed(struct lcd_trust *trust, u64 now_ms)
{
	trust->strikes++;
	trust->suspicion += SUSPICION_A_FAULT;
	if (trust->strikes > MOST_STRIKES || trust->suspicion > MOST_SUSPICION)
		give_up(trust, now_ms);
	return trust->strikes > 1 ? LCD_MAYBE_RESET : LCD_MAYBE_SCRAMBLED;
}

enum lcd_doubt lcd_trust_probed(struct lcd_trust *trust, enum lcd_finding finding, u64 now_ms)
{
	if (finding == LCD_FOUND_RIGHT) {
		trust->state = LCD_READ_WORKING;
		trust->once_worked = true;
		return LCD_SURE;
	}
	/* Noise can spoil one probe. */
	if (trust->state == LCD_READ_WORKING) {
		lcd_trust_failed(trust, now_ms);
		return trust->state == LCD_READ_WORKING ? LCD_MAYBE_RESET : LCD_MAYBE_SCRAMBLED;
	}
	give_up(trust, now_ms);
	return LCD_SURE;
}

bool lcd_trust_wants_probe(const struct lcd_trust *trust, u64 now_ms)
{
	return trust->state == LCD_READ_FAILED && trust->once_worked && now_ms >= trust->retry_ms;
}

const char *lcd_trust_name(const struct lcd_trust *trust)
{
	static const char *const names[] = { "unwired", "untried", "working", "failed" };

	return names[trust->state];
}
