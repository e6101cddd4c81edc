// SPDX-License-Identifier: MIT
#include "setup/probe.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <cerrno>
#include <fcntl.h>
#include <lcdctl/panels.hpp>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

namespace lcdctl::cli {
namespace {

constexpr unsigned all_pins = 0xff;

/// One chip, by the SMBus requests that every adapter has.
class Chip {
public:
    Chip(const std::string& bus, unsigned address, bool held)
        : adapter_("/dev/i2c-" + bus, O_RDWR),
          place_(address_name(address) + " on I2C bus " + bus) {
        if (!adapter_ || ioctl(adapter_.get(), held ? I2C_SLAVE_FORCE : I2C_SLAVE,
                               static_cast<unsigned long>(address)) != 0)
            throw Failure("cannot reach " + place_ + ": " + reason(errno) +
                          "; run 'sudo modprobe i2c-dev', and use sudo");
    }

    void send(unsigned byte) const { transfer(I2C_SMBUS_WRITE, byte, I2C_SMBUS_BYTE); }
    [[nodiscard]] unsigned receive() const { return transfer(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE); }

    /// A PCF8574's pins once they are set so; on other chips, the register of that number.
    [[nodiscard]] unsigned echo(unsigned byte) const {
        send(byte);
        return receive();
    }

    void set(unsigned number, unsigned value) const {
        transfer(I2C_SMBUS_WRITE, number, I2C_SMBUS_BYTE_DATA, value);
    }

    /// What `mirror` reads as while the register holds `value`. The register is then put back.
    [[nodiscard]] unsigned trial(unsigned number, unsigned value, unsigned mirror) const {
        const unsigned before = echo(number);
        set(number, value);
        const unsigned seen = echo(mirror);
        set(number, before);
        return seen;
    }

private:
    unsigned transfer(int direction, unsigned command, unsigned size, unsigned value = 0) const {
        i2c_smbus_data data{.byte = static_cast<__u8>(value)};
        i2c_smbus_ioctl_data request{static_cast<__u8>(direction), static_cast<__u8>(command), size,
                                     &data};
        if (ioctl(adapter_.get(), I2C_SMBUS, &request) != 0)
            throw Failure("the chip at " + place_ + " stopped answering: " + reason(errno) +
                          "; check its wires and its power");
        return data.byte;
    }

    Descriptor adapter_;
    std::string place_;
};

unsigned pin_bit(int pin) {
    return pin < 0 ? 0 : 1U << pin;
}

/// Every known board's E is low and its R/W high, so no panel takes this for a write.
unsigned quiet_pins() {
    unsigned pins = all_pins;
    for (const Board& board : boards("pcf8574"))
        pins &= ~pin_bit(board.enable);
    return pins;
}

/// Through the right map, D7 is high while E is low, and is the clear busy flag in every other
/// strobe at least. R/W stays high on every known board meanwhile.
bool status_reads(const Chip& chip, const Board& board) {
    constexpr int strobes = 4;
    const unsigned idle = all_pins & ~pin_bit(board.enable) & ~pin_bit(board.rs);
    const unsigned busy_flag = pin_bit(board.data.back());
    chip.send(all_pins & ~pin_bit(board.enable));
    bool floats = (chip.echo(idle) & busy_flag) != 0;
    bool driven = false;
    for (int strobe = 0; strobe < strobes && floats; ++strobe) {
        driven = (chip.echo(idle | pin_bit(board.enable)) & busy_flag) == 0 || driven;
        floats = (chip.echo(idle) & busy_flag) != 0;
    }
    chip.send(all_pins & ~pin_bit(board.enable));
    return floats && driven;
}

Backpack identify_pin_map(const Chip& chip) {
    chip.send(quiet_pins());
    const unsigned pins = chip.echo(all_pins);
    for (const Board& board : boards("pcf8574")) {
        // An NPN transistor's base holds its pin low, and a PNP's does not.
        const unsigned inputs = pin_bit(board.rs) | pin_bit(board.rw) | pin_bit(board.enable);
        const bool light_reads_high = (pins & pin_bit(board.light)) != 0;
        if ((pins & inputs) != inputs || light_reads_high != board.light_active_low ||
            !status_reads(chip, board))
            continue;
        const Board usual = boards("pcf8574").front();
        const bool has_twin = board.light_active_low && board.enable == usual.enable;
        return {"pcf8574", board.name,
                has_twin ? "If the backlight is off, add --board " + usual.name +
                               ": some boards of that kind read the same."
                         : ""};
    }
    return {.wiring = "pcf8574"};
}

/// Only registers that concern interrupts and addressing are written, so no pin moves.
Backpack identify_registers(const Chip& chip) {
    constexpr unsigned scratch = 0x04;
    constexpr unsigned iocon = 0x05;
    constexpr unsigned unbanked_iocon = 0x0a;
    constexpr unsigned pattern = 0x5a;
    constexpr unsigned seqop = 0x20;
    constexpr unsigned bank = 0x80;
    if (chip.trial(scratch, pattern, scratch) != pattern)
        return {};

    // An MCP23017 now has its reset layout, where 0x05 holds any value. An MCP23008 has no BANK.
    chip.set(iocon, 0);
    const unsigned kept = chip.trial(iocon, bank | seqop, iocon);
    const bool two_ports =
        kept == (bank | seqop) && chip.trial(unbanked_iocon, seqop, unbanked_iocon + 1) == seqop;
    if (!two_ports && kept != seqop)
        return {};
    const std::string wiring = two_ports ? "mcp23017" : "mcp23008";
    return {wiring, boards(wiring).front().name,
            "A panel cannot be read through that chip, so this is its usual board; "
            "'lcdctl attach --board help' lists the others."};
}

} // namespace

std::string address_name(unsigned address) {
    return "0x" + hex_byte(address);
}

std::optional<std::vector<unsigned>> answering_addresses(const std::string& bus) {
    const Descriptor adapter("/dev/i2c-" + bus, O_RDWR);
    unsigned long functions = 0;
    if (!adapter || ioctl(adapter.get(), I2C_FUNCS, &functions) != 0 ||
        (functions & I2C_FUNC_SMBUS_QUICK) == 0)
        return std::nullopt;

    // The address alone is sent: a byte would land on an expander's pins, and the native chips
    // mishandle a read. I2C_SLAVE refuses the addresses that a driver has.
    std::vector<unsigned> addresses;
    for (const unsigned first : {0x20U, 0x38U}) {
        for (unsigned address = first; address < first + 8; ++address) {
            i2c_smbus_ioctl_data quick{I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, nullptr};
            if (ioctl(adapter.get(), I2C_SLAVE, static_cast<unsigned long>(address)) == 0 &&
                ioctl(adapter.get(), I2C_SMBUS, &quick) == 0)
                addresses.push_back(address);
        }
    }
    return addresses;
}

Backpack identify_backpack(const std::string& bus, unsigned address, bool held) {
    constexpr unsigned last_with_registers = 0x27;
    const Chip chip(bus, address, held);
    const unsigned found = chip.receive();

    // No known board has E on these pins, and to a chip with registers a lone byte changes nothing.
    if (chip.echo(0x01) != 0x01 || chip.echo(0x02) != 0x02)
        return address <= last_with_registers ? identify_registers(chip) : Backpack{};

    Backpack backpack = identify_pin_map(chip);
    chip.send(quiet_pins());
    if (backpack.board.empty())
        chip.send(found);
    return backpack;
}

} // namespace lcdctl::cli
