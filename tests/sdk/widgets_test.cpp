// SPDX-License-Identifier: MIT
// The widgets.
#include <lcdctl/widgets.hpp>

#include "rig.hpp"

#include <climits>
#include <cmath>

namespace sdktest {
namespace {

using namespace lcdctl;
using lcdtest::Bytes;

TEST(Widgets, ABarGrowsByOneDotAtATime) {
    // A02 has no solid block, so there every cell of the bar shows its dots.
    const Rig rig(16, 2, "a02");
    Display lcd(rig.device());
    for (int dots = 0; dots <= 15; ++dots) {
        lcd.set_row(0, progress_bar(dots / 15.0, 3) + "|");
        for (int cell = 0; cell < 3; ++cell) {
            const int filled = std::clamp(dots - 5 * cell, 0, 5);
            EXPECT_EQ(rig.dots(0, cell), Bytes(filled > 0 ? 8 : 0, 0x1f & ~(0x1f >> filled)))
                << dots << " dots, cell " << cell;
        }
        EXPECT_TRUE(rig.text("|").ends_with('|'));
    }
    EXPECT_EQ(progress_bar(7, 2), "██");
    EXPECT_EQ(progress_bar(-1, 2), "  ");
    EXPECT_EQ(progress_bar(NAN, 2), "  ");
    EXPECT_REFUSED(EINVAL, "width -1", progress_bar(0, -1));
}

TEST(Widgets, ASparklineHasEightLevelsAndRoomForABarBesideIt) {
    const Rig rig;
    Display lcd(rig.device());
    lcd.set_rows({sparkline({10, 20, 30, 40, 50, 60, 70, 80, NAN, 10}), progress_bar(0.7, 2)});
    EXPECT_GLASS(rig, "▁▂▃▄▅▆▇█ ▁\n█▍");
    for (int cell = 0; cell < 7; ++cell) {
        Bytes level(7 - cell, 0);
        level.resize(8, 0x1f);
        EXPECT_EQ(rig.dots(0, cell), level);
    }
    EXPECT_EQ(sparkline({-5, 50, INFINITY}, 0, 100), "▁▅█");
    EXPECT_EQ(sparkline({3, 3}), "▁▁");
    EXPECT_EQ(sparkline({}), "");
}

TEST(Widgets, BigDigitsFitAClockOnSixteenColumns) {
    const Rig rig;
    Display lcd(rig.device());
    lcd.define_glyph(0, {1});
    lcd.set_rows(big_digits("12:38"));
    EXPECT_GLASS(rig, "  █ 〓〓█·〓〓█ █〓█\n  █ █▂▂·▂▂█ █▂█");
    EXPECT_EQ(rig.dots(0, 4), (Bytes{31, 31, 0, 0, 0, 0, 31, 31}));
    EXPECT_EQ(lcd.snapshot().user_glyph(0), Glyph{1});
    EXPECT_REFUSED(EINVAL, "'x' has no big form", big_digits("1x"));
    EXPECT_REFUSED(EINVAL, "height 1", big_digits("1", 1));
}

TEST(Widgets, EveryBigDigitOnFourRows) {
    const Rig rig(40, 4);
    Display(rig.device()).set_rows(big_digits("0123456789", 4));
    EXPECT_GLASS(
        rig,
        "█🮂█   █ 🮂🮂█ 🮂🮂█ █ █ █🮂🮂 █🮂🮂 🮂🮂█ █🮂█ █🮂█\n"
        "█ █   █ ▂▂█ ▂▂█ █▂█ █▂▂ █▂▂   █ █▂█ █▂█\n"
        "█ █   █ █     █   █   █ █ █   █ █ █   █\n"
        "█▂█   █ █▂▂ ▂▂█   █ ▂▂█ █▂█   █ █▂█ ▂▂█");
    EXPECT_EQ(big_digits("-1.5"), (lcdtest::Rows{"▂▂▂   █ █〓〓", "      █.▂▂█"}));
}

TEST(Widgets, AMarqueeGoesRoundInItsOwnCells) {
    const Rig rig;
    Display lcd(rig.device());
    lcd.set_rows({"still", "[......]"});
    Marquee marquee(lcd, {1, 1}, 6, "café 21°C", 2);
    ASSERT_EQ(marquee.period(), 11);
    for (const std::string seen : {"café 2", "afé 21", "fé 21°", "é 21°C", " 21°C ", "21°C  ",
                                   "1°C  c", "°C  ca", "C  caf", "  café", " café ", "café 2"}) {
        marquee.draw(lcd);
        EXPECT_GLASS(rig, "still\n[" + seen + "]");
        marquee.advance();
    }
    marquee.advance(-2);
    marquee.draw(lcd);
    EXPECT_GLASS(rig, "still\n[ café ]");

    for (const std::string text : {"fits", ""}) {
        marquee = Marquee(lcd, {1, 1}, 6, text);
        marquee.advance(INT_MIN);
        marquee.draw(lcd);
        EXPECT_GLASS(rig, "still\n[" + text + std::string(6 - text.size(), ' ') + "]");
    }
    EXPECT_REFUSED(EINVAL, "width 16", Marquee(lcd, {1, 1}, 16, "x"));
}

TEST(Widgets, ALongMarqueeLosesNoAccent) {
    const Rig rig;
    Display lcd(rig.device());
    std::string text;
    for (int count = 0; count < 1000; ++count) {
        text += "e\u0301";
    }
    Marquee marquee(lcd, {0, 0}, 16, text + "end");
    ASSERT_EQ(marquee.period(), 1007);
    for (int cell = 0; cell < 176; cell += 16) {
        marquee.draw(lcd);
        EXPECT_GLASS(rig, "éééééééééééééééé") << cell;
        marquee.advance(16);
    }
    marquee.advance(998 - 176);
    marquee.draw(lcd);
    EXPECT_GLASS(rig, "ééend    ééééééé");
}

} // namespace
} // namespace sdktest
