// SPDX-License-Identifier: MIT
// What a front panel has beside its glass: coloured light, and the plate's buttons.

#include <linux/input.h>
#include <linux/lcdctl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

// A KTD2026 has fewer steps.
bool glows(const Panel& panel, std::array<int, 3> wanted) {
    return std::ranges::equal(panel.glass().view().level, wanted, [](int seen, int level) {
        return std::abs(seen - level) <= (level == 0 ? 0 : 2);
    });
}

TEST(RgbModule, EachBoardMixesDimsAndHeals) {
    for (const auto& [board, chip] : Properties{{"grove-rgb", "pca9633 light-address=0x62"},
                                                {"grove-rgb-v5", "ktd2026 light-address=0x30"},
                                                {"waveshare-rgb", "pca9633 light-address=0x60"},
                                                {"dfrobot-rgb", "pca9633 light-address=0x60"},
                                                {"dfrobot-rgb-30", "ktd2026 light-address=0x30"},
                                                {"dfrobot-rgb-6b", "sn3193 light-address=0x6b"},
                                                {"dfrobot-rgb-2d", "2d light-address=0x2d"}}) {
        SCOPED_TRACE(board);
        Panel panel({.wiring = "aip31068", .options = "light-chip=" + chip});
        const auto comesTo = [&](std::array<int, 3> levels) {
            return eventually([&] { return glows(panel, levels); });
        };
        panel.attach({{"board", board}});
        EXPECT_TRUE(comesTo({255, 255, 255}));

        const lcdctl_light orange{{255, 128, 0}, LCDCTL_LIGHT_LEVELS, 0, {}};
        ASSERT_EQ(ioctl(File(panel.node(), O_WRONLY).fd(), LCDCTL_IOC_SET_LIGHT, &orange), 0);
        EXPECT_TRUE(comesTo({255, 128, 0}));
        writeFile(brightnessFile(panel, ":blue:backlight"), "60");
        EXPECT_TRUE(comesTo({255, 128, 60}));

        panel.mark();
        std::this_thread::sleep_for(3s);
        EXPECT_EQ(panel.glass().counters().light_changes, 0U);
        panel.control("power-cycle");
        EXPECT_FALSE(glows(panel, {255, 128, 60}));
        EXPECT_TRUE(comesTo({255, 128, 60}));
        writeFile(brightnessFile(panel, "::backlight"), "0");
        EXPECT_TRUE(comesTo({0, 0, 0}));
        EXPECT_EQ(panel.glass().view().breaches.bad_register, 0U);
    }
}

class PlateButtons : public testing::Test {
protected:
    PlateButtons() {
        loadModule("evdev");
        panel.attach(withoutRepair({{"buttons", "1"}}));
        const auto name = shell("cd " + panel.sysfs("device/input") + "/*; printf %s event*").out;
        node = "/dev/input/" + name;
    }

    static std::vector<int> presses(const File& keys) {
        std::vector<int> codes;
        for (input_event event{}; read(keys.fd(), &event, sizeof(event)) > 0;) {
            if (event.type == EV_KEY && event.value == 1) {
                codes.push_back(event.code);
            }
        }
        return codes;
    }

    [[nodiscard]] double busShare() const {
        panel.mark();
        std::this_thread::sleep_for(2s);
        return static_cast<double>(panel.glass().counters().wire_busy_ns) / 2e9;
    }

    Panel panel{{.wiring = "mcp23017", .columns = 20, .rows = 4}};
    std::string node;
};

TEST_F(PlateButtons, NoPressOf60MsIsMissedUnderConstantRedraws) {
    const File keys(node, O_RDONLY | O_NONBLOCK);
    const std::jthread redraws([&](const std::stop_token& stop) {
        for (int seed = 0; !stop.stop_requested(); ++seed) {
            panel.print(joined(fullFrame(panel.setup(), seed)));
        }
    });
    const std::array codes{KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT};
    for (int turn = 0; turn < 40; ++turn) {
        const std::string button = "button " + std::to_string(turn % 5);
        panel.control(button + " 1");
        std::this_thread::sleep_for(60ms);
        panel.control(button + " 0");
        std::this_thread::sleep_for(1ms * (60 + turn));
        EXPECT_EQ(presses(keys), std::vector{codes.at(turn % 5)}) << turn;
    }
}

TEST_F(PlateButtons, ArePolledOnlyWhileOpenAndLightly) {
    EXPECT_EQ(busShare(), 0);
    {
        const File keys(node, O_RDONLY | O_NONBLOCK);
        const double share = busShare();
        EXPECT_TRUE(share > 0 && share < 0.05) << share;
    }
    EXPECT_EQ(busShare(), 0);
}

TEST_F(PlateButtons, NoBusErrorOrLossOfPowerPressesOne) {
    const File keys(node, O_RDONLY | O_NONBLOCK);
    for (const char* fault : {"i2c-error 0", "i2c-error 1", "i2c-error 2", "i2c-error 3",
                              "power-cycle", "pull", "plug"}) {
        panel.control(fault);
        std::this_thread::sleep_for(300ms);
        EXPECT_EQ(presses(keys), std::vector<int>{}) << fault;
    }
    ASSERT_EQ(ioctl(File(panel.node(), O_WRONLY).fd(), LCDCTL_IOC_RESYNC), 0);
    panel.print("Back");
    ASSERT_EQ(panel.awaitText("Back").text(), "Back");
    panel.control("button 3 1");
    std::this_thread::sleep_for(60ms);
    EXPECT_EQ(presses(keys), std::vector{KEY_UP});
}

} // namespace
} // namespace lcdtest
