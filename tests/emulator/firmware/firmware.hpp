// SPDX-License-Identifier: MIT
// The program in a panel's microcontroller, in front of the emulator's HD44780. It does no I/O.
#pragma once

#include <map>
#include <memory>
#include <utility>

#include "support/host_panel.h"

namespace lcdtest {

class Firmware {
public:
    explicit Firmware(const Setup& setup);
    Firmware(const Firmware&) = delete;
    Firmware& operator=(const Firmware&) = delete;
    virtual ~Firmware() = default;

    /// For ezio, a125, crystalfontz, matrix-orbital or lcd2usb. The supply is not yet on.
    static std::unique_ptr<Firmware> of(const Setup& setup);

    void setTime(std::uint64_t ns) { host_.wait(ns - std::min(ns, host_.nowNs())); }
    void powerOn();

    /// 0 if it is not on a serial port.
    [[nodiscard]] virtual unsigned baud() const { return 0; }
    virtual void take(std::uint8_t /*byte*/) {}

    /// USB: a vendor request, with wValue and wIndex as four bytes. Its reply goes to `output`.
    virtual void request(std::uint8_t /*code*/, const Bytes& /*payload*/) {}

    /// up, down, left, right, enter or escape.
    virtual void key(std::string_view name, bool down) = 0;

    /// A command of docs/emulator.md that acts on the controller.
    void control(std::string_view command);
    [[nodiscard]] Glass glass() const;

    Bytes output;
    /// Since the last mark, as is the next.
    unsigned eepromWrites = 0;
    /// Commands that change what the device starts with, or that act on the host.
    unsigned dangers = 0;

protected:
    static constexpr unsigned kEveryChip = 3;

    /// Forgets all that is not in the EEPROM.
    virtual void boot() = 0;

    [[nodiscard]] std::uint64_t nowMs() const { return host_.nowNs() / 1'000'000; }
    void instruct(int byte, unsigned chips = kEveryChip);
    void put(int byte, unsigned chips = kEveryChip);
    void goTo(int row, int column);
    void print(int row, int column, std::string_view text);
    void loadGlyph(int slot, std::span<const std::uint8_t> rows);
    void setLevels(const Bytes& levels);
    void overrun() { ++overruns_; }

    /// As firmware that compares before it writes.
    void store(const std::string& cell, int value);

    Setup setup_;
    std::map<std::string, int> eeprom_;
    int contrast_ = 0;

private:
    HostPanel host_;
    Bytes levels_{0, 0, 0};
    unsigned lightChanges_ = 0;
    unsigned overruns_ = 0;
};

// Each is defined in the file of its name.
std::unique_ptr<Firmware> a125Firmware(const Setup& setup);
std::unique_ptr<Firmware> crystalfontzFirmware(const Setup& setup);
std::unique_ptr<Firmware> ezioFirmware(const Setup& setup);
std::unique_ptr<Firmware> lcd2usbFirmware(const Setup& setup);
std::unique_ptr<Firmware> matrixOrbitalFirmware(const Setup& setup);

/// Where @p name is in @p names; throws if the panel has no such key.
int keyNumber(std::string_view name, std::initializer_list<std::string_view> names);

} // namespace lcdtest
