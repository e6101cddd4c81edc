// SPDX-License-Identifier: MIT
// Attachment at run time, through configfs.

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

class Attach : public testing::Test {
protected:
    void SetUp() override {
        // Loads the modules, and refuses to outside a guest.
        Panel({.wiring = "pcf8574"}).attach();
        ASSERT_EQ(mkdir(directory.c_str(), 0755), 0);
    }
    void TearDown() override { rmdir(directory.c_str()); }

    [[nodiscard]] int set(const std::string& file, std::string_view value) const {
        return errorOf([&] { writeFile(directory + file, value); });
    }
    [[nodiscard]] std::string get(const std::string& file) const {
        return readValue(directory + file);
    }
    void describe(const Properties& properties) const {
        for (const auto& [file, value] : properties) {
            ASSERT_EQ(set(file, value + "\n"), 0) << file;
        }
    }

    const std::string directory = "/sys/kernel/config/lcdctl/a name that is not very short/";
};

TEST_F(Attach, AttachesAndDetachesFromAShell) {
    const Panel panel({.wiring = "pcf8574", .columns = 20, .rows = 4});
    const ShellResult result = shell("set -e; cd " + lcdtest::quoted(directory) + R"(
        echo pcf8574 > wiring
        echo )" + std::to_string(panel.i2cBus()) +
                                     R"x( > i2c-bus
        echo 0x27    > address
        echo 20      > display-width-chars
        echo 4       > display-height-chars
        echo 1       > live
        echo Hello   > "/dev/$(cat node)")x");
    ASSERT_EQ(result.err, "");
    EXPECT_EQ(panel.awaitText("Hello").text(), "Hello");
    EXPECT_EQ(get("live"), "1");
    EXPECT_EQ(set("live", "1"), 0);
    EXPECT_EQ(set("display-width-chars", "16"), EBUSY);
    EXPECT_EQ(get("display-width-chars"), "20");

    const File open("/dev/lcd0", O_WRONLY);
    EXPECT_EQ(set("live", "0\n"), 0);
    EXPECT_EQ(get("node"), "");
    EXPECT_EQ(errorOf([&] { open.write("gone"); }), ENODEV);

    EXPECT_EQ(set("live", "1"), 0);
    const std::string node = "/dev/" + get("node");
    EXPECT_TRUE(exists(node));
    EXPECT_EQ(rmdir(directory.c_str()), 0);
    EXPECT_FALSE(exists(node));
}

TEST_F(Attach, KeepsASettingThatIsOverwrittenWithNonsense) {
    struct Case {
        const char* file;
        const char* good;
        std::string bad;
    };
    const std::vector<Case> cases = {
        {"wiring", "gpio", "spi"},
        {"index", "7", "-1"},
        {"index", "0x10", "4294967296"},
        {"index", "7", "1 2"},
        {"read-enable", "1", "2"},
        {"data-pins", "4  5\t6 7", "4,5,6,7"},
        {"data-pins", "4 5 6 7", "1 2 3 4 5 6 7 8 9"},
        {"rs-gpios", "INT3450:00:17:active-low", "chip:17:upside-down"},
        {"rs-gpios", "GPIO17", "chip:1 chip:2"},
        {"rs-gpios", "chip:0x11", ":17"},
        {"rs-gpios", "chip:17", "chip:65535"},
        {"usb-serial", "A6008isP", "A6\x1b[2J"},
        {"boot-message", " two\nrows ", std::string("a\0b", 3)},
        {"boot-message", "short", std::string(3000, 'x')},
    };
    for (const Case& test : cases) {
        SCOPED_TRACE(test.bad);
        KernelLog log;
        EXPECT_EQ(set(test.file, std::string(test.good) + "\n"), 0);
        EXPECT_EQ(set(test.file, test.bad), EINVAL);
        EXPECT_EQ(get(test.file), test.good);
        EXPECT_EQ(log.lines(std::string(test.file) + ": ").size(), 1U);
        EXPECT_EQ(set(test.file, "\n"), 0);
        EXPECT_EQ(get(test.file), "");
    }
    EXPECT_EQ(set("live", "maybe"), EINVAL);
}

TEST_F(Attach, CanBeMendedAfterAFailedProbe) {
    const Panel panel;
    describe(panel.properties());
    describe({{"display-width-chars", "41"}, {"boot-message", "mended"}});
    EXPECT_EQ(set("live", "1"), EINVAL);
    EXPECT_EQ(get("live"), "0");
    EXPECT_EQ(get("node"), "");
    EXPECT_FALSE(exists("/sys/bus/platform/devices/lcdctl-gpio.0"));

    // A leading zero does not mean octal.
    describe({{"display-width-chars", "016"}, {"live", "1"}});
    EXPECT_TRUE(exists("/sys/bus/platform/devices/lcdctl-gpio.0"));
    EXPECT_EQ(readValue("/sys/class/lcdctl/" + get("node") + "/columns"), "16");
    EXPECT_EQ(panel.awaitText("mended").text(), "mended");
    EXPECT_EQ(set("live", "0"), 0);
}

TEST_F(Attach, FindsAnI2cBusByNameAndKnowsTheUsualAddress) {
    const Panel panel({.wiring = "mcp23008"});
    const std::string bus = "i2c-" + std::to_string(panel.i2cBus());
    for (const std::string& name : {bus, readValue("/sys/bus/i2c/devices/" + bus + "/name")}) {
        const std::string text = name.substr(0, 8) + ".";
        describe({{"wiring", "mcp23008"}, {"i2c-bus", name}, {"boot-message", text}});
        ASSERT_EQ(set("live", "1"), 0) << name;
        EXPECT_EQ(panel.awaitText(text).text(), text);
        EXPECT_EQ(set("live", "0"), 0);
    }
}

