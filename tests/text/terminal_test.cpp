// SPDX-License-Identifier: MIT
// Wrapping, controls, escapes, windows and several writers.
#include <array>

#include <gtest/gtest.h>

#include "text/rig.h"

namespace lcdtest {
namespace {

using namespace std::string_literals;

const std::string full = "0123456789abcdef";

TEST(Terminal, ControlsAndNewlines) {
    expectStories({
        {"a\nb\n", "a\nb"},
        {"a\nb\n\n", "b"},
        {"a\nb\n\nc", "\nc"},
        {"a\nb\nc", "b\nc"},
        {"\nb", "\nb"},
        {"a\r\nb\r\nc\r\n", "b\nc"},
        {"a\r\r\nb", "a\nb"},
        {"a\n\rb\n\r", "a\nb"},
        {"a\nb\n\rc", "b\nc"},
        {"a\nb\n\33[0m\7", "a\nb"},
        {"long line\rab", "abng line"},
        {"long line\rab\n", "ab"},
        {"long line\rab\r\n", "ab"},
        {"long line\r\33[0m\nb", "long line\nb"},
        {"long line\33[1;5H\r\n", "long"},
        {"long line\r\33[C\n", "l"},
        {full + "\r\nb", full + "\nb"},
        {full + "\n\nb", "\nb"},
        {full + "\rX", "X123456789abcdef"},
        {"a\tb", "a       b"},
        {"12345678\tb", "12345678\nb"},
        {"0123456789\r\tX", "01234567X9"},
        {"ab\bX", "aX"},
        {"ab\b", "ab"},
        {"a\n\b\bX", "a\nX"},
        {"old\nrows\fnew", "new"},
        {"a\nb\n\fc", "c"},
        {"a\7\16\17\20\37\177b"s + '\0', "ab"},
    });
}

TEST(Terminal, CursorMovesAreClampedToTheScreen) {
    expectStories({
        {"\33[2;3HX", "\n  X"},
        {"\33[2;3fX", "\n  X"},
        {"ab\33[HX", "Xb"},
        {"ab\33[0;0HX", "Xb"},
        {"\33[;3HX\33[2HY", "  X\nY"},
        {"\33[002;003;9;9HX", "\n  X"},
        {"\33[9;99HX", "\n               X"},
        {"a\33[Bb\33[Ac", "a c\n b"},
        {"a\33[5Bb\33[5Ac", "a c\n b"},
        {"a\33[2Cb\33[3Dc\33[99DX", "Xc b"},
        {"a\33[0Cb", "a b"},
        {"\33[99CX", "               X"},
        {"ab\33[Ec\33[FX", "Xb\nc"},
        {"\33[4GX\33[2dY", "   X\n    Y"},
        {"a\nb\n\33[HX", "X\nb"},
        {full + "\33[HX", "X123456789abcdef"},
        {"a\0337\33[2;5Hb\338c", "ac\n    b"},
        {"abc\338X", "Xbc"},
        {"\33[Lx3y1;X", "\n   X"},
        {"\33[Ly1x3;X", "\n   X"},
        {"ab\33[Ly1;X\33[Lx0;Y", "ab\nY X"},
        {"ab\33[Lx;X", "abX"},
        {"ab\33[Ll\33[LlX\33[Lr\33[LrY", "Xb Y"},
    });
}

TEST(Terminal, Erasing) {
    const std::string start = "abcde\nfghij\33[1;3H";
    expectStories({
        {start + "\33[K", "ab\nfghij"},
        {start + "\33[0KX", "abX\nfghij"},
        {start + "\33[1K", "   de\nfghij"},
        {start + "\33[2KX", "  X\nfghij"},
        {start + "\33[LkX", "abX\nfghij"},
        {start + "\33[JX", "abX"},
        {start + "\33[B\33[1J", "\n   ij"},
        {start + "\33[2JX", "X"},
        {start + "\33[3J\33[7K", "abcde\nfghij"},
        {start + "\33[LIX", "X"},
        {start + "\33cX", "X"},
        // What grep --color sends after a match that fills the row.
        {full + "\33[m\33[K\nb", full + "\nb"},
    });
}

TEST(Terminal, WrappingCanBeTurnedOffAndOn) {
    expectStories({
        {"\33[?7l" + full + "XYZ", full},
        {"\33[?7l" + full + "XYZ\r\nb", full + "\nb"},
        {"\33[?7l" + full + "e\u0301", full},
        {"\33[?7l\33[?7h" + full + "X", full + "\nX"},
        {"\33[?25;7l" + full + "X", full},
        {"\33[7l" + full + "X", full + "\nX"},
        {"\33[?7l\33c" + full + "X", full + "\nX"},
        {"\33[?7la\nb\nc", "b\nc"},
    });
}

TEST(Terminal, OtherSequencesVanishWhole) {
    for (const std::string sequence : {"\33[m",
                                       "\33[01;34m",
                                       "\33[38;2;255;128;0m",
                                       "\33[38:5:196m",
                                       "\33[?1049h",
                                       "\33[?2004l",
                                       "\33[>4;2m",
                                       "\33[2 q",
                                       "\33[!p",
                                       "\33[6n",
                                       "\33[1;24r",
                                       "\33[2L",
                                       "\33[?2J",
                                       "\33[>1A",
                                       "\33(B",
                                       "\33)0",
                                       "\33%G",
                                       "\33#8",
                                       "\33=",
                                       "\33>",
                                       "\33]0;caf\u00e9\7",
                                       "\33]8;;file:///a\33\\",
                                       "\33P1$r0m\33\\",
                                       "\33_note\33\\",
                                       "\33[Lz",
                                       "\33[LF",
                                       "\33[Ln",
                                       "\33[LG9ffffffffffffffff;",
                                       "\33[12\30",
                                       "\33[12\33[m",
                                       "\33\33[m"})
        expectStories({{"a" + sequence + "b", "ab"}});
}

TEST(Terminal, HugeNumbersAreClampedAndNeverWrapRound) {
    for (const char* number : {"255", "256", "257", "65536", "65537", "2147483648", "4294967297",
                               "18446744073709551617"}) {
        std::vector<Story> stories = {
            {"\33[#;#HX", "\n               X"},   {"\33[#CX", "               X"},
            {"\nab\33[#D\33[#AX", "X\nab"},        {"ab\33[#J\33[#K", "ab"},
            {"\33[Lx#y#;X", "\n               X"},
        };
        for (Story& story : stories)
            for (std::size_t at = 0; (at = story.bytes.find('#')) != std::string::npos;)
                story.bytes.replace(at, 1, number);
        expectStories(stories);
    }
}

TEST(Terminal, AnEscapeThatNeverEndsIsGivenUp) {
    for (const std::string start : {"\33[", "\33]", "\33P", "\33[Lx", "\33[LG"}) {
        Rig rig;
        rig.print(start + std::string(LCD_ESCAPE_MAX, '1') + "\rtext\33[K");
        EXPECT_SHOWS(rig, "text") << start.substr(1);
    }
}

TEST(Terminal, SettingsReachThePanel) {
    Rig rig;
    EXPECT_FALSE(rig.glass().cursor());
    rig.print("ab\33[?25h");
    EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 2, true, false}));
    rig.print("\33[Lc\33[LB");
    EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 2, false, true}));
    rig.print("\33[LC\33[Lb");
    EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 2, true, false}));
    rig.print("\33[LB\33[?25l");
    EXPECT_FALSE(rig.glass().cursor());
    rig.print("\33[Ld");
    EXPECT_FALSE(rig.glass().displayOn());
    rig.print("\33[LD\33[L-");
    EXPECT_SHOWS(rig, "ab");
    rig.print("text\fnever relights");
    EXPECT_FALSE(rig.lit());
    rig.print("\33[L*");
    rig.wait(3999);
    EXPECT_TRUE(rig.lit());
    rig.wait(1);
    EXPECT_FALSE(rig.lit());
    rig.print("\33[L+");
    EXPECT_TRUE(rig.lit());
}

