// SPDX-License-Identifier: MIT
// Where a keypad's events come from, other than a panel.
#pragma once

#include <lcdctl/types.hpp>

#include "panel/modes.hpp"
#include "text/core.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lcdctl {

/// With the key that the driver gives the code when no map says otherwise.
inline KeyEvent event_of(int code, KeyAction action) {
    const lcd_keymap none{};
    return {key_of(lcd_keymap_button(&none, code)), action, code};
}

/// The keypad's lock serialises these calls.
class KeySource {
public:
    KeySource() = default;
    KeySource(const KeySource&) = delete;
    KeySource& operator=(const KeySource&) = delete;
    virtual ~KeySource() = default;

    [[nodiscard]] virtual int descriptor() const = 0;

    /// The next event, if one has already come.
    virtual std::optional<KeyEvent> take() = 0;

    /// After take() has given nothing: whether the reader's time has run out early. Only a script
    /// makes it do so.
    virtual bool skips_wait() { return false; }

    /// False if this is a real device.
    virtual bool simulate(const KeyEvent& /*event*/) { return false; }
};

/// Opens and grabs an input device.
std::unique_ptr<KeySource> open_event_node(const std::string& path);

/// The event nodes that a keypad's name stands for; with no name, those of the overlays.
std::vector<std::string> event_nodes(const std::string& name);

/// Shares the `sim:` keypad of that name.
std::unique_ptr<KeySource> open_key_script(const std::string& name);

} // namespace lcdctl
