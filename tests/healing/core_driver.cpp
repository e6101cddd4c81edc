// SPDX-License-Identifier: MIT
#include "healing/core_driver.h"

#include <algorithm>
#include <stdexcept>

#include "healing/scenario.h"

namespace lcdtest {
namespace {

lcd_screen screenOf(const Setup& setup) {
    const lcd_spec spec = specOf(setup);
    lcd_screen screen;
    lcd_screen_init(&screen, &spec);
    return screen;
}

} // namespace

CoreDriver::CoreDriver(const Setup& setup)
    : panel_(setup), screen_(screenOf(setup)), worker_(panel_, screen_) {
    setRepairPeriod(lcd_schedule_period(&screen_.spec.timing));
}

void CoreDriver::tellTime() {
    lcd_screen_advance(&screen_, now() / kMillisecond);
}

void CoreDriver::write(std::string_view text) {
    lcd_client client;
    tellTime();
    lcd_client_open(&client, &screen_, LCD_OPEN_WRITE);
    lcd_client_write(&client, reinterpret_cast<const u8*>(text.data()), text.size());
    lcd_client_close(&client);
    lcd_round_notice(&worker_.round);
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

std::uint64_t CoreDriver::nextRepair() const {
    const std::uint64_t due = lcd_schedule_repair_due(&worker_.round.schedule);
    return due == LCD_NEVER ? LCD_NEVER : std::max(now(), due * kMillisecond + slackNs_);
}

void CoreDriver::runUntil(std::uint64_t ns, const std::function<void()>& afterRound) {
    lcd_round& round = worker_.round;
    for (worker_.bus.sleep(0); now() < ns; worker_.bus.sleep(0)) {
        tellTime();
        if (!lcd_round_begin(&round)) {
            const std::uint64_t due = lcd_round_due(&round);
            const std::uint64_t timer = due == LCD_NEVER ? due : due * kMillisecond + slackNs_;
            panel_.wait(std::min({timer, worker_.bus.nextEvent(), ns}) - now());
            continue;
        }
        lcd_round_send(&round);
        tellTime();
        lcd_round_end(&round);
        if (!repairing() && synced()) {
            afterRound();
        }
    }
}

} // namespace lcdtest
