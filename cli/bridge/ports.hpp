// SPDX-License-Identifier: MIT
// The names of ports. ttyUSB0 and the 1 of 1-1.2 may be others after a reboot, so a USB socket
// is named by its host controller and the ports on the way: usb/0000:00:14.0/1.2.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lcdctl::cli {

struct UsbAddress {
    unsigned long long bus;
    unsigned long long device;
};

/// A name for what the user gave that outlasts renumbering. These throw if it is no such port.
std::string lasting_serial_name(const std::string& given);
std::string lasting_usb_name(const std::string& given);

/// The path to open today; one that does not exist if the adapter is unplugged.
std::string serial_node(const std::string& port);
std::optional<UsbAddress> find_lcd2usb(const std::string& port);

/// A line for each, for 'attach --list'. No port is opened.
std::vector<std::string> describe_ports();

} // namespace lcdctl::cli