TEST_F(Attach, SaysWhetherTheBusIsMissingOrTheAddressTaken) {
    Panel first({.wiring = "pcf8574"});
    first.attach();
    describe(first.properties());
    EXPECT_EQ(set("live", "1"), EBUSY);
    EXPECT_TRUE(drawsCleanly(first));

    for (const char* bus : {"999", "4294967295", "no such adapter"}) {
        describe({{"i2c-bus", bus}});
        EXPECT_EQ(set("live", "1"), ENODEV) << bus;
    }
}

TEST_F(Attach, EndsWhenItsI2cAdapterGoes) {
    {
        const Panel panel({.wiring = "pcf8574"});
        describe(panel.properties());
        ASSERT_EQ(set("live", "1"), 0);
    }
    EXPECT_FALSE(exists("/dev/lcd0"));
    EXPECT_EQ(get("live"), "0");

    const Panel panel({.wiring = "pcf8574"});
    describe(panel.properties());
    describe({{"boot-message", "again"}});
    ASSERT_EQ(set("live", "1"), 0);
    EXPECT_EQ(panel.awaitText("again").text(), "again");
    EXPECT_EQ(set("live", "0"), 0);
}

TEST_F(Attach, EndsWhenItsI2cClientIsDeleted) {
    const Panel panel({.wiring = "pcf8574"});
    describe(panel.properties());
    ASSERT_EQ(set("live", "1"), 0);
    writeFile("/sys/bus/i2c/devices/i2c-" + std::to_string(panel.i2cBus()) + "/delete_device",
              "0x27");
    EXPECT_FALSE(exists("/dev/lcd0"));
    EXPECT_EQ(get("live"), "0");
    EXPECT_EQ(set("live", "1"), 0);
    EXPECT_TRUE(exists("/dev/lcd0"));
}

// Unbinding holds the device until the slow panel has its first text, so both queue up behind it.
TEST_F(Attach, MayEndAtTheMomentWhenItsI2cAdapterGoes) {
    for (const bool adapterFirst : {false, true}) {
        auto panel = std::make_unique<Panel>(lcdtest::Setup{.wiring = "pcf8574"});
        describe(panel->properties());
        describe({{"power-on-delay-ms", "2000"}});
        ASSERT_EQ(set("live", "1"), 0);

        const std::string client = std::to_string(panel->i2cBus()) + "-0027";
        std::thread unbinding(
            [&] { writeFile("/sys/bus/i2c/devices/" + client + "/driver/unbind", client); });
        std::thread unplugging([&] {
            usleep(adapterFirst ? 400000 : 800000);
            panel.reset();
        });
        usleep(adapterFirst ? 800000 : 400000);
        EXPECT_EQ(set("live", "0"), 0);
        unplugging.join();
        unbinding.join();
        EXPECT_FALSE(exists("/dev/lcd0"));
    }
}

TEST(Attachment, NamesWhatIsMissingOrOutOfPlace) {
    Panel gpio;
    EXPECT_TRUE(refuses(gpio, {{"wiring", ""}}, "wiring: "));
    EXPECT_TRUE(refuses(gpio, {{"address", "0x27"}}, "address: "));
    EXPECT_TRUE(refuses(gpio, {{"rs-gpios", ""}}, "rs-gpios"));
    EXPECT_TRUE(refuses(gpio, {{"rs-gpios", "absent-chip:1"}}, "absent-chip"));

    Panel i2c({.wiring = "aip31068"});
    EXPECT_TRUE(refuses(i2c, {{"i2c-bus", ""}}, "i2c-bus: "));
    EXPECT_TRUE(refuses(i2c, {{"address", "0x7c"}}, "address: "));
    EXPECT_TRUE(refuses(i2c, {{"address", "0x1003e"}}, "address: "));
    EXPECT_TRUE(refuses(i2c, {{"contrast", "30"}}, "contrast: "));
    EXPECT_TRUE(refuses(i2c, {{"controller", "slow"}}, "controller: "));
}

TEST(Attachment, PassesLineFlagsOn) {
    Panel panel;
    const std::string line = panel.name() + ":12";
    panel.attach({{"backlight-gpios", line + ":active-low"}});
    EXPECT_FALSE(panel.settled().backlight());

    panel.detach();
    panel.attach({{"backlight-gpios", line + ":open-drain"}});
    EXPECT_TRUE(panel.settled().backlight());
    panel.append("\x1b[L-");
    EXPECT_FALSE(panel.settled().backlight());
}

TEST_F(Attach, LoadsTheModuleOfTheWiring) {
    const Panel panel({.wiring = "pcf8574"});
    ASSERT_EQ(shell("rmmod lcdctl-i2c").status, 0);
    describe(panel.properties());
    describe({{"boot-message", "loaded"}, {"live", "1"}});
    EXPECT_EQ(panel.awaitText("loaded").text(), "loaded");
}

TEST(Attachment, TwoPanelsKeepTheirNumbersInEitherOrder) {
    Panel left({.wiring = "pcf8574"});
    Panel right({.wiring = "pcf8574", .address = 0x3f, .options = "share=" + left.name()});
    for (const auto& order : {std::vector{&left, &right}, std::vector{&right, &left}}) {
        for (Panel* panel : order) {
            panel->attach({{"index", panel == &left ? "0" : "1"}});
        }
        writeFile("/dev/lcd0", "left");
        writeFile("/dev/lcd1", "right");
        EXPECT_EQ(left.settled().text(), "left");
        EXPECT_EQ(right.settled().text(), "right");
        left.detach();
        right.detach();
    }

    left.attach({{"index", "5"}});
    EXPECT_TRUE(refuses(right, {{"index", "5"}}, "lcdctl,index"));
}

} // namespace
} // namespace lcdtest
