# SPDX-License-Identifier: GPL-2.0-only
# Tells compat.h what the kernel has. Stable kernels and vendors backport, so a
# version number does not say; the headers do.

# $(call lcdctl-has,NAME,HEADER) defines LCDCTL_HAS_NAME if code in <linux/HEADER>,
# and not just a comment, names that function.
lcdctl-has = $(shell grep -q '^[[:space:]]*[a-z].*[ *]$(1)[()]' $(srctree)/include/linux/$(2) && \
	echo -DLCDCTL_HAS_$(1) | tr a-z A-Z)

subdir-ccflags-y += $(call lcdctl-has,gpio_device_to_device,gpio/driver.h)
subdir-ccflags-y += $(call lcdctl-has,gpiod_is_shared,gpio/consumer.h)
subdir-ccflags-y += $(call lcdctl-has,hrtimer_setup,hrtimer.h)
subdir-ccflags-y += $(call lcdctl-has,probe_new,i2c.h)
subdir-ccflags-y += $(call lcdctl-has,pwm_apply_might_sleep,pwm.h)
