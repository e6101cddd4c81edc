/* SPDX-License-Identifier: MIT */
/*
 * The FRDM-KL25Z LCD shield's calls, on the default panel. Each waits for the glass unless it is
 * told not to, and a failure sets errno.
 */
#ifndef LCDCTL_KL25Z_H
#define LCDCTL_KL25Z_H

#include <lcdctl/lcdctl.h>

/* In the order of enum lcdctl_entry. */
typedef enum { M_Inc, M_Dec, M_IncShift, M_DecShift } LCDMode;
typedef enum { D_OFF, C_OFF, C_ON, C_BLINK } LCDState;
typedef enum { D_Left, D_Right } LCDDirection;

static inline void lcdMode(LCDMode mode) {
    lcdctl_settle(lcdctl_set_entry_mode(lcdctl_default(), (int)mode));
}

static inline void lcdCntrl(LCDState state) {
    const int shown = state == C_BLINK ? LCDCTL_CURSOR_UNDERLINE_BLINKING : LCDCTL_CURSOR_UNDERLINE;

    lcdctl_set_cursor_style(lcdctl_default(), state < C_ON ? LCDCTL_CURSOR_HIDDEN : shown);
    lcdctl_settle(lcdctl_set_display(lcdctl_default(), state != D_OFF));
}

static inline void lcdClear(bool wait) {
    const int result = lcdctl_clear(lcdctl_default());

    if (wait || result < 0) {
        lcdctl_settle(result);
    }
}

static inline void lcdHome(bool wait) {
    const int result = lcdctl_home(lcdctl_default());

    if (wait || result < 0) {
        lcdctl_settle(result);
    }
}

static inline void initLCD(void) {
    lcdClear(false);
    lcdMode(M_Inc);
    lcdCntrl(C_BLINK);
}

static inline void setLCDAddress(uint8_t line, uint8_t position) {
    lcdctl_settle(lcdctl_move_to_line(lcdctl_default(), line, position));
}

/* A ROM code. */
static inline void writeLCDChar(char character) {
    lcdctl_settle(lcdctl_write_data(lcdctl_default(), (uint8_t)character));
}

/* At most a line of 40 characters. */
static inline void writeLCDString(const char* text) {
    lcdctl_settle(lcdctl_enter(lcdctl_default(), text, 40));
}

/* It moves the view: D_Right makes the text go left. */
static inline void lcdShift(LCDDirection direction) {
    lcdctl_settle(lcdctl_shift_text(lcdctl_default(), direction == D_Right ? -1 : 1));
}

static inline void cursorShift(LCDDirection direction) {
    lcdctl_settle(lcdctl_move_cursor(lcdctl_default(), direction == D_Right ? 1 : -1));
}

#endif
