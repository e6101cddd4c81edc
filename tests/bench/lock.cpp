// SPDX-License-Identifier: MIT
// On the host: how long the costliest calls hold a panel's lock, on a 40x4.
//
// Prints a line of JSON for each, with the median of many runs in microseconds.

#include <algorithm>
#include <array>
#include <chrono>
#include <functional>
#include <iostream>
#include <list>
#include <memory>
#include <stdexcept>
#include <string>

extern "C" {
#include "core/input/client.h"
#include "core/screen/view.h"
}

namespace {

class Crowded {
public:
    Crowded() {
        lcd_spec spec{};
        lcd_spec_init(&spec, LCDCTL_MAX_COLUMNS, LCDCTL_MAX_ROWS);
        lcd_screen_init(&screen, &spec);
        screen.front.alerts = alerts_.get();
        lcd_client_open(&client, &screen, LCD_OPEN_WRITE);
    }

    lcd_client& open() {
        lcd_client& opened = clients_.emplace_back();
        lcd_client_open(&opened, &screen, LCD_OPEN_WRITE);
        opened.opener.process = clients_.size();
        return opened;
    }

    lcd_client& addLayer(lcdctl_layer layer) {
        lcd_client& opened = open();
        opened.layer = &layers_.emplace_back();
        lcd_client_request(&opened, LCDCTL_IOC_MAKE_LAYER, &layer);
        return opened;
    }

