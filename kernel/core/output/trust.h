/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Whether what is read from a panel is believed, and what to do when it is wrong. */
#ifndef LCD_TRUST_H
#define LCD_TRUST_H

#include "reader.h"

/**
 * enum lcd_read_back - whether a panel is being read
 * @LCD_READ_UNWIRED: its bus cannot read, or its controller is not one that is read
 * @LCD_READ_UNTRIED: it has not been probed yet
 * @LCD_READ_WORKING: the probe passed, and readings are believed
 * @LCD_READ_FAILED: the probe failed or it read nonsense, so it is repaired blind
 */
enum lcd_read_back {
	LCD_READ_UNWIRED,
	LCD_READ_UNTRIED,
	LCD_READ_WORKING,
	LCD_READ_FAILED,
};

/**
 * struct lcd_trust - a panel's record
 * @state: the verdict
 * @once_worked: a probe has passed, so silence means that the panel has gone
 * @strikes: wrong readings since the last check that passed
 * @suspicion: rises with each wrong reading, and falls slowly with checks that pass
 * @retry_ms: when a panel that was given up on is next probed
 */
struct lcd_trust {
	enum lcd_read_back state;
	bool once_worked;
	unsigned int strikes;
	unsigned int suspicion;
	u64 retry_ms;
};

void lcd_trust_passed(struct lcd_trust *trust);

/* Each returns what must now be assumed of the panel. */
enum lcd_doubt lcd_trust_failed(struct lcd_trust *trust, u64 now_ms);
enum lcd_doubt lcd_trust_probed(struct lcd_trust *trust, enum lcd_finding finding, u64 now_ms);

bool lcd_trust_wants_probe(const struct lcd_trust *trust, u64 now_ms);

/* As in sysfs. */
const char *lcd_trust_name(const struct lcd_trust *trust);

#endif /* LCD_TRUST_H */
