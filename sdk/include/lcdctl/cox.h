/* SPDX-License-Identifier: MIT */
/*
 * CoX's HD44780 and SPLC780 drivers, on the default panel. Each call waits for the glass, and a
 * failure sets errno.
 */
#ifndef LCDCTL_COX_H
#define LCDCTL_COX_H

#include <lcdctl/lcdctl.h>

#include <stdio.h>

/* CoX's own xhw_types.h may have come first. */
#ifndef xtrue
typedef unsigned char xtBoolean;
#define xtrue 1
#define xfalse 0
#endif

#define HD44780_MOVE_DIRECTION_INC 0x02
#define HD44780_MOVE_DIRECTION_DEC 0x00

static inline void lcdctl_cox_modes(bool on, int style) {
    lcdctl_set_cursor_style(lcdctl_default(), style);
    lcdctl_settle(lcdctl_set_display(lcdctl_default(), on));
}

static inline void HD44780DisplayClear(void) {
    lcdctl_settle(lcdctl_clear(lcdctl_default()));
}

static inline void HD44780Home(void) {
    lcdctl_settle(lcdctl_home(lcdctl_default()));
}

/* Both hide the cursor. */
static inline void HD44780DisplayOn(void) {
    lcdctl_cox_modes(true, LCDCTL_CURSOR_HIDDEN);
}

static inline void HD44780DisplayOff(void) {
    lcdctl_cox_modes(false, LCDCTL_CURSOR_HIDDEN);
}

/* It also turns the display on. */
static inline void HD44780CursorOn(xtBoolean blinks) {
    lcdctl_cox_modes(true, blinks ? LCDCTL_CURSOR_UNDERLINE_BLINKING : LCDCTL_CURSOR_UNDERLINE);
}

static inline void HD44780CursorOff(void) {
    lcdctl_settle(lcdctl_set_cursor_style(lcdctl_default(), LCDCTL_CURSOR_HIDDEN));
}

/* A row past the last means the last, and the column may be hidden. */
static inline void HD44780LocationSet(unsigned char column, unsigned char row) {
    struct lcdctl_display* lcd = lcdctl_default();
    const int rows = lcdctl_rows(lcd);
    const int to = row < rows ? row : rows - 1;

    lcdctl_settle(column < lcdctl_columns(lcd) ? lcdctl_move_to(lcd, to, column)
                                               : lcdctl_move_to_line(lcd, to, column));
}

static inline void HD44780CursorLeftMove(unsigned char count) {
    lcdctl_settle(lcdctl_move_cursor(lcdctl_default(), -count));
}

static inline void HD44780CursorRightMove(unsigned char count) {
    lcdctl_settle(lcdctl_move_cursor(lcdctl_default(), count));
}

static inline void HD44780DisplayLeftShift(unsigned char count) {
    lcdctl_settle(lcdctl_shift_text(lcdctl_default(), -count));
}

static inline void HD44780DisplayRightShift(unsigned char count) {
    lcdctl_settle(lcdctl_shift_text(lcdctl_default(), count));
}

static inline void HD44780EntryModeSet(unsigned char direction, xtBoolean shifts) {
    const int up = shifts ? LCDCTL_INCREMENT_SHIFT : LCDCTL_INCREMENT;
    const int down = shifts ? LCDCTL_DECREMENT_SHIFT : LCDCTL_DECREMENT;

    lcdctl_settle(lcdctl_set_entry_mode(lcdctl_default(), direction ? up : down));
}

static inline void HD44780Init(void) {
    HD44780DisplayClear();
    HD44780EntryModeSet(HD44780_MOVE_DIRECTION_INC, xfalse);
    lcdctl_cox_modes(true, LCDCTL_CURSOR_BLINKING);
}

/* Programs pass both char and unsigned char. */
static inline void HD44780DisplayString(const void* text) {
    lcdctl_settle(lcdctl_enter(lcdctl_default(), (const char*)text, -1));
}

static inline void HD44780DisplayN(unsigned long number) {
    char digits[24];

    snprintf(digits, sizeof(digits), "%lu", number);
    HD44780DisplayString(digits);
}

static inline void HD44780WriteCmd(unsigned char byte) {
    lcdctl_settle(lcdctl_write_instruction(lcdctl_default(), byte));
}

static inline void HD44780WriteData(unsigned char byte) {
    lcdctl_settle(lcdctl_write_data(lcdctl_default(), byte));
}

/* After a failure the reads give 0, so that a loop on the busy flag ends. */
static inline unsigned char HD44780ReadData(void) {
    const int byte = lcdctl_read_data(lcdctl_default());

    return (unsigned char)(lcdctl_settle(byte) < 0 ? 0 : byte);
}

static inline unsigned char HD44780ReadState(void) {
    const int byte = lcdctl_settle(0) < 0 ? -1 : lcdctl_read_status(lcdctl_default());

    return (unsigned char)(byte < 0 ? 0 : byte);
}

static inline xtBoolean HD44780Busy(void) {
    return HD44780ReadState() & 0x80 ? xtrue : xfalse;
}

static inline void HD44780SetBacklight(xtBoolean on) {
    lcdctl_settle(lcdctl_set_backlight(lcdctl_default(), on != xfalse));
}

#define SPLC780_MOVE_DIRECTION_INC HD44780_MOVE_DIRECTION_INC
#define SPLC780_MOVE_DIRECTION_DEC HD44780_MOVE_DIRECTION_DEC
#define SPLC780Init HD44780Init
#define SPLC780DisplayClear HD44780DisplayClear
#define SPLC780Home HD44780Home
#define SPLC780DisplayOn HD44780DisplayOn
#define SPLC780DisplayOff HD44780DisplayOff
#define SPLC780CursorOn HD44780CursorOn
#define SPLC780CursorOff HD44780CursorOff
#define SPLC780LocationSet HD44780LocationSet
#define SPLC780CursorLeftMove HD44780CursorLeftMove
#define SPLC780CursorRightMove HD44780CursorRightMove
#define SPLC780DisplayLeftShift HD44780DisplayLeftShift
#define SPLC780DisplayRightShift HD44780DisplayRightShift
#define SPLC780EntryModeSet HD44780EntryModeSet
#define SPLC780DisplayString HD44780DisplayString
#define SPLC780DisplayN HD44780DisplayN
#define SPLC780WriteCmd HD44780WriteCmd
#define SPLC780WriteData HD44780WriteData
#define SPLC780ReadData HD44780ReadData
#define SPLC780ReadState HD44780ReadState
#define SPLC780Busy HD44780Busy
#define SPLC780SetBacklight HD44780SetBacklight

#endif
