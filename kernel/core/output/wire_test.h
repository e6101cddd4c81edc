/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* A program's own accesses to the real controller: LCDCTL_IOC_TEST_WIRE. */
#ifndef LCD_WIRE_TEST_H
#define LCD_WIRE_TEST_H

#include "core/chip/spec.h"
#include "core/chip/step.h"

/**
 * struct lcd_wire_test - such a request, as a round takes it
 * @step: the accesses; each read's takes its result
 * @count: how many there are
 * @error: 0 or the bus's errno, once it has run
 */
struct lcd_wire_test {
	struct lcd_step step[LCDCTL_MAX_WIRE_ACCESSES];
	unsigned int count;
	int error;
};

/* Returns 0, or -EINVAL if @request is not one for this panel. */
int lcd_wire_test_init(struct lcd_wire_test *test, const struct lcd_spec *spec,
		       const struct lcdctl_wire_test *request);

/* Fills in the results of @request's reads. */
void lcd_wire_test_report(const struct lcd_wire_test *test, struct lcdctl_wire_test *request);

#endif /* LCD_WIRE_TEST_H */
