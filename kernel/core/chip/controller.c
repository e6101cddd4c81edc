// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "controller.h"

#define ADDRESS_OF(name) &lcd_controller_##name,

static const struct lcd_controller *const parallel[] = { LCD_PARALLEL_CONTROLLERS(ADDRESS_OF) };
static const struct lcd_controller *const on_i2c[] = { LCD_I2C_CONTROLLERS(ADDRESS_OF) };

const struct lcd_controller *lcd_parallel_controller(unsigned int number)
{
	return number < ARRAY_SIZE(parallel) ? parallel[number] : NULL;
}

const struct lcd_controller *lcd_i2c_controller(unsigned int number)
{
	return number < ARRAY_SIZE(on_i2c) ? on_i2c[number] : NULL;
}

static const struct lcd_controller *find(const struct lcd_controller *const *list, size_t count,
					 const char *name)
{
	for (; count; count--, list++) {
		if (strcmp(name, (*list)->name) == 0)
			return *list;
	}
	return NULL;
}

const struct lcd_controller *lcd_controller_by_name(const char *name)
{
	const struct lcd_controller *found = find(parallel, ARRAY_SIZE(parallel), name);

	return found ? found : find(on_i2c, ARRAY_SIZE(on_i2c), name);
}

bool lcd_controller_heeds(const struct lcd_controller *controller, unsigned int conditions)
{
	const struct lcd_command *command;

	for (command = controller->settings; command->kind != LCD_END; command++) {
		if (command->when & conditions)
			return true;
	}
	return false;
}
