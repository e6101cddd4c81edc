// SPDX-License-Identifier: MIT
#include <lcdctl/kl25z.h>

#include <errno.h>
#include <stddef.h>

#include "step.h"

void kl25z_program(void) {
    char forty_two[] = "ä123456789012345678901234567890123456789xy";

    STEP(initLCD(), "", "0,0_#");
    STEP(writeLCDString(forty_two), "ä123456789012345", "1,0_#");
    STEP(lcdCntrl(C_ON), "ä123456789012345", "1,0_");
    STEP(lcdClear(true), "", "0,0_");
    STEP(setLCDAddress(1, 16), "", "none");
    STEP(writeLCDChar('\xDF'), "", "none");
    STEP(lcdShift(D_Right), "\n               °", "none");
    STEP(cursorShift(D_Left), "\n               °", "1,15_");
    STEP(lcdShift(D_Left), "", "none");
    STEP(lcdHome(true), "", "0,0_");
    STEP(cursorShift(D_Right), "", "0,1_");
    STEP(lcdMode(M_Dec), "", "0,1_");
    STEP(writeLCDChar('a'), " a", "0,0_");
    STEP(lcdMode(M_DecShift), " a", "0,0_");
    STEP(writeLCDChar('b'), " ba", "1,0_");
    STEP(lcdMode(M_IncShift), " ba", "1,0_");
    STEP(writeLCDChar('c'), "ba", "0,0_");
    STEP(lcdMode(M_Inc), "ba", "0,0_");
    STEP(writeLCDString("25\xDF"), "25°", "0,3_");
    STEP(lcdCntrl(D_OFF), "", "none");
    STEP(lcdCntrl(C_OFF), "25°", "none");
    STEP(lcdCntrl(C_BLINK), "25°", "0,3_#");
    STEP(setLCDAddress(2, 0), "25°", "0,3_#");
    GIVES(errno, EINVAL);
}
