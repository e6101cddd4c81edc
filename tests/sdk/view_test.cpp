// SPDX-License-Identifier: MIT
// The view engine: grids, templates, pages and the runner.
#include <lcdctl/pages.hpp>
#include <lcdctl/runner.hpp>
#include <lcdctl/simulation.hpp>
#include <lcdctl/template.hpp>
#include <lcdctl/widgets.hpp>

#include <csignal>
#include <random>
#include <thread>

#include "rig.hpp"

namespace sdktest {
namespace {

using namespace lcdctl;
using namespace std::chrono_literals;

TEST(Sim, ANumberLosesDecimalsAndThenShowsAsMarks) {
    Display lcd("sim:16x1,linear");
    for (const auto& [text, width, shown] :
         std::vector<std::tuple<const char*, int, std::string>>{{"1250", 3, "###"},
                                                                {"  1250", 4, "1250"},
                                                                {"21.56°C", 6, "21.6°C"},
                                                                {"21,56°C", 6, "21,6°C"},
                                                                {"21.56°C", 3, "###"},
                                                                {"99.96", 4, "100 "},
                                                                {"99.96", 2, "##"},
                                                                {"-0.04", 3, "0  "},
                                                                {"1,250", 3, "###"},
                                                                {"$12.75", 4, "$13 "},
                                                                {"1.25e+06", 6, "1e+06 "},
                                                                {"12 km/h", 5, "#####"},
                                                                {"1250 messages", 3, "###"},
                                                                {"3 messages", 5, "3 mes"},
                                                                {"12:34:56", 5, "12:34"},
                                                                {"v1250", 3, "v12"}}) {
        EXPECT_EQ(Grid(1, 16).fit(text, width), shown) << text;
        lcd.draw(Frame().clear().field({0, 0}, width, text));
        EXPECT_EQ(lcd.read()[0], shown + std::string(16 - width, ' ')) << text;
    }
}

TEST(Sim, AGridTakesTextAsTheDriverDoes) {
    const std::vector<std::string> parts{"a",    "é",        "e\u0301", "\u0301", "ガ",       "Ⅷ",
                                         "\xff", "\xe2\x82", "\033",    "\t",     "👩\u200d🚀", "🇫",
                                         "🇷",    "\u200d",   "Ж",       "\ufe0f", "☀"};
    std::mt19937 random(20);
    for (const std::string& rom : {std::string("a00"), std::string("a02")}) {
        Display direct("sim:40x1," + rom);
        Display through("sim:40x1," + rom + ",name=grid");
        for (int round = 0; round < 300; ++round) {
            std::string text;
            for (int count = 0; count < 6; ++count) {
                text += parts[random() % parts.size()];
            }
            direct.set_row(0, text, Align::right);
            Grid grid(through);
            grid.put_row(0, text, Align::right);
            grid.draw(through);
            ASSERT_EQ(through.read(), direct.read()) << testing::PrintToString(text);
        }
    }
    EXPECT_EQ(Display("sim:8x1", Access::read_only).measure("ガe\u0301"), 3);
}

TEST(Sim, LongTextScrollsOnlyWhereThereIsATime) {
    const auto at = [](std::optional<std::chrono::milliseconds> time) {
        Grid grid(1, 4);
        if (time) {
            grid.set_time(*time);
        }
        grid.put_row(0, "abcdef  ");
        return std::pair(grid.row(0), grid.next_change().count());
    };
    using Seen = std::pair<std::string, std::chrono::milliseconds::rep>;
    EXPECT_EQ(at({}), Seen("abcd", forever.count()));
    EXPECT_EQ(at(1199ms), Seen("abcd", 1200));
    EXPECT_EQ(at(1200ms), Seen("bcde", 1550));
    EXPECT_EQ(at(1550ms), Seen("cdef", 2750));
    EXPECT_EQ(at(2750ms), Seen("abcd", 3950));
}

TEST(Templates, AProgramGivesValuesAndDrawsIt) {
    const Rig rig;
    Display lcd(rig.device());
    Template screen("{title}\n{elapsed|bar:11}{time|5}");
    screen.draw(lcd);
    EXPECT_GLASS(rig, "-\n          -    -");
    screen.set("Title", "{time}\033[2J").set("elapsed", 40).set("time", "2:14").draw(lcd);
    EXPECT_GLASS(rig, "{time}[2J\n████▍       2:14");
}

TEST(Sim, EveryFormOfATemplate) {
    for (const auto& [text, value, shown] :
         std::vector<std::array<std::string, 3>>{{"{v|-4}|", "ab", "ab  |   "},
                                                 {"{v|^4}|", "ab", " ab |   "},
                                                 {"{v|.1}", "21.46°C", "21.5°C  "},
                                                 {"{v|F}", "21.5°C", "70.7°F  "},
                                                 {"{v|.0|f|6}", "21.5", "  71°F  "},
                                                 {"{v|bytes}", "1288490189", "1.2G    "},
                                                 {"{v|rate}", "348160", "340K/s  "},
                                                 {"{v|bytes}", "1010", "1.0K    "},
                                                 {"{v|bar:4:-20:20}", "-10", "█       "},
                                                 {"{v|.1}", "n/a", "n/a     "},
                                                 {"Temp. {v}", "1250", "Temp. ##"},
                                                 {"{{{v}}}", "x", "{x}     "}}) {
        Grid grid(1, 8);
        Template(text).set("v", value).draw(grid);
        EXPECT_EQ(grid.row(0), shown) << text;
    }
    Grid grid(3, 8);
    Template("T{v|big}\n{v|spark:4}").set("v", 7).set("v", "?").set("v", 1).draw(grid);
    EXPECT_EQ(grid.row(0) + grid.row(1) + grid.row(2), "   █    T  █    █ ▁     ");

    EXPECT_EQ(Template("{ Time:%H|%M|5}").uses().at(0).name, "time:%H|%M");
    EXPECT_REFUSED(EINVAL, "line 2: 'wide' is not a width", Template("\n{v|wide}"));
    EXPECT_REFUSED(EINVAL, "no closing brace", Template("{v"));
    EXPECT_REFUSED(EINVAL, "is not a width", Template("{v|bar:4:5:5}"));
}

Page page_of(const std::string& text) {
    const Template rows(text);
    return {text, rows.rows(), [rows](Grid& grid, int first) { rows.draw(grid, {}, first); }};
}

TEST(Runners, PagesTakeTurnsAndKeysTurnThem) {
    const Rig rig;
    Display lcd(rig.device());
    Pages pages;
    pages.set({page_of("one\ntwo\nthree"), page_of("A row that is far too long")});
    Runner runner;
    runner.show(lcd, [&](Grid& grid) { pages.draw(grid); });
    runner.on_key(lcd, [&](const KeyEvent& event) { pages.press(event); });
    const Runner::Clock::time_point start(1h);

    runner.update(start);
    EXPECT_GLASS(rig, "one\ntwo");
    EXPECT_EQ(runner.deadline(), start + 4s);
    runner.update(start + 4s);
    EXPECT_GLASS(rig, "three");
    lcd.send_key({Key::down});
    runner.update(start + 5s);
    runner.update(start + 10s);
    EXPECT_GLASS(rig, " is far too long");
    lcd.send_key({Key::up});
    runner.update(start + 10s);
    EXPECT_GLASS(rig, "three");

    pages.set({page_of("alone")});
    runner.redraw();
    runner.update(start + 11s);
    EXPECT_GLASS(rig, "alone");
    EXPECT_EQ(runner.deadline(), Runner::Clock::time_point::max());
}

TEST(Sim, ARunnerBlanksWhatItsViewNoLongerDrawsAndLeavesTheRest) {
    Display lcd("sim:8x1");
    lcd.set_row(0, "........");
    Paragraph text{.lines = {"long"}, .padded = false};
    Runner runner;
    runner.show(lcd, [&](Grid& grid) { text.draw(grid); }, {{0, 1}});
    runner.update();
    text.lines = {"x"};
    runner.redraw();
    runner.update();
    EXPECT_EQ(lcd.read()[0], ".x   ...");
}

TEST(Sim, ABounceRestsAtEachEndAndAPartIsNeverRewritten) {
    const Scroll bounce{.motion = Scroll::Motion::bounce, .step = 100ms, .rest = 500ms};
    std::string seen;
    for (auto time = 0ms; time < 1500ms;) {
        Grid grid(1, 4);
        grid.set_time(time);
        grid.put_part({0, 1}, "12345", grid.scrolled(bounce, 5, 2), 2);
        seen += std::to_string(time.count()) + grid.row(0);
        EXPECT_EQ(grid.all_seen(), 0ms);
        time = grid.next_change();
    }
    EXPECT_EQ(seen, "0 12 500 23 600 34 700 45 1200 34 1300 23 1400 12 ");
}

TEST(Sim, ARunnerEndsAtASignalAStopOrThePanelsGoing) {
    Simulation world("sim:8x1");
    Display lcd("sim:8x1");
    Runner runner;
    runner.show(lcd, [](Grid&) { std::raise(SIGTERM); });
    EXPECT_EQ(runner.run(), Runner::Ending::signal);
    EXPECT_EQ(std::signal(SIGTERM, SIG_DFL), SIG_DFL);

    std::jthread other;
    runner.show(lcd, [&](Grid&) { other = std::jthread([&] { runner.stop(); }); });
    EXPECT_EQ(runner.run(), Runner::Ending::stopped);
    runner.show(lcd, {});
    runner.on_drawn([&](const Grid&) { world.detach(); });
    EXPECT_REFUSED(ENODEV, "detached", runner.run());
}

} // namespace
} // namespace sdktest
