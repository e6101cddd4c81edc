// SPDX-License-Identifier: MIT
#include "support/host_bus.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>
#include <vector>

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

constexpr std::uint64_t kNsPerUs = 1000;
constexpr std::uint32_t kFtdiByteNs = 3255;
constexpr std::uint32_t kFtdiPadLimitNs = 256 * kFtdiByteNs;
constexpr std::size_t kTransferValues = 110;
constexpr std::uint64_t kHalfCycleNs = 600;

lcd_pin_map mapOf(const PinMap& pins) {
    const auto fill = [](std::span<u8> into, const std::vector<int>& from) {
        std::ranges::fill(into, LCD_NO_PIN);
        std::ranges::copy(from, into.begin());
    };
    lcd_pin_map map{};
    fill(map.data, pins.data);
    fill(map.enable, pins.enable);
    fill(map.light, pins.backlight);
    map.rs = pins.rs;
    map.rw = pins.rw.value_or(LCD_NO_PIN);
    map.light_active_low = pins.backlightActiveLow;
    return map;
}

HostBus& host(lcdctl_bus* bus) {
    return *static_cast<HostBus*>(bus);
}

} // namespace

HostBus::HostBus(HostPanel& panel, const lcd_spec& spec) : lcd_i2c{}, panel_(panel), spec_(spec) {
    const Setup& setup = panel.setup();
    const lcd_pin_map* usual = lcd_board(spec.wiring, nullptr);
    if (usual == nullptr) {
        connectDirectly();
        return;
    }
    const lcd_pin_map map = setup.pins ? mapOf(*setup.pins) : *usual;
    if (setup.onI2c()) {
        connectExpander(map);
    } else {
        connectDirectly();
        hasPort_ = true;
        lcd_port_init(&port_, &map, &spec.timing, kFtdiByteNs, kFtdiPadLimitNs);
    }
}

void HostBus::connectDirectly() {
    operations_.prepare = [](lcdctl_bus* bus, unsigned lit) { return host(bus).prepare(lit); };
    operations_.set_lights = [](lcdctl_bus* bus, unsigned lit) { return host(bus).setLights(lit); };
    operations_.send = [](lcdctl_bus* bus, const lcd_step* steps, unsigned count) {
        return host(bus).send({steps, count});
    };
    if (panel_.setup().busyFlag) {
        operations_.read = [](lcdctl_bus* bus, lcd_step* step) {
            return host(bus).readOnGpio(*step);
        };
    }
}

void HostBus::connectExpander(const lcd_pin_map& map) {
    // The I2C driver finds out whether its bus is faster than declared; this one is told.
    byte_ns = 9000000000 / std::max<unsigned>(panel_.setup().clock, sim_i2c_clock(&panel_.board()));
    budget = kTransferValues;
    max_write = LCD_I2C_MAX_WRITE;
    write = [](lcd_i2c* i2c, const u8* bytes, std::size_t length) {
        return static_cast<HostBus*>(i2c)->writeOnI2c({bytes, length});
    };
    read = [](lcd_i2c* i2c, int number) {
        auto& self = *static_cast<HostBus*>(i2c);
        self.runEvents();
        const std::array pointer{static_cast<u8>(number)};
        const bool pointed = number == LCD_I2C_NO_REGISTER || self.panel_.i2cWrite(pointer);
        return pointed ? self.panel_.i2cRead() : -EIO;
    };
    wait_until = [](lcd_i2c* i2c, u64 ns) {
        auto& self = *static_cast<HostBus*>(i2c);
        self.sleep(ns - std::min(ns, self.now()));
        return self.now();
    };
    lcd_expander_init(&expander_, &spec_, &map, this);

    operations_.prepare = [](lcdctl_bus* bus, unsigned lit) {
        return lcd_expander_prepare(&host(bus).expander_, lit);
    };
    operations_.set_lights = [](lcdctl_bus* bus, unsigned lit) {
        return lcd_expander_set_lights(&host(bus).expander_, lit);
    };
    operations_.send = [](lcdctl_bus* bus, const lcd_step* steps, unsigned count) {
        return lcd_expander_send(&host(bus).expander_, steps, count);
    };
    if (lcd_expander_can_read(&expander_)) {
        operations_.read = [](lcdctl_bus* bus, lcd_step* step) {
            return lcd_expander_read(&host(bus).expander_, step);
        };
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
        writtenNs_ = now();
    } else if ((step.flags & LCD_STEP_READ) != 0) {
        panel_.drive(panel_.lights() | SIM_LINE_RW, SIM_LINES_ALL & ~SIM_LINES_DATA);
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

int HostBus::readOnGpio(lcd_step& step) {
    const unsigned idle =
        panel_.lights() | SIM_LINE_RW | ((step.flags & LCD_STEP_DATA) != 0 ? SIM_LINE_RS : 0);
    const auto hold = [&](unsigned levels) {
        panel_.drive(levels, SIM_LINES_ALL & ~SIM_LINES_DATA);
        sleep(kHalfCycleNs);
    };
    const auto strobe = [&] {
        hold(idle);
        hold(idle | (step.flags & LCD_STEP_ENABLES) * SIM_LINE_E);
        const unsigned byte = panel_.sample() & (spec_.eight_bit ? 0xff : 0xf0);
        hold(idle);
        return byte;
    };
    sleep(lcd_address_update_ns(&spec_.timing));
    const std::uint16_t sinceWrite = lcd_step_microseconds(now() - writtenNs_);
    step.byte = strobe();
    if (!spec_.eight_bit && (step.flags & LCD_STEP_NIBBLE) == 0) {
        step.byte |= strobe() >> 4;
    }
    sleep(std::exchange(step.wait_us, sinceWrite) * kNsPerUs);
    return 0;
}

// A transfer is cut where an event falls, which only adds time. An MCP230xx needs its register's
// number again then.
int HostBus::writeOnI2c(std::span<const std::uint8_t> bytes) {
    const std::size_t header = spec_.wiring == LCDCTL_WIRING_PCF8574 ? 0 : 1;
    auto values = bytes.subspan(header);
    bool taken = true;
    for (runEvents(); taken && !values.empty(); runEvents()) {
        const auto count =
            std::min<std::uint64_t>(values.size(), (nextEvent() - now()) / byte_ns + 1);
        std::vector<std::uint8_t> part(bytes.begin(), bytes.begin() + static_cast<int>(header));
        std::ranges::copy(values.first(count), std::back_inserter(part));
        taken = panel_.i2cWrite(part);
        values = values.subspan(count);
    }
    idle_since = now();
    return taken ? 0 : -EIO;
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

int HostBus::writeValues(std::span<const std::uint8_t> values) {
    bool taken = true;
    for (runEvents(); taken && !values.empty(); runEvents()) {
        const auto part = values.first(
            std::min<std::uint64_t>(values.size(), (nextEvent() - now()) / port_.byte_ns + 1));
        taken = panel_.portWrite(part, port_.byte_ns);
        values = values.subspan(part.size());
    }
    portIdleSince_ = now();
    return taken ? 0 : -EIO;
}

} // namespace lcdtest
