// SPDX-License-Identifier: MIT
#include "healing/scenario.h"

#include <algorithm>
#include <array>

namespace lcdtest {
namespace {

std::string place(std::uint64_t row, std::uint64_t column) {
    return "\x1b[" + std::to_string(row + 1) + ";" + std::to_string(column + 1) + "H";
}

std::string defineGlyph(int slot, Dice& dice) {
    std::string escape = "\x1b[LG" + std::to_string(slot);
    for (int row = 0; row < 8; ++row) {
        escape += "01"[dice.below(2)];
        escape += "123456789abcdef"[dice.below(15)];
    }
    return escape + ";";
}

std::string cellName(int row, int column) {
    return "cell " + std::to_string(row) + "," + std::to_string(column);
}

std::string wrongCell(const Glass& glass, const lcdctl_snapshot& wanted, const lcdctl_info& info) {
    for (int row = 0; row < info.rows; ++row) {
        const lcdctl_controller& chip = wanted.controller[info.controllers == 2 ? row / 2 : 0];
        for (int column = 0; column < info.columns; ++column) {
            const bool shown = (chip.display & LCDCTL_DISPLAY_ON) != 0;
            const std::uint8_t code = shown ? wanted.code[row][column] : ' ';
            if (glass.code(row, column) != code) {
                return "the code in " + cellName(row, column);
            }
            const Bytes dots = glass.dots(row, column);
            if (!std::equal(dots.begin(), dots.end(), &chip.cgram[code % 8 * 8],
                            [](int seen, int stored) { return seen == (stored & 0x1f); })) {
                return "the glyph in " + cellName(row, column);
            }
        }
    }
    return "";
}

bool cursorIsRight(const Glass& glass, const lcdctl_snapshot& wanted) {
    const std::uint8_t display = wanted.controller[wanted.current_controller].display;
    const Cursor cursor{wanted.cursor_row, wanted.cursor_column,
                        (display & LCDCTL_DISPLAY_CURSOR) != 0,
                        (display & LCDCTL_DISPLAY_BLINK) != 0};
    const sim_chip_view* chips = glass.view().chip;
    if (chips[0].cursor_row != SIM_NOWHERE && chips[1].cursor_row != SIM_NOWHERE) {
        return false;
    }
    const bool seen = (display & LCDCTL_DISPLAY_ON) != 0 && (cursor.underline || cursor.blink) &&
                      cursor.row != LCDCTL_NOWHERE;
    return seen ? glass.cursor() == cursor : !glass.cursor();
}

} // namespace

std::string randomScene(const Setup& setup, Dice& dice) {
    static const std::array<std::string, 12> kCharacters{"a", "Z", "7", "-", " ",    "°",
                                                         "é", "Ж", "€", "ä", "\x01", "\x02"};
    std::string scene = "\x1b"
                        "c" +
                        defineGlyph(1, dice);
    scene += defineGlyph(2, dice);
    for (int cell = 0; cell < setup.rows * setup.columns; ++cell) {
        scene += dice.among(kCharacters);
    }
    for (std::uint64_t shifts = dice.below(3) == 0 ? dice.below(6) : 0; shifts > 0; --shifts) {
        scene += dice.below(3) == 0 ? "\x1b[LR" : "\x1b[LL";
    }
    const std::uint64_t row = dice.below(setup.rows);
    scene += place(row, dice.below(setup.columns));
    scene += dice.below(2) == 0 ? "\x1b[LC" : "";
    scene += dice.below(4) == 0 ? "\x1b[LB" : "";
    scene += dice.below(4) == 0 ? "\x1b[L-" : "\x1b[L+";
    return scene + (dice.below(16) == 0 ? "\x1b[Ld" : "");
}

std::string busiestScene(const Setup& setup) {
    Dice dice(0);
    std::string scene;
    for (int slot = 0; slot < LCDCTL_MAX_SLOTS; ++slot) {
        scene += defineGlyph(slot, dice);
    }
    for (int cell = 0; cell < setup.rows * setup.columns; ++cell) {
        scene += static_cast<char>(cell >= 4 && cell < 12 ? cell - 4 : 'A' + cell % 26);
    }
    return scene + "\x1b[LL" + place(setup.rows - 1, 3) + "\x1b[LC";
}

std::string redraw(std::uint64_t frame) {
    return "\x1b"
           "7" +
           place(0, 1) + std::to_string(100 + frame % 900) +
           "\x1b"
           "8";
}

std::vector<Fault> faultsFor(const Setup& setup, Dice& dice) {
    const auto number = [&](std::uint64_t limit) {
        return " " + std::to_string(dice.below(limit));
    };
    const std::string chip = number(setup.controllers());
    const std::string address = number(8);
    // Around the end of a repair's resync, or anywhere in its text.
    const std::string bytes = number(dice.below(2) == 0 ? 40 : 300);

    std::vector<Fault> faults{
        {"brown-out", "brown-out"},
        {"changed DDRAM", "ddram" + address + " 0x2a" + chip},
        {"changed CGRAM", "cgram" + number(64) + " 0x15" + chip},
        {"scrambled memory", "scramble" + number(1000000)},
        {"display off", "instruction 0x08" + chip},
        {"cursor on", "instruction 0x0f" + chip},
        {"shift", (dice.below(2) == 0 ? "instruction 0x18" : "instruction 0x1c") + chip},
        {"entry mode", (dice.below(2) == 0 ? "instruction 0x04" : "instruction 0x07") + chip},
        {"any instruction", "instruction" + number(256) + chip},
    };
    if (!setup.native()) {
        faults.push_back({"stray pulse", "stray-pulse" + chip});
        faults.push_back({"lost pulse", "lost-pulse" + chip, false, true});
    }
    if (setup.onI2c()) {
        faults.push_back({"I2C error", "i2c-error" + bytes, false, true});
        faults.push_back(
            {"replayed write", "replay " + std::to_string(1 + dice.below(3)), false, true});
    }
    if (setup.wiring != "gpio") {
        faults.push_back({"power cycle", "power-cycle"});
        faults.push_back({"pulled", "pull", true});
        faults.push_back({"pulled in a transfer", "pull-after" + bytes, true, true});
    }
    return faults;
}

std::string wrongness(const Glass& glass, const lcdctl_snapshot& wanted, const lcdctl_info& info) {
    for (int i = 0; i < info.controllers; ++i) {
        const sim_chip_view& chip = glass.view().chip[i];
        // On two lines the font's bit means nothing.
        const int ignored =
            (info.function & LCDCTL_FUNCTION_TWO_LINES) != 0 ? LCDCTL_FUNCTION_5X10 : 0;
        if (chip.half_byte != 0 || (chip.function & ~ignored) != info.function) {
            return "the interface";
        }
        if (chip.shift != 0 || chip.entry_mode != LCDCTL_ENTRY_INCREMENT) {
            return "the shift or the entry mode";
        }
    }
    if (!cursorIsRight(glass, wanted)) {
        return "the cursor";
    }
    const unsigned colour = (info.features & LCDCTL_FEATURE_COLOUR) != 0 ? wanted.colour : 1;
    if ((info.features & LCDCTL_FEATURE_BACKLIGHT) != 0 &&
        glass.lights() != (wanted.backlight != 0 ? colour : 0)) {
        return "the backlight";
    }
    if ((info.features & LCDCTL_FEATURE_CONTRAST) != 0 && glass.contrast() != wanted.contrast) {
        return "the contrast";
    }
    return wrongCell(glass, wanted, info);
}

std::string noticeable(const Glass& glass) {
    const sim_counters& seen = glass.counters();
    const std::pair<const char*, std::uint64_t> signs[] = {
        {"Clears", seen.clears},
        {"display-offs", seen.display_offs},
        {"display shifts", seen.display_shifts},
        {"blanked cells", seen.cells_blanked},
        {"wrong shapes", seen.wrong_shapes},
        {"stray cursors", seen.cursor_strays},
        {"backlight changes", seen.light_changes},
        {"ns of a different image",
         seen.longest_difference_ns >= kDifferenceLimitNs ? seen.longest_difference_ns : 0},
    };
    for (const auto& [name, count] : signs) {
        if (count != 0) {
            return std::to_string(count) + " " + name;
        }
    }
    return glass.breaches();
}

} // namespace lcdtest
