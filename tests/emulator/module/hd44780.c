// SPDX-License-Identifier: GPL-2.0-only
/* The core's model, compiled again so that the emulator loads without lcdctl.ko. */

#include "core/chip/hd44780.c"
