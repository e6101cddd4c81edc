// SPDX-License-Identifier: MIT
// Each HD44780 instruction as an ioctl, against what the datasheet says the glass then shows.
#include <gtest/gtest.h>

#include <cerrno>
#include <string>

#include "rig.h"

namespace lcdtest {
namespace {

constexpr int cursorOn = LCDCTL_DISPLAY_ON | LCDCTL_DISPLAY_CURSOR;
constexpr int addressBits = 0x7f;

int address(Rig& rig, int controller = LCDCTL_FIRST) {
    return rig.instruct(LCDCTL_IOC_READ_STATUS, 0, controller) & addressBits;
}

TEST(Instruction, ClearBlanksHomesUnshiftsAndIncrements) {
    auto rig = Rig::make();
    rig->data("old");
    rig->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY);
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, 0);
    rig->instruct(LCDCTL_IOC_CLEAR);
    rig->data("ab");
    EXPECT_EQ(rig->glass().text(), "ab");
}

TEST(Instruction, HomeKeepsTheTextAndTheEntryMode) {
    auto rig = Rig::make();
    rig->data("abc");
    rig->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY);
    EXPECT_EQ(rig->glass().text(), "bc");
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, 0);
    rig->instruct(LCDCTL_IOC_HOME);
    rig->data("X");
    EXPECT_EQ(rig->glass().text(), "Xbc");
    EXPECT_EQ(address(*rig), 0x67);
}

TEST(Instruction, TheFourEntryModes) {
    const std::pair<int, std::string> modes[] = {
        {LCDCTL_ENTRY_INCREMENT, "        abc"},
        {0, "      cba"},
        {LCDCTL_ENTRY_INCREMENT | LCDCTL_ENTRY_SHIFT, "     abc"},
        {LCDCTL_ENTRY_SHIFT, "         cba"},
    };
    for (const auto& [mode, text] : modes) {
        auto rig = Rig::make();
        rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 8);
        rig->instruct(LCDCTL_IOC_ENTRY_MODE, mode);
        rig->data("abc");
        EXPECT_EQ(rig->glass().text(), text) << "mode " << mode;
    }
}

TEST(Instruction, DisplayOffKeepsTheText) {
    auto rig = Rig::make();
    rig->data("kept");
    rig->instruct(LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_DISPLAY_CURSOR);
    EXPECT_EQ(rig->glass().text(), "");
    EXPECT_EQ(rig->glass().cursor(), std::nullopt);
    rig->instruct(LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_DISPLAY_ON | LCDCTL_DISPLAY_BLINK);
    EXPECT_EQ(rig->glass().text(), "kept");
    EXPECT_EQ(rig->glass().cursor(), (Cursor{0, 4, false, true}));
}

TEST(Instruction, EachLineIsARingOfFortyThatCarriesTheCursor) {
    auto rig = Rig::make();
    rig->instruct(LCDCTL_IOC_DISPLAY_CONTROL, cursorOn);
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x27);
    rig->data("zb");
    rig->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY | LCDCTL_SHIFT_RIGHT);
    const Glass glass = rig->glass();
    EXPECT_EQ(glass.text(), "z\n b");
    EXPECT_EQ(glass.cursor(), (Cursor{1, 2}));
    EXPECT_EQ(glass.counters().display_shifts, 0U);
}

TEST(Instruction, AShiftCarriesCellsBetweenTheRowsOfA20x4) {
    auto rig = Rig::make({.columns = 20, .rows = 4});
    rig->write("a\nb\nc\nd");
    rig->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY);
    const std::string gap(19, ' ');
    EXPECT_EQ(rig->glass().rows(), (Rows{gap + "c", gap + "d", gap + "a", gap + "b"}));
}

TEST(Instruction, TheAddressWrapsAsTheDatasheetSays) {
    auto two = Rig::make();
    two->instruct(LCDCTL_IOC_SHIFT, 0);
    EXPECT_EQ(address(*two), 0x67);
    two->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x27);
    two->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_RIGHT);
    EXPECT_EQ(address(*two), 0x40);
    two->instruct(LCDCTL_IOC_CGRAM_ADDRESS, 0x3f);
    two->data("\x01");
    EXPECT_EQ(address(*two), 0x00);

    auto one = Rig::make({.columns = 8, .rows = 1});
    one->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x4f);
    one->data("za");
    one->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY | LCDCTL_SHIFT_RIGHT);
    EXPECT_EQ(one->glass().text(), "za");
}

TEST(Instruction, HiddenDdramIsStorageThatScrollingSpares) {
    auto rig = Rig::make();
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x50);
    rig->data("\x99q");
    rig->write("a\nb\nc");
    EXPECT_EQ(rig->glass().text(), "b\nc");
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x50);
    EXPECT_EQ(rig->instruct(LCDCTL_IOC_READ_DATA), 0x99);
    EXPECT_EQ(rig->instruct(LCDCTL_IOC_READ_DATA), 'q');
}

