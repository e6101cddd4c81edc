/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels from 6.1 on. */
#ifndef LCDCTL_COMPAT_H
#define LCDCTL_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>
#include <linux/version.h>

/* The member of struct i2c_driver whose function takes the client alone. */
#if KERNEL_VERSION(6, 3, 0) > LINUX_VERSION_CODE
#define LCDCTL_I2C_PROBE probe_new
#else
#define LCDCTL_I2C_PROBE probe
#endif

/* A macro, since some stable kernels have gained a function of this name. */
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
#define hrtimer_setup(timer, callback, clock, mode) \
	do {                                        \
		struct hrtimer *__timer = (timer);  \
		hrtimer_init(__timer, clock, mode); \
		__timer->function = (callback);     \
	} while (0)
#endif

/* The device that a line's GPIO chip belongs to, or NULL. */
#if KERNEL_VERSION(6, 7, 0) > LINUX_VERSION_CODE
#define lcdctl_gpio_parent(line) (gpiod_to_chip(line)->parent)
#else
#define lcdctl_gpio_parent(line) (gpio_device_to_device(gpiod_to_gpio_device(line))->parent)
#endif

#if KERNEL_VERSION(6, 8, 0) > LINUX_VERSION_CODE
#define pwm_apply_might_sleep(pwm, state) pwm_apply_state(pwm, state)
#endif

/* Before this, gpiolib itself refused a line that another device had. */
#if KERNEL_VERSION(6, 19, 0) > LINUX_VERSION_CODE
#define gpiod_is_shared(line) ((void)(line), false)
#endif

#endif /* LCDCTL_COMPAT_H */
