// SPDX-License-Identifier: MIT
// What a panel could be attached to, as sysfs and the buses tell it.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lcdctl::cli {

/// The strings come from the device, so they are not safe for a terminal.
struct FtdiAdapter {
    std::string port, serial, product, driver;
};

struct Bus {
    std::string id, name;
};

std::vector<FtdiAdapter> ftdi_adapters();
/// By number.
std::vector<Bus> i2c_buses();
/// By node and label; only those that may be opened.
std::vector<Bus> gpio_chips();

/// A line by its name, as LABEL:OFFSET.
std::optional<std::string> find_gpio_line(const std::string& name);

/// The number of the one I2C bus that `--i2c-bus` means.
std::optional<std::string> bus_number(const std::string& name);

/// How to name a bus so that it is found after the buses are renumbered, if that can be done.
std::string lasting_bus_name(const std::string& number);

/// The number of the bus on a Raspberry Pi's header, if it is on.
std::optional<std::string> header_bus();

/// The cure for a bus that is not there.
std::string how_to_find_a_bus();

struct I2cPlace {
    std::string bus;
    unsigned address;
};

/// Where the panel "lcdN" is, if it is on I2C.
std::optional<I2cPlace> i2c_place(const std::string& node);

} // namespace lcdctl::cli
