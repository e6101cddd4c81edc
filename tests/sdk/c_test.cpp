// SPDX-License-Identifier: MIT
// The C interface, and the older interfaces that stand on it.
#include <lcdctl/lcdctl.h>
#include <linux/lcdctl.h>

#include <cmath>
#include <thread>

#include "old/step.h"
#include "rig.hpp"

namespace sdktest {
namespace {

const Rig* stepping;

using Handle = std::unique_ptr<lcdctl_display, decltype(&lcdctl_close)>;

Handle own(lcdctl_display* lcd) {
    return {lcd, lcdctl_close};
}

std::string taken(char* text) {
    const std::unique_ptr<char, decltype(&free)> held(text, free);
    return text != nullptr ? text : lcdctl_last_error();
}

void run_old_program(void (*program)()) {
    Rig rig;
    const Variable chosen("LCDCTL_DEVICE", rig.device());
    lcdctl::Display(rig.device()).print("left over");
    rig.never_wait();
    stepping = &rig;
    program();
}

TEST(OldInterfaces, Cox) {
    run_old_program(hd44780_program);
    run_old_program(splc780_program);
}

TEST(OldInterfaces, Kl25z) {
    run_old_program(kl25z_program);
}

TEST(OldInterfaces, BelowBasicLcd) {
    run_old_program(ft_program);
}

TEST(CInterface, TheDefaultPanelsAbsenceIsTheErrorThatStays) {
    const Variable chosen("LCDCTL_DEVICE", "/dev/lcd63");
    EXPECT_EQ(lcdctl_settle(lcdctl_clear(lcdctl_default())), -1);
    EXPECT_EQ(errno, ENOENT);
    EXPECT_TRUE(std::string(lcdctl_last_error()).starts_with("/dev/lcd63: "));
}

TEST(CInterface, TextGlyphsAndLayersReachTheGlass) {
    const Rig rig;
    const Handle held = own(lcdctl_open(rig.device().c_str(), 0));
    lcdctl_display* lcd = held.get();
    const std::array<std::uint8_t, 8> arrow{4, 14, 21, 4, 4, 4, 0, 0};
    const std::array<lcdctl_span, 2> spans{
        {{1, 0, 4, LCDCTL_LEFT, LCDCTL_GLYPH_0 "up"}, {1, 12, -1, LCDCTL_RIGHT, "42"}}};
    ASSERT_EQ(lcdctl_define_glyph(lcd, 0, arrow.data(), arrow.size()), 0);
    ASSERT_EQ(lcdctl_set_row(lcd, 0, "Жук", LCDCTL_CENTRE), 0);
    ASSERT_EQ(lcdctl_draw(lcd, spans.data(), spans.size()), 0);
    EXPECT_EQ(taken(lcdctl_read(lcd)), "      Жук       \n" LCDCTL_GLYPH_0 "up           42");
    EXPECT_EQ(rig.dots(1, 0), lcdtest::Bytes(arrow.begin(), arrow.end()));

    Handle layer = own(lcdctl_open_layer(lcd, 1, 0, 0, 0, 3, LCDCTL_LIT));
    ASSERT_EQ(lcdctl_print_at(layer.get(), 0, 2, "above"), 0);
    EXPECT_GLASS(rig, "      Жук\n  above");
    EXPECT_EQ(lcdctl_covered(lcd), 1);
    layer.reset();
    EXPECT_EQ(lcdctl_covered(lcd), 0);

    EXPECT_EQ(taken(lcdctl_wrap(lcd, "one two three", 8)), "one two\nthree");
    EXPECT_EQ(taken(lcdctl_progress_bar(0.5, 2)), "█ ");
    EXPECT_EQ(taken(lcdctl_sparkline(std::array{1.0, 2.0}.data(), 2, NAN, NAN)), "▁█");
}

TEST(CInterface, NullsAndBadValuesAreErrorsWithAMessageForEachThread) {
    const Handle held = own(lcdctl_open("sim:16x2", 0));
    lcdctl_display* lcd = held.get();
    lcdctl_key_event event{};
    int number = 0;
    const std::vector<std::function<bool()>> fails{
        [] { return lcdctl_print(nullptr, "") < 0; },
        [] { return lcdctl_read(nullptr) == nullptr; },
        [] { return lcdctl_open("sim:16x2", 2) == nullptr; },
        [] { return lcdctl_open_layer(nullptr, 0, 0, 0, 0, 0, 0) == nullptr; },
        [] { return lcdctl_sparkline(nullptr, 1, 0, 1) == nullptr; },
        [&] { return lcdctl_print(lcd, nullptr) < 0; },
        [&] { return lcdctl_set_row(lcd, 0, nullptr, LCDCTL_LEFT) < 0; },
        [&] { return lcdctl_set_row(lcd, 0, "", 3) < 0; },
        [&] { return lcdctl_draw(lcd, nullptr, 1) < 0; },
        [&] { return lcdctl_get_cursor(lcd, &number, nullptr) < 0; },
        [&] { return lcdctl_define_glyph(lcd, 0, nullptr, 8) < 0; },
        [&] { return lcdctl_define_glyph(lcd, 0, lcdtest::Bytes(12).data(), 12) < 0; },
        [&] { return lcdctl_set_light(lcd, 256, 256, 256) < 0; },
        [&] { return lcdctl_set_cursor_style(lcd, -1) < 0; },
        [&] { return lcdctl_marquee_draw(nullptr, lcd, 1) < 0; },
        [&] { return lcdctl_keypad_read(nullptr, &event, 0) < 0; },
    };
    for (const auto& call : fails) {
        errno = 0;
        EXPECT_TRUE(call() && errno == EINVAL) << &call - fails.data() << lcdctl_last_error();
    }
    std::thread([] { EXPECT_STREQ(lcdctl_last_error(), ""); }).join();
    EXPECT_STREQ(lcdctl_last_error(), "the handle is a null pointer; pass one");
}

} // namespace
} // namespace sdktest

void check_step(const char* call, const char* text, const char* cursor) {
    SCOPED_TRACE(call);
    if (text != nullptr) {
        EXPECT_GLASS(*sdktest::stepping, text);
    }
    if (cursor != nullptr) {
        EXPECT_EQ(sdktest::stepping->cursor(), cursor);
    }
}
