// SPDX-License-Identifier: MIT
// Who has which FTDI adapter, and what unplugging does.

#include <cerrno>
#include <filesystem>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
namespace fs = std::filesystem;

// The adapter's name on the bus, or "" while it is not there.
std::string usbPort(const Panel& panel) {
    for (const auto& device : fs::directory_iterator("/sys/bus/usb/devices")) {
        std::string serial;
        errorOf([&] { serial = readValue(device.path() / "serial"); });
        if (serial == panel.name()) {
            return device.path().filename();
        }
    }
    return "";
}

std::string interfaceOf(const Panel& panel) {
    return usbPort(panel) + ":1.0";
}

bool comesToBelongTo(const Panel& panel, const std::string& driver) {
    return eventually(
        [&] { return exists("/sys/bus/usb/drivers/" + driver + "/" + interfaceOf(panel)); });
}

class Ftdi : public testing::Test {
protected:
    void SetUp() override { ASSERT_TRUE(comesToBelongTo(panel, "ftdi_sio")); }

    Panel panel{{.wiring = "ftdi", .columns = 20, .rows = 4}};
};

TEST_F(Ftdi, TakesItsAdapterFromTheSerialDriverAndGivesItBack) {
    ASSERT_TRUE(exists("/dev/ttyUSB0"));
    panel.attach(withoutRepair());
    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(comesToBelongTo(panel, "lcdctl-ftdi"));
    EXPECT_FALSE(exists("/dev/ttyUSB0"));
    EXPECT_FALSE(exists(brightnessFile(panel, "::backlight")));

    panel.detach();
    EXPECT_TRUE(comesToBelongTo(panel, "ftdi_sio"));
    EXPECT_TRUE(exists("/dev/ttyUSB0"));
}

TEST_F(Ftdi, LeavesOtherCablesAlone) {
    const Panel cable({.wiring = "ftdi"});
    ASSERT_TRUE(comesToBelongTo(cable, "ftdi_sio"));
    panel.attach();
    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(comesToBelongTo(cable, "ftdi_sio"));

    // Not even one that has no driver, while the panel's own is missing.
    panel.control("pull");
    ASSERT_TRUE(reaches(panel, "away"));
    writeFile("/sys/bus/usb/drivers/ftdi_sio/unbind", interfaceOf(cable));
    EXPECT_EQ(
        errorOf([&] { writeFile("/sys/bus/usb/drivers/lcdctl-ftdi/bind", interfaceOf(cable)); }),
        ENODEV);
    std::this_thread::sleep_for(3s);
    EXPECT_FALSE(exists("/sys/bus/usb/devices/" + interfaceOf(cable) + "/driver"));
    EXPECT_EQ(cable.glass().counters().strobes, 0U);
}

TEST_F(Ftdi, IsNotLoadedForASerialCable) {
    const std::string alias = readValue("/sys/bus/usb/devices/" + interfaceOf(panel) + "/modalias");
    ASSERT_EQ(shell("modprobe lcdctl-ftdi && rmmod lcdctl-ftdi").status, 0);
    EXPECT_EQ(shell("modprobe " + lcdtest::quoted(alias)).status, 0);
    EXPECT_FALSE(exists("/sys/module/lcdctl_ftdi"));
}

TEST_F(Ftdi, CanBeNamedByPort) {
    panel.attach({{"usb-serial", ""}, {"usb-port", usbPort(panel)}});
    EXPECT_TRUE(drawsCleanly(panel));
}

TEST_F(Ftdi, MustBeNamedAndOnlyOnce) {
    EXPECT_TRUE(refuses(panel, {{"usb-serial", ""}}, "lcdctl,usb-serial"));
    EXPECT_TRUE(comesToBelongTo(panel, "ftdi_sio"));

    Panel second({.wiring = "ftdi"});
    panel.attach();
    EXPECT_TRUE(refuses(second, {{"usb-serial", panel.name()}}, "lcdctl,usb-serial"));

    second.attach();
    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(drawsCleanly(second));
}

TEST_F(Ftdi, GetsItsNodeBeforeItIsPluggedIn) {
    panel.control("pull");
    ASSERT_TRUE(eventually([&] { return usbPort(panel).empty(); }));
    KernelLog log;
    panel.attach(withoutRepair());
    ASSERT_TRUE(reaches(panel, "away"));
    EXPECT_EQ(log.lines(panel.name() + " is plugged in").size(), 1U);

    panel.print("early");
    panel.control("plug");
    EXPECT_EQ(panel.awaitText("early").text(), "early");
}

TEST_F(Ftdi, KeepsDescriptorsAndTextAcrossUnplugging) {
    panel.attach(withoutRepair());
    const File file(panel.node(), O_WRONLY);
    int seed = 0;
    for (const char* pull : {"pull", "pull-after 1", "pull-after 700"}) {
        SCOPED_TRACE(pull);
        panel.control(pull);
        file.write("\f" + joined(fullFrame(panel.setup(), ++seed)));
        ASSERT_TRUE(reaches(panel, "away"));
        EXPECT_EQ(errorOf([&] { file.sync(); }), EIO);

        const std::string text = joined(fullFrame(panel.setup(), ++seed));
        file.write("\f" + text);
        panel.control("plug");
        EXPECT_EQ(panel.awaitText(text).text(text), text);
        EXPECT_TRUE(reaches(panel, "ok"));
        EXPECT_TRUE(comesToBelongTo(panel, "lcdctl-ftdi"));
    }

    panel.detach();
    EXPECT_EQ(errorOf([&] { file.write("gone"); }), ENODEV);
}

TEST_F(Ftdi, TakesItsAdapterAgainIfItIsUnbound) {
    panel.attach(withoutRepair());
    writeFile("/sys/bus/usb/drivers/lcdctl-ftdi/unbind", interfaceOf(panel));
    panel.print("back");
    EXPECT_EQ(panel.awaitText("back").text(), "back");
}

TEST_F(Ftdi, CanBeDetachedWhileItsAdapterComesAndGoes) {
    for (int round = 0; round < 4; round++) {
        panel.attach(withoutRepair());
        const File file(panel.node(), O_WRONLY);
        file.write(joined(fullFrame(panel.setup(), round)));
        panel.control("pull");
        std::this_thread::sleep_for(round % 2 * 300ms);
        panel.control("plug");
        std::this_thread::sleep_for(round * 140ms);
        panel.detach();
        std::this_thread::sleep_for(1s);
        ASSERT_TRUE(comesToBelongTo(panel, "ftdi_sio")) << round;
    }
}

TEST_F(Ftdi, GivesTheAdapterBackWhenItsModuleIsUnloaded) {
    panel.attach();
    ASSERT_EQ(shell("rmmod lcdctl-ftdi").status, 0);
    EXPECT_TRUE(comesToBelongTo(panel, "ftdi_sio"));

    ASSERT_EQ(shell("modprobe lcdctl-ftdi").status, 0);
    panel.print("again");
    EXPECT_EQ(panel.awaitText("again").text(), "again");
}

TEST(FtdiBoard, LcdprocHasItsOwnPinsAndABacklight) {
    Panel panel({.wiring = "ftdi", .pins = PinMap{{4, 5, 6, 7}, 0, 1, {2}, {3}, false}});
    panel.attach(onlyTheBoard("lcdproc"));
    EXPECT_TRUE(drawsCleanly(panel));
    EXPECT_TRUE(panel.glass().backlight());
}

} // namespace
} // namespace lcdtest
