// SPDX-License-Identifier: MIT
// The ioctls, among writes, closes, repairs, outages and passing time, from two descriptors, each
// of which may become a layer, take keys and post alerts.
//
// The input is two bytes that name a panel, then records: an action, a length and that many bytes.
// An action's top bit picks the descriptor. The rest is an Action, or an ioctl's number.
#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "session.h"

namespace {

using Bytes = std::span<const u8>;

enum Action { writeText = 0x70, reopen, passTime, repair, goAway, actionMask = 0x7f };

Bytes take(Bytes& input, size_t count) {
    const Bytes taken = input.first(std::min(count, input.size()));
    input = input.subspan(taken.size());
    return taken;
}

/// The core is asked which requests there are, so that a new one is fuzzed unbidden.
std::array<unsigned, writeText> findRequests() {
    std::array<unsigned, writeText> requests{};
    for (unsigned number = 0; number < requests.size(); ++number)
        for (unsigned direction = 0; direction <= _IOC_DIRMASK; ++direction)
            for (unsigned size = 0; size <= LCDCTL_ATOMIC_WRITE; size += 8)
                if (lcd_request_known(_IOC(direction, LCDCTL_IOC_MAGIC, number, size)))
                    requests[number] = _IOC(direction, LCDCTL_IOC_MAGIC, number, size);
    return requests;
}

const std::array<unsigned, writeText> requests = findRequests();

void request(lcd_client& client, unsigned code, Bytes head, Bytes text) {
    // On the heap and of the exact size, so that ASan sees any overrun.
    std::vector<u8> argument(_IOC_SIZE(code));
    std::copy_n(head.begin(), std::min(head.size(), argument.size()), argument.begin());
    if (argument.size() > LCDCTL_MAX_TEXT)
        std::copy(text.begin(), text.end(),
                  argument.end() - (argument.size() == sizeof(lcdctl_alert) ? LCDCTL_MAX_ALERT_TEXT
                                                                            : LCDCTL_MAX_TEXT));

    const lcd_screen* base = client.screen->base;
    const lcd_alerts* alerts = base->front.alerts;
    const auto state = [&] {
        std::vector<u8> bytes;
        const auto add = [&](const void* from, size_t count) {
            bytes.insert(bytes.end(), static_cast<const u8*>(from),
                         static_cast<const u8*>(from) + count);
        };
        add(base, sizeof(*base));
        add(client.screen, sizeof(*client.screen));
        add(&client.opener, sizeof(client.opener));
        add(alerts, offsetof(lcd_alerts, screen));
        for (const lcd_alert* alert = alerts->queue; alert != nullptr; alert = alert->next)
            add(alert, sizeof(*alert));
        return bytes;
    };
    const std::vector<u8> before = state();
    const int error = lcd_client_request(&client, code, argument.data());
    REQUIRE(error == 0 || state() == before);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const u8* data, size_t size) {
    if (size < 2)
        return 0;
    Session session(data[0], data[1]);
    const auto alerts = std::make_unique<lcd_alerts>();
    session.screen.front.alerts = alerts.get();
    session.screen.front.return_ms = 1000;
    lcd_client clients[2];
    std::vector<lcd_layer> layers(2);
    const auto open = [&](lcd_client& client, unsigned flags) {
        lcd_client_open(&client, &session.screen, flags);
        client.layer = &layers.at(&client - clients);
        client.opener.process = flags % 3;
    };
    for (lcd_client& client : clients)
        open(client, LCD_OPEN_WRITE);

    // The requests that carry text take that of the last write.
    Bytes text;
    for (Bytes input(data + 2, size - 2); input.size() >= 2;) {
        const Bytes record = take(input, 2);
        const Bytes bytes = take(input, record[1]);
        const unsigned action = record[0] & actionMask;
        lcd_client& client = clients[record[0] > actionMask ? 1 : 0];

        if (action < requests.size()) {
            request(client, requests[action], bytes, text);
        } else if (action == writeText) {
            text = bytes;
            lcd_client_write(&client, text.data(), text.size());
        } else if (action == reopen) {
            lcd_client_close(&client);
            open(client, bytes.size() % (2 * LCD_OPEN_CHARLCD));
        } else if (action == passTime) {
            lcd_screen_advance(&session.screen,
                               session.screen.now_ms + (50U << (bytes.size() % 8)));
        } else if (action == goAway) {
            // The next round finds the panel back.
            lcd_front_set_away(&session.screen, true);
        }
        session.paint(action == repair ? LCD_MAYBE_SCRAMBLED : LCD_SURE);
    }
    return 0;
}
