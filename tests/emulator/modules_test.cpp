// SPDX-License-Identifier: MIT
// The emulator's modules in a guest, driven by mainline's drivers and from user space.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "emulator/model/lines.h"
#include "support/panel.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

const std::string kEmulator = "/sys/kernel/debug/lcdctl-sim/";

class Mainline : public testing::TestWithParam<lcdtest::Setup> {};

TEST_P(Mainline, DrawsWithNoBreach) {
    Panel panel(GetParam());
    panel.attachMainline();
    sleep(5); // Its greeting holds the backlight on for 4 s.
    // Taking the expander's lines one at a time drives them against the panel.
    if (GetParam().onI2c()) {
        EXPECT_EQ(panel.glass().breaches(), "contention=1");
        panel.control("forgive");
    }
    panel.print("\fone\ntwo\nthree\n\x1b[LG1010204081f100804;\x1b[Lx2y3;\x01\x1b[LC\x1b[Lb\x1b[L+");
    Glass glass = panel.glass();
    EXPECT_EQ(glass.text(), "one\ntwo\nthree\n  \x01");
    EXPECT_EQ(glass.dots(3, 2), (Bytes{0x01, 0x02, 0x04, 0x08, 0x1f, 0x10, 0x08, 0x04}));
    EXPECT_EQ(glass.cursor(), (Cursor{3, 3}));
    EXPECT_TRUE(glass.backlight());

    panel.mark();
    panel.print("\fone\x1b[L-");
    glass = panel.glass();
    EXPECT_EQ(glass.counters().cells_rewritten, 3U);
    EXPECT_FALSE(glass.backlight());
    EXPECT_EQ(glass.breaches(), "");
}

// Mainline times its waits for a typical oscillator.
INSTANTIATE_TEST_SUITE_P(
    Wirings, Mainline,
    testing::Values(lcdtest::Setup{.columns = 20, .rows = 4, .khz = 270},
                    lcdtest::Setup{.columns = 20, .rows = 4, .khz = 270, .dataLines = 8},
                    lcdtest::Setup{.wiring = "pcf8574", .columns = 20, .rows = 4, .khz = 270}),
    testing::PrintToStringParamName());

TEST(MainlineDriver, IsCaughtOverrunningAControllerThatIsTooSlow) {
    Panel panel({.khz = 270});
    panel.attachMainline();
    panel.control("khz 40");
    panel.print("\fHello");
    EXPECT_GT(panel.glass().view().breaches.busy, 0U);
    EXPECT_NE(panel.glass().text(), "Hello");
}

TEST(Files, AShellCanMakeReadAndDeleteAPanel) {
    const Panel loadsTheModule;
    const ShellResult result = shell("cd " + kEmulator + R"( &&
        echo 'desk size=8x2 start=4-bit' > new && echo 'ddram 0x43 0x41' > desk/control &&
        cat desk/glass && grep -E '^(size|cursor|codes1|breaches|cells_changed) ' desk/state &&
        echo desk > delete && test ! -e desk)");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(result.out, "########\nA#######\nsize 8x2\ncursor 0 2\ncodes1 4123232323232323\n"
                          "breaches 0\ncells_changed 1\n");
}

TEST(Files, MistakesAreRefusedAndLogged) {
    const Panel panel;
    KernelLog log;
    EXPECT_EQ(errorOf([] { writeFile(kEmulator + "new", "desk size=99x1"); }), EINVAL);
    EXPECT_EQ(log.lines("wrong option: size=99x1").size(), 1U);
    EXPECT_EQ(errorOf([&] { panel.control("explode"); }), EINVAL);
    EXPECT_EQ(log.lines("wrong command: explode").size(), 1U);
    EXPECT_EQ(errorOf([] { writeFile(kEmulator + "new", "../desk"); }), EINVAL);
    EXPECT_EQ(errorOf([] { writeFile(kEmulator + "new", "desk wiring=st7032 share=x"); }), EINVAL);
    EXPECT_EQ(errorOf([&] { writeFile(kEmulator + "new", panel.name()); }), EEXIST);
    EXPECT_EQ(errorOf([] { writeFile(kEmulator + "delete", "desk"); }), ENOENT);
}

/// Some of a panel's GPIO lines, through the character device.
class Lines {
public:
    Lines(const Panel& panel, const std::vector<unsigned>& offsets, std::uint64_t flags) {
        gpio_v2_line_request request{};
        std::copy(offsets.begin(), offsets.end(), request.offsets);
        request.num_lines = offsets.size();
        request.config.flags = flags;
        EXPECT_EQ(ioctl(chipOf(panel).fd(), GPIO_V2_GET_LINE_IOCTL, &request), 0);
        fd_ = request.fd;
    }
    Lines(const Lines&) = delete;
    Lines& operator=(const Lines&) = delete;
    ~Lines() { close(fd_); }

    void set(std::uint64_t bits) const {
        gpio_v2_line_values values{bits, ~0ULL};
        EXPECT_EQ(ioctl(fd_, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), 0);
        usleep(100);
    }