TEST(Terminal, ResetUndoesEverything) {
    Rig rig;
    rig.print("\33[LG0ffffffffffffffff;text\33[?25h\33[LB\33[LL\33[2;2H\0337\33[L-\33[Ld\33c");
    rig.append("\338a\0b"s);
    EXPECT_SHOWS(rig, "ab");
    EXPECT_FALSE(rig.glass().cursor());
    EXPECT_TRUE(rig.lit());
}

TEST(Terminal, ClearingUndoesTheShift) {
    for (const std::string clear : {"", "\f", "\33[2J"}) {
        Rig rig;
        rig.print("abc\33[LL");
        EXPECT_SHOWS(rig, "bc");
        rig.print("\33[LR\33[LR");
        EXPECT_SHOWS(rig, " abc");
        EXPECT_EQ(rig.read().substr(0, 4), "abc ");
        rig.print(clear + "xy");
        EXPECT_SHOWS(rig, "xy");
        EXPECT_EQ(rig.counters().display_shifts, 0U);
    }
}

class EveryPanel : public testing::TestWithParam<lcdtest::Setup> {
protected:
    /// Row @p number of an endless text in which no two rows near each other are alike.
    static std::string line(int number) {
        std::string text;
        for (int column = 0; column < GetParam().columns; ++column)
            text += static_cast<char>('A' + (number * 7 + column) % 26);
        return text;
    }

