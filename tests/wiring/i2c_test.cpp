// SPDX-License-Identifier: MIT
// Backpacks, native chips and the adapters that they hang on.

#include <linux/i2c-dev.h>
#include <linux/lcdctl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
using Hardware = Setup;

constexpr std::array chips = {"pcf8574", "mcp23008", "mcp23017", "aip31068", "st7032"};

// Another user of the bus.
class Peer {
public:
    Peer(int bus, int address) : file_(open(bus)) {
        EXPECT_EQ(ioctl(file_.fd(), I2C_SLAVE_FORCE, address), 0);
    }

    [[nodiscard]] int read() const {
        unsigned char byte = 0;
        return ::read(file_.fd(), &byte, 1) == 1 ? byte : -errno;
    }

    [[nodiscard]] int readRegister(char number) const {
        file_.write({&number, 1});
        return read();
    }

private:
    static File open(int bus) {
        loadModule("i2c-dev");
        return {"/dev/i2c-" + std::to_string(bus), O_RDWR};
    }

    File file_;
};

void expectWorkingBacklight(const Panel& panel) {
    EXPECT_TRUE(panel.settled().backlight());
    panel.append("\x1b[L-");
    EXPECT_FALSE(panel.settled().backlight());
}

TEST(I2c, KnowsTheBoardsByName) {
    struct Board {
        const char* wiring;
        const char* name;
        PinMap pins;
    };
    const std::vector<Board> boards = {
        {"pcf8574", "ywrobot", {{4, 5, 6, 7}, 0, 1, {2}, {3}, false}},
        {"pcf8574", "lcm1602", {{4, 5, 6, 7}, 0, 1, {2}, {3}, true}},
        {"pcf8574", "mjkdz", {{0, 1, 2, 3}, 6, 5, {4}, {7}, true}},
        {"pcf8574", "lcdxio", {{0, 1, 2, 3}, 4, 5, {6}, {7}, true}},
        {"mcp23008", "adafruit", {{3, 4, 5, 6}, 1, {}, {2}, {7}, false}},
        {"mcp23008", "widehk", {{0, 1, 2, 3}, 4, 5, {7}, {6}, false}},
        {"mcp23008", "jeelabs", {{0, 1, 2, 3}, 4, {}, {6}, {7}, false}},
        {"mcp23008", "elecfreaks", {{5, 4, 3, 2}, 7, {}, {6}, {1}, false}},
        {"mcp23008", "mlt", {{4, 5, 6, 7}, 1, {}, {3}, {0}, false}},
        {"mcp23017", "adafruit-rgb", {{12, 11, 10, 9}, 15, 14, {13}, {6, 7, 8}, true}},
        {"mcp23017", "adafruit-mono", {{12, 11, 10, 9}, 15, 14, {13}, {6}, true}},
    };
    for (const Board& board : boards) {
        SCOPED_TRACE(board.name);
        Panel panel({.wiring = board.wiring, .pins = board.pins});
        panel.attach(onlyTheBoard(board.name));
        EXPECT_TRUE(drawsCleanly(panel));
        expectWorkingBacklight(panel);
    }
}

TEST(I2c, TakesAnyPinMapByProperty) {
    for (const Hardware& hardware : {
             Hardware{.wiring = "pcf8574", .pins = PinMap{{7, 0, 3, 2}, 5, 6, {1}, {4}, true}},
             Hardware{.wiring = "mcp23008", .pins = PinMap{{7, 0, 3, 2}, 5, 6, {1}, {4}, true}},
             Hardware{.wiring = "mcp23017", .pins = PinMap{{7, 0, 3, 2}, 5, 9, {1}, {12}, false}},
         }) {
        SCOPED_TRACE(hardware.wiring);
        Panel panel(hardware);
        panel.attach(withoutRepair());
        EXPECT_TRUE(drawsCleanly(panel));
        expectWorkingBacklight(panel);
    }
}

