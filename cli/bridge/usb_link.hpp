// SPDX-License-Identifier: MIT
// A USB device that takes vendor requests on its control endpoint.
#pragma once

#include "bridge/link.hpp"

#include <memory>

struct libusb_context;
struct libusb_device_handle;

namespace lcdctl::cli {

/// Opens the LCD2USB at its port, and no other kind of device.
class UsbLink final : public Link {
public:
    explicit UsbLink(std::string port);

    void open() override;
    void close() noexcept override;

    /// The four bytes of `payload` go in wValue and wIndex, the lowest first.
    void request(std::uint8_t code, std::uint32_t payload);

    /// The first byte of a reply of two.
    std::uint8_t ask(std::uint8_t code);

private:
    void check(int result) const;

    std::string port_;
    std::unique_ptr<libusb_context, void (*)(libusb_context*)> context_;
    std::unique_ptr<libusb_device_handle, void (*)(libusb_device_handle*)> handle_;
};

} // namespace lcdctl::cli
