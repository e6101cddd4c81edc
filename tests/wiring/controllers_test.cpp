// SPDX-License-Identifier: MIT
// Controllers with rows and settings of their own, as a description reaches them.

#include <linux/lcdctl.h>
#include <sys/ioctl.h>

#include "wiring.h"

namespace lcdtest {
namespace {

lcdctl_info infoOf(const Panel& panel) {
    lcdctl_info info{};
    EXPECT_EQ(ioctl(File(panel.node(), O_RDWR).fd(), LCDCTL_IOC_GET_INFO, &info), 0);
    return info;
}

TEST(OtherController, IsAnHd44780ToPrograms) {
    Panel panel({.wiring = "us2066", .columns = 20, .rows = 4});
    panel.attach({{"address", ""}});
    const lcdctl_info info = infoOf(panel);
    EXPECT_EQ(info.wiring, LCDCTL_WIRING_NATIVE_I2C);
    EXPECT_EQ(readValue(panel.sysfs("wiring")), "us2066");
    EXPECT_EQ(Bytes(info.row_address, info.row_address + 4), (Bytes{0x00, 0x40, 0x14, 0x54}));
    EXPECT_TRUE(drawsCleanly(panel));
}

TEST(OtherController, TakesItsSupplyAndStartsWithItsUsualContrast) {
    for (const auto& [setup, usual] : std::vector<std::pair<lcdtest::Setup, int>>{
             {{.wiring = "us2066", .supply5v = true, .sequential = true}, 31},
             {{.wiring = "st7036", .columns = 20, .clock = 400000}, 24},
             {{.rows = 3, .controller = "st7036", .busyFlag = true}, 18},
             {{.wiring = "pcf8574", .rows = 3, .controller = "st7036", .supply5v = true}, 12},
         }) {
        SCOPED_TRACE(setup);
        Panel panel(setup);
        panel.attach(withoutRepair());
        EXPECT_TRUE(drawsCleanly(panel));
        EXPECT_EQ(panel.glass().contrast(), usual);
        EXPECT_EQ(panel.glass().view().booster != 0, setup.supply5v == (setup.wiring == "us2066"));
        EXPECT_EQ(readValue(panel.sysfs("read_back")), "unwired");

        lcdctl_contrast contrast{};
        contrast.level = 63;
        ASSERT_EQ(ioctl(File(panel.node(), O_RDWR).fd(), LCDCTL_IOC_SET_CONTRAST, &contrast), 0);
        panel.print("Ж");
        EXPECT_EQ(panel.settled().text("Ж"), "Ж");
        EXPECT_EQ(panel.glass().contrast(), 63);

        panel.detach();
        panel.attach({{"contrast", "7"}});
        EXPECT_EQ(panel.settled().contrast(), 7);
    }
}

TEST(OtherController, RefusesWhatItCannotDo) {
    Panel oled({.wiring = "us2066"});
    EXPECT_TRUE(refuses(oled, {{"display-height-chars", "3"}}, "1, 2 or 4 rows"));
    EXPECT_TRUE(refuses(oled, {{"display-height-chars", "1"}, {"font", "5x10"}}, "no 5x10 font"));

    Panel native({.wiring = "st7036"});
    EXPECT_TRUE(refuses(native, {{"display-height-chars", "4"}}, "at most 20x2 or 16x3"));
    EXPECT_TRUE(refuses(native, {{"sequential-segments", "1"}}, "for the controller st7036"));

    Panel plain({.wiring = "pcf8574"});
    EXPECT_TRUE(refuses(plain, {{"contrast", "20"}}, "for the controller hd44780"));
    EXPECT_TRUE(refuses(plain, {{"supply-5v", "1"}}, "for the controller hd44780"));
    EXPECT_TRUE(refuses(plain, {{"controller", "us2066"}}, "controller must be"));
}

} // namespace
} // namespace lcdtest
