// SPDX-License-Identifier: MIT
#include "bridge/ports.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <sys/stat.h>

namespace lcdctl::cli {
namespace {

const std::string ttys = "/sys/class/tty/";
const std::string usb_devices = "/sys/bus/usb/devices/";
const std::string see_list = "; 'lcdctl attach --list' shows the ports";

/// The nearest folder, from `path` upwards, that has `file`; or empty.
std::string holder_of(const std::string& path, const std::string& file) {
    auto folder = real_path(path);
    const auto tail = '/' + file;
    while (folder.starts_with("/sys/devices/") && !exists(folder + tail))
        folder = directory_of(folder);
    return folder.starts_with("/sys/devices/") ? folder : "";
}

std::string socket_name(const std::string& device) {
    const auto root_hub = real_path(usb_devices + "usb" + read_value(device + "/busnum"));
    return "usb/" + base_name(directory_of(root_hub)) + '/' + read_value(device + "/devpath");
}

/// Empty unless the tty is on USB. An adapter may have several, one on each interface.
std::string tty_socket_name(const std::string& tty) {
    const auto interface = holder_of(ttys + tty, "bInterfaceNumber");
    return interface.empty() ? ""
                             : socket_name(directory_of(interface)) + '/' +
                                   read_value(interface + "/bInterfaceNumber");
}

/// Adapters with no serial number share their name in by-id.
std::string name_by_id(const std::string& tty) {
    const std::string folder = "/dev/serial/by-id/";
    if (exists(holder_of(ttys + tty, "devpath") + "/serial")) {
        for (const auto& link : list_directory(folder)) {
            if (real_path(folder + link) == "/dev/" + tty)
                return folder + link;
        }
    }
    return {};
}

std::vector<std::string> lcd2usb_devices() {
    auto names = list_directory(usb_devices);
    std::erase_if(names, [](const std::string& name) {
        return read_value(usb_devices + name + "/idVendor") != "0403" ||
               read_value(usb_devices + name + "/idProduct") != "c630";
    });
    return names;
}

} // namespace

std::string lasting_serial_name(const std::string& given) {
    auto path = serial_node(given);
    if (path.find('/') == std::string::npos)
        path = "/dev/" + path;
    auto node = real_path(path);
    const auto tty = base_name(node);
    struct stat file {};
    if (stat(path.c_str(), &file) != 0)
        throw Failure("there is no port " + quote(given) + see_list);
    if (!S_ISCHR(file.st_mode) ||
        !(exists(ttys + tty + "/device") || node.starts_with("/dev/pts/")))
        throw Failure(quote(given) + " is not a serial port" + see_list);
    if (std::ranges::count(split(read_value(ttys + "console/active"), " "), tty) != 0)
        throw Failure(quote(given) + " is the kernel's console; give the panel's port, or take "
                                     "console= off the kernel's command line");

    if (given.starts_with("usb/"))
        return given;
    // Whoever gives a link has chosen a name.
    if (path.starts_with('/') && lstat(path.c_str(), &file) == 0 && S_ISLNK(file.st_mode))
        return path;
    for (const auto& name : {name_by_id(tty), tty_socket_name(tty)}) {
        if (!name.empty())
            return name;
    }
    return node;
}

std::string lasting_usb_name(const std::string& given) {
    for (const auto& name : lcd2usb_devices()) {
        if (given == name || given == socket_name(usb_devices + name))
            return socket_name(usb_devices + name);
    }
    throw Failure("no LCD2USB is at " + quote(given) + see_list);
}

std::string serial_node(const std::string& port) {
    if (port.starts_with("usb/")) {
        for (const auto& tty : list_directory(ttys)) {
            if (exists(ttys + tty + "/device") && tty_socket_name(tty) == port)
                return "/dev/" + tty;
        }
    }
    return port;
}

std::optional<UsbAddress> find_lcd2usb(const std::string& port) {
    for (const auto& name : lcd2usb_devices()) {
        const auto device = usb_devices + name;
        if (port == name || port == socket_name(device))
            return UsbAddress{to_number(read_value(device + "/busnum")).value_or(0),
                              to_number(read_value(device + "/devnum")).value_or(0)};
    }
    return std::nullopt;
}

std::vector<std::string> describe_ports() {
    std::vector<std::string> lines;
    for (const auto& tty : list_directory(ttys)) {
        // A PC has nodes for UARTs that it lacks, and their type is 0.
        if (!exists(ttys + tty + "/device") || read_value(ttys + tty + "/type") == "0")
            continue;
        const auto product = read_value(holder_of(ttys + tty, "devpath") + "/product");
        lines.push_back("--port /dev/" + tty);
        if (!product.empty())
            lines.back() += "  " + product;
    }
    for (const auto& name : lcd2usb_devices())
        lines.push_back("--port " + name + "  LCD2USB");
    return lines;
}

} // namespace lcdctl::cli
