// SPDX-License-Identifier: MIT
#include "support/host_bus.h"

#include <algorithm>
#include <array>

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

constexpr std::uint64_t kNsPerUs = 1000;
constexpr std::uint32_t kFtdiByteNs = 3255;
constexpr std::uint32_t kFtdiPadLimitNs = 256 * kFtdiByteNs;
constexpr std::uint32_t kI2cPadLimitNs = 250000;
constexpr std::size_t kTransferValues = 110;

} // namespace

const lcdctl_bus_ops HostBus::kOperations{
    .prepare = [](lcdctl_bus* bus,
                  unsigned lights) { return static_cast<HostBus*>(bus)->prepare(lights); },
    .send =
        [](lcdctl_bus* bus, const lcd_step* steps, unsigned count) {
            return static_cast<HostBus*>(bus)->send({steps, count});
        },
    .set_lights = [](lcdctl_bus* bus,
                     unsigned lights) { return static_cast<HostBus*>(bus)->setLights(lights); },
    .leave = nullptr,
};

HostBus::HostBus(HostPanel& panel, const lcd_spec& spec) : panel_(panel), spec_(spec) {
    const Setup& setup = panel.setup();
    if (const lcd_pin_map* map = lcd_board(spec.wiring, nullptr)) {
        hasPort_ = true;
        // The I2C driver finds out whether its bus is faster than declared; this one is told.
        const unsigned clock = std::max<unsigned>(setup.clock, sim_i2c_clock(&panel.board()));
        lcd_port_init(&port_, map, &spec.timing, setup.onI2c() ? 9000000000 / clock : kFtdiByteNs,
                      setup.onI2c() ? kI2cPadLimitNs : kFtdiPadLimitNs);
    }
}

void HostBus::at(std::uint64_t ns, std::function<void()> event) {
    events_.emplace(ns, std::move(event));
}

std::uint64_t HostBus::nextEvent() const {
    return events_.empty() ? LCD_NEVER : events_.begin()->first;
}

void HostBus::runEvents() {
    while (nextEvent() <= now()) {
        events_.extract(events_.begin()).mapped()();
    }
}

void HostBus::sleep(std::uint64_t ns) {
    const std::uint64_t end = now() + ns;
    for (runEvents(); now() < end; runEvents()) {
        panel_.wait(std::min(end, nextEvent()) - now());
    }
}

int HostBus::prepare(unsigned lights) {
    if (!hasPort_) {
        return setLights(lights);
    }
    std::array<std::uint8_t, 2> values{};
    lcd_port_recover(&port_, &spec_.timing, panel_.board().latch, lights, values.data());
    return writeValues(values);
}

int HostBus::setLights(unsigned lights) {
    if (hasPort_) {
        return writeValues(std::array{lcd_port_set_lights(&port_, lights)});
    }
    if (!panel_.setup().onI2c()) {
        panel_.drive(lights != 0 ? SIM_LINE_LIGHT : 0);
    }
    return 0;
}

int HostBus::send(std::span<const lcd_step> steps) {
    if (hasPort_) {
        return sendThroughPort(steps);
    }
    const lcd_step& step = steps.front();
    bool taken = true;
    if ((step.flags & LCD_STEP_ENABLES) != 0 && panel_.setup().onI2c()) {
        const std::uint8_t control = (step.flags & LCD_STEP_DATA) != 0 ? 0x40 : 0;
        taken = panel_.i2cWrite(std::array{control, step.byte});
    } else if ((step.flags & LCD_STEP_ENABLES) != 0) {
        sendOnGpio(step);
    }
    sleep(step.wait_us * kNsPerUs);
    return taken ? 1 : -EIO;
}

// A strobe at a time, so that a fault can come between two nibbles.
void HostBus::sendOnGpio(lcd_step step) {
    const bool twoStrobes = !spec_.eight_bit && (step.flags & LCD_STEP_NIBBLE) == 0;
    step.flags |= LCD_STEP_NIBBLE;
    step.wait_us = 0;
    panel_.send(&step, 1);
    if (twoStrobes) {
        runEvents();
        step.byte <<= 4;
        panel_.send(&step, 1);
    }
}

int HostBus::sendThroughPort(std::span<const lcd_step> steps) {
    std::array<std::uint8_t, kTransferValues> values{};
    std::size_t length = 0;
    lcd_port_elapse(&port_, now() - portIdleSince_);
    if (lcd_port_must_wait(&port_)) {
        sleep(port_.owed_ns);
        lcd_port_elapse(&port_, port_.owed_ns);
    }
    const unsigned done =
        lcd_port_encode(&port_, steps.data(), steps.size(), values.data(), values.size(), &length);
    const int error = writeValues({values.data(), length});
    return error != 0 ? error : static_cast<int>(done);
}

// A transfer is cut where an event falls, which only adds time.
int HostBus::writeValues(std::span<const std::uint8_t> values) {
    bool taken = true;
    for (runEvents(); taken && !values.empty(); runEvents()) {
        const auto piece = values.first(
            std::min<std::uint64_t>(values.size(), (nextEvent() - now()) / port_.byte_ns + 1));
        taken = panel_.setup().onI2c() ? panel_.i2cWrite(piece)
                                       : panel_.portWrite(piece, port_.byte_ns);
        values = values.subspan(piece.size());
    }
    portIdleSince_ = now();
    return taken ? 0 : -EIO;
}

} // namespace lcdtest