    /// The glass once rows 0 to @p last have been written.
    static std::string upTo(int last) {
        std::string text = line(last);
        for (int row = last - 1; row >= 0 && row > last - GetParam().rows; --row)
            text.insert(0, line(row) + "\n");
        return text;
    }

    Rig rig_{GetParam()};
};

TEST_P(EveryPanel, FullRowsWrapAndScrollOnceWhateverEndsThem) {
    for (const char* end : {"", "\n", "\r\n"}) {
        Descriptor out(rig_, replacing);
        for (int row = 0; row < 7; ++row) {
            out.write(line(row) + end);
            rig_.sync();
            EXPECT_SHOWS(rig_, upTo(row));
        }
    }
    EXPECT_EQ(rig_.glass().breaches(), "");
}

TEST_P(EveryPanel, EveryCellCanBeAddressedInBothSpellings) {
    rig_.print("\33[?25h");
    for (int row = 0; row < GetParam().rows; ++row) {
        for (int column = 0; column < GetParam().columns; ++column) {
            rig_.print("\33[Lx" + std::to_string(column) + "y" + std::to_string(row) + ";");
            ASSERT_EQ(rig_.glass().cursor(), (Cursor{row, column}));
            rig_.print("\33[" + std::to_string(row + 1) + ";" + std::to_string(column + 1) + "H" +
                       line(row)[column]);
        }
    }
    EXPECT_SHOWS(rig_, upTo(GetParam().rows - 1));
}

TEST_P(EveryPanel, ShapesScrollWithTheirText) {
    rig_.print(repeat("żółw\n", 5) + "łąka");
    EXPECT_SHOWS(rig_, repeat("żółw\n", GetParam().rows - 1) + "łąka");
    EXPECT_EQ(rig_.counters().wrong_shapes, 0U);
}

INSTANTIATE_TEST_SUITE_P(, EveryPanel, testing::ValuesIn(everyPanel()),
                         [](const auto& test) { return std::to_string(test.index); });

