// SPDX-License-Identifier: MIT
#include "bridge/serial_link.hpp"

#include "bridge/ports.hpp"

#include <array>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

speed_t speed_of(unsigned baud) {
    constexpr std::array<std::pair<unsigned, speed_t>, 8> speeds{{{1200, B1200},
                                                                  {2400, B2400},
                                                                  {4800, B4800},
                                                                  {9600, B9600},
                                                                  {19200, B19200},
                                                                  {38400, B38400},
                                                                  {57600, B57600},
                                                                  {115200, B115200}}};
    for (const auto& [number, speed] : speeds) {
        if (number == baud)
            return speed;
    }
    throw UsageError("a port has no speed " + std::to_string(baud) +
                     "; give 1200, 2400, 4800, 9600, 19200, 38400, 57600 or 115200");
}

} // namespace

void require_baud(unsigned baud) {
    speed_of(baud);
}

SerialLink::SerialLink(std::string port, unsigned baud, std::function<void(std::uint8_t)> listener)
    : port_(std::move(port)), baud_(baud), listener_(std::move(listener)) {}

void SerialLink::open() {
    Descriptor tty(serial_node(port_), O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (!tty && errno != EBUSY)
        throw lost();
    if (!tty || flock(tty.get(), LOCK_EX | LOCK_NB) != 0)
        throw Away("another program has the port " + quote(port_) + "; stop that program");

    termios modes{};
    if (tcgetattr(tty.get(), &modes) != 0)
        throw lost();
    cfmakeraw(&modes);
    modes.c_iflag = IGNBRK | IGNPAR;
    // Without HUPCL, since some panels draw their power from DTR.
    modes.c_cflag = CS8 | CREAD | CLOCAL;
    cfsetspeed(&modes, speed_of(baud_));
    if (tcsetattr(tty.get(), TCSANOW, &modes) != 0)
        throw lost();
    tcflush(tty.get(), TCIOFLUSH);
    ioctl(tty.get(), TIOCEXCL);
    tty_ = std::move(tty);
}

void SerialLink::close() noexcept {
    // Otherwise closing would wait for a port that is stuck.
    tcflush(tty_.get(), TCOFLUSH);
    ioctl(tty_.get(), TIOCNXCL);
    tty_ = Descriptor();
}

void SerialLink::send(const Bytes& bytes) {
    constexpr std::chrono::nanoseconds ten_bits_at_one_baud = std::chrono::seconds(10);
    const auto start = idle_at();
    // Each picture is drained, so a full buffer means that the port has stopped.
    if (::write(tty_.get(), bytes.data(), bytes.size()) != std::ssize(bytes))
        throw lost();
    idle_at_ = start + ten_bits_at_one_baud * std::ssize(bytes) / baud_;
    bytes_sent += bytes.size();
}

void SerialLink::receive() {
    std::array<std::uint8_t, 256> bytes{};
    const auto count = ::read(tty_.get(), bytes.data(), bytes.size());
    if (count == 0)
        errno = ENODEV;
    if (count <= 0 && errno != EAGAIN)
        throw lost();
    for (ssize_t at = 0; at < count; ++at)
        listener_(bytes.at(static_cast<std::size_t>(at)));
}

bool SerialLink::listen(Moment deadline, const std::function<bool()>& done) {
    while (!done || !done()) {
        const bool last = Clock::now() >= deadline;
        if (wait_for(tty_.get(), POLLIN, deadline) == Woken::ready)
            receive();
        if (last)
            return done && done();
    }
    return true;
}

Away SerialLink::silence() const {
    return Away("nothing answers on " + quote(port_) + " at " + std::to_string(baud_) +
                " baud; check the cable, --port and --baud");
}

Away SerialLink::lost() const {
    const auto cause = reason(errno);
    return Away("the port " + quote(port_) + " fails: " + cause + "; check that it is plugged in");
}

} // namespace lcdctl::cli