TEST(I2c, RefusesAWrongPinMap) {
    Panel backpack({.wiring = "pcf8574"});
    EXPECT_TRUE(refuses(backpack, {{"board", "adafruit"}}, "lcdctl,board:"));
    EXPECT_TRUE(refuses(backpack, {{"data-pins", "4 5 6"}}, "lcdctl,data-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"data-pins", "4 5 6 7 3"}}, "lcdctl,data-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"data-pins", "4 5 6 6"}}, "lcdctl,data-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"rs-pin", "8"}}, "lcdctl,rs-pin:"));
    EXPECT_TRUE(refuses(backpack, {{"rs-pin", "0"}, {"rw-pin", "0"}}, "lcdctl,rw-pin:"));
    EXPECT_TRUE(refuses(backpack, {{"rs-pin", "2"}}, "lcdctl,enable-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"enable-pins", "2 1"}}, "lcdctl,enable-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"backlight-pins", "3 1"}}, "lcdctl,backlight-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"display-width-chars", "40"}, {"display-height-chars", "4"}},
                        "lcdctl,enable-pins:"));
    EXPECT_TRUE(refuses(backpack, {{"bus-frequency", "100"}}, "lcdctl,bus-frequency"));
    EXPECT_EQ(backpack.glass().counters().transfers, 0U);

    Panel plate({.wiring = "mcp23017"});
    EXPECT_TRUE(refuses(plate, {{"rs-pin", "0"}}, "lcdctl,rs-pin:"));

    Panel native({.wiring = "st7032"});
    EXPECT_TRUE(refuses(native, {{"contrast", "64"}}, "lcdctl,contrast"));
    EXPECT_TRUE(refuses(native, {{"display-width-chars", "40"}, {"display-height-chars", "4"}},
                        "display-width-chars"));
}

TEST(I2c, WorksOnAdaptersWithLimits) {
    for (const char* chip : chips) {
        for (const char* limit : {"max-write=11", "max-write=2", "hidden-limit=61",
                                  "hidden-limit=2", "smbus=block", "smbus=byte"}) {
            Panel panel({.wiring = chip, .columns = 40, .rows = 2, .options = limit});
            panel.attach(withoutRepair());
            EXPECT_TRUE(drawsCleanly(panel)) << chip << " " << limit;
            EXPECT_EQ(readValue(panel.sysfs("bus_errors")), "0") << chip << " " << limit;
        }
    }
}

TEST(I2c, PacesByTheBusClock) {
    for (const char* chip : chips) {
        for (const int clock : {10000, 200000, 1000000}) {
            Panel panel({.wiring = chip, .clock = clock});
            panel.attach(withoutRepair());
            EXPECT_TRUE(drawsCleanly(panel)) << chip << " at " << clock;
        }
    }
}

TEST(I2c, AssumesAFastBusUnlessTold) {
    Panel panel({.wiring = "pcf8574", .clock = 400000});
    panel.attach(withoutRepair({{"bus-frequency", ""}}));
    EXPECT_TRUE(drawsCleanly(panel));

    // Told that this bus is slow, it overruns the controller: the pacing is what made it right.
    panel.detach();
    panel.attach(withoutRepair({{"bus-frequency", "100000"}}));
    EXPECT_FALSE(drawsCleanly(panel));
}

TEST(I2c, SendsWholeRunsInTransfersOfAbout10Ms) {
    Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    panel.attach(withoutRepair());
    panel.mark();
    panel.print(joined(fullFrame(panel.setup())));

    const sim_counters counters = panel.settled().counters();
    EXPECT_EQ(counters.data_writes, 80U);
    EXPECT_LE(counters.transfers, 4U);
    EXPECT_LT(counters.longest_transfer_ns, 10'500'000U);
    EXPECT_EQ(counters.status_reads + counters.data_reads, 0U) << "R/W stays low";
}

TEST(I2c, TransfersStayShortOnASlowBusThatDoesNotStateItsClock) {
    Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    panel.attach(withoutRepair({{"bus-frequency", ""}}));
    panel.mark();
    panel.print(joined(fullFrame(panel.setup())));

    const sim_counters counters = panel.settled().counters();
    EXPECT_EQ(counters.data_writes, 80U);
    EXPECT_LT(counters.longest_transfer_ns, 10'500'000U);
}

