// SPDX-License-Identifier: MIT
#include "support/host_panel.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

extern "C" {
#include "core/chip/step.h"
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

constexpr std::uint64_t kSetUpNs = 100;
constexpr std::uint64_t kHighNs = 600;
constexpr std::uint64_t kHoldNs = 500;
constexpr std::uint64_t kFallAfterNs = kSetUpNs + kHighNs;

} // namespace

HostPanel::HostPanel(Setup setup) : setup_(std::move(setup)), board_(new sim_board) {
    const std::string options = setup_.emulatorOptions();
    sim_config config{};
    sim_text fault{};
    if (sim_config_parse(&config, sim_text_of(options.c_str()), &fault) != 0) {
        throw std::invalid_argument("wrong option: " + std::string(fault.at, fault.length));
    }
    sim_board_init(board_.get(), &config, now_);
}

HostPanel::HostPanel(HostPanel&&) noexcept = default;
HostPanel& HostPanel::operator=(HostPanel&&) noexcept = default;
HostPanel::~HostPanel() = default;

void HostPanel::drive(unsigned levels, unsigned driven) {
    levels_ = levels;
    sim_pins_drive(&board_->panel, levels, driven, now_);
}

unsigned HostPanel::sample() {
    return sim_pins_sample(&board_->panel, now_);
}

void HostPanel::strobe(unsigned enables, unsigned levels) {
    drive(levels);
    wait(kSetUpNs);
    drive(levels | enables);
    wait(kHighNs);
    drive(levels);
    wait(kHoldNs);
}

void HostPanel::send(const lcd_step* steps, std::size_t count) {
    for (const lcd_step& step : std::span(steps, count)) {
        const unsigned enables = (step.flags & LCD_STEP_ENABLES) * SIM_LINE_E;
        const unsigned levels =
            (levels_ & SIM_LINES_LIGHTS) | ((step.flags & LCD_STEP_DATA) != 0 ? SIM_LINE_RS : 0);
        std::uint64_t waitNs = step.wait_us * std::uint64_t{1000};
        if (enables != 0) {
            strobe(enables, levels | step.byte);
            if (setup_.dataLines == 4 && (step.flags & LCD_STEP_NIBBLE) == 0) {
                strobe(enables, levels | (step.byte << 4 & SIM_LINES_DATA));
            }
            // The wait runs from one fall of E to the next.
            waitNs -= std::min(waitNs, kHoldNs + kFallAfterNs);
        }
        wait(waitNs);
    }
}

bool HostPanel::i2cWrite(std::span<const std::uint8_t> bytes) {
    const unsigned twice = sim_i2c_false_start(board_.get(), bytes.size());
    if (twice != 0) {
        putOnI2c(bytes.first(twice));
    }
    return putOnI2c(bytes) || board_->panel.config.ignores_acks != 0;
}

bool HostPanel::putOnI2c(std::span<const std::uint8_t> bytes) {
    const unsigned wireBytes = sim_i2c_wire_bytes(board_.get(), bytes.size());
    const std::uint64_t duration = sim_i2c_time(sim_i2c_clock(board_.get()), wireBytes);
    const bool taken = sim_i2c_write(board_.get(), bytes.data(), bytes.size(), now_) == 0;
    sim_board_count_transfer(board_.get(), wireBytes, duration, !taken);
    wait(duration);
    return taken;
}

int HostPanel::i2cRead() {
    std::uint8_t byte = 0;
    const unsigned wireBytes = sim_i2c_wire_bytes(board_.get(), 1);
    const std::uint64_t duration = sim_i2c_time(sim_i2c_clock(board_.get()), wireBytes);
    const int error = sim_i2c_read(board_.get(), &byte, 1, now_);
    sim_board_count_transfer(board_.get(), wireBytes, duration, error != 0);
    wait(duration);
    if (error == 0) {
        return byte;
    }
    return board_->panel.config.ignores_acks != 0 ? 0xff : error;
}

bool HostPanel::portWrite(std::span<const std::uint8_t> bytes, std::uint64_t byteNs) {
    if (!board_->bit_bang && board_->panel.powered) {
        sim_ftdi_set_mode(board_.get(), true, 0xff, now_);
    }
    return std::all_of(bytes.begin(), bytes.end(), [&](std::uint8_t byte) {
        wait(byteNs * SIM_NOMINAL_BAUD_FACTOR / board_->panel.config.baud_factor);
        return sim_ftdi_write(board_.get(), byte, now_);
    });
}

void HostPanel::control(std::string_view command) {
    if (sim_board_command(board_.get(), {command.data(), command.size()}, now_) != 0) {
        throw std::invalid_argument("wrong command: " + std::string(command));
    }
}

Glass HostPanel::glass() const {
    sim_view view;
    sim_board_view(board_.get(), &view, now_);
    return {view, setup_.rom};
}

} // namespace lcdtest
