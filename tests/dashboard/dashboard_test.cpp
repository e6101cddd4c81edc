// SPDX-License-Identifier: MIT
// A dashboard on a simulated panel, with a clock that the test moves.
#include "dashboard/dashboard.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "pages/posts.hpp"
#include "scratch.hpp"

#include <gtest/gtest.h>
#include <lcdctl/simulation.hpp>
#include <random>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

struct Desk : testing::Test, Scratch {
    void start(const std::string& text) {
        std::filesystem::create_directory(live);
        dashboard.emplace(lcd, runner,
                          DashboardOptions{{.dashboard = write("d.toml", text), .live = live}});
        pass(200ms);
    }

    void pass(Duration time) {
        for (const Moment end = now + time; now < end; now += 50ms) {
            runner.update(now);
            world.advance(50ms);
        }
    }

    void set(const std::string& name, const std::string& text, Duration life = 1h) {
        leave_post(live, name + ".value", text, life);
        runner.update(now);
    }

    void press(std::initializer_list<Key> keys) {
        for (const Key key : keys) {
            lcd.send_key({key, KeyAction::press, 0});
            lcd.send_key({key, KeyAction::release, 0});
            runner.update(now);
        }
    }

    std::string glass() {
        const auto rows = lcd.read();
        return (trim(rows[0]) + Text('|')).append(trim(rows[1]));
    }

    /// Commands take real time.
    std::string log_of(std::size_t size) {
        for (int tries = 0; tries < 1000 && read_value(path + "/log").size() < size; ++tries) {
            wait_for(-1, 0, after(10ms));
            pass(50ms);
        }
        return read_value(path + "/log");
    }

    std::string live = path + "/live";
    Display lcd{"sim:16x2"};
    Simulation world{"sim:16x2"};
    Runner runner;
    Moment now = Clock::now();
    std::optional<Dashboard> dashboard;
};

constexpr const char* raid = "[values]\nraid = {}\n[[page]]\nrows = 'Home'\n"
                             "[[alert]]\nwhen = 'raid > 0'\ntext = 'RAID {raid}'\n";

TEST_F(Desk, APostedValueShowsAtOnceAsTextAndExpires) {
    start("[values]\nx = {}\n[[page]]\nrows = ['[{x}]']");
    EXPECT_EQ(glass(), "[-]|");
    set("x", "{host}\033[2J", 30s);
    EXPECT_EQ(glass(), "[{host}]|");
    pass(31s);
    EXPECT_EQ(glass(), "[-]|");
    EXPECT_EQ(runner.deadline(), never);
}

TEST_F(Desk, AnAlertStaysAMinuteThenRemindsUntilItIsFalse) {
    start(raid);
    set("raid", "1");
    pass(59s);
    EXPECT_EQ(glass(), "RAID 1|");
    pass(2s);
    EXPECT_EQ(glass(), "Home|");
    pass(50s);
    EXPECT_EQ(glass(), "RAID 1|");
    pass(10s);
    EXPECT_EQ(glass(), "Home|");
    pass(50s);
    EXPECT_EQ(glass(), "RAID 1|");
    set("raid", "0");
    EXPECT_EQ(glass(), "Home|");
}

TEST_F(Desk, AKeyEndsAnAlertUntilItIsTrueAnewAndAnEditDoesNotRaiseIt) {
    start(raid);
    set("raid", "1");
    set("raid", "2");
    pass(6s);
    EXPECT_EQ(glass(), "RAID 2|");
    press({Key::select});
    write("d.toml", std::string(raid) + "# edited\n");
    for (int second = 0; second < 130; second += 5) {
        pass(5s);
        ASSERT_EQ(glass(), "Home|") << second;
    }
    set("raid", "0");
    set("raid", "1");
    EXPECT_EQ(glass(), "RAID 1|");
}

TEST_F(Desk, AChangeAndATrueConditionBringTheirTextForward) {
    start("[values]\nv = {}\nw = {}\n[[page]]\nrows = 'Home'\n[[page]]\nwhen = 'w > 90'\n"
          "rows = 'Full'\n[[alert]]\nwhen = 'v changed'\ntext = 'Vol {v}'\nseconds = 2");
    set("v", "5");
    set("v", "6");
    EXPECT_EQ(glass(), "Vol 6|");
    pass(5s);
    set("v", "6");
    EXPECT_EQ(glass(), "Home|");
    set("w", "91");
    EXPECT_EQ(glass(), "Full|");
    press({Key::down});
    EXPECT_EQ(glass(), "Home|");
}

