// SPDX-License-Identifier: MIT
// Hardware as unkind as the worst that people own, with no setting to warn the driver.

#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <filesystem>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
using Hardware = Setup;

/// The counters for one more frame, which must reach the glass.
sim_counters nextFrame(const Panel& panel, int seed) {
    panel.mark();
    panel.print(joined(fullFrame(panel.setup(), seed)));
    const Glass glass = panel.settled();
    EXPECT_EQ(glass.rows(), fullFrame(panel.setup(), seed));
    return glass.counters();
}

TEST(GpioChip, WithPostedWritesKeepsToTheDatasheet) {
    for (Hardware board : {Hardware{}, Hardware{.dataLines = 8}, Hardware{.busyFlag = true},
                           Hardware{.columns = 40, .rows = 4}}) {
        board.options = "posted=1";
        Panel panel(board);
        panel.attach({{"repair-period-ms", "100"}});
        EXPECT_TRUE(drawsCleanly(panel)) << board;
        std::this_thread::sleep_for(1s);
        EXPECT_EQ(panel.settled().breaches(), "") << board;
    }
}

TEST(GpioChip, TakesThePanelAwayAndBringsItBack) {
    const std::string driver = "/sys/bus/platform/drivers/lcdctl-sim-gpio/";
    Panel panel;
    panel.attach({{"repair-period-ms", "100"}, {"boot-message", "Back"}});
    std::string chip;
    for (const auto& entry : std::filesystem::directory_iterator(driver)) {
        chip = entry.path().extension() == ".auto" ? entry.path().filename().string() : chip;
    }
    const File node(panel.node(), O_WRONLY);
    node.write("\fGoing");

    writeFile(driver + "unbind", chip);
    std::this_thread::sleep_for(500ms);
    EXPECT_EQ(panel.glass().text(), "Going");
    EXPECT_EQ(errorOf(::write(node.fd(), "x", 1)), ENODEV);

    writeFile(driver + "bind", chip);
    EXPECT_EQ(panel.awaitText("Back").text(), "Back");
    EXPECT_TRUE(drawsCleanly(panel));
}

TEST(GpioChip, IsNeverTurnedRoundFromATimer) {
    Panel panel;
    panel.attach({{"rs-gpios", panel.properties().at("rs-gpios") + ":open-drain"}});
    EXPECT_TRUE(drawsCleanly(panel));
}

TEST(I2cClock, MayBeSlowerOrFasterThanDeclared) {
    for (const char* chip : {"pcf8574", "mcp23017", "aip31068", "st7032"}) {
        for (const int clock : {100000, 400000}) {
            for (const char* real : {"real-clock=40", "real-clock=125", "real-clock=160"}) {
                Panel panel({.wiring = chip, .columns = 40, .clock = clock, .options = real});
                // A native chip's driver believes a limit that the user states.
                const bool native = panel.i2cAddress() == 0x3e;
                panel.attach(
                    withoutRepair({{"bus-frequency", native ? "" : std::to_string(clock)}}));
                EXPECT_TRUE(drawsCleanly(panel)) << panel.setup();
            }
        }
    }
}

TEST(I2cClock, ThatSpeedsUpLaterIsCaughtAtOnceAndOnlyOnce) {
    for (const Hardware& board : {Hardware{.wiring = "pcf8574", .columns = 40, .clock = 400000},
                                  Hardware{.wiring = "aip31068", .columns = 40}}) {
        Panel panel(board);
        panel.attach(withoutRepair());
        ASSERT_TRUE(drawsCleanly(panel));
        panel.control("real-clock 160");
        nextFrame(panel, 1);
        panel.control("forgive");
        for (const char* change : {"real-clock 40", "real-clock 160"}) {
            panel.control(change);
            EXPECT_TRUE(drawsCleanly(panel)) << board << ", " << change;
        }
    }
}

TEST(I2cClock, ThatSlowsDownGetsShorterTransfers) {
    Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    panel.attach(withoutRepair());
    nextFrame(panel, 0);
    panel.control("real-clock 40");
    nextFrame(panel, 1);
    EXPECT_LT(nextFrame(panel, 2).longest_transfer_ns, 10'500'000U);
}

