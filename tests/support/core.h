// SPDX-License-Identifier: MIT
// The driver's core in front of a HostPanel.
#pragma once

#include "support/host_bus.h"

extern "C" {
#include "core/input/client.h"
#include "core/output/round.h"
#include "core/screen/view.h"
}

namespace lcdtest {

/// What a probe would make of that hardware.
lcd_spec specOf(const Setup& setup, bool tallFont = false);

/// The driver's rounds, from a screen to an emulated panel. The caller tells the screen the time.
class HostWorker {
public:
    /// Both must outlive the worker. It makes no repair unless one is asked for.
    HostWorker(HostPanel& panel, lcd_screen& screen);
    HostWorker(const HostWorker&) = delete;
    HostWorker& operator=(const HostWorker&) = delete;

    /// Runs rounds until none is due.
    void catchUp();

    /// As LCDCTL_IOC_TEST_WIRE, and then catchUp(). Returns 0 or an errno.
    int test(std::span<lcdctl_wire_access> accesses);

    HostBus bus;
    lcd_round round{};
};

} // namespace lcdtest