TEST(Window, TextWrapsScrollsAndClearsInside) {
    const std::string dots(20, '.');
    Rig rig({.columns = 20, .rows = 4});
    rig.print(repeat(dots, 4));
    const auto framed = [&](const std::string& first, const std::string& second) {
        return dots + "\n.." + first + "..............\n.." + second + "..............\n" + dots;
    };
    Descriptor window(rig, lcdctl_window{1, 2, 2, 4, {}});
    const std::vector<std::array<std::string, 3>> steps = {
        {"abcdef", "abcd", "ef.."},      {"\n", "abcd", "ef  "},
        {"g", "ef  ", "g   "},           {"\33[HX", "Xf  ", "g   "},
        {"\33[9;9HY", "Xf  ", "g  Y"},   {"\r\33[K", "Xf  ", "    "},
        {"\fz", "z   ", "    "},         {"\tT", "z   ", "T   "},
        {"\33[Lx1y1;m", "z   ", "Tm  "}, {"\33[1J", "    ", "    "},
        {"\33[2Jq\33[J", "q   ", "    "}};
    for (const auto& [bytes, first, second] : steps) {
        window.write(bytes);
        rig.sync();
        EXPECT_SHOWS(rig, framed(first, second)) << testing::PrintToString(bytes);
    }
}

TEST(Window, EachHasItsOwnCursor) {
    Rig rig;
    Descriptor left(rig, lcdctl_window{1, 0, 1, 8, {}});
    Descriptor right(rig, lcdctl_window{1, 8, 1, 8, {}});
    for (const char* letter : {"a", "b", "c"}) {
        rig.append(letter);
        left.write(letter);
        right.write(letter);
    }
    EXPECT_SHOWS(rig, "abc\nabc     abc");
    lcdctl_window whole{};
    left.request(LCDCTL_IOC_SET_WINDOW, &whole);
    left.write("d");
    EXPECT_SHOWS(rig, "abcd\nabc     abc");
}

TEST(Window, ReplacingClearsOnlyTheWindow) {
    Rig rig;
    rig.print("keep this row\nold words");
    Descriptor(rig, {1, 0, 1, 16, {}}, replacing).write("new");
    EXPECT_SHOWS(rig, "keep this row\nnew");
}

TEST(Writers, TheCursorIsSharedButHalfFinishedInputIsNot) {
    Rig rig;
    Descriptor escape(rig, appending);
    Descriptor character(rig, appending);
    escape.write("\33[2;");
    character.write("a\303");
    rig.append("3H");
    character.write("\251");
    escape.write("2Hb");
    EXPECT_SHOWS(rig, "a3Hé\n b");
    escape.write("\33[?7l");
    character.write(full);
    EXPECT_SHOWS(rig, "a3Hé\n b0123456789abcd");
}

TEST(Writers, ACarriageReturnIsRememberedAcrossDescriptors) {
    Rig rig;
    rig.print("long line\rab\r");
    rig.append("\nc");
    EXPECT_SHOWS(rig, "ab\nc");
}

TEST(Writers, AnEscapeDiesWithItsDescriptor) {
    Rig rig;
    rig.print("a\33]0;never ended");
    rig.append("b");
    EXPECT_SHOWS(rig, "ab");
}

TEST(Mainline, ItsDialectNeitherWrapsNorScrollsNorDecodes) {
    expectStories(
        {
            {full + "XYZ", full},
            {"a\nb\nc", "c\nb"},
            {"abc\r\n", ""},
            {"a\tb", "a b"},
            {"abc\b", "ab"},
            {"abc\b\bX", "aX"},
            {"\303\241", "ﾃ｡"},
            {"\\~", "¥→"},
            {"abc\33[HX", "Xbc"},
            {"abc\33[2JX", "X"},
            {"a\33[Lx16y0;X\nb", "a\nb"},
            {"abc\33[Lx1;\33[Lk", "a"},
            {"a\33[Lx1\nb", "a\nb"},
            {"\33[LG1040e1f1f1f0e0400;\1", "\1"},
        },
        mainlineDialect);
}

TEST(Mainline, OpeningNeverReplaces) {
    Rig rig;
    rig.print("ab");
    Descriptor(rig, mainlineDialect | replacing).write("c");
    EXPECT_SHOWS(rig, "abc");
}

} // namespace
} // namespace lcdtest
