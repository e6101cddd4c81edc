// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/basic_lcd.hpp>
#include <lcdctl/export.hpp>

#include <memory>

namespace lcdctl {

/// basicLCD on a panel. Each change waits for the glass, and false means that it did not arrive.
/// Printing past the last cell goes on at the first. It is for one thread at a time, and follows a
/// panel that is detached and attached again.
///
/// It never throws. lcdGetError() keeps the last error: FT_DEVICE_NOT_FOUND if the node is missing
/// or is not this driver's, FT_DEVICE_NOT_OPENED without permission, FT_IO_ERROR for a dead panel.
class LCDCTL_API HitachiLCD : public basicLCD {
public:
    /// Clears the screen and sets display on, increment and a visible cursor. `device` is a path or
    /// "sim:16x2"; by default $LCDCTL_DEVICE, or else /dev/lcd0.
    HitachiLCD() noexcept;
#if __cplusplus >= 201703L
    explicit HitachiLCD(std::string_view device) noexcept;
#endif
    explicit HitachiLCD(const char* device) noexcept;
    HitachiLCD(const HitachiLCD&) = delete;
    HitachiLCD(HitachiLCD&&) = delete;
    HitachiLCD& operator=(const HitachiLCD&) = delete;
    HitachiLCD& operator=(HitachiLCD&&) = delete;
    ~HitachiLCD() override;

    bool lcdInitOk() override;
    FT_STATUS lcdGetError() override;
    bool lcdClear() override;
    bool lcdClearToEOL() override;
    basicLCD& operator<<(unsigned char character) override;
    basicLCD& operator<<(const unsigned char* text) override;
    bool lcdMoveCursorUp() override;
    bool lcdMoveCursorDown() override;
    bool lcdMoveCursorRight() override;
    bool lcdMoveCursorLeft() override;
    bool lcdSetCursorPosition(cursorPosition position) override;
    cursorPosition lcdGetCursorPosition() override;

    /// The last error as one line with its cause and cure; empty if there has been none.
    const char* lcdGetErrorText() const noexcept;

protected:
    /// An address that does not exist is FT_INVALID_PARAMETER, and `cadd` is put back.
    void lcdUpdateCursor() override;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
