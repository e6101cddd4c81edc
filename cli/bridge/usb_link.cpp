// SPDX-License-Identifier: MIT
#include "bridge/usb_link.hpp"

#include "bridge/ports.hpp"

#include <array>
#include <libusb-1.0/libusb.h>

namespace lcdctl::cli {
namespace {

constexpr unsigned usb_limit_ms = 500;
constexpr std::uint8_t vendor_request = LIBUSB_REQUEST_TYPE_VENDOR;

} // namespace

UsbLink::UsbLink(std::string port)
    : port_(std::move(port)), context_(nullptr, libusb_exit), handle_(nullptr, libusb_close) {}

void UsbLink::open() {
    const auto address = find_lcd2usb(port_);
    if (!address)
        throw Away("no LCD2USB is at " + quote(port_) + "; plug it into that socket");

    // A fresh context sees a replugged device also where no udev tells of it.
    libusb_context* context = nullptr;
    check(libusb_init(&context));
    context_.reset(context);
    libusb_device** devices = nullptr;
    const auto count = libusb_get_device_list(context, &devices);
    libusb_device_handle* handle = nullptr;
    int result = LIBUSB_ERROR_NO_DEVICE;
    for (ssize_t at = 0; at < count && handle == nullptr; ++at) {
        if (libusb_get_bus_number(devices[at]) == address->bus &&
            libusb_get_device_address(devices[at]) == address->device)
            result = libusb_open(devices[at], &handle);
    }
    libusb_free_device_list(devices, 1);
    handle_.reset(handle);
    check(result);
    check(libusb_claim_interface(handle, 0));
}

void UsbLink::close() noexcept {
    handle_.reset();
    context_.reset();
}

void UsbLink::request(std::uint8_t code, std::uint32_t payload) {
    check(libusb_control_transfer(
        handle_.get(), vendor_request, code, static_cast<std::uint16_t>(payload),
        static_cast<std::uint16_t>(payload >> 16), nullptr, 0, usb_limit_ms));
}

std::uint8_t UsbLink::ask(std::uint8_t code) {
    std::array<std::uint8_t, 2> reply{};
    check(libusb_control_transfer(handle_.get(), vendor_request | LIBUSB_ENDPOINT_IN, code, 0, 0,
                                  reply.data(), reply.size(), usb_limit_ms));
    return reply[0];
}

void UsbLink::check(int result) const {
    if (result < 0)
        throw Away("the LCD2USB at " + quote(port_) + " fails: " + libusb_error_name(result) +
                   "; check its cable, and that no other program has it");
}

} // namespace lcdctl::cli
