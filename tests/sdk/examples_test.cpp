// SPDX-License-Identifier: MIT
// The examples, with the glass checked after every step.
#include <lcdctl/front_panel.hpp>
#include <lcdctl/hitachi_lcd.hpp>
#include <lcdctl/tour.hpp>
#include <lcdctl/widgets.hpp>

#include "rig.hpp"

// All that the examples include, so that none of it lands in their namespaces below.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <thread>

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <linux/input.h>
#include <net/if.h>

// The examples stay whole programs that can be copied; here each main() is an ordinary function.
namespace hello_example {
#include "examples/hello.cpp"
}
namespace buttons_example {
#include "examples/buttons.cpp"
}
namespace thermostat_example {
#include "examples/thermostat.cpp"
}
namespace monitor_example {
#include "examples/monitor.cpp"
}

namespace sdktest {
namespace {

struct Step {
    std::string name;
    std::string text;
    std::string cursor;
};

class Script {
public:
    Script(const Rig& rig, std::vector<Step> steps) : rig_(rig), steps_(std::move(steps)) {}
    ~Script() { EXPECT_EQ(done_, steps_.size()); }

    void check(std::string_view name) {
        const Step& step = steps_.at(done_++);
        SCOPED_TRACE("step " + std::to_string(done_) + ", " + step.name);
        EXPECT_EQ(name, step.name);
        EXPECT_GLASS(rig_, step.text);
        EXPECT_EQ(rig_.cursor(), step.cursor);
    }

