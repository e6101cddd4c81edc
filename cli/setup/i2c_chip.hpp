// SPDX-License-Identifier: MIT
// Chips on an I2C bus, through i2c-dev.
#pragma once

#include "os/descriptor.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace lcdctl::cli {

/// Where an AiP31068 or an ST7032 is. An ST7036 or a US2066 is at one of the two below.
constexpr unsigned usual_native_address = 0x3e;

/// A PCF8574A may be there, or a controller with I2C of its own, which must not be read.
constexpr bool may_be_native(std::uint64_t address) {
    return address >= usual_native_address - 2 && address <= usual_native_address;
}

std::string address_name(unsigned address);

/// Finds who is on a bus without sending a data byte to anyone.
class BusSearch {
public:
    explicit BusSearch(const std::string& bus);

    /// False without i2c-dev, or without the right to use it.
    explicit operator bool() const { return static_cast<bool>(adapter_); }

    /// False on an adapter that cannot send an address alone: it finds only chips that may be read.
    [[nodiscard]] bool finds_write_only_chips() const;

    /// The addresses of backpacks and native controllers that answer, and that no driver holds.
    [[nodiscard]] std::vector<unsigned> panel_addresses() const;

    /// The RGB modules whose LED driver answers, one board for each address.
    [[nodiscard]] std::vector<std::string> light_boards() const;

private:
    [[nodiscard]] bool answers(unsigned address, bool may_read) const;

    Descriptor adapter_;
    unsigned long functions_ = 0;
};

/// One chip, by the SMBus requests that every adapter has. An error is a Failure.
class I2cChip {
public:
    /// `held` says that our own driver has the address.
    I2cChip(const std::string& bus, unsigned address, bool held);

    /// A PCF8574 sets its pins so. A chip with registers only selects the one of that number.
    void send(unsigned byte) const;
    [[nodiscard]] unsigned receive() const;
    [[nodiscard]] unsigned send_and_receive(unsigned byte) const;
    void set_register(unsigned number, unsigned value) const;

private:
    unsigned transfer(int direction, unsigned command, unsigned size, unsigned value = 0) const;

    Descriptor adapter_;
    std::string place_;
};

} // namespace lcdctl::cli
