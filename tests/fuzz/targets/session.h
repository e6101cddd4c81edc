// SPDX-License-Identifier: MIT
// A screen, the driver's rounds, and controllers that obey them.
#pragma once

#include "require.h"

extern "C" {
#include "core/input/client.h"
#include "core/output/round.h"
#include "core/screen/view.h"
}

struct lcdctl_bus {};

class Session : lcdctl_bus {
public:
    /// Any two bytes name a panel.
    Session(u8 size, u8 kind) {
        lcd_spec spec;
        lcd_spec_init(&spec, 1 + size % LCDCTL_MAX_COLUMNS, 1 + kind % LCDCTL_MAX_ROWS);
        spec.rom = static_cast<lcdctl_rom>((kind >> 2 & 1) | (kind >> 4 & 6));
        if (lcd_rom_name(spec.rom) == nullptr)
            spec.rom = LCDCTL_ROM_A00;
        spec.eight_bit = true;
        spec.dimmable = (size & 0x80) != 0;
        if (spec.geometry.rows == 1) {
            spec.geometry.split = (kind & 0x08) != 0 && spec.geometry.columns % 2 == 0;
            spec.tall_font = (kind & 0x10) != 0 && !spec.geometry.split;
        }
        lcd_screen_init(&screen, &spec);
        lcd_round_init(&round_, &screen, &operations, this);
        for (hd44780& chip : glass_)
            hd44780_reset(&chip);
        paint();
    }

    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Runs the rounds that the screen needs, and requires the glass to equal its image. A repair
    /// gets one more piece, so that the changes to come fall between its pieces.
    void paint(lcd_doubt doubt = LCD_SURE) {
        lcd_schedule_doubt(&round_.schedule, doubt);
        while (round_.sent != screen.revision)
            REQUIRE(runRound());
        runRound();

        lcd_image image;
        lcd_view_image(&screen, &image);
        for (int chip = 0; chip < screen.chips; ++chip) {
            if (round_.midway && (glass_[chip].display & HD44780_CURSOR_BITS) == 0)
                image.chip[chip].display &= LCDCTL_DISPLAY_ON;
            compare(glass_[chip], image.chip[chip]);
        }
    }

    lcd_screen screen;

private:
    static int setLights(lcdctl_bus* /*bus*/, unsigned /*lights*/) { return 0; }

    static int send(lcdctl_bus* bus, const lcd_step* steps, unsigned count) {
        for (unsigned i = 0; i < count; ++i)
            static_cast<Session*>(bus)->obey(steps[i]);
        return static_cast<int>(count);
    }

    static constexpr lcdctl_bus_ops operations{setLights, send,    setLights,
                                               nullptr,   nullptr, nullptr};

    bool runRound() {
        if (!lcd_round_begin(&round_))
            return false;
        REQUIRE(lcd_round_send(&round_) == 0);
        lcd_round_end(&round_);
        return true;
    }

    void obey(const lcd_step& step) {
        for (int chip = 0; chip < LCDCTL_MAX_CONTROLLERS; ++chip) {
            if ((step.flags & (LCD_STEP_FIRST << chip)) == 0)
                continue;
            if ((step.flags & LCD_STEP_DATA) != 0)
                hd44780_write(&glass_[chip], step.byte);
            else
                hd44780_execute(&glass_[chip], step.byte);
        }
    }

    static void compare(const hd44780& chip, const lcd_chip_image& image) {
        REQUIRE(chip.shift == 0);
        REQUIRE(chip.display == image.display);
        if ((image.display & (LCDCTL_DISPLAY_CURSOR | LCDCTL_DISPLAY_BLINK)) != 0)
            REQUIRE(!chip.in_cgram &&
                    hd44780_index(chip.function, chip.ddram_address) == image.cursor);
        for (int index = 0; index < HD44780_DDRAM_SIZE; ++index) {
            if (image.code[index] >= LCD_IMAGE_HIDDEN)
                continue;
            REQUIRE(chip.ddram[index] == image.code[index]);
            const int slot = hd44780_code_slot(chip.function, chip.ddram[index]);
            for (int row = 0; slot >= 0 && row < hd44780_glyph_rows(chip.function); ++row) {
                const int at = hd44780_slot_address(chip.function, slot) + row;
                REQUIRE(((chip.cgram[at] ^ image.cgram[at]) & HD44780_GLYPH_DOTS) == 0);
            }
        }
    }

    lcd_round round_;
    hd44780 glass_[LCDCTL_MAX_CONTROLLERS] = {};
};