TEST(I2c, TransfersStayShortAfterAWriteThatWaitedLongForTheBus) {
    Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    panel.attach(withoutRepair({{"bus-frequency", ""}}));
    panel.control("stall 25");
    panel.append("\x1b[L-");
    ASSERT_FALSE(panel.settled().backlight());
    panel.mark();
    panel.print(joined(fullFrame(panel.setup())));
    EXPECT_LT(panel.settled().counters().longest_transfer_ns, 10'500'000U);
}

TEST(I2c, AMissingAckIsNotTakenForALengthLimit) {
    for (const char* nak : {"nak=enxio", "nak=eremoteio"}) {
        Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4, .options = nak});
        panel.attach(withoutRepair());
        panel.control("pull");
        panel.print(joined(fullFrame(panel.setup())));
        ASSERT_TRUE(reaches(panel, "away")) << nak;
        panel.control("plug");
        ASSERT_TRUE(reaches(panel, "ok")) << nak;
        panel.mark();
        panel.print(joined(fullFrame(panel.setup(), 1)));
        EXPECT_LE(panel.settled().counters().transfers, 4U) << nak;
    }
}

// A frame takes a third of a second here, so that something can happen in the middle of it.
class DuringAFrame : public testing::Test {
protected:
    void SetUp() override {
        panel.attach(withoutRepair());
        panel.mark();
    }

    void startFrame() {
        file = File(panel.node(), O_WRONLY);
        file->write(joined(fullFrame(panel.setup())));
        while (panel.glass().counters().data_writes == 0) {
            std::this_thread::sleep_for(1ms);
        }
    }

    Panel panel{{.wiring = "pcf8574", .columns = 20, .rows = 4, .clock = 10000}};
    std::optional<File> file;
};

TEST_F(DuringAFrame, ASensorGetsTheBus) {
    const Panel sensor({.wiring = "pcf8574", .address = 0x20, .options = "share=" + panel.name()});
    const Peer peer(panel.i2cBus(), 0x20);
    startFrame();
    EXPECT_GE(peer.read(), 0);
    EXPECT_LT(panel.glass().counters().data_writes, 20U);
    EXPECT_EQ(panel.settled().rows(), fullFrame(panel.setup()));
}

TEST_F(DuringAFrame, TheBacklightDoesNotWait) {
    startFrame();
    writeFile(brightnessFile(panel, "::backlight"), "0");
    ASSERT_TRUE(eventually([&] { return !panel.glass().backlight(); }));
    EXPECT_LT(panel.glass().counters().data_writes, 40U);
    EXPECT_EQ(panel.settled().rows(), fullFrame(panel.setup()));
    EXPECT_EQ(panel.glass().breaches(), "");
}

TEST(I2c, RestoresAChipThatLostItsSupply) {
    for (const char* chip : chips) {
        SCOPED_TRACE(chip);
        Panel panel({.wiring = chip});
        panel.attach({{"repair-period-ms", "500"}});
        panel.print("still\nhere\x1b[L-");
        const Glass before = panel.settled();
        panel.control("power-cycle");
        EXPECT_TRUE(eventually([&] { return panel.glass().looksLike(before); })) << panel.glass();
    }
}

TEST(I2c, LogsASilentAddressWithTheUsualOtherOne) {
    struct Case {
        int real;
        const char* tried;
        const char* advice;
    };
    for (const Case& test :
         {Case{0x3f, "0x27", "0x27, try 0x3f"}, Case{0x27, "0x3f", "0x3f, try 0x27"}}) {
        Panel panel({.wiring = "pcf8574", .address = test.real});
        KernelLog log;
        panel.attach({{"address", test.tried}});
        EXPECT_TRUE(reaches(panel, "away"));
        std::this_thread::sleep_for(2s);
        EXPECT_EQ(log.lines(test.advice).size(), 1U);
    }
}

