// SPDX-License-Identifier: MIT
// The expanders and the native I2C controllers, driven as their datasheets describe.
#include <gtest/gtest.h>

#include "emulator/bench_panel.h"

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

const PinMap kCommon{{4, 5, 6, 7}, 0, 1, {2}, {3}};

Bytes operator+(Bytes first, const Bytes& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The port values for one nibble, with the backlight pin high; pins 8 to 15 fold onto 0 to 7.
Bytes nibble(const PinMap& pins, unsigned value, bool data = false) {
    unsigned port = (data ? 1U << pins.rs % 8 : 0) | 1U << pins.backlight.back() % 8;
    for (int line = 0; line < 4; ++line) {
        port |= (value >> line & 1) << pins.data[line] % 8;
    }
    const auto low = static_cast<std::uint8_t>(port);
    return {low, static_cast<std::uint8_t>(port | 1U << pins.enable[0] % 8), low};
}

/// Starts the panel and writes "Hi", with @p header before each transfer.
void greet(BenchPanel& panel, const PinMap& pins, const Bytes& header = {}) {
    for (const unsigned value : {3, 3, 3, 2, 2, 8, 0, 1, 0, 6, 0, 0xc}) {
        panel.i2cWrite(header + nibble(pins, value));
        panel.wait(5 * kMs);
    }
    panel.i2cWrite(header + nibble(pins, 4, true) + nibble(pins, 8, true) + nibble(pins, 6, true) +
                   nibble(pins, 9, true));
}

unsigned readByte(BenchPanel& panel) {
    std::uint8_t byte = 0;
    EXPECT_EQ(sim_i2c_read(&panel.board(), &byte, 1, panel.nowNs()), 0);
    panel.wait(kMs);
    return byte;
}

TEST(Pcf8574, DrawsOnAnyPinMap) {
    for (const PinMap& pins : {kCommon, PinMap{{0, 1, 2, 3}, 6, 5, {4}, {7}, true}}) {
        BenchPanel panel({.wiring = "pcf8574", .pins = pins});
        panel.i2cWrite(Bytes{static_cast<std::uint8_t>(~(1U << pins.enable[0]))});
        greet(panel, pins);
        EXPECT_EQ(panel.text(), "Hi");
        EXPECT_EQ(panel.glass().backlight(), !pins.backlightActiveLow);
        EXPECT_EQ(panel.breaches(), "");
    }
}

TEST(Pcf8574, PowersUpWithEHigh) {
    BenchPanel panel({.wiring = "pcf8574", .options = "base-pulled-up=1"});
    EXPECT_EQ(readByte(panel), 0xffU);
    panel.i2cWrite(Bytes{0});
    EXPECT_EQ(panel.breaches(), "address_hold=1");
}

TEST(Pcf8574, ReadsThePanelThroughPinsThatAreHigh) {
    BenchPanel panel({.wiring = "pcf8574"});
    panel.i2cWrite(Bytes{0xfb});
    greet(panel, kCommon);
    panel.i2cWrite(Bytes{0xf2, 0xf6});
    EXPECT_EQ(readByte(panel), 0x06U);
    panel.i2cWrite(Bytes{0xf2, 0xf6});
    EXPECT_EQ(readByte(panel), 0x26U);
    EXPECT_EQ(panel.breaches(), "");
    panel.i2cWrite(Bytes{0x06});
    EXPECT_EQ(panel.breaches(), "contention=1");
}

TEST(Pcf8574, FourValuesACharacterOverrunASlowControllerAt400kHz) {
    for (const int clock : {100000, 400000}) {
        BenchPanel panel({.wiring = "pcf8574", .clock = clock});
        panel.i2cWrite(Bytes{0xfb});
        greet(panel, kCommon);
        panel.mark();
        panel.i2cWrite(Bytes{0x4d, 0x49, 0x1d, 0x19, 0x4d, 0x49});
        EXPECT_EQ(panel.breaches(), clock == 400000 ? "busy=1" : "");
        EXPECT_EQ(panel.glass().counters().wire_bytes, 7U);
        EXPECT_EQ(panel.glass().counters().longest_transfer_ns,
                  clock == 400000 ? 161300U : 647400U);
    }
}

TEST(Pcf8574, AFaultStopsATransferAtItsByte) {
    BenchPanel panel({.wiring = "pcf8574", .options = "base-pulled-up=1"});
    panel.control("i2c-error 2");
    EXPECT_FALSE(panel.i2cWrite(Bytes{0xfb, 0x08, 0x00}));
    EXPECT_EQ(readByte(panel), 0xfbU);
    EXPECT_EQ(panel.glass().counters().failed_transfers, 1U);

    panel.control("pull-after 1");
    EXPECT_FALSE(panel.i2cWrite(Bytes{0x08}));
    EXPECT_FALSE(panel.i2cWrite(Bytes{0x08}));
    EXPECT_FALSE(panel.glass().backlight());
    panel.control("plug");
    EXPECT_EQ(readByte(panel), 0xffU);
}

TEST(Mcp23008, StreamsOnlyWithSeqop) {
    for (const std::uint8_t iocon : {0x20, 0x00}) {
        BenchPanel panel({.wiring = "mcp23008"});
        panel.i2cWrite(Bytes{0x05, iocon});
        panel.i2cWrite(Bytes{0x00, 0x00});
        greet(panel, {{3, 4, 5, 6}, 1, {}, {2}, {7}}, {0x09});
        EXPECT_EQ(panel.text() == "Hi", iocon != 0);
    }
}

TEST(Mcp23008, DrivesNothingUntilItsPinsAreOutputs) {
    BenchPanel panel({.wiring = "mcp23008"});
    panel.i2cWrite(Bytes{0x05, 0x20});
    greet(panel, {{3, 4, 5, 6}, 1, {}, {2}, {7}}, {0x09});
    EXPECT_EQ(panel.glass().counters().strobes, 0U);
    panel.i2cWrite(Bytes{0x0b, 0x00});
    EXPECT_EQ(panel.breaches(), "bad_register=1");
}

TEST(Mcp23017, StreamsToOnePortOnlyWithBank) {
    const PinMap plate{{12, 11, 10, 9}, 15, 14, {13}, {6, 7, 8}, true};

    BenchPanel banked({.wiring = "mcp23017"});
    banked.i2cWrite(Bytes{0x00, 0x3f, 0x00});
    banked.i2cWrite(Bytes{0x0a, 0xa0});
    banked.i2cWrite(Bytes{0x0a, 0x80});
    greet(banked, plate, {0x19});
    EXPECT_EQ(banked.text(), "Hi");
    EXPECT_EQ(banked.glass().lights(), 1U);
    EXPECT_EQ(banked.breaches(), "");
    banked.i2cWrite(Bytes{0x06, 0x3f});
    banked.control("button 2 1");
    banked.i2cWrite(Bytes{0x09});
    EXPECT_EQ(readByte(banked), 0xbbU);

    BenchPanel paired({.wiring = "mcp23017"});
    paired.i2cWrite(Bytes{0x00, 0x3f, 0x00});
    paired.i2cWrite(Bytes{0x0a, 0x20});
    paired.i2cWrite(Bytes{0x13, 0x00, 0x40, 0x01});
    EXPECT_EQ(paired.glass().lights(), 2U) << "the second byte went to port A";
}

void instruct(BenchPanel& panel, const Bytes& instructions) {
    for (const std::uint8_t instruction : instructions) {
        panel.i2cWrite(Bytes{0x00, instruction});
        panel.wait(3 * kMs);
    }
}

TEST(Aip31068, FollowsItsControlBytesAndIsOverrunByAFastStream) {
    for (const int clock : {100000, 400000}) {
        BenchPanel panel({.wiring = "aip31068", .khz = 270, .clock = clock});
        instruct(panel, {0x38, 0x0c});
        panel.i2cWrite(Bytes{0xc0, 'a', 0x80, 0xc0, 0x40, 'b', 'c'});
        EXPECT_EQ(panel.text(), clock == 400000 ? "a\nb" : "a\nbc");
        EXPECT_EQ(panel.breaches(), clock == 400000 ? "busy=1" : "");
    }
}

TEST(Aip31068, CannotBeRead) {
    BenchPanel panel({.wiring = "aip31068"});
    std::uint8_t byte = 0;
    EXPECT_EQ(sim_i2c_read(&panel.board(), &byte, 1, panel.nowNs()), -ENXIO);
    EXPECT_EQ(panel.breaches(), "bad_register=1");
}

TEST(St7032, IsBlankUntilItMakesItsDriveVoltage) {
    for (const char* supply : {"supply=3", "supply=5"}) {
        BenchPanel panel({.wiring = "st7032", .options = supply});
        instruct(panel, {0x38, 0x0c});
        panel.i2cWrite(Bytes{0x40, 'H', 'i'});
        EXPECT_EQ(panel.text(), "");
        instruct(panel, {0x39, 0x1c, 0x73, 0x52, 0x6c});
        EXPECT_EQ(panel.text(), supply == std::string("supply=5") ? "Hi" : "");
        instruct(panel, {0x56});
        EXPECT_EQ(panel.text(), "Hi");
        EXPECT_EQ(panel.glass().contrast(), 0x23);
        instruct(panel, {0x38, 0x1c});
        EXPECT_EQ(panel.text(), " Hi") << "0x1c shifts only in the usual instruction table";
    }
}

TEST(St7036, ShowsThreeRowsAsPimoronisLibraryStartsIt) {
    BenchPanel panel({.wiring = "st7036", .rows = 3});
    instruct(panel, {0x38, 0x0c, 0x06, 0x39, 0x15, 0x56, 0x6b, 0x78, 0x38, 0x01, 0x8f});
    panel.i2cWrite(Bytes{0x40, 'a', 'b'});
    instruct(panel, {0xa0});
    panel.i2cWrite(Bytes{0x40, 'c'});
    EXPECT_EQ(panel.text(), std::string(15, ' ') + "a\nb\nc");
    EXPECT_EQ(panel.glass().contrast(), 40);

    instruct(panel, {0xc0});
    panel.i2cWrite(Bytes{0x40, 'd'});
    EXPECT_EQ(panel.breaches(), "bad_address=1");
    instruct(panel, {0x39, 0x14});
    EXPECT_EQ(panel.glass().code(0, 0), SIM_GARBLE) << "the bias is for two rows";
}

TEST(Ks0073, ShowsFourRowsAsFleurysLibraryStartsIt) {
    BenchPanel panel =
        started({.columns = 20, .rows = 4, .controller = "ks0073", .options = "unwired=low"});
    EXPECT_EQ(panel.glass().code(0, 0), SIM_GARBLE) << "an HD44780's start is not enough";
    panel.instruct({0x24, 0x09, 0x20});
    for (const unsigned row : {0, 1, 2, 3}) {
        panel.instruct({0x80 + 0x20 * row});
        panel.write(std::to_string(row));
    }
    EXPECT_EQ(panel.text(), "0\n1\n2\n3");
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Us2066, ShowsFourRowsAsNewhavensExampleStartsIt) {
    BenchPanel panel({.wiring = "us2066", .columns = 20, .rows = 4});
    instruct(panel, {0x38, 0x0c});
    EXPECT_EQ(panel.glass().code(0, 0), SIM_GARBLE) << "an HD44780's start is not enough";

    instruct(panel, {0x2a, 0x71});
    panel.i2cWrite(Bytes{0x40, 0x00});
    instruct(panel, {0x28, 0x08, 0x2a, 0x79, 0xd5, 0x70, 0x78, 0x09, 0x06, 0x72});
    panel.i2cWrite(Bytes{0x40, 0x00});
    instruct(panel, {0x2a, 0x79, 0xda, 0x10, 0xdc, 0x00, 0x81, 0x7f, 0xd9, 0xf1, 0xdb, 0x40, 0x78,
                     0x28, 0x01, 0x80, 0x0c});
    for (const int row : {0, 1, 2, 3}) {
        instruct(panel, {static_cast<std::uint8_t>(0x80 + 0x20 * row)});
        panel.i2cWrite(Bytes{0x40, static_cast<std::uint8_t>('a' + row)});
    }
    EXPECT_EQ(panel.text(), "a\nb\nc\nd");
    EXPECT_EQ(panel.breaches(), "");

    instruct(panel, {0x2a, 0x79, 0x81, 0x01, 0x78, 0x28});
    EXPECT_EQ(panel.text(), "a\nb\nc\nd") << "a value of 1 is no Clear";
    EXPECT_EQ(panel.glass().contrast(), 0);
}

} // namespace
} // namespace lcdtest
