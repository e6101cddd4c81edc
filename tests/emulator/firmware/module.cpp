// SPDX-License-Identifier: MIT
#include "emulator/firmware/module.hpp"

#include <fcntl.h>
#include <linux/usb/functionfs.h>
#include <poll.h>
#include <sys/prctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <deque>
#include <filesystem>
#include <iostream>
#include <system_error>

namespace lcdtest {
namespace {

/// The longest that a thread waits before it looks for a key, or for its end.
constexpr std::uint64_t kTickNs = 20'000'000;

/// A low-speed device gets about one control transfer in each frame of the bus.
constexpr std::uint64_t kFrameNs = 1'000'000;

void require(const std::string& line) {
    if (const ShellResult result = shell(line); result.status != 0) {
        throw std::runtime_error(line + ": " + result.err);
    }
}

void awaitInput(int descriptor, std::uint64_t deadlineNs) {
    pollfd watched{descriptor, POLLIN, 0};
    const timespec limit{0, static_cast<long>(deadlineNs - std::min(deadlineNs, monotonicNs()))};
    ppoll(&watched, 1, &limit, nullptr);
}

bool runsAt(int tty, unsigned baud) {
    const std::map<unsigned, speed_t> speeds{
        {1200, B1200}, {2400, B2400}, {9600, B9600}, {19200, B19200}, {115200, B115200}};
    termios modes{};
    return tcgetattr(tty, &modes) == 0 && cfgetospeed(&modes) == speeds.at(baud);
}

/// Bytes on their way along one wire, each with the time at which its stop bit ends.
class Wire {
public:
    explicit Wire(unsigned baud) : byteNs_(10'000'000'000 / baud) {}

    void add(std::uint8_t byte, std::uint64_t nowNs) {
        idleNs_ = std::max(idleNs_, nowNs) + byteNs_;
        bytes_.emplace_back(idleNs_, byte);
    }

    [[nodiscard]] std::uint64_t nextNs() const {
        return bytes_.empty() ? UINT64_MAX : bytes_.front().first;
    }

    std::uint8_t take() {
        const std::uint8_t byte = bytes_.front().second;
        bytes_.pop_front();
        return byte;
    }

private:
    std::uint64_t byteNs_;
    std::uint64_t idleNs_ = 0;
    std::deque<std::pair<std::uint64_t, std::uint8_t>> bytes_;
};

bool isLost(int& countdown) {
    return countdown > 0 && --countdown == 0;
}

} // namespace

std::uint64_t monotonicNs() {
    return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::nanoseconds(1);
}

Module::Module(const Setup& setup, std::string name)
    : name_(std::move(name)), firmware_(Firmware::of(setup)) {
    firmware_->powerOn();
    plug();
}

Module::~Module() {
    try {
        pull();
    } catch (const std::exception& error) {
        std::cerr << "the emulated module stays: " << error.what() << '\n';
    }
}

std::unique_lock<std::mutex> Module::hold() const {
    std::unique_lock held(lock_);
    firmware_->setTime(monotonicNs());
    return held;
}

void Module::plug() {
    plugged_ = true;
    firmware_->baud() != 0 ? plugSerial() : plugUsb();
}

void Module::pull() {
    if (!plugged_.exchange(false)) {
        return;
    }
    if (firmware_->baud() == 0) {
        pullUsb();
        return;
    }
    thread_.join();
    files_.clear();
    std::filesystem::remove(port_);
}

void Module::plugSerial() {
    const int pty = files_.emplace_back("/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK).fd();
    std::array<char, 64> path{};
    unlockpt(pty);
    ptsname_r(pty, path.data(), path.size());
    // Held open, so that the pty does not hang up between two users.
    const int tty = files_.emplace_back(path.data(), O_RDWR | O_NOCTTY).fd();
    termios modes{};
    tcgetattr(tty, &modes);
    cfmakeraw(&modes);
    tcsetattr(tty, TCSANOW, &modes);
    port_ = std::filesystem::temp_directory_path() / ("tty-" + name_);
    std::filesystem::create_symlink(path.data(), port_);
    thread_ = std::thread([=, this] { runSerial(pty, tty); });
}

void Module::runSerial(int pty, int tty) {
    prctl(PR_SET_TIMERSLACK, 1UL);
    Wire in(firmware_->baud());
    Wire out(firmware_->baud());
    while (plugged_) {
        awaitInput(pty, std::min({in.nextNs(), out.nextNs(), monotonicNs() + kTickNs}));
        const auto held = hold();
        const std::uint64_t now = monotonicNs();
        std::array<std::uint8_t, 256> bytes{};
        const auto count = read(pty, bytes.data(), bytes.size());
        const bool understood = count > 0 && runsAt(tty, firmware_->baud());
        for (long at = 0; at < count; ++at) {
            in.add(understood ? bytes.at(at) : 0xff, now);
        }
        while (in.nextNs() <= now) {
            if (const std::uint8_t byte = in.take(); !isLost(bytesToLoss_) && !cut_) {
                firmware_->take(byte);
            }
        }
        for (const std::uint8_t byte : std::exchange(firmware_->output, {})) {
            out.add(byte, now);
        }
        while (out.nextNs() <= now) {
            if (const std::uint8_t byte = out.take(); !isLost(repliesToLoss_) && !cut_) {
                [[maybe_unused]] const auto sent = write(pty, &byte, 1);
            }
        }
    }
}

void Module::plugUsb() {
    loadModule("dummy_hcd", "num=2");
    loadModule("usb_f_fs");
    require("set -e; name=" + name_ + R"(
        mkdir /sys/kernel/config/usb_gadget/$name /run/$name; cd /sys/kernel/config/usb_gadget/$name
        echo 0x0403 > idVendor; echo 0xc630 > idProduct
        mkdir configs/c.1 functions/ffs.$name; ln -s functions/ffs.$name configs/c.1
        mount -t functionfs $name /run/$name)");

    // One interface with no endpoints, at full and at high speed; and no strings.
    const auto words = [](std::initializer_list<std::uint32_t> all) {
        return std::string(reinterpret_cast<const char*>(all.begin()), all.size() * 4);
    };
    const std::string interface { 9, USB_DT_INTERFACE, 0, 0, 0, '\xff', 0, 0, 0 };
    const File& endpoint = files_.emplace_back("/run/" + name_ + "/ep0", O_RDWR);
    endpoint.write(
        words({FUNCTIONFS_DESCRIPTORS_MAGIC_V2, 38,
               FUNCTIONFS_HAS_FS_DESC | FUNCTIONFS_HAS_HS_DESC | FUNCTIONFS_ALL_CTRL_RECIP, 1, 1}) +
        interface + interface);
    endpoint.write(words({FUNCTIONFS_STRINGS_MAGIC, 16, 0, 0}));
    thread_ = std::thread([this, descriptor = endpoint.fd()] { runUsb(descriptor); });
    writeFile("/sys/kernel/config/usb_gadget/" + name_ + "/UDC", "dummy_udc.0");

    const auto enumerated = [&] {
        for (const auto& hub :
             std::filesystem::directory_iterator("/sys/devices/platform/dummy_hcd.0")) {
            const std::string name = hub.path().filename();
            port_ = name.starts_with("usb") ? name.substr(3) + "-1" : port_;
        }
        return std::filesystem::exists("/sys/bus/usb/devices/" + port_ + ":1.0");
    };
    if (!eventually(enumerated)) {
        throw std::runtime_error("the gadget is not enumerated");
    }
}

void Module::pullUsb() {
    writeFile("/sys/kernel/config/usb_gadget/" + name_ + "/UDC", "\n");
    thread_.join();
    files_.clear();
    require("set -e; name=" + name_ + R"(
        umount /run/$name; cd /sys/kernel/config/usb_gadget; rm $name/configs/c.1/ffs.$name
        rmdir $name/configs/c.1 $name/functions/ffs.$name $name /run/$name)");
    eventually([&] { return !std::filesystem::exists("/sys/bus/usb/devices/" + port_); });
}

void Module::runUsb(int endpoint) {
    prctl(PR_SET_TIMERSLACK, 1UL);
    std::uint64_t nextNs = 0;
    while (plugged_) {
        pollfd watched{endpoint, POLLIN, 0};
        usb_functionfs_event event{};
        if (poll(&watched, 1, kTickNs / 1'000'000) != 1 ||
            read(endpoint, &event, sizeof event) < 0 || event.type != FUNCTIONFS_SETUP) {
            continue;
        }
        nextNs = std::max(nextNs, monotonicNs());
        awaitInput(-1, nextNs);
        nextNs += kFrameNs;

        const usb_ctrlrequest& setup = event.u.setup;
        Bytes reply;
        {
            const auto held = hold();
            if (!isLost(bytesToLoss_)) {
                firmware_->request(setup.bRequest, {static_cast<std::uint8_t>(setup.wValue),
                                                    static_cast<std::uint8_t>(setup.wValue >> 8),
                                                    static_cast<std::uint8_t>(setup.wIndex),
                                                    static_cast<std::uint8_t>(setup.wIndex >> 8)});
            }
            reply = std::exchange(firmware_->output, {});
        }
        [[maybe_unused]] const auto done = (setup.bRequestType & USB_DIR_IN) != 0
                                               ? write(endpoint, reply.data(), reply.size())
                                               : read(endpoint, nullptr, 0);
    }
}

void Module::control(std::string_view command) {
    const std::string_view verb = command.substr(0, command.find(' '));
    const std::string rest(command.substr(std::min(verb.size() + 1, command.size())));
    if (verb == "pull") {
        pull();
        return;
    }
    auto held = hold();
    if (verb == "plug" || verb == "brown-out") {
        firmware_->powerOn();
        held.unlock();
        if (!plugged_) {
            plug();
        }
    } else if (verb == "cut") {
        cut_ = rest == "1";
    } else if (verb == "lose" || verb == "lose-reply") {
        (verb == "lose" ? bytesToLoss_ : repliesToLoss_) = std::stoi(rest);
    } else if (verb == "noise") {
        for (std::size_t at = 0; at < rest.size(); at += 2) {
            firmware_->take(std::stoi(rest.substr(at, 2), nullptr, 16));
        }
    } else if (verb == "press" || verb == "release") {
        firmware_->key(rest, verb == "press");
    } else {
        firmware_->control(command);
    }
}

Glass Module::glass() const {
    const auto held = hold();
    return firmware_->glass();
}

unsigned Module::eepromWrites() const {
    const auto held = hold();
    return firmware_->eepromWrites;
}

unsigned Module::dangers() const {
    const auto held = hold();
    return firmware_->dangers;
}

} // namespace lcdtest
