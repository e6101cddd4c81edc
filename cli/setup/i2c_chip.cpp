// SPDX-License-Identifier: MIT
#include "setup/i2c_chip.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

namespace lcdctl::cli {

std::string address_name(unsigned address) {
    return "0x" + hex_byte(address);
}

BusSearch::BusSearch(const std::string& bus) : adapter_("/dev/i2c-" + bus, O_RDWR) {
    if (adapter_ && ioctl(adapter_.get(), I2C_FUNCS, &functions_) != 0)
        adapter_ = Descriptor();
}

bool BusSearch::finds_write_only_chips() const {
    return (functions_ & I2C_FUNC_SMBUS_QUICK) != 0;
}

// Adapters report a missing acknowledgement as ENXIO, EREMOTEIO or EIO, so any error means absence.
bool BusSearch::answers(unsigned address, bool may_read) const {
    // I2C_SLAVE refuses the addresses that a driver has.
    if (ioctl(adapter_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) != 0)
        return false;
    i2c_smbus_data data{};
    if (!finds_write_only_chips()) {
        i2c_smbus_ioctl_data read{I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data};
        return may_read && ioctl(adapter_.get(), I2C_SMBUS, &read) == 0;
    }
    if ((functions_ & I2C_FUNC_I2C) == 0) {
        i2c_smbus_ioctl_data quick{I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, nullptr};
        return ioctl(adapter_.get(), I2C_SMBUS, &quick) == 0;
    }
    // Not the quick command: an MCP2221's sends a 0 byte, which would land on an expander's pins.
    i2c_msg empty{static_cast<__u16>(address), 0, 0, &data.byte};
    i2c_rdwr_ioctl_data messages{&empty, 1};
    return ioctl(adapter_.get(), I2C_RDWR, &messages) == 1;
}

std::vector<unsigned> BusSearch::panel_addresses() const {
    std::vector<unsigned> addresses;
    for (const unsigned first : {0x20U, 0x38U}) {
        for (unsigned address = first; address < first + 8; ++address) {
            if (answers(address, !may_be_native(address)))
                addresses.push_back(address);
        }
    }
    return addresses;
}

std::vector<std::string> BusSearch::light_boards() const {
    const std::vector<std::pair<unsigned, std::string>> known{
#include "setup/light_rows.inc"
    };
    std::vector<std::string> names;
    for (const auto& [address, board] : known) {
        if (answers(address, false))
            names.push_back(board);
    }
    return names;
}

I2cChip::I2cChip(const std::string& bus, unsigned address, bool held)
    : adapter_("/dev/i2c-" + bus, O_RDWR), place_(address_name(address) + " on I2C bus " + bus) {
    if (!adapter_ || ioctl(adapter_.get(), held ? I2C_SLAVE_FORCE : I2C_SLAVE,
                           static_cast<unsigned long>(address)) != 0)
        throw Failure("cannot reach " + place_ + ": " + reason(errno) +
                      "; this needs sudo, and the module i2c-dev");
}

void I2cChip::send(unsigned byte) const {
    transfer(I2C_SMBUS_WRITE, byte, I2C_SMBUS_BYTE);
}

unsigned I2cChip::receive() const {
    return transfer(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE);
}

unsigned I2cChip::send_and_receive(unsigned byte) const {
    send(byte);
    return receive();
}

void I2cChip::set_register(unsigned number, unsigned value) const {
    transfer(I2C_SMBUS_WRITE, number, I2C_SMBUS_BYTE_DATA, value);
}

unsigned I2cChip::transfer(int direction, unsigned command, unsigned size, unsigned value) const {
    i2c_smbus_data data{.byte = static_cast<__u8>(value)};
    i2c_smbus_ioctl_data request{static_cast<__u8>(direction), static_cast<__u8>(command), size,
                                 &data};
    if (ioctl(adapter_.get(), I2C_SMBUS, &request) != 0)
        throw Failure("the chip at " + place_ + " stopped answering: " + reason(errno) +
                      "; check its wires and its power");
    return data.byte;
}

} // namespace lcdctl::cli
