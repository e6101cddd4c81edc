// SPDX-License-Identifier: MIT
// Which eight shapes a screen gets, judged on the glass.
#include <random>

#include <gtest/gtest.h>

#include "text/rig.h"

namespace lcdtest {
namespace {

const std::u32string kLetters = U"бвгджзиклмнптфцчшыьюяБДЖЗąćęłńśźżệộếơư▂▄▆ aeo";

std::string spelt(std::u32string_view characters) {
    std::string bytes;
    for (const char32_t character : characters)
        bytes += utf8(character);
    return bytes;
}

/// A cell's ROM code, or its dots.
Bytes lookOf(const Glass& glass, int cell) {
    const int columns = glass.view().columns;
    const Bytes dots = glass.dots(cell / columns, cell % columns);
    return dots.empty() ? Bytes{glass.code(cell / columns, cell % columns)} : dots;
}

bool isExact(const Glass& glass, int cell, char32_t character) {
    const u8* shape = lcd_shape(LCDCTL_ROM_A00, character);
    return shape != nullptr && lookOf(glass, cell) == Bytes(shape, shape + LCD_SHAPE_ROWS);
}

TEST(Choice, SlotsGoWhereTheySaveMost) {
    Rig rig;
    rig.print("Загрузка файлов\nПодождите...");
    EXPECT_EQ(rig.read().find('?'), std::string::npos) << rig.glass();
    for (const char* letter : {"г", "ф", "л", "и", "д", "ж"})
        EXPECT_NE(rig.read().find(letter), std::string::npos) << letter << rig.glass();
    for (const char* letter : {"к", "в", "т"})
        EXPECT_EQ(rig.read().find(letter), std::string::npos) << letter << rig.glass();
}

TEST(Choice, AStandInGoesOnceASlotComesFree) {
    Rig rig;
    rig.print("x\nąćęłńśźż");
    rig.append("\33[HЖук");
    EXPECT_SHOWS(rig, "JyK\nąćęłńśźż");
    rig.append("\33[2Hok\33[K");
    EXPECT_SHOWS(rig, "Жук\nok");
}

TEST(Choice, ARowThatStaysIsNeverTouched) {
    for (const bool inPieces : {false, true}) {
        Rig rig({.columns = 20, .rows = 4});
        rig.print("ą..\nńśźż\nĄĆĘ");
        const Bytes codes = rig.glass().codes(1);
        for (int frame = 0; frame < 6; ++frame) {
            Descriptor out(rig, replacing);
            const std::string top = frame % 2 == 0 ? "ŁŃŚ\n" : "ą..\n";
            const std::string rest = frame % 2 == 0 ? "ńśźż\nć.." : "ńśźż\nĄĆĘ";
            out.write(inPieces ? top : top + rest);
            EXPECT_EQ(rig.glass().rows()[1], "ńśźż" + repeat(" ", 16));
            out.write(inPieces ? rest : "");
            EXPECT_EQ(rig.glass().codes(1), codes);
        }
        EXPECT_EQ(rig.counters().cells_rewritten + rig.counters().wrong_shapes, 0U);
    }
}

TEST(Choice, ABlockWithNoSlotTakesTheNearestSize) {
    Rig rig;
    Descriptor out(rig, appending);
    for (int slot = 0; slot < 5; ++slot)
        out.defineGlyph(slot, 0x15);
    out.write("▁▂▃▄▅▆▇█");
    for (int height = 1; height <= 8; ++height) {
        const Bytes dots = rig.glass().dots(0, height - 1);
        const auto drawn = dots.empty() ? (rig.glass().code(0, height - 1) == '_' ? 1 : 8)
                                        : std::ranges::count(dots, 0x1f);
        EXPECT_LE(std::abs(drawn - height), 1) << rig.glass();
    }
    for (int slot = 5; slot < 8; ++slot)
        out.defineGlyph(slot, 0x15);
    rig.print("▄▌");
    EXPECT_SHOWS(rig, "_|");
}

TEST(Choice, HiddenCellsHoldNoSlotAndVisibleCodesKeepTheirDots) {
    Rig rig;
    Descriptor out(rig, appending);
    out.instruct(LCDCTL_IOC_DDRAM_ADDRESS, 0x10);
    for (int code = 0; code < 8; ++code)
        out.instruct(LCDCTL_IOC_WRITE_DATA, code);
    out.write("\33[Hąę");
    EXPECT_SHOWS(rig, "ąę");

    out.instruct(LCDCTL_IOC_WRITE_DATA, 8 + rig.glass().code(0, 0));
    out.write("\33[H  \33[2Hбгджзилф");
    EXPECT_TRUE(isExact(rig.glass(), 2, U'ą')) << rig.glass();
}

TEST(Choice, TheControllersReadsSettleIt) {
    Rig rig;
    Descriptor out(rig, appending);
    out.write("ą\r");
    lcdctl_instruction read{};
    out.request(LCDCTL_IOC_READ_DATA, &read);
    EXPECT_EQ(read.value, rig.glass().code(0, 0));
    EXPECT_LT(read.value, 8);
}

TEST(Choice, SignsAndSequencesTakeACellEach) {
    expectStories({{"⏸⏹⏭♫⚠☀✅", "⏸⏹⏭♫⚠☀✅"},
                   {"☐☑⌫␣⚙🌡🔒", "☐☑⌫␣⚙🌡🔒"},
                   {"a👨\u200d👩\u200d👧b👍🏽c", "a?b?c"},
                   {"❤\ufe0f\u200d🔥x", "♥x"},
                   {"🇺🇦🇵🇱x🇺y", "⚑⚑x⚑y"},
                   {"↑\u200dx↑\u200d\n↑", "↑x↑\n↑"}});
}

TEST(Choice, TheOtherRomsDrawAsWritten) {
    for (const char* rom : {"st7066-0b", "cyrillic", "ascii", "us2066", "ks0073"})
        expectStories({{"21°C Tür ███", "21°C Tür ███"}, {"{a|b}\\~→", "{a|b}\\~→"}}, replacing,
                      {.rom = rom});
    expectStories({{"$5 a@b [c_d^e]", "$5 a@b [c_d^e]"}}, replacing, {.rom = "ks0073"});
    const std::string russian = "Загрузка файлов\nПодождите...";
    expectStories({{russian, russian}}, replacing, {.rom = "cyrillic"});
}

TEST(Choice, ACellThatStaysIsNeverBlankedNorWorsened) {
    std::mt19937 random(5);
    Rig rig({.columns = 20, .rows = 4});
    std::u32string screen(80, U'x');
    rig.print(spelt(screen));
    for (int round = 0; round < 400; ++round) {
        const Glass before = rig.glass();
        const std::u32string old = screen;
        const unsigned first = random() % 80;
        const unsigned from = random() % kLetters.size();
        for (unsigned at = first, end = std::min<unsigned>(80, first + random() % 50); at < end;
             ++at)
            screen[at] = kLetters[(from + random() % 6) % kLetters.size()];
        rig.mark();
        rig.print(spelt(screen));

        const Glass after = rig.glass();
        std::uint64_t mostChanges = 0;
        for (int cell = 0; cell < 80; ++cell) {
            const bool stays = old[cell] == screen[cell];
            ASSERT_TRUE(!stays || !isExact(before, cell, old[cell]) ||
                        isExact(after, cell, old[cell]));
            // A new character may pass through a blank; an old one may only get a better form.
            mostChanges += stays ? (lookOf(before, cell) != lookOf(after, cell) ? 1 : 0) : 2;
        }
        ASSERT_LE(after.counters().cells_changed, mostChanges) << before << after;
        ASSERT_EQ(after.counters().wrong_shapes, 0U);
    }
}

TEST(Choice, AMarqueeDoesNotShimmer) {
    const std::u32string song =
        U"Съешь же ещё этих мягких французских булок, да выпей чаю. Nhiệt độ hiện tại";
    Rig rig({.columns = 20, .rows = 1});
    std::vector<bool> wasExact(song.size());
    for (std::size_t start = 0; start + 20 <= song.size(); ++start) {
        rig.print(spelt(song.substr(start, 20)));
        for (int cell = 0; cell < 20; ++cell) {
            const bool exact = isExact(rig.glass(), cell, song[start + cell]);
            ASSERT_TRUE(exact || !wasExact[start + cell]) << start << rig.glass();
            wasExact[start + cell] = exact;
        }
    }
    EXPECT_GT(std::ranges::count(wasExact, true), 30);
    EXPECT_EQ(rig.counters().wrong_shapes, 0U);
}

TEST(Text, MeasuringChangesNothing) {
    Rig rig;
    Descriptor out(rig, appending);
    out.write("\303");
    lcdctl_frame frame{};
    frame.count = 1;
    out.request(LCDCTL_IOC_PUT_FRAME, &frame);
    out.write("\251");
    EXPECT_SHOWS(rig, "é");
}

TEST(Text, ABackspaceAfterTheLastCellWithNoWrappingLandsAsOnATerminal) {
    expectStories({{"\33[1;15H0\33[?7l9\33[?7h\b1\33[?7l0\33[?7h", repeat(" ", 14) + "10"},
                   {"\33[?7l0123456789abcdefXYZ", "0123456789abcdef"}});
}

} // namespace
} // namespace lcdtest
