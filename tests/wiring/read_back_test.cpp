// SPDX-License-Identifier: MIT
// Reading a panel back through the real modules, and LCDCTL_IOC_TEST_WIRE.

#include <linux/lcdctl.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>
#include <thread>

#include "wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
using Hardware = Setup;
using Accesses = std::vector<lcdctl_wire_access>;

constexpr __u8 kInstruct = LCDCTL_WIRE_FIRST;
constexpr __u8 kWriteData = LCDCTL_WIRE_FIRST | LCDCTL_WIRE_DATA;
constexpr __u8 kReadStatus = LCDCTL_WIRE_FIRST | LCDCTL_WIRE_READ;
constexpr __u8 kReadData = kReadStatus | LCDCTL_WIRE_DATA;

std::string readBack(const Panel& panel) {
    return readValue(panel.sysfs("read_back"));
}

/// Returns 0 or the errno.
int testWire(const File& file, Accesses& accesses) {
    lcdctl_wire_test request{};
    request.count = accesses.size();
    std::ranges::copy(accesses, request.access);
    if (ioctl(file.fd(), LCDCTL_IOC_TEST_WIRE, &request) != 0) {
        return errno;
    }
    std::copy_n(request.access, accesses.size(), accesses.begin());
    return 0;
}

TEST(ReadBack, IsTheDefaultOnlyOnABackpackThatPassesTheProbe) {
    for (const auto& [hardware, state] : std::vector<std::pair<Hardware, std::string>>{
             {{.wiring = "pcf8574"}, "working"},
             {{.wiring = "pcf8574", .options = "smbus=byte"}, "working"},
             {{.wiring = "pcf8574", .options = "rw-pin=none"}, "failed"},
             {{.busyFlag = true}, "working"},
             {{.rw = true}, "unwired"},
             {{.wiring = "mcp23017"}, "unwired"},
         }) {
        SCOPED_TRACE(hardware.label());
        Panel panel(hardware);
        KernelLog log;
        panel.attach();
        EXPECT_TRUE(drawsCleanly(panel));
        std::this_thread::sleep_for(6s);
        EXPECT_EQ(readBack(panel), state);
        EXPECT_EQ(readValue(panel.sysfs("repairs")), "2");
        EXPECT_EQ(panel.glass().counters().status_reads != 0, state == "working");
        EXPECT_EQ(panel.glass().breaches(), "");
        EXPECT_EQ(log.lines("repaired blind").size(), state == "failed" ? 1U : 0U);
    }
}

TEST(ReadBack, OfNonsenseIsLoggedOnceAndRepairedBlind) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    panel.print("Hello");
    KernelLog log;
    panel.control("misread 100");
    panel.control("scramble 1");
    std::this_thread::sleep_for(130s);
    EXPECT_EQ(panel.settled().text(), "Hello");
    EXPECT_EQ(readBack(panel), "failed");
    EXPECT_LT(std::stoi(readValue(panel.sysfs("repairs"))), 60);
    EXPECT_EQ(log.lines("lcdctl").size(), 1U);
}

class Readable : public testing::TestWithParam<Hardware> {
protected:
    void SetUp() override {
        panel.attach();
        node.emplace(panel.node(), O_RDWR);
        node->write("Hello Ж");
        node->sync();
    }

    Panel panel{GetParam()};
    std::optional<File> node;
};

TEST_P(Readable, MendsASlipAClearOrABrownOutAtOnce) {
    for (const char* fault : {"stray-pulse", "instruction 0x01", "brown-out"}) {
        panel.control(fault);
        std::this_thread::sleep_for(350ms);
        EXPECT_EQ(panel.glass().text("Ж"), "Hello Ж") << fault;
        EXPECT_EQ(panel.glass().view().chip[0].half_byte, 0) << fault;
    }
}

TEST_P(Readable, IsAwayWhileItIsOffItsConnector) {
    KernelLog log;
    panel.control("unseat 1");
    ASSERT_TRUE(reaches(panel, "away"));
    node->write("\fBack");
    EXPECT_EQ(errorOf([&] { node->sync(); }), EIO);
    Accesses status{{0, kReadStatus, 100}};
    ASSERT_EQ(testWire(*node, status), 0);
    EXPECT_EQ(status[0].value, 0xff);
    std::this_thread::sleep_for(5s);
    EXPECT_EQ(readValue(panel.sysfs("status")), "away");
    EXPECT_EQ(log.lines("does not answer").size(), 1U);

    panel.control("unseat 0");
    ASSERT_TRUE(reaches(panel, "ok"));
    EXPECT_EQ(panel.settled().text(), "Back");
    EXPECT_EQ(readBack(panel), "working");
}

