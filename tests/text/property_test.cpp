// SPDX-License-Identifier: MIT
// What holds for any bytes at all, tried on seeded random streams.
#include <array>
#include <random>

#include <gtest/gtest.h>

#include "text/rig.h"

namespace lcdtest {
namespace {

constexpr unsigned streamsPerPanel = 25;

const std::vector<std::string> text = {
    "a",      "e",      "word ",  "0123456789", "\n",        "\n",    "\r",       "\r\n",
    "\t",     "\b",     "é",      "ą",          "ż",         "łćńś",  "Привет",   "αβγ",
    "▁▃▅",    "€",      "\u0301", "\u0308",     "\ufeff",    "ガ",    "日",       "😀",
    "\\",     "\337",   "\200",   "\342\202",   "\ue012",    "\33[H", "\33[2;5H", "\33[K",
    "\33[1J", "\33[A",  "\33[3C", "\33[1;31m",  "\33]0;t\7", "\0337", "\338",     "\33[Lx3y1;",
    "\f",     "\u200d", "🇺"};

const std::vector<std::string> anything = [] {
    std::vector<std::string> pieces = {
        "\33",     "\33[",    "\33[L",    ";",      "\33c",    "\33[LL", "\33[LR",
        "\33[?7l", "\33[?7h", "\33[?25h", "\33[LI", "\33[LG1", "\1",     "\33[LG1040e1f0e04;"};
    pieces.insert(pieces.end(), text.begin(), text.end());
    return pieces;
}();

std::string stream(std::mt19937& random, const std::vector<std::string>& pieces) {
    std::string bytes;
    for (unsigned count = 1 + random() % 40; count > 0; --count)
        bytes += pieces[random() % pieces.size()];
    return bytes;
}

TEST(Property, HowAStreamIsCutDoesNotMatter) {
    std::mt19937 random(1);
    for (const lcdtest::Setup& setup : everyPanel()) {
        Rig whole(setup);
        Rig cut(setup);
        for (unsigned round = 0; round < streamsPerPanel; ++round) {
            std::string bytes = stream(random, anything);
            bytes[random() % bytes.size()] = static_cast<char>(random());
            const unsigned flags = std::array{replacing, appending, mainlineDialect}[round % 3];
            Descriptor(whole, flags).write(bytes);
            {
                Descriptor out(cut, flags);
                for (std::size_t at = 0, size = 0; at < bytes.size(); at += size) {
                    size = 1 + random() % 6;
                    out.write(bytes.substr(at, size));
                    cut.wait(random() % 30);
                }
            }
            // Which shapes have the slots depends on what has been seen on the way.
            ASSERT_EQ(cut.asked(), whole.asked()) << testing::PrintToString(bytes);
            ASSERT_EQ(cut.glass().cursor(), whole.glass().cursor());
            ASSERT_EQ(cut.glass().displayOn(), whole.glass().displayOn());
            ASSERT_EQ(cut.snapshot().controller[0].shift, whole.snapshot().controller[0].shift);
        }
        EXPECT_EQ(cut.glass().breaches(), "");
    }
}

TEST(Property, WhatIsReadDrawsTheSameScreenAgain) {
    std::mt19937 random(2);
    for (const lcdtest::Setup& setup : everyPanel()) {
        Rig rig(setup);
        for (unsigned round = 0; round < streamsPerPanel; ++round) {
            const std::string bytes = stream(random, text);
            rig.print(bytes);
            const Rows before = rig.glass().rows();
            const std::string read = rig.read();
            rig.print(read);
            ASSERT_EQ(rig.glass().rows(), before) << testing::PrintToString(bytes);
            ASSERT_EQ(rig.read(), read);
        }
    }
}

TEST(Property, TextNeverFlashesAWrongShape) {
    std::mt19937 random(3);
    for (const lcdtest::Setup& setup : everyPanel()) {
        Rig rig(setup);
        for (unsigned round = 0; round < streamsPerPanel; ++round) {
            Descriptor out(rig, round % 2 == 0 ? replacing : appending);
            for (int piece = 0; piece < 8; ++piece)
                out.write(text[random() % text.size()] + utf8(U'а' + random() % 32));
        }
        EXPECT_EQ(rig.counters().wrong_shapes, 0U) << setup;
    }
}

TEST(Property, TextNeverLeavesItsWindow) {
    std::mt19937 random(4);
    for (const lcdtest::Setup& setup : everyPanel()) {
        for (unsigned round = 0; round < streamsPerPanel / 2; ++round) {
            Rig rig(setup);
            rig.print(repeat("@", setup.rows * setup.columns));
            lcdctl_window window{};
            window.row = random() % setup.rows;
            window.column = random() % setup.columns;
            window.rows = 1 + random() % (setup.rows - window.row);
            window.columns = 1 + random() % (setup.columns - window.column);
            const std::string bytes = "\f" + stream(random, text);
            Descriptor(rig, window, replacing).write(bytes);

            const Glass glass = rig.glass();
            for (int row = 0; row < setup.rows; ++row) {
                for (int column = 0; column < setup.columns; ++column) {
                    const bool inside = row >= window.row && row < window.row + window.rows &&
                                        column >= window.column &&
                                        column < window.column + window.columns;
                    ASSERT_EQ(glass.code(row, column) != '@', inside)
                        << testing::PrintToString(bytes) << glass;
                }
            }
        }
    }
}

} // namespace
} // namespace lcdtest