TEST(Instruction, CgramMakesAGlyphThatTwoCodesShow) {
    const Bytes arrow{4, 14, 21, 4, 4, 4, 4, 0};
    auto rig = Rig::make();
    rig->write("ab");
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, LCDCTL_ENTRY_INCREMENT | LCDCTL_ENTRY_SHIFT);
    rig->instruct(LCDCTL_IOC_CGRAM_ADDRESS, 8);
    rig->data(std::string(arrow.begin(), arrow.end()));
    rig->write("\x01"); // text goes on at the last DDRAM address
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, LCDCTL_ENTRY_INCREMENT);
    rig->data("\x09");
    const Glass glass = rig->glass();
    EXPECT_EQ(glass.code(0, 0), 'a');
    EXPECT_EQ(glass.dots(0, 2), arrow);
    EXPECT_EQ(glass.dots(0, 3), arrow);
    rig->instruct(LCDCTL_IOC_CGRAM_ADDRESS, 10);
    EXPECT_EQ(rig->instruct(LCDCTL_IOC_READ_DATA), 21);
}

TEST(Instruction, TheTallFontHasFourGlyphsOfElevenRows) {
    auto rig = Rig::make({.columns = 8, .rows = 1}, "5x10");
    const lcdctl_glyph glyph{3, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, {}};
    ASSERT_EQ(rig->send(LCDCTL_IOC_DEFINE_GLYPH, glyph), 0);
    EXPECT_EQ(rig->send(LCDCTL_IOC_DEFINE_GLYPH, lcdctl_glyph{4, {}, {}}), EINVAL);
    rig->write("\x03é");
    EXPECT_EQ(rig->glass().dots(0, 0), (Bytes{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
    EXPECT_EQ(rig->glass().code(0, 1), 'e');
}

TEST(Instruction, ARawAddressPastALineCountsOn) {
    auto rig = Rig::make();
    for (const auto& [byte, text] : {std::pair{0xa8, "A"}, {0xaa, "B"}, {0xf0, "C"}}) {
        rig->instruct(LCDCTL_IOC_RAW_INSTRUCTION, byte);
        rig->data(text);
    }
    EXPECT_EQ(rig->glass().text(), "        C\nA B");
}

TEST(Instruction, AnOldProgramsInitialisationRuns) {
    auto rig = Rig::make();
    for (const int byte : {0x30, 0x30, 0x33, 0x20, 0x38, 0x08, 0x01, 0x06, 0x0e, 0x00, 0xc0}) {
        rig->instruct(LCDCTL_IOC_RAW_INSTRUCTION, byte);
    }
    rig->data("row 1");
    EXPECT_EQ(rig->glass().text(), "\nrow 1");
    EXPECT_EQ(rig->glass().cursor(), (Cursor{1, 5}));
    EXPECT_EQ(rig->send(LCDCTL_IOC_FUNCTION_SET, instruction(LCDCTL_FUNCTION_TWO_LINES)), 0);
}

TEST(Instruction, TheBusyFlagSaysThatTheGlassLags) {
    auto rig = Rig::make();
    auto batch = batchOf({{LCDCTL_OP_WRITE_DATA, 0, 'x', 0}, {LCDCTL_OP_READ_STATUS, 0, 0, 0}});
    ASSERT_EQ(rig->request(LCDCTL_IOC_BATCH, &batch), 0);
    EXPECT_EQ(batch.ops[1].value, LCDCTL_STATUS_BUSY | 1);
    EXPECT_EQ(rig->glass().text(), "x");
    EXPECT_EQ(rig->instruct(LCDCTL_IOC_READ_STATUS), 1);
}

TEST(Instruction, EachControllerOfA40x4CanBeNamed) {
    auto rig = Rig::make({.columns = 40, .rows = 4});
    rig->data("both", LCDCTL_BOTH);
    rig->data("1", LCDCTL_FIRST);
    rig->data("22", LCDCTL_SECOND);
    rig->data("!", LCDCTL_CURRENT);
    rig->write("?");
    EXPECT_EQ(rig->glass().text(), "both1\n\nboth22!?");
    EXPECT_EQ(address(*rig, LCDCTL_FIRST), 5);
    EXPECT_EQ(address(*rig, LCDCTL_SECOND), 8);
    EXPECT_EQ(rig->send(LCDCTL_IOC_READ_DATA, instruction(0, LCDCTL_BOTH)), EINVAL);
}

TEST(Instruction, OnA40x4TheCursorFollowsTheText) {
    auto rig = Rig::make({.columns = 40, .rows = 4});
    rig->instruct(LCDCTL_IOC_DISPLAY_CONTROL, cursorOn, LCDCTL_CURRENT);
    rig->write("\n\n\nabc");
    EXPECT_EQ(rig->glass().cursor(), (Cursor{3, 3}));
    ASSERT_EQ(rig->send(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{1, 39, {}}), 0);
    EXPECT_EQ(rig->glass().cursor(), (Cursor{1, 39}));
}

TEST(Instruction, TextIgnoresTheEntryModeAndStartsAtTheAddress) {
    auto rig = Rig::make();
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, LCDCTL_ENTRY_SHIFT);
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 2);
    rig->write("ab");
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x20); // hidden: past the end of row 0
    rig->write("cd");
    EXPECT_EQ(rig->glass().text(), "  ab\ncd");
    EXPECT_EQ(address(*rig), 0x42);
}

TEST(Instruction, WritingACellDropsItsCharacter) {
    auto rig = Rig::make();
    rig->write("оо\r"); // Cyrillic, drawn as the ROM's Latin o
    rig->data("o");
    EXPECT_EQ(rig->snapshot().character[0][0], U'o');
    EXPECT_EQ(rig->snapshot().character[0][1], U'о');
}

} // namespace
} // namespace lcdtest
