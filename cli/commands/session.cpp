// SPDX-License-Identifier: MIT
#include "commands/session.hpp"

#include "os/strings.hpp"
#include "picture/png.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cstdlib>
#include <lcdctl/panels.hpp>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr std::uint8_t full_row = 0x1f;

bool on_terminal() {
    return isatty(STDOUT_FILENO) != 0 && environment("TERM") != "dumb";
}

bool locale_is_utf8() {
    for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (const auto locale = lower(environment(name)); !locale.empty())
            return locale.find("utf") != std::string::npos;
    }
    // Containers and rescue shells set no locale, yet their terminals take UTF-8.
    return true;
}

Colours terminal_colours() {
    if (!on_terminal() || !environment("NO_COLOR").empty())
        return Colours::none;
    const auto kind = environment("COLORTERM");
    return kind == "truecolor" || kind == "24bit" ? Colours::true_colour : Colours::palette;
}

Style choose_style(const std::string& name, const Picture& picture) {
    if (!name.empty()) {
        return name == "blocks"    ? Style::blocks
               : name == "braille" ? Style::braille
               : name == "ascii"   ? Style::ascii
                                   : Style::text;
    }
    winsize size{};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0)
        return Style::blocks;
    // A serial console does not know its size.
    if (size.ws_col == 0 || size.ws_row == 0)
        size = {24, 80, 0, 0};
    return style_that_fits(picture, size.ws_col, size.ws_row, locale_is_utf8());
}

Rgb light_of(const Snapshot& snapshot) {
    if (!snapshot.backlight() && snapshot.info().has_backlight)
        return unlit_glass;
    const Light light = snapshot.light();
    if (!snapshot.info().has_colour)
        return blend(unlit_glass, lit_glass, std::max(light.red * 100 / 255, 1));
    return coloured_glass({light.red, light.green, light.blue});
}

void add_cursor(Picture& picture, const Snapshot& snapshot, bool blink_lit) {
    const auto cell = snapshot.cursor();
    const auto style = snapshot.cursor_style();
    if (!cell || style == CursorStyle::hidden || !snapshot.display_on(cell->row))
        return;
    auto& dots = picture.cells.at(cell->row * picture.columns + cell->column);
    if (style != CursorStyle::blinking)
        dots.at(picture.cell_height - 1) = full_row;
    if (style != CursorStyle::underline && blink_lit)
        dots.fill(full_row);
    picture.notes.push_back("cursor at " + std::to_string(cell->row) + ',' +
                            std::to_string(cell->column));
}

} // namespace

std::string describe_layer(const LayerStatus& layer) {
    return std::to_string(layer.columns) + 'x' + std::to_string(layer.rows) + " at " +
           std::to_string(layer.corner.row) + ',' + std::to_string(layer.corner.column) +
           ", priority " + std::to_string(layer.priority) + ", held by " +
           (layer.program.empty() ? "a process" : layer.program) + " (pid " +
           std::to_string(layer.pid) + ')';
}

std::string readable(std::string_view row) {
    constexpr char32_t circled_one = U'①';
    std::string out;
    for (const char c : row) {
        if (c == 0)
            out += "⓪";
        else if (static_cast<unsigned char>(c) < 8)
            out += to_utf8(circled_one + c - 1);
        else
            out += c;
    }
    return printable(out);
}

Picture picture_of(const Snapshot& snapshot, bool blink_lit) {
    const auto& panel = snapshot.info();
    Picture picture{panel.rows, panel.columns, panel.glyph_rows};
    picture.light = light_of(snapshot);
    bool dark_rows = false;
    for (int row = 0; row < panel.rows; ++row) {
        const bool on = snapshot.display_on(row);
        dark_rows = dark_rows || !on;
        picture.text.push_back(on ? readable(snapshot.shown(row))
                                  : std::string(panel.columns, ' '));
        for (int column = 0; column < panel.columns; ++column) {
            const auto code = snapshot.code({row, column});
            const auto& rom = rom_dots(name(panel.rom), code);
            picture.cells.push_back(on ? snapshot.dots({row, column}).value_or(rom) : Dots{});
        }
    }
    if (dark_rows)
        picture.notes.emplace_back("display off");
    if (panel.has_backlight && !snapshot.backlight())
        picture.notes.emplace_back("backlight off");
    add_cursor(picture, snapshot, blink_lit);
    return picture;
}

Session::Session(const Arguments& arguments)
    : arguments_(arguments), device_(arguments.text("device", default_device())),
      scale_(arguments.integer("scale", 1, 24, 6)) {
    arguments.expect_one_of({"png", "style"});
    if (arguments.has("scale") && !arguments.has("png"))
        throw UsageError("--scale is the size of a PNG; add --png FILE");
    if (arguments.text("png") == "-" && isatty(STDOUT_FILENO) != 0)
        throw UsageError("a PNG would garble the terminal; give --png a file, or redirect");
    if (arguments.has("png") && arguments.text("png") != "-")
        require_writable(arguments.text("png"));
}

Display& Session::display(Access access) {
    if (!display_) {
        display_.emplace(device_, access);
        written_ = access == Access::read_write;
    }
    return *display_;
}

Display& Session::area() {
    if (!arguments_.has("rows"))
        return display();
    if (!part_) {
        const auto [first, count] = to_rows(arguments_.text("rows"), display().info());
        part_ = display().window({first, 0}, count, display().columns());
    }
    return *part_;
}

Display& Session::layer(int priority, bool lit) {
    if (!part_) {
        const auto [first, count] = arguments_.has("rows")
                                        ? to_rows(arguments_.text("rows"), display().info())
                                        : std::pair{0, 0};
        part_ = display().layer({priority, lit, {first, 0}, count});
    }
    return *part_;
}

Keypad Session::keypad(const std::string& name) const {
    const bool own = name.empty() && simulated() && environment("LCDCTL_KEYPAD").empty();
    return Keypad(own ? "sim:" : name);
}

void Session::close() {
    drop_layer();
    display_.reset();
}

bool Session::unseen() const {
    return simulated() && !draws_in_place();
}

bool Session::draws_in_place() const {
    return !arguments_.has("png") && on_terminal();
}

void Session::draw(const Snapshot& snapshot, bool blink_lit) {
    const auto picture = picture_of(snapshot, blink_lit);
    const auto file = arguments_.text("png");
    if (file.empty()) {
        draw_text(picture);
        return;
    }
    auto bytes = draw_png(picture, scale_);
    if (bytes == drawing_)
        return;
    drawing_ = std::move(bytes);
    if (file == "-")
        output(drawing_);
    else
        replace_file(file, drawing_);
}

void Session::draw_text(const Picture& picture) {
    auto drawing = draw_in_terminal(picture, choose_style(arguments_.text("style"), picture),
                                    terminal_colours());
    if (drawing == drawing_)
        return;
    std::string before = drawing_.empty() ? "" : "\n";
    if (!drawing_.empty() && draws_in_place()) {
        const auto lines = std::count(drawing_.begin(), drawing_.end(), '\n');
        before = "\r\033[" + std::to_string(lines) + "A\033[J";
    }
    output(before + drawing);
    drawing_ = std::move(drawing);
}

void Session::refresh() {
    if (simulated() && draws_in_place())
        draw(display().snapshot());
}

void Session::finish() {
    if (!display_)
        return;
    if (written_)
        (part_ ? part_ : display_)->sync();
    if (simulated() || arguments_.has("png") || arguments_.has("style"))
        draw(display_->snapshot());
}

} // namespace lcdctl::cli
