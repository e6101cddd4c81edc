// SPDX-License-Identifier: MIT
// A firmware on a port: a pty that carries bytes at the baud rate, or a USB gadget in a guest.
#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "emulator/firmware/firmware.hpp"
#include "support/system.h"

namespace lcdtest {

class Module {
public:
    /// Plugs it in, long after its supply came.
    Module(const Setup& setup, std::string name);
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;
    ~Module();

    /// What to give as --port. It stays the same when the module is replugged.
    [[nodiscard]] const std::string& port() const { return port_; }

    /// "pull" and "plug"; "brown-out"; "cut 0|1" for the serial cable; "lose N" for the Nth byte
    /// from now, and "lose-reply N"; "noise HEX" for bytes from nowhere; "press KEY" and
    /// "release KEY"; or a command for the controller.
    void control(std::string_view command);

    [[nodiscard]] Glass glass() const;
    [[nodiscard]] unsigned eepromWrites() const;
    [[nodiscard]] unsigned dangers() const;

private:
    /// Takes the lock, and tells the firmware the time.
    [[nodiscard]] std::unique_lock<std::mutex> hold() const;

    void plug();
    void pull();
    void plugSerial();
    void runSerial(int pty, int tty);
    void plugUsb();
    void pullUsb();
    void runUsb(int endpoint);

    std::string name_;
    std::string port_;
    std::vector<File> files_;
    std::thread thread_;
    std::atomic<bool> plugged_ = false;

    mutable std::mutex lock_;
    std::unique_ptr<Firmware> firmware_;
    bool cut_ = false;
    int bytesToLoss_ = 0;
    int repliesToLoss_ = 0;
};

/// On CLOCK_MONOTONIC, as is Glass::changedNs().
std::uint64_t monotonicNs();

} // namespace lcdtest
