// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/error.hpp>
#include <lcdctl/export.hpp>
#include <lcdctl/frame.hpp>
#include <lcdctl/front.hpp>
#include <lcdctl/snapshot.hpp>
#include <lcdctl/stream.hpp>
#include <lcdctl/text.hpp>
#include <lcdctl/types.hpp>

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// A panel, a window on one, or a layer above one.
///
///     lcdctl::Display lcd;
///     lcd.set_row(0, "Hello", lcdctl::Align::centre);
///     lcd.print_at({1, 0}, "21 °C");
///
/// Calls return at once, and the driver brings the glass up to date; sync() waits for it. Threads
/// may share a Display: each call is atomic. A failure throws Error, a std::system_error.
class LCDCTL_API Display {
public:
    /// Opens a panel, which changes nothing on it. `device` is a path, "lcd1" or an attachment's
    /// name; or empty, for $LCDCTL_DEVICE or else /dev/lcd0; or "sim:COLUMNSxROWS[,OPTION...]", a
    /// panel in this process. Its options are a ROM's name, linear, split, 5x10, rgb, dimmable,
    /// contrast and name=ANYTHING. Handles that spell a `sim:` device alike share one panel, which
    /// lasts while any of them is open.
    explicit Display(std::string_view device = {}, Access access = Access::read_write);
    Display(Display&& other) noexcept;
    Display& operator=(Display&& other) noexcept;
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;
    ~Display();

    /// Lets go of the panel as the destructor does, while other threads may still be calling.
    /// Every call then throws EBADF.
    void close() noexcept;

    [[nodiscard]] const std::string& device() const;
    [[nodiscard]] const Info& info() const;
    /// The size of the window, if this is one; info() has the panel's.
    [[nodiscard]] int rows() const;
    [[nodiscard]] int columns() const;

    // Text

    /// Prints at the cursor, wrapping and scrolling. LF, CR and tab work; ESC and the other
    /// controls are dropped, so text from anywhere is safe to print.
    void print(const Text& text);
    void print_at(Position cell, const Text& text);

    /// Replaces a row, padded or cut to its width. The cursor stays.
    void set_row(int row, const Text& text, Align align = Align::left);
    /// Replaces every row at once; those not given are blanked. The cursor stays.
    void set_rows(const std::vector<std::string>& texts, Align align = Align::left);
    void draw(const Frame& frame);

    /// Enters characters as the controller does: following the entry mode, and on into hidden
    /// DDRAM. Controls are dropped. Not in a window.
    void enter(const Text& text);

    /// Sends bytes to the driver's terminal as `>>` does, escape sequences and all. For text that
    /// you trust; a sequence or a character may be split between calls.
    void write_terminal(std::string_view bytes);

    /// How many cells the text takes in a row of this panel.
    [[nodiscard]] int measure(const Text& text) const;

    /// A rectangle of this display with a cursor of its own. Text, clear() and positions are
    /// confined to it; modes, glyphs and lights stay the panel's. It may outlive this object, which
    /// needs write access.
    [[nodiscard]] Display window(Position corner, int rows, int columns) const;

    /// An opaque rectangle above what other programs write, used as a window is. It appears with
    /// its first text and goes when it is destroyed, even if a forked child has a copy. A panel
    /// takes 16, and then throws ENOSPC.
    [[nodiscard]] Display layer(const LayerOptions& options = {}) const;

    /// A screen saver, as the status pages are. It lies under all other layers, and hides when
    /// anyone writes to a cell that it covers, until the panel's return time after they have
    /// closed.
    [[nodiscard]] Display layer_giving_way(const LayerOptions& options = {}) const;

    /// What has been written here so far stops keeping such layers away. With `only_closed`, the
    /// text of programs that still hold the panel open goes on doing so.
    void let_pages_return(bool only_closed = false);

    /// Whether alerts, layers, or higher layers hide this display.
    [[nodiscard]] Cover cover() const;
    [[nodiscard]] Front front() const;

    /// Acts as a key of the panel does: the driver hands it to whoever is in front. With Key::other
    /// the panel's key map decides, and false means that the code is not mapped.
    bool send_key(const KeyEvent& event);

    /// The text that is seen in each row, layers included, as Snapshot::text() gives it.
    [[nodiscard]] std::vector<std::string> read() const;
    /// The same for a test to compare: newlines part the rows, and no blanks end a row or the text.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Snapshot snapshot() const;

    // Cursor

