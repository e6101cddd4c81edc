// SPDX-License-Identifier: MIT
// A screen, its planner, and controllers that obey the plans.
#pragma once

#include "require.h"

extern "C" {
#include "core/input/client.h"
#include "core/output/planner.h"
}

class Session {
public:
    /// Any two bytes name a panel.
    Session(u8 size, u8 kind) {
        lcd_spec spec;
        lcd_spec_init(&spec, 1 + size % LCDCTL_MAX_COLUMNS, 1 + kind % LCDCTL_MAX_ROWS);
        spec.rom = (kind & 0x04) != 0 ? LCDCTL_ROM_A02 : LCDCTL_ROM_A00;
        spec.eight_bit = true;
        if (spec.geometry.rows == 1) {
            spec.geometry.split = (kind & 0x08) != 0 && spec.geometry.columns % 2 == 0;
            spec.tall_font = (kind & 0x10) != 0 && !spec.geometry.split;
        }
        lcd_screen_init(&screen, &spec);
        lcd_planner_init(&planner_, &screen.spec);
        for (hd44780& chip : glass_)
            hd44780_reset(&chip);
        paint(LCD_NEVER_STARTED);
    }

    /// Plans when the driver would, and requires the glass to equal the image either way.
    void paint(lcd_doubt doubt = LCD_SURE) {
        lcd_image image;
        lcd_screen_image(&screen, &image);
        if (doubt != LCD_SURE || screen.revision != painted_) {
            lcd_plan plan;
            lcd_planner_plan(&planner_, &image, doubt, &plan);
            REQUIRE(plan.count <= LCD_PLAN_MAX);
            for (unsigned i = 0; i < plan.count; ++i)
                obey(plan.step[i]);
        }
        painted_ = screen.revision;
        for (int chip = 0; chip < screen.chips; ++chip)
            compare(glass_[chip], image.chip[chip]);
    }

    lcd_screen screen;

private:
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

    lcd_planner planner_;
    hd44780 glass_[LCDCTL_MAX_CONTROLLERS] = {};
    u64 painted_ = 0;
};
