// SPDX-License-Identifier: MIT
// clear, reset, cursor, backlight and contrast.
#include "commands/session.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdctl::cli {
namespace {

template <typename Value>
struct Named {
    const char* name;
    Value value;
};

/// A value's first name is the one that is printed.
constexpr std::array<Named<CursorStyle>, 7> cursor_styles{{
    {"hidden", CursorStyle::hidden},
    {"underline", CursorStyle::underline},
    {"blinking", CursorStyle::blinking},
    {"both", CursorStyle::underline_blinking},
    {"off", CursorStyle::hidden},
    {"on", CursorStyle::underline},
    {"blink", CursorStyle::blinking},
}};

constexpr std::array<Named<Colour>, 7> colours{{
    {"red", Colour::red},
    {"green", Colour::green},
    {"yellow", Colour::yellow},
    {"blue", Colour::blue},
    {"magenta", Colour::magenta},
    {"cyan", Colour::cyan},
    {"white", Colour::white},
}};

template <typename Value, std::size_t size>
std::optional<Value> value_of(const std::array<Named<Value>, size>& table, std::string_view name) {
    for (const auto& entry : table) {
        if (entry.name == lower(name))
            return entry.value;
    }
    return std::nullopt;
}

template <typename Value, std::size_t size>
std::string name_of(const std::array<Named<Value>, size>& table, Value value) {
    for (const auto& entry : table) {
        if (entry.value == value)
            return entry.name;
    }
    return "unknown";
}

template <typename Table>
std::vector<std::string> with_names(std::vector<std::string> words, const Table& table) {
    for (const auto& entry : table)
        words.emplace_back(entry.name);
    return words;
}

int clear(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    session.display().clear();
    session.display().let_pages_return();
    return exit_success;
}

int reset(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    session.display().write_terminal("\033c");
    session.display().resync();
    session.display().let_pages_return();
    return exit_success;
}

int cursor(const Arguments& arguments, Session& session) {
    if (arguments.operands().empty()) {
        auto& display = session.display(Access::read_only);
        const auto cell = display.cursor();
        output(std::to_string(cell.row) + ',' + std::to_string(cell.column) + ' ' +
               name_of(cursor_styles, display.snapshot().cursor_style()) + '\n');
        return exit_success;
    }

    std::optional<CursorStyle> style;
    std::vector<std::string> place;
    for (const auto& word : arguments.operands()) {
        if (const auto named = value_of(cursor_styles, word); named && !style)
            style = named;
        else if (word == "home" || word.find_first_of("-0123456789") == 0)
            place.push_back(word);
        else
            throw UsageError("the cursor cannot be " + quote(word) +
                             "; give ROW,COLUMN or home, and one of hidden, underline, blinking "
                             "and both");
    }
    auto& display = session.display();
    if (join(place, ",") == "home")
        display.home();
    else if (!place.empty())
        display.move_to(to_position(join(place, ","), display.info()));
    if (style)
        display.set_cursor_style(*style);
    return exit_success;
}

/// "#ff8000".
std::optional<Light> to_light(std::string_view word) {
    const auto code =
        word.size() == 7 && word[0] == '#' ? to_number(word.substr(1), 16) : std::nullopt;
    if (!code)
        return std::nullopt;
    return Light{static_cast<std::uint8_t>(*code >> 16), static_cast<std::uint8_t>(*code >> 8),
                 static_cast<std::uint8_t>(*code)};
}

/// "30%", of 255. Only 0% is dark.
std::optional<int> to_brightness(std::string_view word) {
    const double percent =
        word.ends_with('%') ? to_real(word.substr(0, word.size() - 1)).value_or(-1) : -1;
    if (percent < 0 || percent > 100)
        return std::nullopt;
    return percent > 0 ? std::max(static_cast<int>(std::lround(percent * 255 / 100)), 1) : 0;
}

std::string backlight_state(const Snapshot& now) {
    const auto [red, green, blue] = now.light();
    if (!now.backlight())
        return "off";
    if (std::ranges::all_of(std::array{red, green, blue},
                            [](int level) { return level % 255 == 0; }))
        return now.info().has_colour ? name_of(colours, now.colour()) : "on";
    return now.info().has_colour ? '#' + hex_byte(red) + hex_byte(green) + hex_byte(blue)
                                 : std::to_string(std::max((red * 100 + 127) / 255, 1)) + '%';
}

int backlight(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 1);
    const auto time = arguments.seconds("for", 0);
    if (arguments.operands().empty() && !arguments.has("for")) {
        const auto now = session.display(Access::read_only).snapshot();
        if (!now.info().has_backlight)
            throw Failure(session.device() + " has no backlight that can be switched; describe "
                                             "its line when you attach the panel");
        output(backlight_state(now) + '\n');
        return exit_success;
    }