    lcd_screen screen{};
    lcd_client client{};

private:
    std::unique_ptr<lcd_alerts> alerts_ = std::make_unique<lcd_alerts>();
    std::list<lcd_client> clients_;
    std::list<lcd_layer> layers_;
};

void write(lcd_client& client, std::string_view text) {
    lcd_client_write(&client, reinterpret_cast<const u8*>(text.data()), text.size());
}

std::string filled(std::string_view unit, std::size_t size) {
    std::string text;
    while (text.size() + unit.size() <= size) {
        text += unit;
    }
    return text;
}

void measure(std::string_view name, const std::function<void()>& call) {
    std::array<double, 101> times{};
    for (double& time : times) {
        const auto start = std::chrono::steady_clock::now();
        call();
        const auto end = std::chrono::steady_clock::now();
        time = std::chrono::duration<double, std::micro>(end - start).count();
    }
    std::ranges::sort(times);
    std::cout << R"({"name": ")" << name << R"(", "us": )" << times[times.size() / 2] << "}\n";
}

template <typename Argument>
void measureRequest(std::string_view name, Crowded& panel, unsigned number, Argument argument) {
    lcd_draft draft{};
    lcd_client_prepare(&panel.client, number, &argument, &draft);
    measure(name, [&] {
        if (lcd_client_commit(&panel.client, number, &argument, &draft) != 0) {
            throw std::logic_error("a request was refused");
        }
    });
}

void measureWrites() {
    const std::pair<const char*, std::string> units[] = {{"letters", "x"},
                                                         {"bytes of 0xff", "\xff"},
                                                         {"Roman eights", "Ⅷ"},
                                                         {"accents", "e\u0301"},
                                                         {"line feeds", "\n"},
                                                         {"one-letter lines", "y\n"},
                                                         {"form feeds", "\f"},
                                                         {"letters and form feeds", "x\f"},
                                                         {"tabs and letters", "\t\t\t\t\tx"},
                                                         {"resets", "\33c"},
                                                         {"letters and resets", "x\33c"},
                                                         {"erasures", "\33[J"},
                                                         {"glyphs", "\33[LG0;"},
                                                         {"shifts", "\33[LL"}};
    for (const auto& [name, unit] : units) {
        Crowded panel;
        const std::string text = filled(unit, LCDCTL_ATOMIC_WRITE);
        measure(std::string("write() of ") + name, [&] { write(panel.client, text); });
    }
    for (const char* unit : {"x", "Ⅷ"}) {
        Crowded panel;
        lcd_client& column = panel.addLayer({{0, 0, LCDCTL_MAX_ROWS, 1, {}}, 0, 0, {}});
        const std::string text = filled(unit, LCDCTL_ATOMIC_WRITE);
        measure(std::string("write() of ") + unit + " into one column",
                [&] { write(column, text); });
    }
}

void measureRequests() {
    Crowded panel;
    lcdctl_frame frame{.flags = LCDCTL_FRAME_CLEAR, .count = LCDCTL_MAX_FIELDS, .fields{}, .text{}};
    std::ranges::fill(frame.text, 0xff);
    for (u8 field = 0; field < LCDCTL_MAX_FIELDS; ++field) {
        frame.fields[field] = {static_cast<u8>(field % 4), 0, 40, 0, 0, LCDCTL_MAX_TEXT, 0, 0, {}};
    }
    measureRequest("PUT_FRAME, 32 fields of 2 KiB", panel, LCDCTL_IOC_PUT_FRAME, frame);

    lcdctl_text text{LCDCTL_TEXT_ENTRY_MODE, LCDCTL_MAX_TEXT, 0, 0, {}, {}};
    std::ranges::copy(filled("Ⅷ", LCDCTL_MAX_TEXT), text.text);
    measureRequest("PUT_TEXT as data", panel, LCDCTL_IOC_PUT_TEXT, text);

    lcdctl_batch batch{LCDCTL_MAX_BATCH, 0, {}};
    std::ranges::fill(batch.ops, lcdctl_op{LCDCTL_OP_INSTRUCTION, LCDCTL_BOTH, LCDCTL_CLEAR, 0});
    measureRequest("BATCH of Clears", panel, LCDCTL_IOC_BATCH, batch);

    lcdctl_alert alert{};
    const std::string screens = filled(filled("\xff", 60) + "\f", LCDCTL_MAX_ALERT_TEXT);
    std::ranges::copy(screens, alert.text);
    alert.length = screens.size() - 1;
    alert.name[0] = 'a';
    measure("POST_ALERT of 64 screens", [&] {
        alert.text[0] ^= 1;
        lcd_client_request(&panel.client, LCDCTL_IOC_POST_ALERT, &alert);
    });
    measureRequest("GET_ALERT of that", panel, LCDCTL_IOC_GET_ALERT, lcdctl_alert{});
}

void measureLooks() {
    Crowded panel;
    std::string accented;
    for (u32 letter = 0; letter < LCD_MAX_SEEN; ++letter) {
        std::array<u8, LCD_UTF8_MAX> bytes{};
        const int length = lcd_utf8_encode(0x1ea0 + letter % 90, bytes.data());
        accented.append(bytes.begin(), bytes.begin() + length);
    }
    for (int layer = 1; layer < LCDCTL_MAX_LAYERS; ++layer) {
        write(panel.addLayer({}), accented);
    }
    lcd_client& top = panel.addLayer({});
    for (int reader = 0; reader < LCDCTL_MAX_TAKERS; ++reader) {
        lcdctl_take_keys take{1, {}};
        lcd_client& opened = panel.open();
        lcd_client_request(&opened, LCDCTL_IOC_TAKE_KEYS, &take);
        write(opened, "x");
    }
    measureRequest("A key among 16 layers and 256 readers", panel, LCDCTL_IOC_SEND_KEY,
                   lcdctl_keystroke{1, 0, LCDCTL_ACTION_PRESS, {}});
    lcdctl_snapshot snapshot{};
    measure("A snapshot of 16 layers of Vietnamese", [&] {
        for (lcd_slot& slot : panel.screen.slot) {
            slot.users = 0;
        }
        lcd_screen_changed(top.screen);
        lcd_client_request(&panel.client, LCDCTL_IOC_GET_SNAPSHOT, &snapshot);
    });
}

} // namespace

int main() {
    try {
        measureWrites();
        measureRequests();
        measureLooks();
    } catch (const std::exception& error) {
        std::cerr << "bench_lock: " << error.what() << '\n';
        return 1;
    }
}
