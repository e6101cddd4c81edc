// SPDX-License-Identifier: MIT
#include "picture/terminal.hpp"

#include "os/files.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// The glass around the cells, in dots.
constexpr int margin = 2;

struct Extent {
    int x, y;
};

Extent dots_per_character(Style style) {
    return style == Style::blocks    ? Extent{1, 2}
           : style == Style::braille ? Extent{2, 4}
                                     : Extent{1, 1};
}

/// In characters.
Extent size_of(const Picture& picture, Style style) {
    const auto step = dots_per_character(style);
    return {(picture.width() + 2 * margin + step.x - 1) / step.x,
            (picture.height() + 2 * margin + step.y - 1) / step.y};
}

/// The parameters of an SGR sequence that follow 38 or 48.
std::string colour_code(Rgb colour, Colours colours) {
    if (colours == Colours::true_colour)
        return ";2;" + std::to_string(colour.red) + ';' + std::to_string(colour.green) + ';' +
               std::to_string(colour.blue);
    // The palette's cube has the levels 0, 95, 135, 175, 215 and 255.
    const auto level = [](int value) { return value < 48 ? 0 : std::max(1, (value - 35) / 40); };
    return ";5;" + std::to_string(16 + 36 * level(colour.red) + 6 * level(colour.green) +
                                  level(colour.blue));
}

/// Builds a line, and names colours only where they change.
class Pen {
public:
    Pen(const Picture& picture, Colours colours) : picture_(picture), colours_(colours) {}

    void put(std::string_view character, Spot ink, Spot paper) {
        if (colours_ != Colours::none && (line_.empty() || ink != ink_ || paper != paper_))
            line_ += "\033[38" + colour_code(picture_.colour(ink), colours_) + ";48" +
                     colour_code(picture_.colour(paper), colours_) + 'm';
        ink_ = ink;
        paper_ = paper;
        line_ += character;
    }

    [[nodiscard]] std::string line() const {
        return colours_ == Colours::none ? std::string(trim_end(line_)) + '\n' : line_ + "\033[m\n";
    }

private:
    const Picture& picture_;
    Colours colours_;
    std::string line_;
    Spot ink_ = Spot::gap;
    Spot paper_ = Spot::gap;
};

std::string braille_at(const Picture& picture, int x, int y) {
    constexpr char32_t blank = 0x2800;
    constexpr std::array<std::array<unsigned, 2>, 4> bits{{{1, 8}, {2, 16}, {4, 32}, {64, 128}}};
    char32_t character = blank;
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 2; ++column) {
            if (picture.spot(x + column, y + row) == Spot::dark)
                character |= bits.at(row).at(column);
        }
    }
    return character == blank ? " " : to_utf8(character);
}

std::string dots(const Picture& picture, Style style, Colours colours) {
    constexpr std::array<std::string_view, 4> halves{" ", "▀", "▄", "█"};
    constexpr std::array<std::string_view, 3> ascii{" ", ".", "#"};
    const auto step = dots_per_character(style);
    const int edge = colours == Colours::none ? 0 : margin;
    std::string out;
    for (int y = -edge; y < picture.height() + edge; y += step.y) {
        Pen pen(picture, colours);
        for (int x = -edge; x < picture.width() + edge; x += step.x) {
            const auto top = picture.spot(x, y);
            const auto bottom = picture.spot(x, y + 1);
            if (style == Style::ascii)
                pen.put(ascii.at(static_cast<std::size_t>(top)), Spot::dark, Spot::gap);
            else if (style == Style::braille)
                pen.put(braille_at(picture, x, y), Spot::dark, Spot::gap);
            else if (colours != Colours::none)
                pen.put(halves[1], top, bottom);
            else
                pen.put(halves.at((top == Spot::dark ? 1 : 0) + (bottom == Spot::dark ? 2 : 0)),
                        top, bottom);
        }
        out += pen.line();
    }
    return out;
}

bool locale_is_utf8() {
    for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (const auto locale = lower(environment(name)); !locale.empty())
            return locale.find("utf") != std::string::npos;
    }
    // Containers and rescue shells set no locale, yet their terminals take UTF-8.
    return true;
}

/// The largest style of dots that a terminal of that size holds, or else text.
Style style_that_fits(const Picture& picture, int columns, int lines, bool unicode) {
    const auto fits = [&](Style style) {
        const auto size = size_of(picture, style);
        return size.x <= columns && size.y < lines;
    };
    if (!unicode)
        return fits(Style::ascii) ? Style::ascii : Style::text;
    if (fits(Style::blocks))
        return Style::blocks;
    return fits(Style::braille) ? Style::braille : Style::text;
}

std::string caption(const Picture& picture) {
    std::string out;
    for (const auto& row : picture.text)
        out += '|' + row + "|\n";
    return picture.notes.empty() ? out : out + join(picture.notes, ", ") + '\n';
}

} // namespace

std::string draw_in_terminal(const Picture& picture, Style style, Colours colours) {
    if (style == Style::text)
        return caption(picture);
    return dots(picture, style, colours) + (colours == Colours::none ? caption(picture) : "");
}

bool on_terminal() {
    return isatty(STDOUT_FILENO) != 0 && environment("TERM") != "dumb";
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

} // namespace lcdctl::cli
