// SPDX-License-Identifier: MIT
#include "healing/core_driver.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "healing/scenario.h"

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

constexpr std::uint64_t kNever = ~0ULL;
constexpr std::uint32_t kFtdiByteNs = 3255;
constexpr std::uint32_t kI2cPadLimitNs = 250000;
constexpr std::size_t kTransferValues = 110;

} // namespace

CoreDriver::CoreDriver(const Setup& setup) : panel_(setup) {
    const lcd_spec spec = specOf(setup);
    lcd_screen_init(&screen_, &spec);
    lcd_planner_init(&planner_, &screen_.spec);
    lcd_schedule_init(&schedule_);
    schedule_.period_ms = lcd_schedule_period(&spec.timing);

    if (const lcd_pin_map* map = lcd_board(spec.wiring, nullptr)) {
        hasPort_ = true;
        lcd_port_init(&port_, map, &spec.timing,
                      setup.onI2c() ? 9 * kSecond / setup.clock : kFtdiByteNs,
                      setup.onI2c() ? kI2cPadLimitNs : LCD_PORT_ALWAYS_PAD);
    }
}

void CoreDriver::write(std::string_view text) {
    lcd_client client;
    lcd_screen_advance(&screen_, now() / kMillisecond);
    lcd_client_open(&client, &screen_, LCD_OPEN_WRITE);
    lcd_client_write(&client, reinterpret_cast<const u8*>(text.data()), text.size());
    lcd_client_close(&client);
}

std::string CoreDriver::wrong() {
    lcd_client client;
    lcdctl_snapshot wanted{};
    lcdctl_info info{};
    lcd_client_open(&client, &screen_, 0);
    if (lcd_client_request(&client, LCDCTL_IOC_GET_SNAPSHOT, &wanted) != 0 ||
        lcd_client_request(&client, LCDCTL_IOC_GET_INFO, &info) != 0) {
        throw std::logic_error("the core refused to describe the screen");
    }
    lcd_client_close(&client);
    return wrongness(panel_.glass(), wanted, info);
}

void CoreDriver::at(std::uint64_t ns, std::function<void()> event) {
    events_.emplace(ns, std::move(event));
}

std::uint64_t CoreDriver::nextEvent() const {
    return events_.empty() ? kNever : events_.begin()->first;
}

void CoreDriver::runEvents() {
    while (nextEvent() <= now()) {
        events_.extract(events_.begin()).mapped()();
    }
}

void CoreDriver::sleep(std::uint64_t ns) {
    const std::uint64_t end = now() + ns;
    for (runEvents(); now() < end; runEvents()) {
        panel_.wait(std::min(end, nextEvent()) - now());
    }
}

std::uint64_t CoreDriver::nextRepair() const {
    const std::uint64_t due = lcd_schedule_due(&schedule_, false);
    return due == LCD_NEVER ? kNever : std::max(now(), due * kMillisecond);
}

void CoreDriver::runUntil(std::uint64_t ns, const std::function<void()>& afterRound) {
    for (runEvents(); now() < ns; runEvents()) {
        lcd_screen_advance(&screen_, now() / kMillisecond);
        const std::uint64_t due = lcd_schedule_due(&schedule_, screen_.shown != screen_.revision);
        if (due > screen_.now_ms) {
            panel_.wait(
                std::min({due == LCD_NEVER ? kNever : due * kMillisecond, nextEvent(), ns}) -
                now());
            continue;
        }
        round();
        if (screen_.shown == screen_.revision) {
            afterRound();
        }
    }
}

void CoreDriver::round() {
    const lcd_doubt doubt = lcd_schedule_begin(&schedule_, screen_.now_ms);
    const std::uint64_t revision = screen_.revision;
    const unsigned lights = lcd_screen_lights(&screen_);
    lcd_image image;
    lcd_screen_image(&screen_, &image);
    lcd_planner_plan(&planner_, &image, doubt, &plan_);

    const bool ready = doubt != LCD_SURE ? prepare(lights) : lights == lights_ || setLights(lights);
    lights_ = lights;
    if (ready && send()) {
        lcd_schedule_succeeded(&schedule_);
        screen_.shown = revision;
        repairs_ += doubt != LCD_SURE ? 1 : 0;
    } else {
        ++screen_.revision;
        lcd_schedule_failed(&schedule_, now() / kMillisecond);
    }
}

bool CoreDriver::prepare(unsigned lights) {
    if (!hasPort_) {
        return setLights(lights);
    }
    std::array<std::uint8_t, 2> values{};
    lcd_port_recover(&port_, &screen_.spec.timing, panel_.board().latch, lights, values.data());
    return writeValues(values);
}

bool CoreDriver::setLights(unsigned lights) {
    if (hasPort_) {
        return writeValues(std::array{lcd_port_set_lights(&port_, lights)});
    }
    if (!panel_.setup().onI2c()) {
        panel_.drive(lights != 0 ? SIM_LINE_LIGHT : 0);
    }
    return true;
}

bool CoreDriver::send() {
    if (hasPort_) {
        return sendThroughPort();
    }
    for (const lcd_step& step : std::span(plan_.step, plan_.count)) {
        if ((step.flags & LCD_STEP_ENABLES) == 0) {
            sleep(step.wait_us * std::uint64_t{1000});
        } else if (!panel_.setup().onI2c()) {
            sendOnGpio(step);
        } else if (!sendNatively(step)) {
            return false;
        }
    }
    return true;
}

// A strobe at a time, so that a fault can come between two nibbles.
void CoreDriver::sendOnGpio(lcd_step step) {
    const std::uint64_t waitNs = step.wait_us * std::uint64_t{1000};
    const bool twoStrobes = !screen_.spec.eight_bit && (step.flags & LCD_STEP_NIBBLE) == 0;
    step.flags |= LCD_STEP_NIBBLE;
    step.wait_us = 0;
    panel_.send(&step, 1);
    if (twoStrobes) {
        runEvents();
        step.byte <<= 4;
        panel_.send(&step, 1);
    }
    sleep(waitNs);
}

bool CoreDriver::sendNatively(const lcd_step& step) {
    const std::uint8_t control = (step.flags & LCD_STEP_DATA) != 0 ? 0x40 : 0;
    const bool taken = panel_.i2cWrite(std::array{control, step.byte});
    sleep(step.wait_us * std::uint64_t{1000});
    return taken;
}

bool CoreDriver::sendThroughPort() {
    std::array<std::uint8_t, kTransferValues> values{};
    for (unsigned done = 0; done < plan_.count;) {
        if (lcd_port_must_wait(&port_)) {
            sleep(port_.owed_ns);
            lcd_port_elapse(&port_, port_.owed_ns);
        }
        std::size_t length = 0;
        done += lcd_port_encode(&port_, plan_.step + done, plan_.count - done, values.data(),
                                values.size(), &length);
        if (!writeValues({values.data(), length})) {
            return false;
        }
    }
    return true;
}

// A transfer is cut where an event falls, which only adds time.
bool CoreDriver::writeValues(std::span<const std::uint8_t> values) {
    for (runEvents(); !values.empty(); runEvents()) {
        const auto piece = values.first(
            std::min<std::uint64_t>(values.size(), (nextEvent() - now()) / port_.byte_ns + 1));
        if (!(panel_.setup().onI2c() ? panel_.i2cWrite(piece)
                                     : panel_.portWrite(piece, port_.byte_ns))) {
            return false;
        }
        values = values.subspan(piece.size());
    }
    return true;
}

} // namespace lcdtest
