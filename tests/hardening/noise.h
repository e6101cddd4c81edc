// SPDX-License-Identifier: MIT
// Seeded random text and ioctls, the same for 32-bit and 64-bit programs.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "../support/requests.h"

#ifdef __cplusplus
extern "C" {
#endif

union noise_argument {
    struct lcdctl_instruction instruction;
    struct lcdctl_batch batch;
    struct lcdctl_cursor cursor;
    struct lcdctl_text text;
    struct lcdctl_frame frame;
    struct lcdctl_window window;
    struct lcdctl_layer layer;
    struct lcdctl_light light;
    struct lcdctl_glyph glyph;
    struct lcdctl_backlight backlight;
    struct lcdctl_contrast contrast;
    struct lcdctl_snapshot snapshot;
    struct lcdctl_front front;
    struct lcdctl_yield yield;
    struct lcdctl_alert alert;
    struct lcdctl_cancel cancel;
    struct lcdctl_take_keys take_keys;
    struct lcdctl_keystroke key;
    uint8_t bytes[LCDCTL_ATOMIC_WRITE];
};

/// A number below @p limit. The seed must not be zero.
uint32_t noise_below(uint32_t* seed, uint32_t limit);

/// Letters, controls, pieces of escapes and UTF-8, and any other bytes.
void noise_text(uint32_t* seed, uint8_t* bytes, size_t count);

/// An argument that is valid more often than not.
void noise_fill(uint32_t* seed, unsigned request, union noise_argument* argument);

#ifdef __cplusplus
}
#endif
