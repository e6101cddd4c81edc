/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * All that the core takes from its surroundings, so that it builds both into
 * the module and into programs. C++ includes core headers inside extern "C".
 */
#ifndef LCD_PORTABLE_H
#define LCD_PORTABLE_H

#ifdef __KERNEL__

#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>
#include <uapi/linux/lcdctl.h>

#else

#include <assert.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <linux/lcdctl.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;

#ifndef __cplusplus
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define BIT(bit) (1UL << (bit))
#define EXPORT_SYMBOL_GPL(...) static_assert(1, #__VA_ARGS__)
#define READ_ONCE(variable) __atomic_load_n(&(variable), __ATOMIC_RELAXED)
#define WRITE_ONCE(variable, value) __atomic_store_n(&(variable), value, __ATOMIC_RELAXED)
#define fallthrough __attribute__((__fallthrough__))
#endif

#endif /* __KERNEL__ */

/* A time that does not come. */
#define LCD_NEVER (~0ULL)

static inline u64 lcd_earlier(u64 a, u64 b)
{
	return a < b ? a : b;
}

static inline int lcd_min(int a, int b)
{
	return a < b ? a : b;
}

static inline int lcd_max(int a, int b)
{
	return a > b ? a : b;
}

static inline int lcd_clamp(int value, int low, int high)
{
	return lcd_min(lcd_max(value, low), high);
}

#endif /* LCD_PORTABLE_H */
