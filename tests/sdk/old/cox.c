// SPDX-License-Identifier: MIT
#include <lcdctl/cox.h>

#include "step.h"

// One program under each prefix. It starts as the maker's demonstration does.
#define PROGRAM(P)                                                                                 \
    STEP(P##Init(), "", "0,0#");                                                                   \
    STEP(P##DisplayString("25\xDF"), "25°", "0,3#");                                               \
    STEP(P##LocationSet(10, 2), "25°", "1,10#");                                                   \
    STEP(P##DisplayN(4294967295U), "25°\n          429496", "none");                               \
    STEP(P##DisplayLeftShift(4), "\n      4294967295", "none");                                    \
    STEP(P##DisplayRightShift(3), "5°\n         4294967", "none");                                 \
    STEP(P##Home(), "25°\n          429496", "0,0#");                                              \
    GIVES(P##ReadData(), '2');                                                                     \
    GIVES(P##ReadState(), 1);                                                                      \
    GIVES(P##Busy(), xfalse);                                                                      \
    STEP(P##DisplayClear(), "", "0,0#");                                                           \
    STEP(P##CursorOn(xfalse), "", "0,0_");                                                         \
    STEP(P##CursorRightMove(5), "", "0,5_");                                                       \
    STEP(P##CursorLeftMove(2), "", "0,3_");                                                        \
    STEP(P##EntryModeSet(P##_MOVE_DIRECTION_DEC, xfalse), "", "0,3_");                             \
    STEP(P##DisplayString((const unsigned char*)"äb"), "  bä", "0,1_");                            \
    STEP(P##EntryModeSet(P##_MOVE_DIRECTION_INC, xtrue), "  bä", "0,1_");                          \
    STEP(P##WriteData('c'), "cbä", "0,1_");                                                        \
    STEP(P##WriteCmd(0x02), " cbä", "0,0_");                                                       \
    STEP(P##CursorOff(), " cbä", "none");                                                          \
    STEP(P##DisplayOff(), "", "none");                                                             \
    STEP(P##CursorOn(xtrue), " cbä", "0,0_#");                                                     \
    STEP(P##DisplayOn(), " cbä", "none");                                                          \
    STEP(P##LocationSet(20, 0), " cbä", "none");                                                   \
    GIVES(P##ReadState(), 20);                                                                     \
    STEP(P##SetBacklight(xfalse), " cbä", "none")

void hd44780_program(void) {
    PROGRAM(HD44780);
}

void splc780_program(void) {
    PROGRAM(SPLC780);
}
