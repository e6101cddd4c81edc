// SPDX-License-Identifier: MIT
// The emulator's panel and chips in this process, on a clock that only moves when told to.
//
//     lcdtest::HostPanel panel({.columns = 20, .rows = 4});
//     panel.send(plan.step, plan.count);
//     EXPECT_EQ(panel.glass().text(), "Hello");
//     EXPECT_EQ(panel.glass().breaches(), "");
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "emulator/model/lines.h"
#include "support/glass.h"
#include "support/setup.h"

struct lcd_step;
struct sim_board;

namespace lcdtest {

class HostPanel {
public:
    /// The supply comes up at time 0. Throws std::invalid_argument for a wrong setup.
    explicit HostPanel(Setup setup = {});
    HostPanel(const HostPanel&) = delete;
    HostPanel& operator=(const HostPanel&) = delete;
    HostPanel(HostPanel&&) noexcept;
    HostPanel& operator=(HostPanel&&) noexcept;
    ~HostPanel();

    [[nodiscard]] const Setup& setup() const { return setup_; }
    [[nodiscard]] std::uint64_t nowNs() const { return now_; }
    void wait(std::uint64_t ns) { now_ += ns; }

    /// GPIO: strobes the steps as a write-only bus does, with an E cycle of 1.2 µs and each
    /// step's wait kept to the nanosecond. Returns when the next may start.
    void send(const lcd_step* steps, std::size_t count);

    /// GPIO: sets all the SIM_LINE_* lines at once. Those not in @p driven float.
    void drive(unsigned levels, unsigned driven = SIM_LINES_ALL);

    /// GPIO: the backlight lines as they were last driven.
    [[nodiscard]] unsigned lights() const { return levels_ & SIM_LINES_LIGHTS; }

    /// GPIO: the levels of the lines, with what the panel drives on D0 to D7.
    unsigned sample();

    /// I2C: one write to the chip, which takes its time on the wire. False if it was refused.
    bool i2cWrite(std::span<const std::uint8_t> bytes);

    /// I2C: one read of a byte; negative if it was refused.
    int i2cRead();

    /// FTDI: puts each byte on the port for @p byteNs. False if the adapter is or gets pulled.
    bool portWrite(std::span<const std::uint8_t> bytes, std::uint64_t byteNs);

    /// As Panel's. Throws std::invalid_argument for a wrong command.
    void control(std::string_view command);
    void mark() { control("mark"); }
    [[nodiscard]] Glass glass() const;

    /// The model itself, as tests/emulator/model/board.h declares it.
    [[nodiscard]] sim_board& board() { return *board_; }

private:
    void strobe(unsigned enables, unsigned levels);
    bool putOnI2c(std::span<const std::uint8_t> bytes);

    Setup setup_;
    std::unique_ptr<sim_board> board_;
    std::uint64_t now_ = 0;
    unsigned levels_ = SIM_LINE_LIGHT;
};

} // namespace lcdtest
