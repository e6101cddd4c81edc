// SPDX-License-Identifier: MIT
// A wiring for the driver's core on the host: the bus operations, on an emulated panel.
//
// Time is the panel's, so seconds pass in microseconds. Expanders run the driver's own code, and
// its port encoder feeds an FTDI chip; a native I2C chip gets a transfer for each byte.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>

#include "support/host_panel.h"

extern "C" {
#include "bus/port/expander.h"
}

struct lcdctl_bus {};

namespace lcdtest {

class HostBus : public lcdctl_bus, lcd_i2c {
public:
    HostBus(HostPanel& panel, const lcd_spec& spec);
    HostBus(const HostBus&) = delete;
    HostBus& operator=(const HostBus&) = delete;

    [[nodiscard]] const lcdctl_bus_ops* operations() const { return &operations_; }

    /// Runs @p event at that time, or at the next strobe or port value if steps are being sent.
    void at(std::uint64_t ns, std::function<void()> event);

    /// When the next event is due, or LCD_NEVER.
    [[nodiscard]] std::uint64_t nextEvent() const;

    /// Lets time pass, and runs the events that fall due.
    void sleep(std::uint64_t ns);

private:
    [[nodiscard]] std::uint64_t now() const { return panel_.nowNs(); }
    void runEvents();
    void connectExpander(const lcd_pin_map& map);
    void connectDirectly();
    int prepare(unsigned lights);
    int setLights(unsigned lights);
    int send(std::span<const lcd_step> steps);
    void sendOnGpio(lcd_step step);
    int readOnGpio(lcd_step& step);
    int writeOnI2c(std::span<const std::uint8_t> bytes);
    int sendThroughPort(std::span<const lcd_step> steps);
    int writeValues(std::span<const std::uint8_t> values);

    HostPanel& panel_;
    lcd_spec spec_;
    lcdctl_bus_ops operations_{};
    lcd_expander expander_{};
    lcd_port port_{};
    bool hasPort_ = false;
    std::uint64_t portIdleSince_ = 0;
    std::uint64_t writtenNs_ = 0;
    std::multimap<std::uint64_t, std::function<void()>> events_;
};

} // namespace lcdtest
