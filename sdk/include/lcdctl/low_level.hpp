// SPDX-License-Identifier: MIT
/// The layer below basicLCD: bytes for the instruction and data registers.
///
///     lcdHandle* lcd = lcdInit(0);
///     lcdWriteIR(lcd, LCD_SET_DDRAM_ADDRESS | LCD_SECOND_LINE);
///     lcdWriteDR(lcd, 'A');
///     lcdClose(lcd);
///
/// The driver has initialised the panel, and nibbles and delays are its business. An old program's
/// own initialisation does no harm: a function set is ignored.
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/lcd_names.hpp>

struct lcdHandle;

/// Opens /dev/lcdN and changes nothing on it; null, with errno set, if that fails. When
/// $LCDCTL_DEVICE names a `sim:` panel, that one is number 0.
LCDCTL_API lcdHandle* lcdInit(int n) noexcept;
/// The same by path or `sim:` name; null means $LCDCTL_DEVICE, or else /dev/lcd0.
LCDCTL_API lcdHandle* lcdOpen(const char* device) noexcept;
/// The text stays on the glass. Null is allowed.
LCDCTL_API void lcdClose(lcdHandle* handle) noexcept;

/// Each waits for the glass; false, with errno set, if the byte did not arrive. On a 40x4 it goes
/// to the controller that holds the cursor. Data is a ROM code, not UTF-8.
LCDCTL_API bool lcdWriteIR(lcdHandle* handle, unsigned char byte) noexcept;
LCDCTL_API bool lcdWriteDR(lcdHandle* handle, unsigned char byte) noexcept;
/// An instruction if `rs` is zero, and otherwise data.
LCDCTL_API bool lcdWriteByte(lcdHandle* handle, unsigned char byte, int rs) noexcept;