    [[nodiscard]] const Step& next() const { return steps_.at(done_); }

private:
    const Rig& rig_;
    std::vector<Step> steps_;
    std::size_t done_ = 0;
};

TEST(Examples, Hello) {
    Rig rig;
    rig.never_wait();
    const std::string both = "Hola, 21 °C\n          1,10";
    Script script(rig, {{"print", "Hola, 21 °C", "0,11_"},
                        {"down", "Hola, 21 °C", "1,11_"},
                        {"left", "Hola, 21 °C", "1,10_"},
                        {"position", both, "1,14_"},
                        {"up", both, "0,14_"},
                        {"set position", both, "0,3_"},
                        {"right", both, "0,4_"},
                        {"clear to the end of the row", "Hola\n          1,10", "0,4_"},
                        {"one byte", "Hola!\n          1,10", "0,5_"},
                        {"more than a 16x2 holds", "456789abcdefghij\nklmnopqrstuvwxyz", "0,0_"},
                        {"clear", "", "0,0_"}});
    lcdctl::HitachiLCD lcd(rig.device());
    EXPECT_TRUE(hello_example::hello(lcd, [&](const char* step) { script.check(step); }));
}

TEST(Examples, Tour) {
    Rig rig;
    rig.never_wait();
    const std::string start = "Hello!\n1234567";
    Script script(rig, {{"greeting", "Hello!", "none"},
                        {"number", start, "none"},
                        {"display off", "", "none"},
                        {"display on", start, "none"},
                        {"underline cursor", start, "1,7_"},
                        {"cursor left", start, "1,2_"},
                        {"blinking cursor", start, "1,2#"},
                        {"cursor right", start, "1,5#"},
                        {"hidden cursor", start, "none"},
                        {"long line", "This line is lon", "none"},
                        {"shift right", " This line is lo", "none"},
                        {"shift right", ". This line is l", "none"},
                        {"shift right", "s. This line is", "none"},
                        {"shift right", "is. This line is", "none"},
                        {"shift left", "s. This line is", "none"},
                        {"shift left", ". This line is l", "none"},
                        {"shift left", " This line is lo", "none"},
                        {"shift left", "This line is lon", "none"},
                        {"shift left", "his line is long", "none"},
                        {"shift left", "is line is longe", "none"},
                        {"shift left", "s line is longer", "none"},
                        {"shift left", " line is longer", "none"},
                        {"shift both ways", "s line is longer", "none"},
                        {"shift both ways", "is line is longe", "none"},
                        {"shift both ways", "s line is longer", "none"},
                        {"shift both ways", " line is longer", "none"},
                        {"shift both ways", "s line is longer", "none"},
                        {"shift both ways", "is line is longe", "none"},
                        {"increment", "    A", "0,5_"},
                        {"increment", "    AB", "0,6_"},
                        {"increment", "    ABC", "0,7_"},
                        {"increment", "    ABCD", "0,8_"},
                        {"decrement", "    A", "0,3_"},
                        {"decrement", "   BA", "0,2_"},
                        {"decrement", "  CBA", "0,1_"},
                        {"decrement", " DCBA", "0,0_"},
                        {"increment with shift", "   A", "0,4_"},
                        {"increment with shift", "  AB", "0,4_"},
                        {"increment with shift", " ABC", "0,4_"},
                        {"increment with shift", "ABCD", "0,4_"},
                        {"decrement with shift", "     A", "0,4_"},
                        {"decrement with shift", "     BA", "0,4_"},
                        {"decrement with shift", "     CBA", "0,4_"},
                        {"decrement with shift", "     DCBA", "0,4_"},
                        {"closing word", "    Goodbye!", "none"}});
    lcdctl::Display lcd(rig.device());
    lcdctl::tour(lcd, [&](std::string_view step, std::chrono::milliseconds /*pause*/) {
        script.check(step);
        return true;
    });
}

TEST(Examples, ATourThatIsStoppedLeavesThePanelUsable) {
    const Rig rig(8, 1);
    lcdctl::Display lcd(rig.device());
    for (const std::string last : {"display off", "decrement with shift"}) {
        std::string reached;
        lcdctl::tour(lcd, [&](std::string_view step, std::chrono::milliseconds /*pause*/) {
            return (reached = step) != last;
        });
        EXPECT_EQ(reached, last);
        lcd.enter("12345678");
        EXPECT_GLASS(rig, "12345678");
        EXPECT_EQ(rig.cursor(), "none");
    }
}

TEST(Examples, Buttons) {
    const Rig rig;
    // Each step is named after the key that is pressed once it has been checked.
    Script script(rig, {{"right", "Scroll text\nSample", "none"},
                        {"right", " Scroll text\n Sample", "none"},
                        {"right", "  Scroll text\n  Sample", "none"},
                        {"right", "   Scroll text\n   Sample", "none"},
                        {"right", "    Scroll text\n    Sample", "none"},
                        {"right", "   Scroll text\n   Sample", "none"},
                        {"select", "  Scroll text\n  Sample", "none"},
                        {"right", "Scroll cursor\nSample", "1,6_"},
                        {"right", "Scroll cursor\nSample", "1,7_"},
                        {"right", "Scroll cursor\nSample", "1,8_"},
                        {"right", "Scroll cursor\nSample", "1,9_"},
                        {"right", "Scroll cursor\nSample", "1,10_"},
                        {"select", "Scroll cursor\nSample", "1,9_"},
                        {"right", "Increment mode\n>", "1,1_"},
                        {"right", "Increment mode\n>A", "1,2_"},
                        {"select", "Increment mode\n>AB", "1,3_"},
                        {"right", "Shift mode\nSample>", "1,7_"},
                        {"right", "hift mode\nample>A", "1,7_"},
                        {"select", "ift mode\nmple>AB", "1,7_"},
                        {"right", "Display states\nSample", "none"},
                        {"right", "Display states\nSample", "1,6_"},
                        {"right", "Display states\nSample", "1,6_#"},
                        {"right", "", "none"},
                        {"select", "Display states\nSample", "none"},
                        {"left", "Scroll text\nSample", "none"}});
    Buttons buttons;
    lcdctl::Display lcd(rig.device());
    lcdctl::Keypad keys(buttons.device());
    buttons_example::buttons(lcd, keys, [&] {
        const std::string key = script.next().name;
        script.check(key);
        buttons.tap(key == "right" ? KEY_RIGHT : key == "select" ? KEY_ENTER : KEY_LEFT);
    });
    EXPECT_GLASS(rig, "Goodbye!");
}

TEST(Examples, Thermostat) {
    const Rig rig;
    std::string device = rig.device();
    std::string keys = "sim:select,select,clockwise,clockwise,select,back,end";
    std::array<char*, 3> words{nullptr, device.data(), keys.data()};
    testing::internal::CaptureStdout();
    EXPECT_EQ(thermostat_example::main(words.size(), words.data()), 0);
    EXPECT_TRUE(testing::internal::GetCapturedStdout().starts_with("Hall: 22\n"));
    EXPECT_GLASS(rig, "Hall 19.6°C\nHeat to 22.0°C");
}

TEST(Examples, ThermostatInC) {
#ifndef EXAMPLES_DIR
    GTEST_SKIP() << "LCDCTL_BUILD_EXAMPLES is off";
#else
    const Rig rig;
    // It leaves its handles to the end of the process.
    const auto result =
        lcdtest::shell("ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 LCDCTL_DEVICE=" + rig.device() +
                       " LCDCTL_KEYPAD=sim:select,select,clockwise,clockwise,select,back,end " +
                       lcdtest::quoted(EXAMPLES_DIR "/thermostat-c"));
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.out, "target: 22.0°C\n");
    if (inGuest()) {
        EXPECT_GLASS(rig, "Hall 19.6°C\nHeat to 22.0°C");
    }
#endif
}

TEST(Examples, Monitor) {
    const Rig rig;
    monitor_example::Monitor monitor{lcdctl::Display(rig.device())};
    std::tm time{};
    time.tm_hour = 9;
    time.tm_sec = 59;
    monitor.show_time(time);
    EXPECT_GLASS(rig, "09:00:59");
    monitor.show_load(1);
    EXPECT_GLASS(rig, "09:00:59 ███████");
    monitor.show_address("192.168.100.200");
    EXPECT_GLASS(rig, "09:00:59 ███████\n192.168.100.200");
    time.tm_min = 1;
    time.tm_sec = 0;
    monitor.show_time(time);
    EXPECT_GLASS(rig, "09:01:00 ███████\n192.168.100.200");
    monitor.show_load(0.2);
    EXPECT_GLASS(rig, "09:01:00 █▍\n192.168.100.200");
    monitor.show_address("10.0.0.7");
    EXPECT_GLASS(rig, "09:01:00 █▍\n    10.0.0.7");
}

// In a guest their pauses take no time.
TEST(KernelExamples, ThePrograms) {
#ifndef EXAMPLES_DIR
    GTEST_SKIP() << "LCDCTL_BUILD_EXAMPLES is off";
#else
    const auto run = [](const std::string& line) {
        return lcdtest::shell("PATH=" + lcdtest::quoted(EXAMPLES_DIR) + ":$PATH; " + line, "sh",
                              std::chrono::minutes(2));
    };
    const Rig rig;
    EXPECT_EQ(run("hello").status, 0);
    EXPECT_EQ(rig.cursor(), "0,0_");
    EXPECT_EQ(run("tour").status, 0);
    EXPECT_GLASS(rig, "    Goodbye!");
    EXPECT_EQ(run("buttons /dev/lcd0 sim:select,right,left").status, 0);
    EXPECT_GLASS(rig, "Goodbye!");
    EXPECT_EQ(run("timeout 5 monitor").status, 124);
    const std::string monitor = rig.text();
    EXPECT_TRUE(monitor.at(2) == ':' && monitor.ends_with("\n   no network")) << monitor;

    for (const std::string program : {"hello", "tour", "buttons", "monitor"}) {
        const auto result = run(program + " /dev/lcd63");
        EXPECT_EQ(result.status, 1);
        EXPECT_TRUE(result.err.starts_with(program + ": /dev/lcd63: no such device; "));
    }
#endif
}

} // namespace
} // namespace sdktest