TEST_F(Desk, ALivePageShowsItsAge) {
    start("");
    leave_post(live, "a.page", "RAID OK\nall disks", forever);
    pass(599s);
    EXPECT_EQ(glass(), "RAID OK|all disks");
    pass(62s);
    EXPECT_EQ(glass(), "RAID OK  11m ago|all disks");
    const std::vector<std::string> full(2, "0123456789abcdef");
    EXPECT_EQ(with_age(full, 50h, Grid(2, 16)).at(2), "          2d ago");
}

TEST_F(Desk, TheNightIsDarkButForAWhileAfterAKey) {
    const std::time_t time = std::time(nullptr);
    const int hour = std::localtime(&time)->tm_hour;
    start(
        "[[page]]\nrows = 'A'\nseconds = 99\n[[page]]\nrows = 'B'\n[light]\nidle = 20\nnight = '" +
        std::to_string(hour) + ":00-" + std::to_string((hour + 2) % 24) + ":00'");
    EXPECT_FALSE(lcd.snapshot().backlight());
    press({Key::down});
    pass(19s);
    EXPECT_TRUE(lcd.snapshot().backlight());
    EXPECT_EQ(glass(), "A|");
    pass(2s);
    EXPECT_FALSE(lcd.snapshot().backlight());
    dashboard.reset();
    EXPECT_TRUE(lcd.snapshot().backlight());
}

TEST_F(Desk, TheMenuAndTheKeysRunCommandsWithValuesAsText) {
    start(R"(
        [values]
        vol = {}
        evil = {}
        [[page]]
        rows = "Home"
        [keys]
        right = 'printf "%s;" "$VALUE_EVIL" >> log'
        [[menu]]
        label = "Sound"
        [[menu.items]]
        label = "Volume"
        value = "vol"
        range = [0, 100]
        step = 5
        unit = "%"
        run = 'printf "%s;" "$VALUE" >> log'
        [[menu]]
        label = "Reboot"
        confirm = true
        run = "printf reboot >> log"
    )");
    set("vol", "40%");
    set("evil", "$(id)");
    press({Key::right, Key::right});
    EXPECT_EQ(log_of(12), "$(id);$(id);");
    press({Key::select, Key::select, Key::select, Key::up, Key::select});
    EXPECT_EQ(log_of(15), "$(id);$(id);45;");
    pass(31s);
    EXPECT_EQ(glass(), "Home|");
    press({Key::select, Key::down, Key::select, Key::select}); // the answer on offer is No
    press({Key::select, Key::down, Key::select});
    EXPECT_EQ(log_of(21), "$(id);$(id);45;reboot");
    EXPECT_EQ(glass(), "Home|");
}

TEST(Plans, AMistakeCostsOnlyItsOwnPart) {
    const Plan plan = read_dashboard("[values]\na = { file = oops }\nb = { run = 'x', evry = 3 }\n"
                                     "c = { run = 'x' }\n[[page]]\nrows = ['open'\n\n[[page]]\n"
                                     "rows = ['fine',\n'{cpu|wide}']\n[[page]]\nrows = ['{c}']\n"
                                     "[[menu]]\nlabel = 'Reboot'\nrun = 'x'\nconfirm = tru\n",
                                     "d.toml", "");
    std::vector<int> lines;
    for (const FileMistake& mistake : plan.mistakes)
        lines.push_back(mistake.line);
    EXPECT_EQ(lines, (std::vector{2, 3, 6, 10, 16}));
    EXPECT_EQ(plan.pages.size(), 1U);
    EXPECT_EQ(plan.values.at("c").source.what, "x");
    EXPECT_TRUE(plan.menu.empty());
}

TEST(Plans, TheExamplesSurviveAnyDamage) {
    std::mt19937 random(1);
    for (const char* name : {"server", "music", "weather", "home-assistant"}) {
        const auto clean = read_value(LCDCTL_SOURCE_DIR "/docs/examples/" + Text(name) + ".toml");
        ASSERT_TRUE(read_dashboard(clean, name, "").mistakes.empty());
        for (int round = 0; round < 100; ++round) {
            std::string text = clean;
            for (int edit = 0; edit < 4; ++edit)
                text.replace(random() % text.size(), random() % 9,
                             clean.substr(random() % clean.size(), random() % 30));
            const Plan plan = read_dashboard(text, name, "it is not trusted");
            EXPECT_TRUE(plan.keys.empty()) << text;
            for (const FileMistake& mistake : plan.mistakes)
                EXPECT_EQ(mistake.page().rows(), 2) << text;
        }
    }
}

} // namespace
} // namespace lcdctl::cli
