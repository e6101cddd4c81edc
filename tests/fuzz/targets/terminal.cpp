// SPDX-License-Identifier: MIT
// write(). The input is two bytes that name a panel, one of flags, one of piece size, then text.
#include <algorithm>
#include <vector>

#include "session.h"

namespace {

constexpr size_t headerSize = 4;

struct Outcome {
    std::vector<u32> asked;
    lcdctl_snapshot snapshot;
};

/// What each cell was told to show, whichever slot or stand-in draws it.
std::vector<u32> askedOf(lcd_screen& screen) {
    std::vector<u32> asked;
    for (int cell = 0; cell < screen.chips * HD44780_DDRAM_SIZE; ++cell) {
        const u32 character = screen.note[cell] & LCD_NOTE_CHARACTER;
        asked.push_back(character != 0 ? character
                                       : LCDCTL_ROM_CHARACTER + *lcd_screen_code(&screen, cell));
    }
    return asked;
}

Outcome draw(const u8* input, size_t size, size_t piece, bool paintsEachPiece) {
    Session session(input[0], input[1]);
    lcd_client client;
    lcd_client_open(&client, &session.screen,
                    LCD_OPEN_WRITE | (input[2] & (LCD_OPEN_REPLACE | LCD_OPEN_CHARLCD)));
    for (size_t at = headerSize; at < size; at += piece) {
        lcd_client_write(&client, input + at, std::min(piece, size - at));
        if (paintsEachPiece)
            session.paint();
    }
    lcd_client_close(&client);
    session.paint();

    u8 text[LCD_READ_MAX];
    const size_t length = lcd_client_read(&client, text);
    REQUIRE(std::count(text, text + length, '\n') == session.screen.spec.geometry.rows);
    REQUIRE(std::count(text, text + length, LCD_ESC) == 0);

    lcdctl_snapshot snapshot;
    lcd_client_open(&client, &session.screen, 0);
    REQUIRE(lcd_client_request(&client, LCDCTL_IOC_GET_SNAPSHOT, &snapshot) == 0);
    // These two record where the writes ended, and neither shows on the glass.
    snapshot.changes = 0;
    snapshot.controller[1 - snapshot.current_controller].address = 0;
    return {askedOf(session.screen), snapshot};
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const u8* input, size_t size) {
    if (size < headerSize)
        return 0;
    const size_t piece = 1 + input[3] + size / 64;
    const Outcome whole = draw(input, size, size, false);
    const Outcome cut = draw(input, size, piece, false);
    REQUIRE(memcmp(&whole.snapshot, &cut.snapshot, sizeof(lcdctl_snapshot)) == 0);
    // A shape that has been shown keeps its slot, so the codes and stand-ins may differ here.
    REQUIRE(draw(input, size, piece, true).asked == whole.asked);
    return 0;
}
