// SPDX-License-Identifier: MIT
// Seeded random programs on every geometry, with the slowest controller that the datasheet allows.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>

#include "rig.h"
#include "support/core.h"
#include "support/system.h"

namespace lcdtest {
namespace {

/// A round through the real module takes a hundred times longer.
int rounds() {
    return inGuest() ? 25 : 400;
}

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    int below(int limit) { return static_cast<int>(engine_() % limit); }

    /// Anything that the named requests accept, but a function set.
    lcdctl_op op(const Setup& setup) {
        const int line = setup.rows > 1 || (setup.columns == 16 && setup.layout != "linear")
                             ? below(2) * 0x40
                             : below(2) * 40;
        const std::array instructions{
            LCDCTL_DDRAM_ADDRESS | (line + below(40)),
            LCDCTL_DDRAM_ADDRESS | (line + below(8)),
            LCDCTL_CGRAM_ADDRESS | below(64),
            LCDCTL_SHIFT | below(16),
            LCDCTL_ENTRY_MODE | below(4),
            LCDCTL_DISPLAY_CONTROL | below(4) | (below(6) != 0 ? LCDCTL_DISPLAY_ON : 0),
            below(4) == 0 ? 1 + below(3) : LCDCTL_SHIFT | LCDCTL_SHIFT_DISPLAY,
        };
        const bool data = below(3) != 0;
        const int value = data ? below(below(3) == 0 ? 16 : 256) : instructions.at(below(7));
        return {static_cast<std::uint8_t>(data ? LCDCTL_OP_WRITE_DATA : LCDCTL_OP_INSTRUCTION),
                static_cast<std::uint8_t>(setup.controllers() > 1 ? below(3) : 0),
                static_cast<std::uint8_t>(value), 0};
    }

    std::string text() {
        static const std::array pieces{
            "word ",  "0123456789", "\n",      "\r",
            "\t",     "\f",         "\b",      "°ä",
            "ąćęłń",  "śźżĄ€",      "\033[H",  "\033[2;3H",
            "\033[K", "\033[?25h",  "\033[LL", "\033[LG3150a150a150a150a;\x03",
            "\xe0 ",  "\033[LD"};
        return pieces.at(below(pieces.size()));
    }

private:
    std::mt19937 engine_;
};

/// The cursors of a 40x4's two controllers are compared by the other test.
void expectShown(const Glass& glass, const lcdctl_snapshot& wanted, const Setup& setup) {
    for (int row = 0; row < setup.rows; row++) {
        const lcdctl_controller& chip = wanted.controller[setup.controllers() > 1 ? row / 2 : 0];
        const bool on = (chip.display & LCDCTL_DISPLAY_ON) != 0;
        for (int column = 0; column < setup.columns; column++) {
            const int code = on ? wanted.code[row][column] : ' ';
            ASSERT_EQ(glass.code(row, column), code) << row << ',' << column << '\n' << glass;
            const auto* rows = chip.cgram + static_cast<std::ptrdiff_t>(code % 8) * 8;
            Bytes dots(rows, rows + (code < 16 ? 8 : 0));
            for (auto& dotRow : dots) {
                dotRow &= 0x1f;
            }
            ASSERT_EQ(glass.dots(row, column), dots) << row << ',' << column;
        }
    }
    const int display = wanted.controller[0].display;
    if (setup.controllers() == 1) {
        const Cursor cursor{wanted.cursor_row, wanted.cursor_column,
                            (display & LCDCTL_DISPLAY_CURSOR) != 0,
                            (display & LCDCTL_DISPLAY_BLINK) != 0};
        const bool seen = display > LCDCTL_DISPLAY_ON && wanted.cursor_row != LCDCTL_NOWHERE;
        ASSERT_EQ(glass.cursor(), seen ? std::optional(cursor) : std::nullopt);
    }
}

class Property : public testing::TestWithParam<Setup> {};

TEST_P(Property, TheGlassEqualsTheWantedState) {
    const lcdtest::Setup& setup = GetParam();
    auto rig = Rig::make(setup);
    Dice dice(setup.columns * 10 + setup.rows);
    for (int round = 0; round < rounds() && !HasFailure(); round++) {
        SCOPED_TRACE(round);
        for (int left = 1 + dice.below(12); left > 0; left--) {
            if (dice.below(2) == 0) {
                rig->write(dice.text());
            } else {
                ASSERT_EQ(rig->send(LCDCTL_IOC_BATCH, batchOf({dice.op(setup), dice.op(setup)})),
                          0);
            }
        }
        const Glass glass = rig->glass();
        expectShown(glass, rig->snapshot(), setup);
        EXPECT_EQ(glass.breaches(), "");
    }
}

/// A second panel, which is sent each access itself: real shifts, Clears and entry modes.
class Reference {
public:
    explicit Reference(const Setup& setup) : panel_(setup) {
        const lcd_spec spec = specOf(setup);
        lcd_plan plan{};
        lcd_plan_pause(&plan, 50000);
        lcd_plan_resync(&plan, &spec, 0, false);
        panel_.send(plan.step, plan.count);

        const std::uint8_t all = setup.controllers() > 1 ? LCDCTL_BOTH : LCDCTL_FIRST;
        send({LCDCTL_OP_INSTRUCTION, all, LCDCTL_CGRAM_ADDRESS, 0});
        for (int i = 0; i < HD44780_CGRAM_SIZE; i++) {
            send({LCDCTL_OP_WRITE_DATA, all, 0, 0});
        }
        send({LCDCTL_OP_INSTRUCTION, all, LCDCTL_CLEAR, 0});
        send({LCDCTL_OP_INSTRUCTION, all, LCDCTL_DISPLAY_CONTROL | LCDCTL_DISPLAY_ON, 0});
    }

