// SPDX-License-Identifier: GPL-2.0-only
/* A PWM pin beside a GPIO chip whose device-tree node has #pwm-cells. */

#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "sim.h"

#if IS_ENABLED(CONFIG_PWM) && KERNEL_VERSION(6, 9, 0) <= LINUX_VERSION_CODE

/* The PWM core promises no level for a disabled pin, so this one rests high. */
static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	struct sim_device *sim = pwmchip_get_drvdata(chip);
	u8 duty = pwm_get_relative_duty_cycle(state, 255);

	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = 255 - duty;
	WRITE_ONCE(sim->board.duty, state->enabled ? duty : 255);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = { .apply = sim_pwm_apply };

int sim_pwm_add(struct sim_device *sim)
{
	struct pwm_chip *chip;

	if (!device_property_present(sim->parent, "#pwm-cells"))
		return 0;
	chip = devm_pwmchip_alloc(sim->parent, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &sim_pwm_ops;
	pwmchip_set_drvdata(chip, sim);
	return devm_pwmchip_add(sim->parent, chip);
}

#else

int sim_pwm_add(struct sim_device *sim)
{
	return device_property_present(sim->parent, "#pwm-cells") ? -EOPNOTSUPP : 0;
}

#endif
