// SPDX-License-Identifier: MIT
/// The names of the controller's instructions and bits. A program's own macro of the same name
/// wins, whether it comes before or after.
#pragma once

#ifndef LCD_RS_INSTRUCTION
constexpr unsigned char LCD_RS_INSTRUCTION = 0;
#endif
#ifndef LCD_RS_DATA
constexpr unsigned char LCD_RS_DATA = 1;
#endif

// Each instruction, followed by the bits to be ORed with it.

#ifndef LCD_CLEAR_DISPLAY
constexpr unsigned char LCD_CLEAR_DISPLAY = 0x01;
#endif

#ifndef LCD_RETURN_HOME
constexpr unsigned char LCD_RETURN_HOME = 0x02;
#endif

#ifndef LCD_ENTRY_MODE_SET
constexpr unsigned char LCD_ENTRY_MODE_SET = 0x04;
#endif
#ifndef LCD_ENTRY_INCREMENT
constexpr unsigned char LCD_ENTRY_INCREMENT = 0x02;
#endif
#ifndef LCD_ENTRY_DECREMENT
constexpr unsigned char LCD_ENTRY_DECREMENT = 0x00;
#endif
#ifndef LCD_ENTRY_SHIFT
constexpr unsigned char LCD_ENTRY_SHIFT = 0x01;
#endif
#ifndef LCD_ENTRY_NO_SHIFT
constexpr unsigned char LCD_ENTRY_NO_SHIFT = 0x00;
#endif

#ifndef LCD_DISPLAY_CONTROL
constexpr unsigned char LCD_DISPLAY_CONTROL = 0x08;
#endif
#ifndef LCD_DISPLAY_ON
constexpr unsigned char LCD_DISPLAY_ON = 0x04;
#endif
#ifndef LCD_DISPLAY_OFF
constexpr unsigned char LCD_DISPLAY_OFF = 0x00;
#endif
#ifndef LCD_CURSOR_ON
constexpr unsigned char LCD_CURSOR_ON = 0x02;
#endif
#ifndef LCD_CURSOR_OFF
constexpr unsigned char LCD_CURSOR_OFF = 0x00;
#endif
#ifndef LCD_BLINK_ON
constexpr unsigned char LCD_BLINK_ON = 0x01;
#endif
#ifndef LCD_BLINK_OFF
constexpr unsigned char LCD_BLINK_OFF = 0x00;
#endif

#ifndef LCD_SHIFT
constexpr unsigned char LCD_SHIFT = 0x10;
#endif
#ifndef LCD_SHIFT_DISPLAY
constexpr unsigned char LCD_SHIFT_DISPLAY = 0x08;
#endif
#ifndef LCD_SHIFT_CURSOR
constexpr unsigned char LCD_SHIFT_CURSOR = 0x00;
#endif
#ifndef LCD_SHIFT_RIGHT
constexpr unsigned char LCD_SHIFT_RIGHT = 0x04;
#endif
#ifndef LCD_SHIFT_LEFT
constexpr unsigned char LCD_SHIFT_LEFT = 0x00;
#endif

#ifndef LCD_FUNCTION_SET
constexpr unsigned char LCD_FUNCTION_SET = 0x20;
#endif
#ifndef LCD_8_BIT
constexpr unsigned char LCD_8_BIT = 0x10;
#endif
#ifndef LCD_4_BIT
constexpr unsigned char LCD_4_BIT = 0x00;
#endif
#ifndef LCD_TWO_LINES
constexpr unsigned char LCD_TWO_LINES = 0x08;
#endif
#ifndef LCD_ONE_LINE
constexpr unsigned char LCD_ONE_LINE = 0x00;
#endif
#ifndef LCD_FONT_5X10
constexpr unsigned char LCD_FONT_5X10 = 0x04;
#endif
#ifndef LCD_FONT_5X8
constexpr unsigned char LCD_FONT_5X8 = 0x00;
#endif

#ifndef LCD_SET_CGRAM_ADDRESS
constexpr unsigned char LCD_SET_CGRAM_ADDRESS = 0x40;
#endif

#ifndef LCD_SET_DDRAM_ADDRESS
constexpr unsigned char LCD_SET_DDRAM_ADDRESS = 0x80;
#endif
#ifndef LCD_FIRST_LINE
constexpr unsigned char LCD_FIRST_LINE = 0x00;
#endif
#ifndef LCD_SECOND_LINE
constexpr unsigned char LCD_SECOND_LINE = 0x40;
#endif