TEST(I2c, NewDeviceGivesA16x2) {
    for (const std::string chip : chips) {
        const Panel panel({.wiring = chip});
        const std::string bus = "/sys/bus/i2c/devices/i2c-" + std::to_string(panel.i2cBus());
        const std::string address = std::to_string(panel.i2cAddress());
        ASSERT_EQ(shell("modprobe lcdctl-i2c").status, 0);
        writeFile(bus + "/new_device", ("lcdctl-" + chip).append(" ").append(address));
        writeFile("/dev/lcd0", "0123456789abcdefwrapped");
        EXPECT_EQ(panel.awaitText("0123456789abcdef\nwrapped").text(), "0123456789abcdef\nwrapped");
        EXPECT_EQ(readValue("/sys/class/lcdctl/lcd0/wiring"), chip);
        writeFile(bus + "/delete_device", address);
    }
}

TEST(RgbPlate, HasAnLedForEachColour) {
    Panel panel({.wiring = "mcp23017"});
    panel.attach();
    const auto shows = [&](unsigned lights) {
        return eventually([&] { return panel.glass().lights() == lights; });
    };
    EXPECT_TRUE(shows(LCDCTL_COLOUR_WHITE));

    writeFile(brightnessFile(panel, ":green:backlight"), "0");
    EXPECT_TRUE(shows(LCDCTL_COLOUR_RED | LCDCTL_COLOUR_BLUE));
    writeFile(brightnessFile(panel, ":red:backlight"), "0");
    EXPECT_TRUE(shows(LCDCTL_COLOUR_BLUE));
    writeFile(brightnessFile(panel, ":green:backlight"), "1");
    writeFile(brightnessFile(panel, ":blue:backlight"), "0");
    EXPECT_TRUE(shows(LCDCTL_COLOUR_GREEN));

    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(shows(LCDCTL_COLOUR_GREEN));
    writeFile(brightnessFile(panel, "::backlight"), "0");
    EXPECT_TRUE(shows(0));
}

TEST(RgbPlate, LeavesItsButtonsAsInputsWithPullUps) {
    constexpr int buttons = 0x1f;
    constexpr char directions = 0x00;
    constexpr char pullUps = 0x06;
    Panel panel({.wiring = "mcp23017"});
    panel.attach(withoutRepair());
    ASSERT_TRUE(drawsCleanly(panel));

    const Peer peer(panel.i2cBus(), panel.i2cAddress());
    EXPECT_EQ(peer.readRegister(directions), 0x20 | buttons);
    EXPECT_EQ(peer.readRegister(pullUps), 0x20 | buttons);
}

TEST(St7032, TakesItsContrastAndSupplyFromTheDescription) {
    Panel panel({.wiring = "st7032"});
    panel.attach();
    EXPECT_EQ(panel.settled().contrast(), 35);
    EXPECT_TRUE(panel.glass().view().booster);

    Panel other({.wiring = "st7032", .options = "supply=5"});
    other.attach({{"contrast", "20"}, {"supply-5v", "1"}});
    EXPECT_TRUE(drawsCleanly(other));
    EXPECT_EQ(other.glass().contrast(), 20);
    EXPECT_FALSE(other.glass().view().booster);
}

TEST(St7032, UsesOnlyAsciiUnlessGivenARom) {
    Panel panel({.wiring = "st7032"});
    panel.attach({{"rom", ""}});
    EXPECT_EQ(readValue(panel.sysfs("rom")), "ascii");
    panel.print("ä");
    EXPECT_LT(panel.settled().code(0, 0), 0x10) << "drawn, and not A00's 0xe1";
    panel.detach();
    panel.attach({{"rom", "a00"}});
    EXPECT_EQ(readValue(panel.sysfs("rom")), "a00");
}

TEST(St7032, ChangesContrastAndStillLoadsGlyphs) {
    Panel panel({.wiring = "st7032", .clock = 400000});
    panel.attach(withoutRepair());
    lcdctl_contrast contrast{};
    contrast.level = 63;
    ASSERT_EQ(ioctl(File(panel.node(), O_RDWR).fd(), LCDCTL_IOC_SET_CONTRAST, &contrast), 0);
    panel.print("Ж");

    const Glass glass = panel.settled();
    EXPECT_EQ(glass.contrast(), 63);
    EXPECT_EQ(glass.text("Ж"), "Ж");
    EXPECT_EQ(glass.breaches(), "");
}

} // namespace
} // namespace lcdtest