TEST(I2cAdapter, MayFailLongWritesWithAnyError) {
    for (const char* chip : {"pcf8574", "mcp23008", "aip31068"}) {
        for (const char* limit :
             {"hidden-limit=26 over-limit=eio", "hidden-limit=30 over-limit=cut"}) {
            Panel panel({.wiring = chip, .columns = 40, .options = limit});
            panel.attach(withoutRepair());
            for (int seed = 0; seed < 6; ++seed) {
                nextFrame(panel, seed);
                std::this_thread::sleep_for(6s);
            }
            EXPECT_LE(std::stoi(readValue(panel.sysfs("bus_errors"))), 2) << panel.setup();
            panel.control("forgive");
            EXPECT_TRUE(drawsCleanly(panel)) << panel.setup();
        }
    }
}

TEST(I2cAdapter, ThatFailsInPassingIsTrustedAgain) {
    for (const char* fault : {"refuse 8", "i2c-error 30"}) {
        Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
        panel.attach(withoutRepair());
        panel.control(fault);
        EXPECT_GT(nextFrame(panel, 0).transfers, 10U) << fault;
        std::this_thread::sleep_for(11s);
        nextFrame(panel, 1);
        EXPECT_LE(nextFrame(panel, 2).transfers, 4U) << fault;
    }
}

TEST(I2cAdapter, ThatReportsNoMissingAckStillServesAPanelThatComesLate) {
    for (const char* chip : {"pcf8574", "mcp23017", "st7032"}) {
        Panel panel({.wiring = chip, .options = "acks=ignored"});
        panel.control("pull");
        panel.attach();
        panel.print("Late");
        panel.control("plug");
        EXPECT_EQ(panel.awaitText("Late", 3s).text(), "Late") << chip;
    }
}

TEST(I2cAdapter, ThatReplaysAWriteIsPutRightByTheNextRepair) {
    Panel panel({.wiring = "pcf8574", .options = "rw-pin=none"});
    panel.attach();
    panel.control("replay 3");
    panel.print("Replayed");
    EXPECT_NE(panel.settled().text(), "Replayed");
    EXPECT_EQ(panel.awaitText("Replayed", 3s).text(), "Replayed");
    EXPECT_EQ(readValue(panel.sysfs("repairs")), "1");
}

TEST(Expander, IsLeftInItsResetLayout) {
    for (const auto& [chip, iocon] : {std::pair{"mcp23008", '\x05'}, {"mcp23017", '\x0b'}}) {
        Panel panel({.wiring = chip});
        panel.attach();
        panel.print("Stays");
        panel.detach();

        loadModule("i2c-dev");
        const File bus("/dev/i2c-" + std::to_string(panel.i2cBus()), O_RDWR);
        ASSERT_EQ(ioctl(bus.fd(), I2C_SLAVE, panel.i2cAddress()), 0);
        unsigned char value = 1;
        bus.write({&iocon, 1});
        ASSERT_EQ(::read(bus.fd(), &value, 1), 1);
        EXPECT_EQ(value, 0) << chip;
        EXPECT_EQ(panel.glass().text(), "Stays") << chip;
        EXPECT_EQ(panel.glass().breaches(), "") << chip;
    }
}

TEST(Controller, AtHalfSpeedWorksAsSlow) {
    for (const char* wiring : {"gpio", "pcf8574", "ftdi"}) {
        Panel panel({.wiring = wiring, .controller = "ks0066u", .khz = 135, .clock = 400000});
        panel.attach(withoutRepair({{"controller", "slow"}}));
        EXPECT_TRUE(drawsCleanly(panel)) << wiring;
    }
}

TEST(Controller, Ws0010WorksAtItsSlowest) {
    for (const char* wiring : {"gpio", "pcf8574", "ftdi"}) {
        Panel panel({.wiring = wiring, .controller = "ws0010", .options = "slowest=1 start=4-bit"});
        panel.attach({{"repair-period-ms", "300"}});
        EXPECT_TRUE(drawsCleanly(panel)) << wiring;
        std::this_thread::sleep_for(1s);
        EXPECT_TRUE(drawsCleanly(panel)) << wiring;
    }
}

TEST(FtdiChip, AtItsBaudRateStartsInTime) {
    Panel panel({.wiring = "ftdi", .columns = 20, .rows = 4, .options = "baud-factor=1"});
    panel.attach(withoutRepair());
    EXPECT_LT(panel.glass().counters().wire_busy_ns, 300'000'000U) << "long waits are slept";
    EXPECT_TRUE(drawsCleanly(panel));
}

TEST(FtdiChip, KnowsLcdprocsFourBitWiring) {
    Panel panel({.wiring = "ftdi", .pins = PinMap{{0, 1, 2, 3}, 5, 6, {4}, {7}, false}});
    panel.attach(onlyTheBoard("lcdproc-4bit"));
    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(panel.glass().backlight());
}

} // namespace
} // namespace lcdtest
