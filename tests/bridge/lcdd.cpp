// SPDX-License-Identifier: MIT
#include "bridge/lcdd.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "emulator/firmware/module.hpp"

namespace lcdtest {
namespace {

std::string driverSection(const Setup& setup) {
    const std::string keypad = "Keypad=yes\nBacklight=no\nCharMap=none\n";
    if (setup.wiring == "ezio") {
        return "Driver=hd44780\n[hd44780]\nConnectionType=ezio\nKeyMatrix_4_1=Enter\n" + keypad;
    }
    if (setup.wiring == "lcd2usb") {
        return "Driver=hd44780\n[hd44780]\nConnectionType=lcd2usb\nKeyDirect_1=Enter\n" + keypad;
    }
    if (setup.wiring == "crystalfontz") {
        return "Driver=CFontzPacket\n[CFontzPacket]\nModel=" + setup.board + "\n";
    }
    if (setup.wiring == "matrix-orbital") {
        return std::string("Driver=MtxOrb\n[MtxOrb]\nType=lkd\nKeyMap_E=Enter\nSpeed=") +
               (setup.board == "adafruit" ? "9600\n" : "19200\n");
    }
    return "Driver=icp_a106\n[icp_a106]\n";
}

} // namespace

bool Lcdd::drives(const Setup& setup) {
    return setup.wiring != "lcd2usb" ||
           shell("grep -q lcd2usb \"$LCDPROC\"/usr/lib/*/lcdproc/hd44780.so").status == 0;
}

Lcdd::Lcdd(const Panel& panel) {
    const Setup& setup = panel.setup();
    std::ofstream("/run/LCDd.conf")
        << "[server]\nDriverPath=" << shell("printf %s \"$LCDPROC\"/usr/lib/*/lcdproc/").out
        << "\nUser=root\nServerScreen=blank\nHeartbeat=off\nHello=\" \"\n"
        << driverSection(setup) << "Device=" << panel.module().port() << "\nSize=" << setup.columns
        << 'x' << setup.rows << '\n';
    process_ = shell("/run/harness/bin/ifconfig lo up; setsid \"$LCDPROC\"/usr/sbin/LCDd -f -c "
                     "/run/LCDd.conf > /run/LCDd.log 2>&1 & printf $!")
                   .out;

    const sockaddr_in address{AF_INET, htons(13666), {htonl(INADDR_LOOPBACK)}, {}};
    const auto connects = [&] {
        close(socket_);
        socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
        return connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
    };
    if (!eventually(connects, std::chrono::seconds(20))) {
        throw std::runtime_error("LCDd does not start: " + readFile("/run/LCDd.log"));
    }
    const int on = 1;
    setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    std::string lines = "hello\nclient_add_key -exclusively Enter\nscreen_add s\n"
                        "screen_set s -priority foreground -heartbeat off\n";
    for (int row = 1; row <= setup.rows; ++row) {
        lines += "widget_add s w" + std::to_string(row) + " string\n";
    }
    tell(lines);
    says("listen s");
}

Lcdd::~Lcdd() {
    shell("kill -9 " + process_);
    close(socket_);
    usleep(200'000);
}

void Lcdd::tell(const std::string& lines) const {
    send(socket_, lines.data(), lines.size(), MSG_NOSIGNAL);
}

void Lcdd::show(const Rows& rows) {
    std::string lines;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::string number = std::to_string(row + 1);
        lines.append("widget_set s w").append(number).append(" 1 ").append(number);
        lines.append(" {").append(rows[row]).append("}\n");
    }
    tell(lines);
}

bool Lcdd::says(const std::string& line) {
    return eventually([&] {
        std::array<char, 4096> bytes{};
        const auto count = recv(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT);
        heard_.append(bytes.data(), std::max(count, 0L));
        return heard_.find(line + "\n") != std::string::npos;
    });
}

} // namespace lcdtest