TEST_P(Readable, ATestReadsWhatItWroteAndTheScreenComesBack) {
    Accesses accesses{{0x40, kInstruct, 100},  {0x15, kWriteData, 100}, {0x80, kInstruct, 100},
                      {0x5a, kWriteData, 100}, {0, kReadStatus, 100},   {0x80, kInstruct, 100},
                      {0, kReadData, 100},     {0, kReadData, 100},     {0x40, kInstruct, 100},
                      {0, kReadData, 100},     {0x08, kInstruct, 100}};
    ASSERT_EQ(testWire(*node, accesses), 0);
    EXPECT_EQ(accesses[4].value, 0x01);
    EXPECT_EQ(accesses[6].value, 0x5a);
    EXPECT_EQ(accesses[7].value, 'e');
    EXPECT_EQ(accesses[9].value, 0x15);
    node->sync();
    EXPECT_EQ(panel.glass().text("Ж"), "Hello Ж");
    EXPECT_EQ(panel.glass().breaches(), "");
}

TEST_P(Readable, ATestTimesHome) {
    Accesses accesses;
    for (__u16 wait = 1500; wait < 2800; wait += 50) {
        accesses.insert(accesses.end(), {{0x02, kInstruct, wait}, {0, kReadStatus, 3000}});
    }
    ASSERT_EQ(testWire(*node, accesses), 0);
    int lastBusy = 0;
    int firstReady = 0xffff;
    for (std::size_t i = 1; i < accesses.size(); i += 2) {
        if ((accesses[i].value & 0x80) != 0) {
            lastBusy = std::max<int>(lastBusy, accesses[i].time_us);
        } else {
            firstReady = std::min<int>(firstReady, accesses[i].time_us);
        }
    }
    // At 190 kHz.
    EXPECT_NEAR(lastBusy, 2160, 70);
    EXPECT_NEAR(firstReady, 2160, 70);
}

INSTANTIATE_TEST_SUITE_P(, Readable,
                         testing::Values(Hardware{.wiring = "pcf8574"}, Hardware{.busyFlag = true},
                                         Hardware{.dataLines = 8, .busyFlag = true}),
                         testing::PrintToStringParamName());

TEST(WireTest, RefusesWhatCouldHarmOrHoldThePanel) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach(withoutRepair());
    const File node(panel.node(), O_RDWR);
    panel.mark();
    for (Accesses wrong : {Accesses{{0, LCDCTL_WIRE_READ, 0}}, Accesses{{0, LCDCTL_WIRE_SECOND, 0}},
                           Accesses{{0, 0x80, 0}}, Accesses(17, {0, 0, 60000})}) {
        EXPECT_EQ(testWire(node, wrong), EINVAL);
    }
    lcdctl_wire_test tooMany{};
    tooMany.count = LCDCTL_MAX_WIRE_ACCESSES + 1;
    EXPECT_EQ(ioctl(node.fd(), LCDCTL_IOC_TEST_WIRE, &tooMany), -1);
    EXPECT_EQ(errno, EINVAL);
    Accesses status{{0, kReadStatus, 100}};
    EXPECT_EQ(testWire(File(panel.node(), O_RDONLY), status), EBADF);
    EXPECT_EQ(panel.glass().counters().transfers, 0U);
    panel.control("pull");
    EXPECT_EQ(testWire(node, status), ENXIO);

    // Reading a 5 V panel can destroy a GPIO.
    Panel gpio({.rw = true});
    gpio.attach();
    EXPECT_EQ(testWire(File(gpio.node(), O_RDWR), status), EOPNOTSUPP);
}

TEST(WireTest, KeepsASecondOneOutAndOutlastsADetach) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    const File node(panel.node(), O_RDWR);
    Accesses slow(10, {0, 0, 50000});
    Accesses quick{{0, kReadStatus, 100}};
    std::thread first([&] { EXPECT_EQ(testWire(node, slow), 0); });
    std::this_thread::sleep_for(100ms);
    EXPECT_EQ(testWire(node, quick), EBUSY);
    panel.detach();
    first.join();
    EXPECT_EQ(testWire(node, quick), ENODEV);
}

} // namespace
} // namespace lcdtest
