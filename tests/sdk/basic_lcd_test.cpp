// SPDX-License-Identifier: MIT
// The fixed interfaces: basicLCD on HitachiLCD, and the low-level calls.
#include <lcdctl/hitachi_lcd.hpp>
#include <lcdctl/low_level.hpp>

#include "rig.hpp"

namespace sdktest {
namespace {

using lcdctl::HitachiLCD;

class Subclass : public HitachiLCD {
public:
    using HitachiLCD::cadd;
    using HitachiLCD::HitachiLCD;
    using HitachiLCD::lcdUpdateCursor;
};

std::string where(basicLCD& lcd) {
    const cursorPosition position = lcd.lcdGetCursorPosition();
    return std::to_string(position.row) + "," + std::to_string(position.column);
}

class Hitachi : public testing::Test {
protected:
    Hitachi() { rig.never_wait(); }

    Rig rig;
    Subclass lcd{rig.device()};
};

TEST_F(Hitachi, ConstructionUndoesWhatAnotherProgramLeft) {
    lcdctl::Display other(rig.device());
    other.print("left over");
    other.shift_text(lcdctl::Direction::right, 3);
    other.set_entry_mode(lcdctl::EntryMode::decrement_shift);
    other.set_cursor_style(lcdctl::CursorStyle::blinking);
    other.set_display(false);

    Subclass fresh(rig.device());
    EXPECT_TRUE(fresh.lcdInitOk());
    EXPECT_EQ(fresh.lcdGetError(), FT_OK);
    EXPECT_STREQ(fresh.lcdGetErrorText(), "");
    EXPECT_EQ(fresh.cadd, 1);
    EXPECT_GLASS(rig, "");
    EXPECT_EQ(rig.cursor(), "0,0_");
    EXPECT_EQ(other.snapshot().entry_mode(), lcdctl::EntryMode::increment);
}

TEST_F(Hitachi, EachKindOfTextComesFirstOnEachKindOfReference) {
    const auto print_all = [&](auto& target) {
        target.lcdClear();
        target << 'a' << "Hola" << std::string("°C");
        target << "Hola" << std::string("°C") << 'a';
        target << std::string("°C") << 'a' << "Hola";
        target << 65 << std::string_view("xyz", 2) << u8"µ";
        EXPECT_GLASS(rig, "aHola°CHola°Ca°C\naHolaAxyµ");
    };
    print_all(lcd);
    print_all(static_cast<HitachiLCD&>(lcd));
    print_all(static_cast<basicLCD&>(lcd));
}

TEST_F(Hitachi, PrintingRunsFromRowToRowAndRoundToTheFirstCell) {
    lcd << "0123456789abcdef";
    EXPECT_EQ(where(lcd), "1,0");
    EXPECT_EQ(lcd.cadd, 0x41);
    EXPECT_EQ(rig.cursor(), "1,0_");
    lcd << "ghijklmnopqrstuv";
    EXPECT_EQ(where(lcd), "0,0");
    lcd << '!';
    EXPECT_GLASS(rig, "!123456789abcdef\nghijklmnopqrstuv");
    EXPECT_TRUE(lcd.lcdClear());
    EXPECT_GLASS(rig, "");
    EXPECT_EQ(lcd.cadd, 1);
}

TEST_F(Hitachi, ControlsAreIgnoredAndBytesOfACharacterJoin) {
    lcdctl::Display(rig.device()).define_glyph(1, {31});
    for (int control = 0; control < 0x20; ++control) {
        lcd << static_cast<unsigned char>(control);
    }
    lcd << '\x7f' << "a\n\x01\033[2Jb" << std::string("c\0d", 3);
    for (const char byte : std::string("°€")) {
        lcd << byte;
    }
    EXPECT_GLASS(rig, "a[2Jbcd°€");
    EXPECT_EQ(where(lcd), "0,9");
}

TEST_F(Hitachi, AStringLongerThanTheScreenLeavesItsEndFromTheFirstCell) {
    for (const int extra : {1, 1007, 1008, 5000}) {
        std::string text;
        for (int count = 0; count < extra; ++count) {
            text += "µ";
        }
        lcd.lcdSetCursorPosition({1, 5});
        lcd << text + "°123456789abcdef\nghijklmnopqrstuv";
        EXPECT_GLASS(rig, "°123456789abcdef\nghijklmnopqrstuv") << extra;
        EXPECT_EQ(where(lcd), "0,0");
    }
}

TEST_F(Hitachi, ClearToEndOfLineLeavesTheCursorAndTheOtherRow) {
    lcd << "0123456789abcdefghij";
    lcd.lcdSetCursorPosition({0, 4});
    EXPECT_TRUE(lcd.lcdClearToEOL());
    EXPECT_GLASS(rig, "0123\nghij");
    EXPECT_EQ(rig.cursor(), "0,4_");
    lcd.lcdSetCursorPosition({0, 18});
    EXPECT_TRUE(lcd.lcdClearToEOL());
    EXPECT_GLASS(rig, "0123\nghij");
}

TEST_F(Hitachi, HiddenColumnsUpTo19AreValidAndLeadToTheNextRow) {
    EXPECT_TRUE(lcd.lcdSetCursorPosition({0, 19}));
    EXPECT_EQ(where(lcd), "0,19");
    EXPECT_EQ(lcd.cadd, 20);
    EXPECT_EQ(rig.cursor(), "none");
    for (const cursorPosition bad : {cursorPosition{0, 20}, {2, 0}, {-1, 0}, {0, -1}, {256, 0}}) {
        EXPECT_FALSE(lcd.lcdSetCursorPosition(bad));
        EXPECT_EQ(where(lcd), "0,19");
    }
    lcd << 'x';
    EXPECT_GLASS(rig, "\nx");

    lcd.lcdSetCursorPosition({0, 17});
    lcd.lcdMoveCursorDown();
    lcd.lcdMoveCursorLeft();
    EXPECT_EQ(where(lcd), "1,16");
    lcd.lcdMoveCursorRight();
    EXPECT_EQ(rig.cursor(), "0,0_");
    EXPECT_EQ(lcd.lcdGetError(), FT_OK);
}

TEST_F(Hitachi, ASubclassMovesTheCursorThroughCadd) {
    lcd.cadd = 0x41;
    lcd.lcdUpdateCursor();
    lcd << "Hi";
    EXPECT_GLASS(rig, "\nHi");
    EXPECT_EQ(lcd.cadd, 0x43);
    for (const int bad : {0, 0x29, 0x69, 0x101}) {
        lcd.cadd = bad;
        lcd.lcdUpdateCursor();
        EXPECT_EQ(lcd.cadd, 0x43);
        EXPECT_EQ(rig.cursor(), "1,2_");
    }
    EXPECT_EQ(lcd.lcdGetError(), FT_INVALID_PARAMETER);
}

TEST_F(Hitachi, ANullStringIsAnError) {
    lcd << static_cast<const char*>(nullptr);
    EXPECT_EQ(lcd.lcdGetError(), FT_INVALID_PARAMETER);
}

TEST(HitachiSizes, TheCursorMovesInReadingOrder) {
    for (const auto& [columns, rows] : {std::pair{16, 2}, {16, 1}, {20, 4}, {40, 4}}) {
        SCOPED_TRACE(std::to_string(columns) + "x" + std::to_string(rows));
        Rig rig(columns, rows);
        rig.never_wait();
        HitachiLCD lcd(rig.device());
        const auto expect_at = [&](int row, int column) {
            const std::string cell = std::to_string(row) + "," + std::to_string(column);
            EXPECT_EQ(where(lcd), cell);
            EXPECT_EQ(rig.cursor(), cell + "_");
        };
        expect_at(0, 0);
        EXPECT_TRUE(lcd.lcdMoveCursorUp());
        EXPECT_TRUE(lcd.lcdMoveCursorLeft());
        expect_at(rows - 1, columns - 1);
        EXPECT_TRUE(lcd.lcdMoveCursorDown());
        EXPECT_TRUE(lcd.lcdMoveCursorUp());
        expect_at(std::max(rows - 2, 0), columns - 1);
        EXPECT_TRUE(lcd.lcdMoveCursorRight());
        expect_at(rows - 1, 0);
        EXPECT_TRUE(lcd.lcdClear());
        expect_at(0, 0);
        lcd << std::string(columns, 'x');
        expect_at(1 % rows, 0);
        EXPECT_EQ(lcd.lcdSetCursorPosition({0, columns}), rows == 2);
    }
}

TEST(HitachiErrors, AMissingNodeIsNotFoundAndEveryCallFails) {
    HitachiLCD lcd("/dev/lcd63");
    EXPECT_FALSE(lcd.lcdInitOk());
    lcd << "text" << 'c';
    EXPECT_FALSE(lcd.lcdClear() || lcd.lcdClearToEOL() || lcd.lcdMoveCursorUp() ||
                 lcd.lcdMoveCursorDown() || lcd.lcdMoveCursorLeft() || lcd.lcdMoveCursorRight() ||
                 lcd.lcdSetCursorPosition({0, 0}));
    EXPECT_EQ(where(lcd), "0,0");
    EXPECT_EQ(lcd.lcdGetError(), FT_DEVICE_NOT_FOUND);
    EXPECT_TRUE(std::string(lcd.lcdGetErrorText()).starts_with("/dev/lcd63: no such device; "));
    EXPECT_EQ(HitachiLCD("/dev/null").lcdGetError(), FT_DEVICE_NOT_FOUND);
    EXPECT_EQ(HitachiLCD("sim:big").lcdGetError(), FT_INVALID_PARAMETER);
}

TEST(LowLevel, AnOldProgramRunsWithItsOwnInitialisation) {
    Rig rig;
    rig.never_wait();
    const Variable chosen("LCDCTL_DEVICE", rig.device());
    lcdHandle* lcd = lcdInit(0);
    ASSERT_NE(lcd, nullptr);
    for (const int instruction :
         {LCD_FUNCTION_SET | LCD_8_BIT, LCD_FUNCTION_SET | LCD_4_BIT | LCD_TWO_LINES | LCD_FONT_5X8,
          LCD_DISPLAY_CONTROL | LCD_DISPLAY_ON | LCD_CURSOR_ON | LCD_BLINK_ON, +LCD_CLEAR_DISPLAY,
          LCD_ENTRY_MODE_SET | LCD_ENTRY_INCREMENT, LCD_SET_CGRAM_ADDRESS | 8}) {
        EXPECT_TRUE(lcdWriteIR(lcd, instruction));
    }
    for (unsigned char row = 1; row <= 8; ++row) {
        EXPECT_TRUE(lcdWriteDR(lcd, row));
    }
    lcdWriteByte(lcd, LCD_SET_DDRAM_ADDRESS | LCD_SECOND_LINE, LCD_RS_INSTRUCTION);
    lcdWriteByte(lcd, 0xdf, LCD_RS_DATA);
    lcdWriteDR(lcd, 1);
    lcdWriteIR(lcd, LCD_SHIFT | LCD_SHIFT_DISPLAY | LCD_SHIFT_RIGHT);
    EXPECT_GLASS(rig, "\n °\1");
    EXPECT_EQ(rig.dots(1, 2), (lcdtest::Bytes{1, 2, 3, 4, 5, 6, 7, 8}));
    EXPECT_EQ(rig.cursor(), "1,3_#");
    lcdWriteIR(lcd, LCD_RETURN_HOME);
    lcdClose(lcd);
    EXPECT_GLASS(rig, "\n°\1");
}

TEST(LowLevel, FailuresGiveNullOrFalseAndAnErrno) {
    const Rig rig;
    const Variable chosen("LCDCTL_DEVICE", rig.device());
    EXPECT_EQ(lcdInit(63), nullptr);
    EXPECT_EQ(errno, ENOENT);
    EXPECT_EQ(lcdInit(-1), nullptr);
    EXPECT_FALSE(lcdWriteDR(nullptr, 'x'));
    EXPECT_EQ(errno, EBADF);
    lcdClose(nullptr);

    lcdHandle* lcd = lcdOpen(nullptr);
    EXPECT_TRUE(lcdWriteIR(lcd, LCD_SET_DDRAM_ADDRESS | 0x30));
    lcdClose(lcd);
}

} // namespace
} // namespace sdktest