    void send(const lcdctl_op& op) {
        const int flags =
            (op.controller + 1) | (op.kind == LCDCTL_OP_WRITE_DATA ? LCD_STEP_DATA : 0);
        const lcd_step step{op.value, static_cast<std::uint8_t>(flags), 3000};
        panel_.send(&step, 1);
    }

    [[nodiscard]] Glass glass() const { return panel_.glass(); }

private:
    HostPanel panel_;
};

TEST_P(Property, InstructionsLookAsIfSentToTheControllerItself) {
    const lcdtest::Setup& setup = GetParam();
    const std::uint8_t all = setup.controllers() > 1 ? LCDCTL_BOTH : LCDCTL_FIRST;
    auto rig = Rig::make(setup);
    Reference reference(setup);
    Dice dice(setup.columns * 100 + setup.rows);
    for (int round = 0; round < rounds(); round++) {
        lcdctl_batch batch{};
        batch.count = 2 + dice.below(20);
        std::generate_n(batch.ops, batch.count, [&] { return dice.op(setup); });
        // Where the cursor is after a CGRAM access, the datasheet does not say.
        batch.ops[batch.count - 1] = {
            LCDCTL_OP_INSTRUCTION, all,
            static_cast<std::uint8_t>(LCDCTL_DDRAM_ADDRESS | dice.below(40)), 0};
        std::for_each_n(batch.ops, batch.count, [&](const lcdctl_op& op) { reference.send(op); });
        ASSERT_EQ(rig->request(LCDCTL_IOC_BATCH, &batch), 0);
        const Glass glass = rig->glass();
        ASSERT_TRUE(glass.looksLike(reference.glass())) << round << '\n'
                                                        << glass << reference.glass();
    }
}

INSTANTIATE_TEST_SUITE_P(
    Geometry, Property,
    testing::Values(Setup{.columns = 8, .rows = 1}, Setup{.columns = 16, .rows = 1},
                    Setup{.columns = 16, .rows = 1, .layout = "linear"}, Setup{},
                    Setup{.columns = 20, .rows = 2, .dataLines = 8},
                    Setup{.columns = 16, .rows = 4, .busyFlag = true},
                    Setup{.columns = 20, .rows = 4}, Setup{.columns = 40, .rows = 2, .rw = true},
                    Setup{.columns = 40, .rows = 4},
                    Setup{.columns = 40, .rows = 4, .dataLines = 8, .busyFlag = true}),
    [](const auto& test) { return test.param.label(); });

} // namespace
} // namespace lcdtest