    /// Once print() has filled a row, the column is the width until the next character wraps.
    [[nodiscard]] Position cursor() const;
    void move_to(Position cell);
    /// To any of the 40 positions of a DDRAM line, visible or not. Not in a window.
    void move_to_line(int line, int position);
    /// To the first cell. Outside a window it also undoes the shift.
    void home();
    /// Through DDRAM, hidden positions included; in a window, through its cells and round.
    void move_cursor(Direction direction, int count = 1);
    void set_cursor_style(CursorStyle style);

    // Display

    /// Blanks and homes. Outside a window this is the controller's Clear, which also blanks hidden
    /// DDRAM, undoes the shift and sets increment.
    void clear();
    /// The text and the cursor's style are kept while it is off.
    void set_display(bool on);
    /// Moves the text: `left` makes it go left.
    void shift_text(Direction direction, int count = 1);
    /// Moves the view over the text: `right` makes the text go left.
    void shift_view(Direction direction, int count = 1);
    /// For enter() and write_data(); print() always goes from left to right.
    void set_entry_mode(EntryMode mode);

    // Glyphs and light

    /// Takes a slot, 0 to 7, until it is released; glyph(slot) is the text that shows it. Slots
    /// that are not taken serve the characters that the ROM lacks, and the widgets.
    void define_glyph(int slot, const Glyph& dots);
    template <std::size_t Rows>
    void define_glyph(int slot, const std::array<std::uint8_t, Rows>& dots) {
        static_assert(Rows <= std::tuple_size_v<Glyph>, "a glyph has at most eleven rows");
        Glyph padded{};
        for (std::size_t row = 0; row < Rows; ++row) {
            padded.at(row) = dots.at(row);
        }
        define_glyph(slot, padded);
    }
    void release_glyph(int slot);

    void set_backlight(bool on);
    /// Lights an RGB backlight in that colour.
    void set_backlight(Colour colour);
    /// Mixes or dims the backlight. A light that can only switch takes 0 and 255.
    void set_light(Light light);
    /// From 0 to 255. The colour stays.
    void set_brightness(int level);
    [[nodiscard]] bool dimmable() const;

    /// Turns the backlight on, and has the driver turn it off after that time, unless it is set
    /// again before. A key starts the time again.
    void light_for(std::chrono::milliseconds time);
    /// Turns it off as that time-out does: the next key turns it on, and does nothing else.
    void sleep_light();
    /// The same, and from then on it goes off again that long after each key.
    void sleep_light(std::chrono::milliseconds awake);

    /// 0 to 63, on a controller that has it.
    void set_contrast(int level);

    // Low level

    void write_instruction(std::uint8_t byte, Controller controller = Controller::current);
    void write_data(std::uint8_t byte, Controller controller = Controller::current);
    std::uint8_t read_data(Controller controller = Controller::current);
    [[nodiscard]] Status read_status(Controller controller = Controller::current) const;
    /// Up to 256 accesses, all checked and then applied at once. Gives them back with what was
    /// read.
    std::vector<Operation> execute(std::vector<Operation> operations);

    /// Hidden DDRAM as info().hidden_bytes bytes of storage, which lasts until a Clear. The cursor
    /// and the modes stay as they are, but a final newline that has yet to scroll is forgotten.
    void store(int offset, const std::vector<std::uint8_t>& bytes);
    [[nodiscard]] std::vector<std::uint8_t> load(int offset, int count) const;

    /// Has the driver initialise and repaint the panel now, and not at its next repair.
    void resync();

    // Waiting. Other threads can use the Display meanwhile.

    /// Waits until all that has been written is on the glass; EIO if the panel is away.
    void sync();
    /// Waits until anyone has changed the panel since that snapshot; false if time runs out.
    [[nodiscard]] bool wait_for_change(const Snapshot& since,
                                       std::chrono::milliseconds timeout = forever) const;

    /// After ENODEV: waits for a panel of the same name, and carries on with that one, in the same
    /// window or layer. The screen must be drawn again. False if time runs out. No other thread
    /// may use this object meanwhile.
    bool reconnect(std::chrono::milliseconds timeout = forever);

    /// For poll(), which reports POLLHUP once the panel is detached; -1 on a `sim:` panel.
    [[nodiscard]] int descriptor() const;

private:
    friend struct Inside;
    class Impl;
    explicit Display(std::unique_ptr<Impl> impl) noexcept;
    [[nodiscard]] Impl& impl() const;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