    [[nodiscard]] std::uint64_t get() const {
        gpio_v2_line_values values{0, ~0ULL};
        EXPECT_EQ(ioctl(fd_, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), 0);
        return values.bits;
    }

private:
    static File chipOf(const Panel& panel) {
        for (int number = 0;; ++number) {
            File chip("/dev/gpiochip" + std::to_string(number), O_RDWR);
            gpiochip_info info{};
            if (ioctl(chip.fd(), GPIO_GET_CHIPINFO_IOCTL, &info) == 0 &&
                info.label == panel.name()) {
                return chip;
            }
        }
    }

    int fd_;
};

TEST(GpioChip, CarriesEdgesReadsAndButtons) {
    const Panel panel({.dataLines = 8, .rw = true, .options = "start=8-bit"});
    const Lines data(panel, {0, 1, 2, 3, 4, 5, 6, 7}, GPIO_V2_LINE_FLAG_INPUT);
    const Lines control(panel, {SIM_PIN_RS, SIM_PIN_RW, SIM_PIN_E}, GPIO_V2_LINE_FLAG_OUTPUT);
    control.set(0b010);
    control.set(0b110);
    EXPECT_EQ(data.get(), 5U) << "the address counter";
    control.set(0b010);
    EXPECT_EQ(panel.glass().breaches(), "");
    control.set(0b101);
    EXPECT_EQ(panel.glass().breaches(), "address_setup=1");

    const Lines buttons(panel, {16, 17}, GPIO_V2_LINE_FLAG_INPUT);
    panel.control("button 1 1");
    EXPECT_EQ(buttons.get(), 0b01U);
    EXPECT_EQ(errorOf([&] { writeFile(kEmulator + "delete", panel.name()); }), EBUSY);
}

File openChip(const Panel& panel) {
    EXPECT_EQ(shell("modprobe i2c-dev").err, "");
    File bus("/dev/i2c-" + std::to_string(panel.i2cBus()), O_RDWR);
    EXPECT_EQ(ioctl(bus.fd(), I2C_SLAVE, panel.i2cAddress()), 0);
    return bus;
}

int writeError(const File& chip, std::size_t length) {
    return errorOf([&] { chip.write(std::string(length, '\xff')); });
}

TEST(Adapter, SleepsForTheTimeOnTheWire) {
    const Panel panel({.wiring = "pcf8574"});
    const File chip = openChip(panel);
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t cpu = std::clock();
    EXPECT_EQ(writeError(chip, 999), 0);
    EXPECT_LT(std::clock() - cpu, CLOCKS_PER_SEC * 45 / 1000);
    EXPECT_GE(std::chrono::steady_clock::now() - start, 90ms);
    EXPECT_EQ(panel.glass().counters().wire_busy_ns, 90017400U);
}

TEST(Adapter, KeepsItsLimitsAndReportsFaults) {
    const Panel declared({.wiring = "pcf8574", .options = "max-write=10"});
    EXPECT_EQ(writeError(openChip(declared), 10), 0);
    EXPECT_EQ(writeError(openChip(declared), 11), EOPNOTSUPP);

    const Panel panel({.wiring = "pcf8574", .options = "hidden-limit=61"});
    const File chip = openChip(panel);
    EXPECT_EQ(writeError(chip, 61), 0);
    EXPECT_EQ(writeError(chip, 62), EINVAL);
    panel.control("i2c-error 5");
    EXPECT_EQ(writeError(chip, 10), EIO);
    panel.control("pull");
    EXPECT_EQ(writeError(chip, 1), ENXIO);

    const Panel neighbour({.wiring = "mcp23008", .options = "share=" + panel.name()});
    EXPECT_EQ(neighbour.i2cBus(), panel.i2cBus());
    EXPECT_EQ(writeError(openChip(neighbour), 1), 0);
}

TEST(Adapter, CanBeSmbusOnly) {
    for (const std::string kind : {"block", "byte"}) {
        const Panel panel({.wiring = "pcf8574", .options = "smbus=" + kind});
        const File chip = openChip(panel);
        EXPECT_EQ(writeError(chip, 1), EOPNOTSUPP);

        i2c_smbus_data data{.block = {2, 0xfb, 0x00}};
        i2c_smbus_ioctl_data block{I2C_SMBUS_WRITE, 0xfb, I2C_SMBUS_I2C_BLOCK_DATA, &data};
        EXPECT_EQ(ioctl(chip.fd(), I2C_SMBUS, &block), kind == "block" ? 0 : -1);
        EXPECT_EQ(panel.glass().backlight(), kind != "block");
    }
}

std::string serialPorts() {
    return shell("cat /sys/bus/usb/drivers/ftdi_sio/*:*/../serial | sort").out;
}

bool portsBecome(const std::string& serials) {
    sleep(1);
    return eventually([&] { return serialPorts() == serials; });
}

TEST(FtdiGadget, IsTakenByFtdiSioAndCanBeReplugged) {
    const Panel first({.wiring = "ftdi"}, "A1");
    const Panel second({.wiring = "ftdi"}, "B2");
    EXPECT_TRUE(portsBecome("A1\nB2\n")) << serialPorts();
    EXPECT_EQ(errorOf([] { Panel third({.wiring = "ftdi"}); }), EBUSY);
    first.control("pull");
    EXPECT_TRUE(portsBecome("B2\n")) << serialPorts();
    first.control("plug");
    EXPECT_TRUE(portsBecome("A1\nB2\n")) << serialPorts();
}

} // namespace
} // namespace lcdtest
