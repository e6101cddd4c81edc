// SPDX-License-Identifier: MIT
/// The vocabulary of the library. Rows and columns count from 0. Enumerations may gain values.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>

namespace lcdctl {

struct Position {
    int row = 0;
    int column = 0;
};

constexpr bool operator==(Position a, Position b) noexcept {
    return a.row == b.row && a.column == b.column;
}
constexpr bool operator!=(Position a, Position b) noexcept {
    return !(a == b);
}

/// A rectangle. With 0 rows or columns it has as many as there are from its corner on.
struct Area {
    Position corner{};
    int rows = 0;
    int columns = 0;
};

enum class Align { left, centre, right };
enum class Direction { left, right };
enum class Access { read_write, read_only };

/// `blinking` is the blinking block alone.
enum class CursorStyle { hidden, underline, blinking, underline_blinking };

/// Which way the cursor goes after each character, and whether the text shifts to keep it still.
enum class EntryMode { increment, decrement, increment_shift, decrement_shift };

/// What three backlights can mix; the values are bits for red, green and blue.
enum class Colour { red = 1, green, yellow, blue, magenta, cyan, white };

enum class Wiring {
    none,
    gpio,
    pcf8574,
    mcp23008,
    mcp23017,
    aip31068,
    st7032,
    ftdi,
    program,
    native_i2c, ///< any other controller's own port; PanelStatus::wiring() names it
};
enum class Rom { a00, a02, st7066_0b, cyrillic, ascii, us2066, ks0073 };

/// The level of each colour of a backlight, 0 to 255. A single light has the three alike.
struct Light {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
};

/// How much of a display lies under layers and alerts.
enum class Cover { none, partial, whole };

struct LayerOptions {
    int priority = 0;  ///< 0 to 7; among equals the newer is on top
    bool lit = false;  ///< the display and the backlight are on while it shows
    Position corner{}; ///< within the display that makes it
    int rows = 0;      ///< 0 for as many as there are from the corner on
    int columns = 0;
};

/// Three or four rows of over 20 columns, as on a 40x4, take a second controller. `current` is the
/// one that holds the cursor.
enum class Controller { first, second, both, current };

/// Rows of five dots, top first, bit 4 leftmost. Give eight; the 5x10 font takes all eleven.
using Glyph = std::array<std::uint8_t, 11>;

/// A time-out that never ends.
inline constexpr std::chrono::milliseconds forever = std::chrono::milliseconds::max();

/// What a panel is. The library only hands it out by reference, so members can be added at the end.
struct Info {
    int rows = 0;
    int columns = 0;
    int controllers = 0;
    int lines = 0;        ///< DDRAM lines, over all controllers
    int line_length = 0;  ///< 40, or 80 if there is one line
    int hidden_bytes = 0; ///< DDRAM that no row covers
    int glyph_slots = 0;  ///< 8, or 4 with the 5x10 font
    int glyph_rows = 0;   ///< 8, or 11 with the 5x10 font
    int abi_version = 0;  ///< of the driver's ioctls
    Wiring wiring = Wiring::none;
    Rom rom = Rom::a00;
    bool simulated = false; ///< a `sim:` panel
    bool eight_bit = false;
    bool split_row = false; ///< one row, whose right half is the second line
    bool has_backlight = false;
    bool has_colour = false;
    bool has_contrast = false;
    bool has_busy_flag = false;
};

/// `select` is KEY_ENTER, KEY_KPENTER, KEY_SELECT or KEY_OK; `back` is KEY_ESC, KEY_BACKSPACE or
/// KEY_BACK. Each step of a knob is a press and a release: clockwise `down` with the code
/// KEY_SCROLLDOWN, and the other way `up` with KEY_SCROLLUP. A panel's
/// `key-map` setting maps other codes.
enum class Key { up, down, left, right, select, other, back };
enum class KeyAction { release, press, repeat };

struct KeyEvent {
    Key key = Key::other;
    KeyAction action = KeyAction::press;
    int code = 0; ///< KEY_* of <linux/input-event-codes.h>, which tells other keys apart

    static constexpr int clockwise = 178;     ///< KEY_SCROLLDOWN
    static constexpr int anticlockwise = 177; ///< KEY_SCROLLUP

    /// 1 for a knob's step clockwise, -1 for one the other way, and 0 for a button.
    [[nodiscard]] constexpr int knob() const noexcept {
        return code == clockwise ? 1 : code == anticlockwise ? -1 : 0;
    }

    /// What it adds to a number: 1 for Up or clockwise, and -1 for Down or anticlockwise. 0 for
    /// other keys, and for a release.
    [[nodiscard]] constexpr int step() const noexcept {
        const int by_button = key == Key::up ? 1 : key == Key::down ? -1 : 0;
        return action == KeyAction::release ? 0 : knob() != 0 ? knob() : by_button;
    }
};

/// One of the four accesses that the RS and R/W lines select.
struct Operation {
    enum class Kind { write_instruction, write_data, read_status, read_data };

    Kind kind = Kind::write_instruction;
    std::uint8_t value = 0; ///< the byte to write; filled in by reads
    Controller controller = Controller::current;
};

struct Status {
    bool busy = false; ///< the glass lags behind what has been written
    std::uint8_t address = 0;
};

} // namespace lcdctl
