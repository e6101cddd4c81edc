// SPDX-License-Identifier: GPL-2.0-only
/* A backlight on a PWM pin. It goes with any wiring, whose own switch it leaves working. */

#include <linux/property.h>
#include <linux/pwm.h>

#include "compat.h"
#include "panel.h"

/**
 * struct dimmer - a wiring's operations, with a PWM behind them
 * @ops: what the rounds call
 * @wiring: the wiring's own
 * @has_switch: the wiring has a backlight too
 * @pwm: the pin
 */
struct dimmer {
	struct lcdctl_bus_ops ops;
	const struct lcdctl_bus_ops *wiring;
	bool has_switch;
	struct pwm_device *pwm;
};

static const struct dimmer *to_dimmer(struct lcdctl_bus *bus)
{
	return container_of(bus->ops, struct dimmer, ops);
}

/* It stays enabled when dark, since a disabled pin may rest at either level. */
static int dim(const struct dimmer *dimmer, unsigned int lights)
{
	struct pwm_state state;

	pwm_init_state(dimmer->pwm, &state);
	state.enabled = true;
	return pwm_set_relative_duty_cycle(&state, lcd_light_level(lights, 0), LCD_FULL_LEVEL) ?:
		       pwm_apply_might_sleep(dimmer->pwm, &state);
}

static int dimmer_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	const struct dimmer *dimmer = to_dimmer(bus);

	return dimmer->wiring->prepare(bus, lights) ?: dim(dimmer, lights);
}

static int dimmer_set_lights(struct lcdctl_bus *bus, unsigned int lights)
{
	const struct dimmer *dimmer = to_dimmer(bus);

	return (dimmer->has_switch ? dimmer->wiring->set_lights(bus, lights) : 0) ?:
		       dim(dimmer, lights);
}

int lcdctl_dimmer_add(struct device *dev, struct lcdctl_bus *bus)
{
	struct dimmer *dimmer;

	if (!device_property_present(dev, "pwms"))
		return 0;
	if (bus->spec.lights > 1)
		return lcdctl_refuse(dev, -EINVAL, "pwms is for a panel with one backlight\n");
	dimmer = devm_kzalloc(dev, sizeof(*dimmer), GFP_KERNEL);
	if (!dimmer)
		return -ENOMEM;
	dimmer->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(dimmer->pwm))
		return lcdctl_refuse(dev, PTR_ERR(dimmer->pwm), "pwms: cannot take the channel\n");

	dimmer->wiring = bus->ops;
	dimmer->has_switch = bus->spec.lights;
	dimmer->ops = *bus->ops;
	dimmer->ops.prepare = dimmer_prepare;
	dimmer->ops.set_lights = dimmer_set_lights;
	bus->ops = &dimmer->ops;
	bus->spec.lights = 1;
	bus->spec.dimmable = true;
	return 0;
}
