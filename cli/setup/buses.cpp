// SPDX-License-Identifier: MIT
#include "setup/buses.hpp"

#include "os/strings.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

namespace lcdctl::cli {
namespace {

const std::string tree_root = "/sys/firmware/devicetree/base";

bool is_raspberry_pi() {
    return read_value(tree_root + "/compatible").find("raspberrypi,") != std::string::npos;
}

/// Some USB adapters end their names with numbers that change each time that they are plugged in.
std::string without_usb_numbers(const std::string& name) {
    return name.substr(0, std::min(name.find(" on hidraw"), name.find(" at bus ")));
}

gpio_v2_line_info next_line(const gpio_v2_line_info& line) {
    gpio_v2_line_info next{};
    next.offset = line.offset + 1;
    return next;
}

} // namespace

std::vector<FtdiAdapter> ftdi_adapters() {
    const std::string devices = "/sys/bus/usb/devices/";
    std::vector<FtdiAdapter> adapters;
    for (const auto& port : list_directory(devices)) {
        const auto device = devices + port;
        // The FT232R and the FT245R share their id.
        if (read_value(device + "/idVendor") != "0403" ||
            read_value(device + "/idProduct") != "6001")
            continue;
        const auto driver = device + ":1.0/driver";
        adapters.push_back({port, read_value(device + "/serial"), read_value(device + "/product"),
                            exists(driver) ? base_name(real_path(driver)) : ""});
    }
    return adapters;
}

std::vector<Bus> i2c_buses() {
    const std::string devices = "/sys/bus/i2c/devices/";
    const std::string prefix = "i2c-";
    std::vector<Bus> buses;
    for (const auto& name : list_directory(devices)) {
        if (name.starts_with(prefix) && to_number(name.substr(prefix.size())))
            buses.push_back({name.substr(prefix.size()), read_value(devices + name + "/name")});
    }
    return buses;
}

std::vector<Bus> gpio_chips() {
    std::vector<Bus> chips;
    for (const auto& name : list_directory("/sys/bus/gpio/devices")) {
        const Descriptor chip("/dev/" + name, O_RDONLY);
        gpiochip_info info{};
        if (chip && ioctl(chip.get(), GPIO_GET_CHIPINFO_IOCTL, &info) == 0)
            chips.push_back({name, info.label});
    }
    return chips;
}

std::optional<std::string> find_gpio_line(const std::string& name) {
    for (const auto& [node, label] : gpio_chips()) {
        const Descriptor chip("/dev/" + node, O_RDONLY);
        for (gpio_v2_line_info line{}; ioctl(chip.get(), GPIO_V2_GET_LINEINFO_IOCTL, &line) == 0;
             line = next_line(line)) {
            if (name == line.name)
                return label + ':' + std::to_string(line.offset);
        }
    }
    return std::nullopt;
}

std::optional<std::string> bus_number(const std::string& name) {
    auto buses = i2c_buses();
    const auto is_named = [&](const Bus& bus) {
        return to_number(name) == to_number(bus.id) || name == "i2c-" + bus.id || name == bus.name;
    };
    const bool exactly = std::ranges::any_of(buses, is_named);
    std::erase_if(buses, [&](const Bus& bus) {
        return exactly ? !is_named(bus)
                       : without_usb_numbers(bus.name) != without_usb_numbers(name);
    });
    return buses.size() == 1 ? std::optional(buses[0].id) : std::nullopt;
}

std::string lasting_bus_name(const std::string& number) {
    const auto name = read_value("/sys/bus/i2c/devices/i2c-" + number + "/name");
    // A Raspberry Pi fixes its header's number, whereas the name differs from model to model.
    return number != header_bus() && bus_number(name) == number ? name : number;
}

std::optional<std::string> header_bus() {
    for (const char* label : {"/__symbols__/i2c_arm", "/__symbols__/i2c1", "/aliases/i2c1"}) {
        const auto path = read_value(tree_root + label);
        if (path.empty() || !is_raspberry_pi())
            continue;
        for (const auto& bus : i2c_buses()) {
            if (real_path("/sys/bus/i2c/devices/i2c-" + bus.id + "/of_node") ==
                tree_root + path.substr(0, path.find('\0')))
                return bus.id;
        }
        break;
    }
    return std::nullopt;
}

std::string how_to_find_a_bus() {
    return is_raspberry_pi() && !header_bus()
               ? "I2C is off: add dtparam=i2c_arm=on to config.txt, and reboot"
               : "give --i2c-bus from 'lcdctl attach --list'";
}

std::optional<I2cPlace> i2c_place(const std::string& node) {
    // An I2C client is named BUS-ADDRESS, unless ACPI made it.
    const auto client = split(base_name(real_path("/sys/class/lcdctl/" + node + "/device")), "-");
    const auto address = client.size() == 2 ? to_number(client[1], 16) : std::nullopt;
    if (node.empty() || !address || !to_number(client[0]))
        return std::nullopt;
    return I2cPlace{client[0], static_cast<unsigned>(*address)};
}

} // namespace lcdctl::cli
