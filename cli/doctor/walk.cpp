// SPDX-License-Identifier: MIT
#include "doctor/walk.hpp"

#include "doctor/wire_script.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <iostream>

namespace lcdctl::cli {
namespace {

struct RomSign {
    const char* rom;
    const char* looks;
};

/// What the ROM codes 0x5C, 0x7E and 0xFF look like in each.
constexpr std::array rom_signs{
    RomSign{"a00", "¥→█  a yen sign, an arrow and a block"},
    RomSign{"a02", "\\~ÿ  a backslash, a tilde and a y with two dots"},
    RomSign{"st7066-0b", "\\~P  a backslash, a tilde and a pale P in a dark box"},
    RomSign{"cyrillic", "¢↵█  a cent sign, a return arrow and a block"},
    RomSign{"us2066", "\\→¯  a backslash, an arrow and a line at the top"},
    RomSign{"ks0073", "Öü}  an O and a u with two dots, and a brace"},
};
constexpr const char* rom_codes = "ROM \ue05c\ue07e\ue0ff";

/// Between them, these set and clear each bit that ASCII has.
constexpr std::string_view bit_pattern = "1248PHag";

Hint contrast_hint(const Display& display) {
    if (!display.info().has_contrast)
        return {"If you see nothing, or only blocks, turn the contrast knob slowly through its "
                "whole range",
                ""};
    return {"If you see nothing, or only blocks, try levels from 20 to 63",
            "lcdctl contrast 45" + on_device(display.device())};
}

/// Gives the number of the answer, from 0. The end of the input is a Failure.
std::size_t ask_which(const std::string& question, const std::vector<std::string>& answers) {
    std::cerr << '\n' << question << '\n';
    for (std::size_t at = 0; at < answers.size(); ++at)
        std::cerr << "  " << at + 1 << "  " << answers[at] << '\n';
    for (;;) {
        const auto number = to_number(ask("Type a number:"));
        if (number && *number >= 1 && *number <= answers.size())
            return *number - 1;
        if (!std::cin)
            throw Failure("the test was not answered to its end; run it again");
    }
}

void show(Display& layer, const std::vector<std::string>& rows) {
    layer.set_rows(rows);
    layer.sync();
}

/// Each row is numbered, and marked at both ends.
std::vector<std::string> ruler_rows(const Display& display) {
    const auto columns = static_cast<std::size_t>(display.columns());
    std::vector<std::string> rows;
    for (int row = 0; row < display.rows(); ++row) {
        auto text = std::to_string(row + 1) + "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM";
        text.resize(columns);
        text.back() = columns > 1 ? '#' : text.back();
        rows.push_back(text);
    }
    return rows;
}

void name_wrong_bits(Report& report, Display& layer) {
    const auto sent = bit_pattern.substr(0, static_cast<std::size_t>(layer.columns()));
    show(layer, {std::string(sent)});
    std::cerr << "\nType what the first row shows now, with ? for what you cannot type: ";
    std::string typed;
    std::getline(std::cin, typed);
    const auto seen = trim_end(typed);
    unsigned bits = 0;
    for (std::size_t at = 0; at < sent.size() && seen.size() == sent.size(); ++at)
        bits |= seen[at] == '?' ? 0U : static_cast<unsigned char>(seen[at] ^ sent[at]);
    const Wire wire{.run = {}, .eight_bit = layer.info().eight_bit};
    report.problem(bits != 0 ? "characters are wrong in the bits of " +
                                   join(wire.data_wires(bits), " and ") +
                                   "; look there for a broken, shorted or swapped wire"
                             : "characters are wrong; check the data wires and their order, and "
                               "that E is short and firm");
}

bool check_text(Report& report, Display& layer) {
    const auto rows = ruler_rows(layer);
    show(layer, rows);
    switch (ask_which("The panel should show, from edge to edge:\n\n    " + join(rows, "\n    ") +
                          "\n\nWhat do you see?",
                      {"Just that", "Nothing, or blocks in every row", "Blocks in half of the rows",
                       "Other characters", "That text, but cut, out of place or with room left"})) {
    case 0:
        report.ok("you see the text in every row and column");
        return true;
    case 1:
        report.problem("you see no text, which is contrast or power", {contrast_hint(layer)});
        return false;
    case 2:
        report.problem("the controller has power but hears nothing; check E, RS, the pin map, and "
                       "that R/W is not floating");
        return false;
    case 3:
        name_wrong_bits(report, layer);
        return false;
    default:
        report.problem("the text is out of place, so the panel is no " +
                       std::to_string(layer.columns()) + 'x' + std::to_string(layer.rows()) +
                       "; give its size, or for a single row the other row-layout. On a 40x4 the "
                       "two E wires may be swapped");
        return false;
    }
}

void check_dots(Report& report, Display& layer) {
    // A glyph, so that the controller's glyph memory is tried too.
    std::string row;
    for (int column = 0; column < layer.columns(); ++column)
        row += "▄";
    show(layer, std::vector(static_cast<std::size_t>(layer.rows()), row));
    if (ask_which("Is the lower half of every cell evenly dark?", {"Yes", "No"}) == 0)
        report.ok("you see a glyph in every cell");
    else
        report.problem("dots are missing or wrong; if it is the same in every cell check the data "
                       "wires, and otherwise the glass has lost contact with its board");
}

void check_rom(Report& report, Display& layer) {
    constexpr int pattern_columns = 7;
    if (layer.columns() < pattern_columns)
        return;
    show(layer, {rom_codes});
    std::vector<std::string> answers;
    answers.reserve(rom_signs.size() + 1);
    for (const auto& sign : rom_signs)
        answers.emplace_back(sign.looks);
    answers.emplace_back("None of these");
    const auto answer = ask_which("What follows the word ROM?", answers);
    const std::string rom = answer < rom_signs.size() ? rom_signs.at(answer).rom : "ascii";
    const std::string described = name(layer.info().rom);
    if (rom == described) {
        report.ok("the ROM is " + rom + ", as described");
        return;
    }
    const auto node = base_name(real_path(layer.device()));
    auto panel = description_of(node);
    panel.set("rom", rom);
    report.problem("the ROM is " + rom + ", but the driver takes it for " + described,
                   {redescribe("To correct that", node, panel)});
}

void check_light(Report& report, const Display& layer) {
    if (!layer.info().has_backlight)
        return;
    if (ask_which("Is the backlight lit?", {"Yes", "No"}) == 0) {
        report.ok("you see the backlight lit");
        return;
    }
    const auto node = base_name(real_path(layer.device()));
    std::vector<Hint> hints;
    if (auto panel = description_of(node); reverse_backlight(panel))
        hints.push_back(redescribe("To try the other polarity", node, panel));
    report.problem("the backlight is dark; check its polarity, its jumper and its supply", hints);
}

} // namespace

bool is_covered(const Front& front) {
    return front.seen == Front::Place::alert || front.seen == Front::Place::layer;
}

void show_rom_pattern(Display& display) {
    Frame frame;
    frame.clear().row(0, rom_codes + std::string(" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef"));
    for (int row = 1; row < display.rows(); ++row)
        frame.row(row, "Row " + std::to_string(row) + " 6789012345678901234567890123456789");
    display.draw(frame);
    display.set_display(true);

    std::string text = is_covered(display.front())
                           ? "\nA test pattern waits behind what is in front."
                           : "\nThe panel should now show a test pattern.";
    text += " Look at what follows the word ROM:\n";
    for (const auto& [rom, looks] : rom_signs)
        text += std::string("  ") + looks + ": the ROM is " + rom + '\n';
    output(text + "If none matches, take ascii, which draws all but plain letters for itself.\n" +
           "The driver takes it for " + name(display.info().rom) +
           ". If that is wrong, set rom= in the overlay, or attach\nwith --rom.\n\n" +
           hint_lines({contrast_hint(display),
                       {"If one row of blocks stays, the controller hears nothing. To test its "
                        "wires",
                        "lcdctl doctor --test" + on_device(display.device())}},
                      0));
}

bool walk_through_patterns(Report& report, const Display& display) {
    constexpr int top_priority = 7;
    if (display.front().seen == Front::Place::alert) {
        report.problem(
            "an alert would hide the patterns; test again once it has gone",
            {{"To cancel every alert", "lcdctl alert --cancel" + on_device(display.device())}});
        return false;
    }
    Display layer = display.layer({.priority = top_priority, .lit = true});
    const bool text_is_right = check_text(report, layer);
    if (text_is_right) {
        check_dots(report, layer);
        check_rom(report, layer);
    }
    check_light(report, layer);
    return text_is_right;
}

} // namespace lcdctl::cli
