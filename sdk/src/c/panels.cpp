// SPDX-License-Identifier: MIT
// The C interface to the list of panels, and to Simulation.
#include "c/boundary.hpp"

#include <lcdctl/panels.hpp>
#include <lcdctl/simulation.hpp>

#include <climits>

struct lcdctl_simulation : lcdctl::Simulation {
    using Simulation::Simulation;
};

using namespace lcdctl;
using namespace lcdctl::c;

char* lcdctl_default_device() {
    return attempt([] { return hand_out({default_device()}); });
}

char* lcdctl_list_panels() {
    return attempt([] { return hand_out(list_panels()); });
}

int lcdctl_wait_for_panel(const char* device, int timeout) {
    return attempt([&] { return wait_for_panel(or_blank(device), time_of(timeout)); });
}

int lcdctl_get_panel_status(const char* device, lcdctl_panel_status* status) {
    return attempt([&] {
        const PanelStatus read(or_blank(device));
        *given(status, "status") = {read.rows(),
                                    read.columns(),
                                    {},
                                    {},
                                    {},
                                    {},
                                    read.bytes_sent(),
                                    read.bus_errors(),
                                    read.repairs(),
                                    read.repair_period_ms()};
        read.wiring().copy(status->wiring, sizeof(status->wiring) - 1);
        read.rom().copy(status->rom, sizeof(status->rom) - 1);
        read.bus_device().copy(status->bus_device, sizeof(status->bus_device) - 1);
        read.status().copy(status->status, sizeof(status->status) - 1);
    });
}

lcdctl_simulation* lcdctl_simulation_open(const char* device) {
    return attempt([&] { return new lcdctl_simulation(or_blank(device)); });
}

void lcdctl_simulation_close(lcdctl_simulation* world) {
    delete world;
}

int lcdctl_simulation_advance(lcdctl_simulation* world, int time) {
    return attempt([&] {
        check_range({}, "time", time, 0, INT_MAX);
        given(world)->advance(time_of(time));
    });
}

int lcdctl_simulation_set_away(lcdctl_simulation* world, bool away) {
    return attempt([&] { given(world)->set_away(away); });
}

int lcdctl_simulation_detach(lcdctl_simulation* world) {
    return attempt([&] { given(world)->detach(); });
}

int lcdctl_simulation_attach(lcdctl_simulation* world) {
    return attempt([&] { given(world)->attach(); });
}
