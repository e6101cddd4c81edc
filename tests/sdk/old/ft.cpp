// SPDX-License-Identifier: MIT
// A course's program, in C++11, with names of its own on both sides of the header.
#define LCD_E (1 << 0)
#define LCD_ENTRY_SHIFT 1

#include <lcdctl/ft_lcd.hpp>
#include <lcdctl/hitachi_lcd.hpp>

#include "step.h"

#define LCD_SECOND_LINE 64

void ft_program() {
    FT_HANDLE* lcd = nullptr;
    STEP(lcd = lcdInit(6), "", "none");
    for (const int nibble : {3, 3, 3, 2, 2, 8, 0, 0xe}) {
        GIVES(lcdWriteNibble(lcd, static_cast<BYTE>(nibble << 4 | LCD_E)), FT_OK);
    }
    STEP(lcdWriteNibble(lcd, LCD_D6 | LCD_RS), "", "0,0_");
    STEP(lcdWriteNibble(lcd, LCD_D4 | LCD_RS), "A", "0,1_");
    STEP(lcdWriteIR(lcd, LCD_SET_DDRAM_ADDRESS | LCD_SECOND_LINE), "A", "1,0_");
    STEP(lcdWriteDR(lcd, 0xdf), "A\n°", "1,1_");
    STEP(lcdWriteByte(lcd, 'C', LCD_RS), "A\n°C", "1,2_");

    // Left half way through a byte, the start sequence still brings the pairs into step.
    for (const int nibble : {8, 3, 3, 3, 2}) {
        lcdWriteNibble(lcd, static_cast<BYTE>(nibble << 4));
    }
    STEP(lcdWriteIR(lcd, LCD_CLEAR), "", "0,0_");
    lcdWriteNibble(lcd, LCD_D5 | LCD_RS);
    STEP(lcdWriteNibble(lcd, LCD_D5 | LCD_D7 | LCD_RS), "*", "0,1_");
    GIVES(lcdClose(lcd), FT_OK);
    GIVES(lcdWriteIR(nullptr, LCD_CLEAR), FT_INVALID_HANDLE);
    STEP(lcdctl::HitachiLCD() << 65.7 << ' ' << std::string("°") << 65, "65.7 °A", "0,7_");
}
