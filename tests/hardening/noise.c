// SPDX-License-Identifier: MIT
#include "noise.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

uint32_t noise_below(uint32_t* seed, uint32_t limit) {
    // Marsaglia's xorshift32.
    *seed ^= *seed << 13;
    *seed ^= *seed >> 17;
    *seed ^= *seed << 5;
    return *seed % limit;
}

void noise_text(uint32_t* seed, uint8_t* bytes, size_t count) {
    static const char* const pieces[] = {
        "text",        "\n",       "\r",      "\f",       "\t",         "\b",        "\033",
        "\033[",       "\033]",    "\033[L",  "\033c",    "\033[2J",    "\033[?25h", "\033[2;5H",
        "\033[Lx3y1;", "\033[LG1", "0a1f",    ";",        "9999999999", "é",         "Ж",
        "€",           "ガ",       "e\u0301", "\xe2\x82",
    };

    for (size_t done = 0; done < count;) {
        if (noise_below(seed, 3) == 0) {
            bytes[done++] = noise_below(seed, 256);
            continue;
        }
        const char* piece = pieces[noise_below(seed, COUNT(pieces))];
        while (*piece && done < count)
            bytes[done++] = *piece++;
    }
}

static void fill_batch(uint32_t* seed, struct lcdctl_batch* batch) {
    batch->count = noise_below(seed, 2) ? noise_below(seed, 8) : noise_below(seed, 257);
    for (uint32_t i = 0; i < batch->count; i++) {
        struct lcdctl_op* op = &batch->ops[i];

        op->kind = noise_below(seed, 4);
        op->controller = noise_below(seed, 2) ? LCDCTL_FIRST : LCDCTL_CURRENT;
        if (op->kind == LCDCTL_OP_INSTRUCTION)
            op->value = 1 + noise_below(seed, LCDCTL_DDRAM_ADDRESS + 39);
        if (op->kind == LCDCTL_OP_WRITE_DATA)
            op->value = noise_below(seed, 256);
    }
}

static void fill_frame(uint32_t* seed, struct lcdctl_frame* frame) {
    frame->flags = noise_below(seed, 2);
    frame->count = noise_below(seed, 5);
    noise_text(seed, frame->text, 80);
    for (uint32_t i = 0; i < frame->count; i++) {
        struct lcdctl_field* field = &frame->fields[i];

        field->row = noise_below(seed, 2);
        field->column = noise_below(seed, 9);
        field->width = noise_below(seed, 10);
        field->align = noise_below(seed, 3);
        field->offset = noise_below(seed, 40);
        field->length = noise_below(seed, 40);
        field->skip = noise_below(seed, 4);
    }
}

static void fill_alert(uint32_t* seed, struct lcdctl_alert* alert) {
    alert->name[0] = (char)('a' + noise_below(seed, 4));
    alert->flags = noise_below(seed, 4);
    alert->time_ms = noise_below(seed, 300);
    alert->length = noise_below(seed, 100);
    noise_text(seed, alert->text, alert->length);
    if (noise_below(seed, 2)) {
        alert->window.column = noise_below(seed, 8);
        alert->window.rows = 1 + noise_below(seed, 2);
        alert->window.columns = 1 + noise_below(seed, 10);
    }
}

static void fill_valid(uint32_t* seed, unsigned request, union noise_argument* argument) {
    switch (request) {
    case LCDCTL_IOC_BATCH:
        fill_batch(seed, &argument->batch);
        break;
    case LCDCTL_IOC_PUT_FRAME:
        fill_frame(seed, &argument->frame);
        break;
    case LCDCTL_IOC_PUT_TEXT:
        argument->text.flags = noise_below(seed, 6);
        argument->text.length = noise_below(seed, 100);
        noise_text(seed, argument->text.text, argument->text.length);
        break;
    case LCDCTL_IOC_SET_CURSOR:
        argument->cursor.row = noise_below(seed, 3);
        argument->cursor.column = noise_below(seed, 24);
        break;
    case LCDCTL_IOC_SET_WINDOW:
        if (noise_below(seed, 3))
            break;
        argument->window.row = noise_below(seed, 2);
        argument->window.column = noise_below(seed, 8);
        argument->window.rows = 1 + noise_below(seed, 2);
        argument->window.columns = 1 + noise_below(seed, 10);
        break;
    case LCDCTL_IOC_MAKE_LAYER:
        argument->layer.window.column = noise_below(seed, 8);
        argument->layer.window.rows = 1 + noise_below(seed, 2);
        argument->layer.window.columns = 1 + noise_below(seed, 10);
        argument->layer.priority = noise_below(seed, 9);
        argument->layer.flags = noise_below(seed, 4);
        break;
    case LCDCTL_IOC_YIELD:
        argument->yield.flags = noise_below(seed, 2);
        break;
    case LCDCTL_IOC_POST_ALERT:
        fill_alert(seed, &argument->alert);
        break;
    case LCDCTL_IOC_GET_ALERT:
        argument->alert.index = noise_below(seed, 2);
        break;
    case LCDCTL_IOC_CANCEL_ALERT:
        argument->cancel.name[0] = noise_below(seed, 4) ? (char)('a' + noise_below(seed, 4)) : '\0';
        break;
    case LCDCTL_IOC_TAKE_KEYS:
        argument->take_keys.on = noise_below(seed, 4) != 0;
        break;
    case LCDCTL_IOC_SEND_KEY:
        argument->key.code = 100 + noise_below(seed, 10);
        argument->key.button = noise_below(seed, 9);
        argument->key.action = noise_below(seed, 2) ? LCDCTL_ACTION_PRESS : noise_below(seed, 5);
        break;
    case LCDCTL_IOC_SET_LIGHT:
        argument->light.flags = noise_below(seed, 2);
        memset(argument->light.level, argument->light.flags * noise_below(seed, 2) * 255, 3);
        // Long even with one byte spoilt, so that two runs agree.
        argument->light.off_after_ms = 0x01010101;
        break;
    case LCDCTL_IOC_DEFINE_GLYPH:
        for (int row = 0; row < 8; row++)
            argument->glyph.rows[row] = noise_below(seed, 32);
        // fall through
    case LCDCTL_IOC_RELEASE_GLYPH:
        argument->glyph.slot = noise_below(seed, 9);
        break;
    case LCDCTL_IOC_SET_BACKLIGHT:
        argument->backlight.on = noise_below(seed, 2);
        argument->backlight.colour = noise_below(seed, 2) ? 0 : noise_below(seed, 8);
        break;
    case LCDCTL_IOC_SET_CONTRAST:
        argument->contrast.level = noise_below(seed, 70);
        break;
    case LCDCTL_IOC_FUNCTION_SET:
        argument->instruction.value = noise_below(seed, 8) << 2;
        break;
    default:
        // Most instructions take only a few bits, or none.
        argument->instruction.controller = noise_below(seed, 4);
        argument->instruction.value = noise_below(seed, 1U << noise_below(seed, 9));
    }
}

void noise_fill(uint32_t* seed, unsigned request, union noise_argument* argument) {
    const uint32_t size = _IOC_SIZE(request);

    memset(argument, 0, size);
    if (!(_IOC_DIR(request) & _IOC_WRITE))
        return;
    fill_valid(seed, request, argument);
    if (noise_below(seed, 5) == 0) {
        // Counts and lengths are near the start.
        const uint32_t place = noise_below(seed, size > 24 && noise_below(seed, 2) ? 24 : size);

        argument->bytes[place] = noise_below(seed, 256);
    }
}
