// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "sender.h"

int lcd_sender_prepare(struct lcd_sender *sender)
{
	sender->lights_sent = READ_ONCE(sender->lights);
	return sender->ops->prepare(sender->bus, sender->lights_sent);
}

static int send_lights(struct lcd_sender *sender)
{
	unsigned int lights = READ_ONCE(sender->lights);

	if (lights == sender->lights_sent)
		return 0;
	sender->lights_sent = lights;
	return sender->ops->set_lights(sender->bus, lights);
}

/* The backlight is looked at between transfers, so that it waits for no text. */
static int send_steps(struct lcd_sender *sender, const struct lcd_step *step,
		      const struct lcd_step *end)
{
	for (;;) {
		int ret = send_lights(sender);

		if (ret < 0 || step == end)
			return ret;
		ret = sender->ops->send(sender->bus, step, end - step);
		if (ret < 0)
			return ret;
		for (; ret > 0; ret--, step++)
			sender->bytes += !!(step->flags & LCD_STEP_ENABLES);
	}
}

int lcd_sender_flush(struct lcd_sender *sender)
{
	struct lcd_plan *plan = &sender->plan;
	int ret = -EOVERFLOW;

	if (!plan->overflowed)
		ret = send_steps(sender, plan->step, plan->step + plan->count);
	lcd_plan_reset(plan);
	return ret;
}

int lcd_sender_read(struct lcd_sender *sender, u8 flags, u16 wait_us)
{
	struct lcd_step step = { 0, LCD_STEP_READ | flags, wait_us };
	int ret = lcd_sender_flush(sender);

	if (ret >= 0)
		ret = sender->ops->read(sender->bus, &step);
	return ret < 0 ? ret : step.byte;
}

int lcd_sender_exchange(struct lcd_sender *sender, struct lcd_step *steps, unsigned int count)
{
	struct lcd_step *step, *unsent = steps;
	int ret;

	for (step = steps; step < steps + count; step++) {
		if (!(step->flags & LCD_STEP_READ))
			continue;
		ret = send_steps(sender, unsent, step);
		if (ret >= 0)
			ret = sender->ops->read(sender->bus, step);
		if (ret < 0)
			return ret;
		unsent = step + 1;
	}
	return send_steps(sender, unsent, step);
}
