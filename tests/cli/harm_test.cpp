// SPDX-License-Identifier: MIT
// What searching and probing do to chips that are no panels.
#include "cli/guest.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

namespace clitest {
namespace {

using lcdtest::Panel;

/// Writes to a chip as its own program would.
void set_up(const Panel& chip, const std::vector<std::string>& writes) {
    run("modprobe i2c-dev");
    const int adapter = open(("/dev/i2c-" + std::to_string(chip.i2cBus())).c_str(), O_RDWR);
    ASSERT_EQ(ioctl(adapter, I2C_SLAVE, chip.i2cAddress()), 0);
    for (const auto& bytes : writes)
        ASSERT_EQ(write(adapter, bytes.data(), bytes.size()), static_cast<ssize_t>(bytes.size()));
    close(adapter);
    chip.mark();
}

void expect_it_stops(const Panel& chip, const std::string& options) {
    const auto result = sh("lcdctl attach auto --save " + options + on_bus(chip));
    EXPECT_EQ(result.status, 1) << result.out;
    run("test ! -e /dev/lcd0 && test ! -e /etc/lcdctl");
}

TEST(Harm, NoRelayBehindAnMcpChipMoves) {
    using namespace std::string_literals;
    const std::vector<std::vector<std::string>> one_port{{},
                                                         {"\x00\x00"s, "\x0a\x5a"},
                                                         {"\x00\x01"s},
                                                         {"\x06\xff"},
                                                         {"\x05\x20", "\x00\x00"s, "\x0a\x81"}};
    const std::vector<std::vector<std::string>> two_ports{
        {}, {"\x00\x00\x00"s, "\x14\x5a\x0f"}, {"\x0a\xa0", "\x10\x00"s, "\x1a\x81"}, {"\x0a\x20"}};
    for (const std::string wiring : {"mcp23008", "mcp23017"}) {
        for (const char* load : {"load=relays-low", "load=relays-high"}) {
            for (const auto& writes : wiring == "mcp23008" ? one_port : two_ports) {
                const Panel relays({.wiring = wiring, .options = load});
                SCOPED_TRACE(relays.setup().label() + testing::PrintToString(writes));
                const Finally tidy(detach_all);
                set_up(relays, writes);
                expect_it_stops(relays, "--yes");
                EXPECT_EQ(relays.glass().counters().relay_switches, 0U);
            }
        }
    }
}

TEST(Harm, RelaysBehindAPcf8574MoveOnlyWithPermissionAndArePutBack) {
    for (const unsigned char pins : {0xff, 0xfa, 0x00, 0x54}) {
        const Panel relays({.wiring = "pcf8574", .options = "load=relays-low"});
        const Finally tidy(detach_all);
        set_up(relays, {std::string(1, static_cast<char>(pins))});
        expect_it_stops(relays, "");
        EXPECT_TRUE(holds(said_to("n\\n", "lcdctl attach auto" + on_bus(relays)), "nothing was"));
        EXPECT_EQ(relays.glass().counters().relay_switches, 0U);
        expect_it_stops(relays, "--yes");
        EXPECT_GT(relays.glass().counters().relay_switches, 0U);
        EXPECT_EQ(relays.glass().view().relays, 0xff & ~pins);
    }
}

TEST(Harm, TheyArePutBackAfterABusErrorToo) {
    const Panel relays({.wiring = "pcf8574", .options = "load=relays-low"});
    set_up(relays, {"\xfa"});
    expect_it_stops(relays, "--yes");
    const auto bytes = relays.glass().counters().wire_bytes;
    // From the last byte of the putting back to before the first write.
    for (auto byte = bytes - 1; byte > 130; byte -= 5) {
        relays.control("i2c-error " + std::to_string(byte));
        expect_it_stops(relays, "--yes");
        EXPECT_EQ(relays.glass().view().relays, 0x05) << byte;
    }
}

TEST(Harm, AndAfterASignal) {
    const Panel relays({.wiring = "pcf8574", .clock = 1000, .options = "load=relays-low"});
    set_up(relays, {"\xfa"});
    const auto state = "/sys/kernel/debug/lcdctl-sim/" + relays.name() + "/state";
    for (const auto& [name, number] :
         {std::pair{"INT", SIGINT}, {"TERM", SIGTERM}, {"HUP", SIGHUP}}) {
        relays.mark();
        const auto result = sh("env --default-signal lcdctl attach auto --yes" + on_bus(relays) +
                               "& while grep -qx 'relay_switches 0' " + state +
                               "; do sleep 0.1; done; kill -" + name + " $!; wait $!");
        EXPECT_EQ(result.status, 128 + number);
        EXPECT_EQ(relays.glass().view().relays, 0x05) << name;
    }
}

TEST(Harm, ASensorKeepsItsRegisters) {
    for (const int address : {0x23, 0x38}) {
        // Plain reads begin amid its settings, or where all reads as 0.
        for (const char pointer : {'\x00', '\x40'}) {
            const Panel sensor({.wiring = "pcf8574", .address = address, .options = "load=sensor"});
            set_up(sensor, {std::string(1, pointer)});
            refused("lcdctl attach auto --yes" + on_bus(sensor), 1, "not behave as a backpack");
            EXPECT_EQ(sensor.glass().counters().sensor_writes, 0U);
        }
    }
}

TEST(Harm, ASearchWritesToNobodyAndTheUserChooses) {
    for (const char* adapter : {"quick=works", "quick=sends-zero", "quick=none"}) {
        SCOPED_TRACE(adapter);
        const Panel panel({.wiring = "pcf8574", .address = 0x3f, .options = adapter});
        const auto share = "share=" + panel.name();
        const Panel relays(
            {.wiring = "pcf8574", .address = 0x20, .options = share + " load=relays-low"});
        const Panel eeprom(
            {.wiring = "pcf8574", .address = 0x50, .options = share + " load=sensor"});
        const Finally tidy(detach_all);
        refused("lcdctl attach auto", 1, "no other is probed unasked");
        const auto choices = said("lcdctl attach auto --yes" + on_bus(panel));
        EXPECT_TRUE(holds(choices, "0x20, 0x3f"));
        EXPECT_EQ(panel.glass().counters().strobes, 0U);
        follow(choices, "For the chip at 0x3f");

        said("lcdctl detach; lcdctl attach pcf8574 --address 0x27" + on_bus(panel));
        const auto report = said("lcdctl doctor");
        EXPECT_TRUE(holds(report, "If the panel is at 0x20"));
        follow(report, "If the panel is at 0x3f");
        run("lcdctl -d /dev/lcd0 print Cured");
        EXPECT_EQ(panel.glass().text(), "Cured");
        EXPECT_EQ(relays.glass().counters().relay_switches, 0U);
        EXPECT_EQ(eeprom.glass().counters().transfers, 0U);
    }
}

TEST(Harm, AChipThatADriverHoldsIsPassedOver) {
    const Panel panel({.wiring = "pcf8574"});
    const Panel held({.wiring = "pcf8574", .address = 0x20, .options = "share=" + panel.name()});
    const Finally tidy(detach_all);
    run("echo dummy 0x20 > /sys/bus/i2c/devices/i2c-" + std::to_string(panel.i2cBus()) +
        "/new_device; lcdctl attach auto" + on_bus(panel));
    EXPECT_EQ(held.glass().counters().transfers, 0U);
}

} // namespace
} // namespace clitest
