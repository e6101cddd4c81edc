// SPDX-License-Identifier: MIT
// What the bridge asks of a panel's protocol. Whatever fails throws Away.
#pragma once

#include "bridge/keys.hpp"
#include "bridge/link.hpp"

#include <array>
#include <linux/lcdctl.h>
#include <memory>

namespace lcdctl::cli {

using Dots = std::array<std::uint8_t, 8>;
using Levels = std::array<std::uint8_t, 3>;

struct PanelCursor {
    int row = 0;
    int column = 0;
    unsigned style = 0; ///< LCDCTL_DISPLAY_CURSOR and _BLINK; 0 hides it

    bool operator==(const PanelCursor&) const = default;
};

/// The panel that a protocol is to drive.
struct Target {
    std::string port;
    std::string board;
    unsigned baud = 0;
    lcdctl_info info{};
    Keys* keys = nullptr;

    /// What to send for a cell whose code is the protocol's escape, 0xFE.
    [[nodiscard]] std::uint8_t in_place_of_escape() const {
        return info.rom == LCDCTL_ROM_A00 ? ' ' : '?';
    }
};

class Protocol {
public:
    struct Traits {
        int gap = 0; ///< resending this many cells costs no more than a new address
        bool whole_rows = false;
        bool text_moves_cursor = true;
    };

    Protocol() = default;
    Protocol(const Protocol&) = delete;
    Protocol& operator=(const Protocol&) = delete;
    virtual ~Protocol() = default;

    virtual Link& link() = 0;
    [[nodiscard]] virtual Traits traits() const = 0;

    /// The link has just been opened. A repair follows.
    virtual void greet() {}

    /// Begins each repair: undoes what noise or a reset may have done to anything but the picture.
    virtual void restore_modes() = 0;

    /// The codes of glyphs are 0 to 7, and none is from 8 to 15.
    virtual void write(int row, int column, Bytes codes) = 0;

    // These four are called whether or not the panel has the thing.
    virtual void define(int /*slot*/, const Dots& /*dots*/) {}
    virtual void place(const PanelCursor& /*cursor*/) {}
    virtual void light(const Levels& /*levels*/) {}
    virtual void contrast(int /*level*/) {}

    /// Does what is due between pictures, such as asking for keys. Gives when to call again.
    virtual Moment attend() { return never; }
};

constexpr std::uint8_t byte_of(auto number) {
    return static_cast<std::uint8_t>(number);
}

// Each is defined in the file of its name.
std::unique_ptr<Protocol> speak_a125(const Target& target);
std::unique_ptr<Protocol> speak_crystalfontz(const Target& target);
std::unique_ptr<Protocol> speak_ezio(const Target& target);
std::unique_ptr<Protocol> speak_lcd2usb(const Target& target);
std::unique_ptr<Protocol> speak_matrix_orbital(const Target& target);

} // namespace lcdctl::cli
