// SPDX-License-Identifier: MIT
// write(). The input is two bytes that name a panel, one of flags, one of piece size, then text.
#include <algorithm>
#include <string>

#include "session.h"

namespace {

constexpr size_t headerSize = 4;

struct Outcome {
    std::string text;
    lcdctl_snapshot snapshot;
};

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
    return {std::string(text, text + length), snapshot};
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const u8* input, size_t size) {
    if (size < headerSize)
        return 0;
    const size_t piece = 1 + input[3] + size / 64;
    const Outcome whole = draw(input, size, size, false);
    const Outcome cut = draw(input, size, piece, false);
    REQUIRE(memcmp(&whole.snapshot, &cut.snapshot, sizeof(lcdctl_snapshot)) == 0);
    // A shape that has been shown keeps its slot, so the codes may differ here, but not the text.
    REQUIRE(draw(input, size, piece, true).text == whole.text);
    return 0;
}
