// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "wire_test.h"

#define KNOWN_FLAGS (LCD_STEP_ENABLES | LCD_STEP_DATA | LCD_STEP_NIBBLE | LCD_STEP_READ)

static_assert(LCDCTL_WIRE_FIRST == LCD_STEP_FIRST && LCDCTL_WIRE_SECOND == LCD_STEP_SECOND &&
		      LCDCTL_WIRE_DATA == LCD_STEP_DATA && LCDCTL_WIRE_NIBBLE == LCD_STEP_NIBBLE &&
		      LCDCTL_WIRE_READ == LCD_STEP_READ,
	      "an access's flags are a step's");

static bool is_valid(const struct lcd_spec *spec, u8 flags)
{
	u8 enables = flags & LCD_STEP_ENABLES;

	if (flags & ~KNOWN_FLAGS)
		return false;
	if ((flags & LCD_STEP_SECOND) && lcd_geometry_controllers(&spec->geometry) < 2)
		return false;
	/* Two controllers would drive the data lines against each other. */
	return !(flags & LCD_STEP_READ) || (enables && enables != LCD_STEP_ENABLES);
}

int lcd_wire_test_init(struct lcd_wire_test *test, const struct lcd_spec *spec,
		       const struct lcdctl_wire_test *request)
{
	u32 i, total_us = 0;

	if (request->count > LCDCTL_MAX_WIRE_ACCESSES || request->reserved)
		return -EINVAL;
	for (i = 0; i < request->count; i++) {
		const struct lcdctl_wire_access *access = &request->access[i];

		total_us += access->time_us;
		if (!is_valid(spec, access->flags) || total_us > LCDCTL_MAX_WIRE_TEST_US)
			return -EINVAL;
		test->step[i] = (struct lcd_step){ access->value, access->flags | LCD_STEP_TIMED,
						   access->time_us };
	}
	test->count = request->count;
	return 0;
}

void lcd_wire_test_report(const struct lcd_wire_test *test, struct lcdctl_wire_test *request)
{
	unsigned int i;

	for (i = 0; i < test->count; i++) {
		request->access[i].value = test->step[i].byte;
		request->access[i].time_us = test->step[i].wait_us;
	}
}
