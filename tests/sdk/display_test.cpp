// SPDX-License-Identifier: MIT
// Display: text, the cursor, modes, glyphs, light and the low level.
#include "rig.hpp"

#include <climits>
#include <iomanip>
#include <sstream>
#include <thread>

namespace sdktest {
namespace {

using namespace lcdctl;
using lcdtest::Bytes;

class OnDisplay : public testing::Test {
protected:
    Rig rig;
    Display lcd{rig.device()};
};

TEST_F(OnDisplay, OpeningAndClosingChangeNothing) {
    lcd.print("kept");
    lcd.set_cursor_style(CursorStyle::underline);
    EXPECT_EQ(Display(rig.device()).columns(), 16);
    EXPECT_GLASS(rig, "kept");
    EXPECT_EQ(rig.cursor(), "0,4_");
}

TEST_F(OnDisplay, PrintsTextAndNumbers) {
    lcd.print("é€ ");
    lcd.print(-42);
    lcd.print('/');
    lcd.print(std::uint8_t{200});
    lcd.print_at({1, 2}, 21.5);
    lcd.print(std::string("° "));
    lcd.print(Text(3.14159, 2));
    EXPECT_GLASS(rig, "é€ -42/200\n  21.5° 3.14");
    EXPECT_EQ(lcd.cursor(), (Position{1, 12}));
    EXPECT_EQ(Text(ULLONG_MAX).view(), "18446744073709551615");
    EXPECT_EQ("Now " + Text(21.46, 1) + "°C " + Text(5) + '%', "Now 21.5°C 5%");
    EXPECT_EQ(Text(1e300, 2).view(), "1e+300");
}

TEST_F(OnDisplay, PrintWrapsAndScrollsHoweverLongTheText) {
    std::string lines;
    for (int line = 0; line < 2000; ++line) {
        lines += "line " + std::to_string(line) + "°\r\n";
    }
    lcd.print(lines);
    EXPECT_GLASS(rig, "line 1998°\nline 1999°");
    lcd.print("0123456789abcdefgh");
    EXPECT_GLASS(rig, "0123456789abcdef\ngh");
}

TEST_F(OnDisplay, TextCannotInjectEscapes) {
    const std::string hostile = "\033[L-\f\b\033c";
    lcd.set_row(1, "safe");
    lcd.print(hostile);
    Stream(lcd) << hostile;
    lcd.enter(hostile);
    lcd.draw(Frame().field({1, 5}, 4, hostile));
    lcd.print_at({1, 10}, hostile);
    EXPECT_GLASS(rig, "[L-c[L-c[L-c\nsafe [L-c [L-c");
    EXPECT_EQ(rig.lights(), 1U);

    lcd.write_terminal("\f\033[L-trusted");
    EXPECT_GLASS(rig, "trusted");
    EXPECT_EQ(rig.lights(), 0U);
}

TEST_F(OnDisplay, AStreamFormatsAndNeedsNoFlush) {
    Stream out(lcd);
    out << std::setw(4) << 7 << "°C\n" << std::hex << 255 << ' ' << std::fixed << 0.5;
    EXPECT_GLASS(rig, "   7°C\nff 0.500000");

    Display reader(rig.device(), Access::read_only);
    EXPECT_REFUSED(EBADF, "reading only", Stream(reader) << 1);
}

TEST_F(OnDisplay, RowsAreAlignedByCellsAndCut) {
    lcd.print("0123456789abcdefghij");
    lcd.set_row(0, "20°C", Align::right);
    lcd.set_row(1, "cafe\u0301", Align::centre);
    EXPECT_GLASS(rig, "            20°C\n      café");
    EXPECT_EQ(lcd.cursor(), (Position{1, 4}));
    EXPECT_EQ(lcd.measure("cafe\u0301"), 4);
    EXPECT_EQ(lcd.measure(std::string(5000, 'x') + "°"), 5001);

    lcd.set_rows({"start" + std::string(100000, '.')}, Align::right);
    EXPECT_GLASS(rig, "start...........");
}

TEST_F(OnDisplay, AFrameChangesItsFieldsAlone) {
    lcd.print("0123456789abcdefghij");
    lcd.draw(Frame().field({0, 2}, 4, 7, Align::right).field({1, 1}, 2, "wxyz", Align::left, 1));
    EXPECT_GLASS(rig, "01   76789abcdef\ngxyj");
    lcd.draw(Frame().row(0, "dropped").clear().row(1, std::string("new")));
    EXPECT_GLASS(rig, "\nnew");
    EXPECT_EQ(lcd.cursor(), (Position{0, 0}));
}

TEST_F(OnDisplay, AWindowConfinesTextAndHasItsOwnCursor) {
    lcd.print(std::string(32, '.'));
    Display window = lcd.window({0, 4}, 2, 5);
    window.print("abcdefghijk");
    EXPECT_GLASS(rig, "....fghij.......\n....k    .......");
    EXPECT_EQ(window.read(), (lcdtest::Rows{"fghij", "k    "}));

    window.clear();
    window.move_cursor(Direction::left);
    window.print('z');
    window.home();
    window.print('a');
    window.window({1, 1}, 1, 3).set_row(0, 1, Align::centre);
    EXPECT_GLASS(rig, "....a    .......\n....  1 z.......");
    EXPECT_EQ(window.cursor(), (Position{0, 1}));
    EXPECT_REFUSED(EINVAL, "column 5", window.print_at({0, 5}, "x"));
    EXPECT_REFUSED(EINVAL, "window width 6", window.window({0, 0}, 1, 6));
    EXPECT_REFUSED(EINVAL, "in a window", window.enter("x"));
    EXPECT_REFUSED(EINVAL, "in a window", window.move_to_line(0, 0));
}

TEST_F(OnDisplay, WhatIsReadDrawsTheSameAgain) {
    lcd.define_glyph(0, {1, 2, 3});
    lcd.set_rows({"Ж" + glyph(0) + "\uE0E7°", "two"});
    const auto rows = lcd.read();
    EXPECT_EQ(rows.at(0), "Ж" + glyph(0) + "\uE0E7°            ");
    const std::string before = rig.text();
    lcd.clear();
    EXPECT_GLASS(rig, "");
    lcd.set_rows(rows);
    EXPECT_EQ(rig.text(), before);
}

TEST_F(OnDisplay, ASnapshotPrintsSafelyWhatIsSeen) {
    lcd.define_glyph(7, {31});
    lcd.set_rows({"Ж" + glyph(7) + "\u009b\u202e2J", "two"});
    lcd.shift_text(Direction::right);
    std::ostringstream out;
    out << lcd.snapshot();
    EXPECT_EQ(out.str(), "+----------------+\n"
                         "| Ж₇2J           |\n"
                         "| two            |\n"
                         "+----------------+\n");
    lcd.home();
    EXPECT_EQ(lcd.read().at(0), "Ж\a2J            ");
}

TEST_F(OnDisplay, EnterFollowsEachEntryMode) {
    const auto enter = [&](EntryMode mode) {
        lcd.clear();
        lcd.move_to({0, 5});
        lcd.set_entry_mode(mode);
        lcd.enter("aé°");
        EXPECT_EQ(lcd.snapshot().entry_mode(), mode);
        return rig.text("é°");
    };
    EXPECT_EQ(enter(EntryMode::increment), "     aé°");
    EXPECT_EQ(enter(EntryMode::decrement), "   °éa");
    EXPECT_EQ(enter(EntryMode::increment_shift), "  aé°");
    EXPECT_EQ(enter(EntryMode::decrement_shift), "      °éa");
}

TEST_F(OnDisplay, ShiftingShowsHiddenDdram) {
    lcd.enter("0123456789abcdefghij");
    lcd.move_to_line(1, 39);
    lcd.enter("Z");
    EXPECT_GLASS(rig, "0123456789abcdef");
    lcd.shift_text(Direction::left, 4);
    EXPECT_GLASS(rig, "456789abcdefghij");
    EXPECT_EQ(lcd.snapshot().shift(), 4);
    EXPECT_EQ(lcd.read().at(0), "0123456789abcdef");
    lcd.shift_view(Direction::left, 5);
    EXPECT_GLASS(rig, " 0123456789abcde\nZ");
    lcd.shift_view(Direction::right, 40003);
    lcd.shift_text(Direction::right, -1);
    EXPECT_GLASS(rig, "3456789abcdefghi");
    lcd.home();
    EXPECT_GLASS(rig, "0123456789abcdef");
}

TEST_F(OnDisplay, TheCursorMovesAndKeepsItsStyleWhileTheDisplayIsOff) {
    lcd.print("text");
    lcd.set_cursor_style(CursorStyle::blinking);
    lcd.move_cursor(Direction::left, 3);
    EXPECT_EQ(rig.cursor(), "0,1#");
    lcd.move_cursor(Direction::right, 42);
    lcd.set_display(false);
    lcd.set_cursor_style(CursorStyle::underline_blinking);
    EXPECT_GLASS(rig, "");
    EXPECT_EQ(rig.cursor(), "none");
    lcd.set_display(true);
    EXPECT_GLASS(rig, "text");
    EXPECT_EQ(rig.cursor(), "1,3_#");
    lcd.set_cursor_style(CursorStyle::hidden);
    EXPECT_EQ(rig.cursor(), "none");
}

TEST_F(OnDisplay, AGlyphIsDefinedShownAndReleased) {
    const std::array<std::uint8_t, 8> heart{0, 10, 31, 31, 14, 4, 0, 1};
    lcd.define_glyph(0, heart);
    lcd.print(glyph(0));
    EXPECT_EQ(rig.dots(0, 0), Bytes(heart.begin(), heart.end()));
    lcd.define_glyph(0, {31});
    EXPECT_EQ(rig.dots(0, 0), (Bytes{31, 0, 0, 0, 0, 0, 0, 0}));
    EXPECT_EQ(lcd.snapshot().user_glyph(0), Glyph{31});

    lcd.clear();
    lcd.release_glyph(0);
    EXPECT_FALSE(lcd.snapshot().user_glyph(0));
    lcd.print("БГДЖЗИЙЛ");
    EXPECT_GLASS(rig, "БГДЖЗИЙЛ");
}

TEST_F(OnDisplay, RawAccessesActAsTheDatasheetSays) {
    lcd.write_instruction(0xc2);
    lcd.write_data('A');
    lcd.write_data(0xdf);
    lcd.sync();
    EXPECT_GLASS(rig, "\n  A°");
    EXPECT_FALSE(lcd.read_status().busy);
    EXPECT_EQ(lcd.read_status().address, 0x44);
    lcd.write_instruction(0xc2);
    EXPECT_EQ(lcd.read_data(), 'A');

    using enum Operation::Kind;
    const auto done = lcd.execute({{read_data}, {write_data, 'C'}, {read_status}});
    EXPECT_EQ(done.at(0).value, 0xdf);
    EXPECT_EQ(done.at(2).value & 0x7f, 0x45);
    lcd.resync();
    EXPECT_GLASS(rig, "\n  A°C");
}

TEST_F(OnDisplay, BadValuesAreNamedAndChangeNothing) {
    lcd.print("kept");
    const Snapshot before = lcd.snapshot();
    EXPECT_REFUSED(EINVAL, rig.device() + ": row 2 is out of range; use 0 to 1",
                   lcd.print_at({2, 0}, "x"));
    EXPECT_REFUSED(EINVAL, "column -1", lcd.move_to({0, -1}));
    EXPECT_REFUSED(EINVAL, "row 256", lcd.set_row(256, "x"));
    EXPECT_REFUSED(EINVAL, "3 rows", lcd.set_rows({"a", "b", "c"}));
    EXPECT_REFUSED(EINVAL, "width 7", lcd.draw(Frame().clear().field({0, 10}, 7, "x")));
    EXPECT_REFUSED(EINVAL, "position 40", lcd.move_to_line(0, 40));
    EXPECT_REFUSED(EINVAL, "line 2", lcd.move_to_line(2, 0));
    EXPECT_REFUSED(EINVAL, "window height 0", lcd.window({0, 0}, 0, 0));
    EXPECT_REFUSED(EINVAL, "slot 8", lcd.define_glyph(8, {}));
    EXPECT_REFUSED(EINVAL, "slot -1", glyph(-1));
    EXPECT_REFUSED(EINVAL, "row 1 of the glyph", lcd.define_glyph(0, {0, 32}));
    EXPECT_REFUSED(EINVAL, "too tall", lcd.define_glyph(0, {0, 0, 0, 0, 0, 0, 0, 0, 1}));
    EXPECT_REFUSED(EINVAL, "controller", lcd.write_data('x', Controller::second));
    EXPECT_REFUSED(
        EINVAL, "",
        lcd.execute({{.value = 0x01}, {.value = 0x01, .controller = Controller::second}}));
    EXPECT_REFUSED(E2BIG, "256", lcd.execute(std::vector<Operation>(257)));
    EXPECT_REFUSED(EINVAL, "48 bytes", lcd.store(47, {1, 2}));
    EXPECT_REFUSED(EINVAL, "48 bytes", lcd.load(INT_MAX, INT_MAX));
    EXPECT_REFUSED(EINVAL, "column 16", before.code({0, 16}));
    EXPECT_REFUSED(EOPNOTSUPP, "knob", lcd.set_contrast(10));
    EXPECT_REFUSED(EOPNOTSUPP, "colours", lcd.set_backlight(Colour::red));
    Frame full;
    for (int field = 0; field < 32; ++field) {
        full.row(0, "x");
    }
    EXPECT_REFUSED(E2BIG, "32 fields", full.row(0, "x"));
    EXPECT_EQ(lcd.snapshot().changes(), before.changes());
    EXPECT_GLASS(rig, "kept");
}

TEST_F(OnDisplay, ItCanBeMoved) {
    Display moved = std::move(lcd);
    moved.print("moved");
    EXPECT_GLASS(rig, "moved");
    EXPECT_REFUSED(EBADF, "moved from", lcd.clear());
}

TEST(OtherPanels, HiddenDdramStoresBytesAndDisturbsNothing) {
    for (const auto& [columns, rows] : {std::pair{16, 2}, {16, 1}, {8, 1}, {16, 4}, {21, 3}}) {
        SCOPED_TRACE(std::to_string(columns) + "x" + std::to_string(rows));
        const Rig rig(columns, rows);
        Display lcd(rig.device());
        const std::string first_row(columns, 'x');
        lcd.print(first_row);
        lcd.set_entry_mode(EntryMode::decrement_shift);
        Bytes bytes;
        while (std::ssize(bytes) < lcd.info().hidden_bytes) {
            bytes.push_back(static_cast<std::uint8_t>(bytes.size() * 5));
        }
        lcd.store(0, bytes);
        EXPECT_GLASS(rig, first_row);
        EXPECT_EQ(lcd.snapshot().entry_mode(), EntryMode::decrement_shift);
        lcd.print("y");
        EXPECT_GLASS(rig, rows == 1 ? "y" : first_row + "\ny");
        EXPECT_EQ(lcd.load(0, lcd.info().hidden_bytes), bytes);
        EXPECT_EQ(lcd.load(2, 2), (Bytes{10, 15}));
    }
}

TEST_F(OnDisplay, StoringInTheMiddleOfAGlyphDisturbsNothing) {
    lcd.write_data(0);
    lcd.write_instruction(0x40);
    lcd.store(0, {1});
    lcd.write_data(0x1f);
    EXPECT_EQ(rig.dots(0, 0).at(0), 0x1f);
    EXPECT_EQ(lcd.cursor(), (Position{0, 1}));
}

TEST(OtherPanels, StoringAfterAFullLastRowLetsItScroll) {
    const Rig rig(40, 3);
    Display lcd(rig.device());
    const std::string full(40, 'x');
    lcd.print("a\nb\n" + full);
    lcd.store(0, {1});
    lcd.print("y");
    EXPECT_GLASS(rig, "b\n" + full + "\ny");
}

TEST(OtherPanels, TwoControllersActAsOnePanelWithOneCursor) {
    const Rig rig(40, 4);
    Display lcd(rig.device());
    lcd.set_rows({"a", "b", "c", "d"});
    lcd.set_cursor_style(CursorStyle::underline);
    EXPECT_EQ(rig.cursor(), "0,0_");
    lcd.move_to_line(3, 1);
    lcd.enter("e");
    lcd.shift_text(Direction::right);
    EXPECT_GLASS(rig, " a\n b\n c\n de");
    EXPECT_EQ(rig.cursor(), "3,3_");
    lcd.set_display(false);
    EXPECT_GLASS(rig, "");
    lcd.set_display(true);
    lcd.clear();
    EXPECT_GLASS(rig, "");
    EXPECT_EQ(rig.cursor(), "0,0_");
}

TEST(Sim, OneWindowsModesDoNotUndoAnothers) {
    Display lcd("sim:40x4,name=modes");
    Display window = lcd.window({0, 0}, 1, 1);
    Display other(lcd.device());
    const std::jthread busy([&](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            window.set_cursor_style(CursorStyle::blinking);
            other.home();
            other.move_to_line(3, 0);
        }
    });
    for (int round = 0; round < 5000; ++round) {
        lcd.set_display(round % 2 == 0);
        ASSERT_EQ(lcd.snapshot().display_on(), round % 2 == 0) << round;
    }
}

TEST(OtherPanels, ColourAndContrastWorkWhereThePanelHasThem) {
    const Rig plate(16, 2, "rgb");
    Display lcd(plate.device());
    lcd.set_backlight(Colour::cyan);
    EXPECT_EQ(plate.lights(), 6U);
    lcd.set_backlight(false);
    EXPECT_EQ(plate.lights(), 0U);
    lcd.set_backlight(true);
    EXPECT_EQ(plate.lights(), 6U);

    const Rig st7032(16, 2, "contrast");
    lcd = Display(st7032.device());
    lcd.set_contrast(63);
    EXPECT_REFUSED(EINVAL, "contrast 64", lcd.set_contrast(64));
    EXPECT_EQ(st7032.contrast(), 63);
}

TEST(OtherPanels, TheTallFontHasFourGlyphsOfElevenRows) {
    const Rig rig(16, 1, "5x10");
    Display lcd(rig.device());
    lcd.define_glyph(3, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11});
    lcd.print(glyph(3));
    EXPECT_EQ(rig.dots(0, 0), (Bytes{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
    EXPECT_REFUSED(EINVAL, "use 0 to 3", lcd.define_glyph(4, {}));
    EXPECT_EQ(lcd.info().line_length, 80);
}

} // namespace
} // namespace sdktest
