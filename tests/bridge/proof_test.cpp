// SPDX-License-Identifier: MIT
// The emulated modules are judged by a driver that real ones are known to work with.

#include <unistd.h>

#include "bridge/lcdd.h"
#include "emulator/firmware/module.hpp"
#include "wiring/wiring.h"

namespace lcdtest {
namespace {

using UnderLcdd = testing::TestWithParam<Setup>;

std::vector<Setup> modulesThatLcddKnows() {
    return {{.wiring = "ezio"},
            {.wiring = "a125"},
            {.wiring = "crystalfontz", .board = "633"},
            {.wiring = "crystalfontz", .columns = 20, .rows = 4, .board = "635"},
            {.wiring = "matrix-orbital", .columns = 20, .rows = 4},
            {.wiring = "matrix-orbital", .board = "adafruit"},
            {.wiring = "lcd2usb", .columns = 20, .rows = 4, .board = "original"}};
}

TEST_P(UnderLcdd, ShowsTextAndBarsAndGivesKeys) {
    if (!Lcdd::drives(GetParam())) {
        GTEST_SKIP() << "this LCDd was built without the driver";
    }
    const Panel panel(GetParam());
    Lcdd lcdd(panel);
    for (const int seed : {0, 7}) {
        const Rows rows = fullFrame(GetParam(), seed);
        lcdd.show(rows);
        EXPECT_EQ(panel.awaitText(joined(rows)).text(joined(rows)), joined(rows));
    }
    EXPECT_EQ(panel.glass().breaches(), "");

    if (GetParam().wiring != "a125") {
        // Four dots are a whole number of thousandths of either width, so LCDd does not round.
        lcdd.tell("widget_del s w1\nwidget_add s bar hbar\nwidget_set s bar 1 1 4\n");
        EXPECT_TRUE(eventually([&] {
            const Bytes dots = panel.glass().dots(0, 0);
            return !dots.empty() && dots[3] == 0x1e;
        })) << panel.glass();
    }
    if (GetParam().board != "adafruit") {
        panel.control("press enter");
        usleep(GetParam().wiring == "a125" ? 100'000 : 400'000);
        panel.control("release enter");
        EXPECT_TRUE(lcdd.says("key Enter"));
    }
}

INSTANTIATE_TEST_SUITE_P(, UnderLcdd, testing::ValuesIn(modulesThatLcddKnows()),
                         [](const auto& each) { return each.param.label(); });

} // namespace
} // namespace lcdtest
