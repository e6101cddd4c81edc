/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. Kbuild.inc finds out what a
 * kernel has. The stand-ins are functions, so that one which is not needed
 * fails to compile instead of hiding the real one.
 */
#ifndef LCDCTL_COMPAT_H
#define LCDCTL_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>

/* The member of struct i2c_driver whose function takes the client alone. */
#ifdef LCDCTL_HAS_PROBE_NEW
#define LCDCTL_I2C_PROBE probe_new
#else
#define LCDCTL_I2C_PROBE probe
#endif

#ifndef LCDCTL_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* The device that a line's GPIO chip belongs to, or NULL. */
#ifdef LCDCTL_HAS_GPIO_DEVICE_TO_DEVICE
#define lcdctl_gpio_parent(line) (gpio_device_to_device(gpiod_to_gpio_device(line))->parent)
#else
#define lcdctl_gpio_parent(line) (gpiod_to_chip(line)->parent)
#endif

#ifndef LCDCTL_HAS_PWM_APPLY_MIGHT_SLEEP
static inline int pwm_apply_might_sleep(struct pwm_device *pwm, const struct pwm_state *state)
{
	return pwm_apply_state(pwm, state);
}
#endif

/* Without shared lines, gpiolib itself refuses one that another device has. */
#ifndef LCDCTL_HAS_GPIOD_IS_SHARED
static inline bool gpiod_is_shared(const struct gpio_desc *line)
{
	return false;
}
#endif

#endif /* LCDCTL_COMPAT_H */
