// SPDX-License-Identifier: MIT
/// The calls below basicLCD with the types of FTDI's library, on the default panel. It is C++11,
/// and takes the place of <lcdctl/low_level.hpp>. Each call waits for the glass; a failure also
/// sets errno. A program that has `LCD_` constants of its own, not macros, defines
/// LCDCTL_NO_LCD_NAMES.
#pragma once

#include <lcdctl/ft_status.hpp>
#include <lcdctl/lcdctl.h>

#include <cerrno>

#ifndef FTD2XX_H
using FT_HANDLE = void*;
using BYTE = unsigned char;
#endif

#ifndef LCDCTL_NO_LCD_NAMES
#include <lcdctl/lcd_names.hpp>

#ifndef LCD_CLEAR
constexpr unsigned char LCD_CLEAR = 0x01;
#endif
#ifndef LCD_E
constexpr unsigned char LCD_E = 0x01;
#endif
#ifndef LCD_RS
constexpr unsigned char LCD_RS = 0x02;
#endif
#ifndef LCD_D4
constexpr unsigned char LCD_D4 = 0x10;
#endif
#ifndef LCD_D5
constexpr unsigned char LCD_D5 = 0x20;
#endif
#ifndef LCD_D6
constexpr unsigned char LCD_D6 = 0x40;
#endif
#ifndef LCD_D7
constexpr unsigned char LCD_D7 = 0x80;
#endif
#endif

// The namespace keeps these apart from the library's own lcdInit() when a program is linked.
inline namespace lcdctl_ft {

/// What a controller on four wires remembers between two nibbles.
struct LcdNibbles {
    bool eight_bit;
    bool half;
    int high;
};

inline FT_STATUS lcdWriteByte(FT_HANDLE* handle, BYTE byte, BYTE rs) {
    if (handle == nullptr) {
        errno = EBADF;
        return FT_INVALID_HANDLE;
    }
    const auto write = rs != 0 ? lcdctl_write_data : lcdctl_write_instruction;
    return lcdctl_settle(write(lcdctl_default(), byte)) < 0 ? FT_IO_ERROR : FT_OK;
}

inline FT_STATUS lcdWriteIR(FT_HANDLE* handle, BYTE byte) {
    return lcdWriteByte(handle, byte, 0);
}

inline FT_STATUS lcdWriteDR(FT_HANDLE* handle, BYTE byte) {
    return lcdWriteByte(handle, byte, 1);
}

/// `port` has RS in bit 1 and the nibble in bits 4 to 7. Each call is one strobe, whatever E is.
inline FT_STATUS lcdWriteNibble(FT_HANDLE* handle, BYTE port) {
    if (handle == nullptr) {
        return lcdWriteByte(handle, 0, 0);
    }
    LcdNibbles& state = *static_cast<LcdNibbles*>(*handle);
    const int byte = state.half ? state.high | port >> 4 : port & 0xf0;
    const BYTE rs = port & 0x02;

    state.high = byte;
    state.half = !state.half && !state.eight_bit;
    if (state.half) {
        return FT_OK;
    }
    if (rs == 0 && (byte & 0xe0) == 0x20) {
        state.eight_bit = (byte & 0x10) != 0;
    }
    return lcdWriteByte(handle, static_cast<BYTE>(byte), rs);
}

/// Clears the screen; null if there is no panel. The number of the USB module plays no part.
inline FT_HANDLE* lcdInit(int /*module*/ = 0) {
    static LcdNibbles state;
    static FT_HANDLE handle = &state;

    state = LcdNibbles();
    lcdctl_set_entry_mode(lcdctl_default(), LCDCTL_INCREMENT);
    lcdctl_set_display(lcdctl_default(), true);
    return lcdctl_settle(lcdctl_clear(lcdctl_default())) < 0 ? nullptr : &handle;
}

/// The text stays.
inline FT_STATUS lcdClose(FT_HANDLE* handle) {
    return handle != nullptr ? FT_OK : FT_INVALID_HANDLE;
}

} // namespace lcdctl_ft
