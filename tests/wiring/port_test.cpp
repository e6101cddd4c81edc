// SPDX-License-Identifier: MIT
// The encoder from steps to port values.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

#include "support/host_panel.h"

extern "C" {
#include "bus/port/port.h"
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

using Steps = std::vector<lcd_step>;

constexpr u32 at100kHz = 90000;
constexpr u32 at400kHz = 22500;
constexpr lcd_timing usual = {53, 3000, 1200, 50};

lcd_step instruction(int byte, u16 wait = 53) {
    return {static_cast<u8>(byte), LCD_STEP_FIRST, wait};
}
lcd_step data(int byte) {
    return {static_cast<u8>(byte), LCD_STEP_FIRST | LCD_STEP_DATA, 53};
}
lcd_step nibble(u8 byte, u16 wait) {
    return {byte, LCD_STEP_FIRST | LCD_STEP_NIBBLE, wait};
}
lcd_step pause(u16 wait) {
    return {0, 0, wait};
}

// On the common backpack RS is 0x01, R/W 0x02, E 0x04 and the backlight 0x08.
constexpr u32 kAlwaysPad = 0xffffffff;

lcd_port backpack(u32 byteNs, u32 padLimitNs = kAlwaysPad, const lcd_timing& timing = usual) {
    lcd_port port{};
    lcd_port_init(&port, lcd_board(LCDCTL_WIRING_PCF8574, nullptr), &timing, byteNs, padLimitNs);
    return port;
}

// One call of the encoder, which takes what it has done off @p steps.
Bytes encode(lcd_port& port, Steps& steps, std::size_t room) {
    Bytes values(room);
    std::size_t length = 0;
    const unsigned done = lcd_port_encode(&port, steps.data(), static_cast<unsigned>(steps.size()),
                                          values.data(), room, &length);
    steps.erase(steps.begin(), steps.begin() + done);
    values.resize(length);
    return values;
}

Bytes encodeAll(lcd_port port, Steps steps) {
    Bytes values = encode(port, steps, 4096);
    EXPECT_TRUE(steps.empty());
    return values;
}

TEST(Port, ACharacterIsFourValuesAndAChangeOfRsOneMore) {
    EXPECT_EQ(
        encodeAll(backpack(at100kHz), {instruction(0xc5), data('H'), data('i')}),
        (Bytes{0xc4, 0xc0, 0x54, 0x50, 0x41, 0x45, 0x41, 0x85, 0x81, 0x65, 0x61, 0x95, 0x91}));
}

TEST(Port, AFastBusNeedsAFifthValueWhichMayCarryTheChangeOfRs) {
    EXPECT_EQ(encodeAll(backpack(at400kHz), {instruction(0x80), data('H'), data('i')}).size(), 14U);
}

TEST(Port, ALongWaitIsLeftToTheCaller) {
    lcd_port port = backpack(at400kHz, 250000);
    Steps steps = {instruction(LCDCTL_HOME, 3000), instruction(0x80)};
    EXPECT_EQ(encode(port, steps, 64).size(), 4U);
    EXPECT_TRUE(lcd_port_must_wait(&port));

    lcd_port_elapse(&port, 2'700'000);
    EXPECT_EQ(encode(port, steps, 64).size(), 0U);
    lcd_port_elapse(&port, 1ULL << 32);
    EXPECT_EQ(encode(port, steps, 64).size(), 4U);
    EXPECT_TRUE(steps.empty());
}

TEST(Port, APauseAddsToTheWaitBeforeIt) {
    const Bytes values =
        encodeAll(backpack(100000), {instruction(0x80, 300), pause(500), instruction(0x80)});
    EXPECT_EQ(values.size(), 4U + 8U + 2U);
}

TEST(Port, ASlowEnableCycleStretchesBothHalves) {
    constexpr lcd_timing slow = {1, 3000, 20000, 50};
    EXPECT_EQ(encodeAll(backpack(5000, kAlwaysPad, slow), {instruction(0x80)}),
              (Bytes{0x80, 0x84, 0x84, 0x80, 0x00, 0x04, 0x04, 0x00}));
}

TEST(Port, TheLongestStepFitsInTheLeastRoom) {
    constexpr lcd_timing slow = {1, 3000, 20000, 50};
    lcd_port port = backpack(LCD_PORT_MIN_BYTE_NS, kAlwaysPad, slow);
    Steps steps = {data('x')};
    encode(port, steps, LCD_PORT_MIN_ROOM);
    EXPECT_TRUE(steps.empty());
}

TEST(Port, RecoveryLowersEnableAloneAndThenWaitsForAClear) {
    lcd_port port = backpack(at100kHz);
    Bytes values(2);
    lcd_port_recover(&port, &usual, 0xff, 1, values.data());
    EXPECT_EQ(values, (Bytes{0xfb, 0x08}));
    EXPECT_EQ(port.owed_ns, 3'000'000U);

    port = backpack(at100kHz);
    lcd_port_recover(&port, &usual, 0x51, 0, values.data());
    EXPECT_EQ(values, (Bytes{0x51, 0x00}));
    EXPECT_EQ(port.owed_ns, 53'000U);
}

TEST(Port, ThePlatesLightsSpanBothPorts) {
    const lcd_pin_map* plate = lcd_board(LCDCTL_WIRING_MCP23017, "adafruit-rgb");
    EXPECT_EQ(lcd_pins_driven(plate), 0xffc0);
    EXPECT_EQ(lcd_pins_lit(plate, LCDCTL_COLOUR_RED), 0x0180);

    lcd_port port{};
    lcd_port_init(&port, plate, &usual, at100kHz, kAlwaysPad);
    EXPECT_EQ(lcd_port_set_lights(&port, LCDCTL_COLOUR_RED), 0x01);
    EXPECT_EQ(lcd_port_set_lights(&port, LCDCTL_COLOUR_BLUE), 0x00);
}

TEST(Port, ABoardBelongsToItsChip) {
    EXPECT_EQ(lcd_board(LCDCTL_WIRING_PCF8574, "adafruit"), nullptr);
    EXPECT_EQ(lcd_board(LCDCTL_WIRING_GPIO, nullptr), nullptr);
}

TEST(Port, AnyPinsPaceAndRoomDrawWithoutABreach) {
    for (unsigned seed = 0; seed < 200; seed++) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        std::array<u8, 8> pin{};
        std::iota(pin.begin(), pin.end(), 0);
        std::shuffle(pin.begin(), pin.end(), random);
        const bool low = random() % 2 == 0;
        const auto byteNs = static_cast<u32>(LCD_PORT_MIN_BYTE_NS + random() % 60000);
        const std::size_t room = LCD_PORT_MIN_ROOM + random() % 100;

        HostPanel panel(
            {.wiring = "ftdi",
             .pins = PinMap{
                 {pin[0], pin[1], pin[2], pin[3]}, pin[4], pin[5], {pin[6]}, {pin[7]}, low}});
        const lcd_pin_map map = {
            {pin[0], pin[1], pin[2], pin[3]}, pin[4], pin[5], {pin[6], LCD_NO_PIN},
            {pin[7], LCD_NO_PIN, LCD_NO_PIN}, low};
        lcd_port port{};
        lcd_port_init(&port, &map, &usual, byteNs, seed % 2 == 0 ? kAlwaysPad : 250000);

        Bytes idle(2);
        panel.wait(50'000'000);
        lcd_port_recover(&port, &usual, 0xff, 1, idle.data());
        // As the FTDI driver does: the other pins stay inputs until E is low.
        sim_ftdi_set_mode(&panel.board(), true, lcd_pins_enables(&map), panel.nowNs());
        panel.portWrite(idle, byteNs);
        sim_ftdi_set_mode(&panel.board(), true, 0xff, panel.nowNs());

        Steps steps = {pause(1000),       nibble(0x30, 4100), nibble(0x30, 100),
                       nibble(0x30, 53),  nibble(0x20, 53),   instruction(0x28),
                       instruction(0x0c), instruction(0x06),  instruction(LCDCTL_CLEAR, 3000)};
        Bytes wanted(16, ' ');
        for (int run = 0; run < 10; run++) {
            std::size_t column = random() % wanted.size();
            steps.push_back(instruction(LCDCTL_DDRAM_ADDRESS | static_cast<int>(column)));
            for (; column < wanted.size() && random() % 4 != 0; column++) {
                wanted[column] = static_cast<u8>(0x20 + random() % 0xe0);
                steps.push_back(data(wanted[column]));
            }
        }
        while (!steps.empty()) {
            if (lcd_port_must_wait(&port)) {
                panel.wait(port.owed_ns);
                lcd_port_elapse(&port, port.owed_ns);
            }
            panel.portWrite(encode(port, steps, room), byteNs);
        }

        const Glass glass = panel.glass();
        ASSERT_EQ(glass.codes(0), wanted);
        ASSERT_EQ(glass.breaches(), "");
        ASSERT_TRUE(glass.backlight());
    }
}

} // namespace
} // namespace lcdtest
