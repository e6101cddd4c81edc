// SPDX-License-Identifier: MIT
// A wiring for the driver's core on the host: the bus operations, on an emulated panel.
//
// Time is the panel's, so seconds pass in microseconds. The driver's port encoder feeds a PCF8574
// or an FTDI chip; a native I2C chip gets a transfer for each byte.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>

#include "support/host_panel.h"

extern "C" {
#include "bus/port/port.h"
}

struct lcdctl_bus {};

namespace lcdtest {

class HostBus : public lcdctl_bus {
public:
    static const lcdctl_bus_ops kOperations;

    HostBus(HostPanel& panel, const lcd_spec& spec);

    /// Runs @p event at that time, or at the next strobe or port value if steps are being sent.
    void at(std::uint64_t ns, std::function<void()> event);

    /// When the next event is due, or LCD_NEVER.
    [[nodiscard]] std::uint64_t nextEvent() const;

    /// Lets time pass, and runs the events that fall due.
    void sleep(std::uint64_t ns);

private:
    [[nodiscard]] std::uint64_t now() const { return panel_.nowNs(); }
    void runEvents();
    int prepare(unsigned lights);
    int setLights(unsigned lights);
    int send(std::span<const lcd_step> steps);
    void sendOnGpio(lcd_step step);
    int sendThroughPort(std::span<const lcd_step> steps);
    int writeValues(std::span<const std::uint8_t> values);

    HostPanel& panel_;
    lcd_spec spec_;
    lcd_port port_{};
    bool hasPort_ = false;
    std::uint64_t portIdleSince_ = 0;
    std::multimap<std::uint64_t, std::function<void()>> events_;
};

} // namespace lcdtest