    const auto word = arguments.operands().empty() ? "on" : lower(arguments.operands()[0]);
    const bool off = word == "off" || word == "0" || word == "0%" || word == "#000000";
    if (arguments.has("for") && (off || word == "toggle"))
        throw UsageError("--for is how long the light stays on; give on, a colour or a level");
    if (const auto colour = value_of(colours, word))
        session.display().set_backlight(*colour);
    else if (word == "on" || word == "1" || off)
        session.display().set_backlight(!off);
    else if (word == "toggle")
        session.display().set_backlight(!session.display().snapshot().backlight());
    else if (const auto level = to_brightness(word))
        session.display().set_brightness(*level);
    else if (const auto light = to_light(word))
        session.display().set_light(*light);
    else
        throw UsageError("the backlight cannot be " + quote(word) +
                         "; give 0% to 100%, #RRGGBB or one of " +
                         join(arguments.command()->words, ", "));
    if (arguments.has("for"))
        session.display().light_for(time);
    return exit_success;
}

int contrast(const Arguments& arguments, Session& session) {
    constexpr int highest = 63;
    arguments.expect_operands(0, 1);
    const bool asked = arguments.operands().empty();
    const int level = asked ? 0 : to_integer(arguments.operands()[0], "the contrast", 0, highest);
    auto& display = session.display(asked ? Access::read_only : Access::read_write);
    if (!display.info().has_contrast)
        throw Failure(session.device() + " has no contrast setting; turn the knob on the panel "
                                         "or its backpack");
    if (asked)
        output(std::to_string(display.snapshot().contrast()) + '\n');
    else
        display.set_contrast(level);
    return exit_success;
}

} // namespace

Command clear_command() {
    return {
        .name = "clear",
        .operands = "",
        .summary = "Blank the screen",
        .description =
            "Blanks the screen and homes the cursor, and status pages return at once. Glyphs and the backlight stay.",
        .examples = {"lcdctl clear"},
        .run = clear,
    };
}

Command reset_command() {
    return {
        .name = "reset",
        .operands = "",
        .summary = "Put the panel back as it started",
        .description =
            "Blanks the screen, turns the display and the backlight on and the cursor "
            "off, undoes any shift, frees every glyph and initialises the controller. Status pages return at once.",
        .examples = {"lcdctl reset"},
        .run = reset,
    };
}

Command cursor_command() {
    return {
        .name = "cursor",
        .operands = "[ROW,COLUMN|home] [hidden|underline|blinking|both]",
        .summary = "Move the cursor, or change its style",
        .description = "Moves the cursor to a cell, counted from 0, or changes its style, or both. "
                       "With no argument it prints the two.",
        .words = with_names({"home"}, cursor_styles),
        .examples = {"lcdctl cursor 1,4 blinking", "lcdctl cursor hidden"},
        .run = cursor,
    };
}

Command backlight_command() {
    return {
        .name = "backlight",
        .operands = "[on|off|toggle|COLOUR|LEVEL]",
        .summary = "Switch the backlight",
        .description =
            "Switches the backlight, or with no argument prints its state. An RGB "
            "backlight also takes red, green, yellow, blue, magenta, cyan and white. One that dims takes a level such as 30%, and with colours #RRGGBB.",
        .options =
            {{"for", "SECONDS",
              "Have the driver turn it off after this long; a key or a new call restarts the time"}},
        .words = with_names({"on", "off", "toggle"}, colours),
        .examples = {"lcdctl backlight off", "lcdctl backlight on --for 60",
                     "lcdctl -d sim:16x2,rgb,dimmable backlight '#ff8000'"},
        .run = backlight,
    };
}

Command contrast_command() {
    return {
        .name = "contrast",
        .operands = "[LEVEL]",
        .summary = "Set the contrast, on a panel that has no knob for it",
        .description = "Sets the contrast, from 0 to 63, or with no argument prints it. Most "
                       "panels have a knob instead. On a US2066 OLED it is the brightness.",
        .examples = {"lcdctl -d sim:16x2,contrast contrast 40"},
        .run = contrast,
    };
}

} // namespace lcdctl::cli
