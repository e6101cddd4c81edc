// SPDX-License-Identifier: MIT
// Display: who is in front, and the panel's keys.
#include "os/files.hpp"
#include "os/strings.hpp"
#include "panel/display_impl.hpp"
#include "panel/modes.hpp"

#include <algorithm>
#include <cstring>

namespace lcdctl {
namespace {

static_assert(static_cast<int>(Front::Place::light) == LCDCTL_PLACE_LIGHT);
static_assert(static_cast<int>(Front::Layer::State::waiting) == LCDCTL_LAYER_WAITING);

Front::Process process_of(std::uint32_t pid) {
    return {static_cast<int>(pid), read_value("/proc/" + std::to_string(pid) + "/comm")};
}

Area area_of(const lcdctl_window& window) {
    return {{window.row, window.column}, window.rows, window.columns};
}

Front::Layer layer_of(const lcdctl_layer_report& raw) {
    return {process_of(raw.process),
            area_of(raw.window),
            raw.priority,
            (raw.flags & LCDCTL_LAYER_GIVES_WAY) != 0,
            raw.takes_keys != 0,
            static_cast<Front::Layer::State>(raw.state),
            static_cast<Cover>(raw.cover),
            std::chrono::milliseconds(raw.returns_in_ms)};
}

Front::Alert alert_of(const lcdctl_alert& raw) {
    const auto screens = items_of({reinterpret_cast<const char*>(raw.text),
                                   std::min<std::size_t>(raw.length, sizeof(raw.text))},
                                  '\f');
    return {{raw.name, ::strnlen(raw.name, sizeof(raw.name))},
            {screens.begin(), screens.end()},
            area_of(raw.window),
            raw.time_ms != 0 ? std::chrono::milliseconds(raw.time_ms) : forever,
            (raw.flags & LCDCTL_ALERT_PASS_KEYS) != 0,
            raw.showing != 0};
}

} // namespace

void Display::let_pages_return(bool only_closed) {
    lcdctl_yield request{byte(only_closed ? LCDCTL_YIELD_CLOSED : 0), {}};
    impl().lock()->request<LCDCTL_IOC_YIELD>(request);
}

Front Display::front() const {
    Device& device = *impl().device;
    lcdctl_front raw{};
    device.request<LCDCTL_IOC_GET_FRONT>(raw);
    Front front{static_cast<Front::Place>(raw.front),
                static_cast<Front::Place>(raw.keys),
                process_of(raw.keys_process),
                process_of(raw.writer_process),
                (raw.flags & LCDCTL_FRONT_AWAY) != 0,
                (raw.flags & LCDCTL_FRONT_HAS_KEYS) != 0,
                {},
                {}};
    for (int index = 0; index < std::min<int>(raw.layers, LCDCTL_MAX_LAYERS); ++index) {
        front.layers.push_back(layer_of(raw.layer[index]));
    }
    for (int index = 0; index < raw.alerts; ++index) {
        lcdctl_alert alert{};
        alert.index = byte(index);
        // One may have ended since they were counted.
        if (device.request_unless<LCDCTL_IOC_GET_ALERT>(ENOENT, alert)) {
            front.alerts.push_back(alert_of(alert));
        }
    }
    return front;
}

bool Display::send_key(const KeyEvent& event) {
    check_range(device(), "key", static_cast<int>(event.key), 0, static_cast<int>(Key::back));
    check_range(device(), "key code", event.code, 0, LCDCTL_MAX_KEY_CODE);
    lcdctl_keystroke stroke{
        static_cast<std::uint16_t>(event.code != 0 ? event.code : usual_code(event.key)),
        byte(std::ranges::find(keys_by_button, event.key) - keys_by_button.begin()),
        byte(event.action),
        {}};
    impl().device->request<LCDCTL_IOC_SEND_KEY>(stroke);
    return stroke.button != LCDCTL_BUTTON_NONE;
}

} // namespace lcdctl
