// SPDX-License-Identifier: MIT
// /dev/lcd beside mainline's driver, in a guest.
#include <array>
#include <random>

#include <gtest/gtest.h>

#include "support/panel.h"

namespace lcdtest {
namespace {

/// Leaves out what docs/mainline.md lists as different.
std::string randomScript(std::mt19937& random, const lcdtest::Setup& setup) {
    const char* const controls[] = {"\n",    "\n",     "\r",     "\t",     "\f",
                                    "\33[H", "\33[2J", "\33[Lk", "\33[LL", "\33[LR"};
    std::string script;
    for (int step = 0; step < 14; ++step) {
        const std::string x = "x" + std::to_string(random() % setup.columns);
        const std::string y = "y" + std::to_string(random() % setup.rows);
        switch (random() % 8) {
        case 0:
        case 1:
            script += controls[random() % std::size(controls)];
            break;
        case 2:
            script += "\33[L" + std::array{x + y, y + x, x, y}[random() % 4] + ";";
            break;
        case 3:
            script += "\n";
            [[fallthrough]];
        default:
            for (unsigned count = random() % setup.columns; count > 0; --count)
                script += static_cast<char>(' ' + random() % (random() % 4 == 0 ? 224 : 95));
        }
    }
    return script;
}

TEST(Mainline, RandomScriptsLeaveTheSameGlassOnBothDrivers) {
    constexpr int scripts = 15;
    for (const auto& [columns, rows] : {std::pair{16, 2}, {20, 4}, {16, 4}, {40, 2}}) {
        std::vector<Glass> theirs;
        for (const bool mainline : {true, false}) {
            Panel panel({.columns = columns, .rows = rows, .khz = 270});
            if (mainline)
                panel.attachMainline();
            else
                panel.attach(withoutRepair({{"charlcd-compat", "1"}}));
            std::mt19937 random(columns * rows);
            for (int number = 0; number < scripts; ++number) {
                const std::string script = randomScript(random, panel.setup());
                writeFile("/dev/lcd", script);
                const Glass glass = panel.glass();
                if (mainline)
                    theirs.push_back(glass);
                for (int row = 0; row < rows && !mainline; ++row)
                    ASSERT_EQ(glass.codes(row), theirs[number].codes(row))
                        << testing::PrintToString(script) << glass << theirs[number];
            }
            EXPECT_EQ(panel.glass().breaches(), "");
        }
    }
}

} // namespace
} // namespace lcdtest
