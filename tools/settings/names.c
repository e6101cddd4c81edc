// SPDX-License-Identifier: MIT
/* Prints the names in the driver's own tables, for table.py. */

#include "core/chip/boards.h"
#include "core/chip/hardware.h"
#include "core/text/charset.h"

#include <stdio.h>

int main(void) {
    for (unsigned int i = LCDCTL_WIRING_NONE + 1; lcd_wiring_at(i); i++) {
        const struct lcd_wiring* wiring = lcd_wiring_at(i);
        printf("wiring %s %d %d %d\n", wiring->name, wiring->link == LCD_LINK_I2C,
               wiring->link != LCD_LINK_PROGRAM && !lcd_controller_by_name(wiring->name),
               wiring->port_pins);
    }
    for (unsigned int i = 0; lcd_board_at(i); i++) {
        printf("board %s %s %d\n", lcd_board_at(i)->name,
               lcd_wiring_at(lcd_board_at(i)->wiring)->name, lcd_board_at(i)->light_address);
    }
    for (unsigned int i = 0; lcd_controller_at(i); i++) {
        if (!lcd_controller_at(i)->own_i2c) {
            printf("controller %s\n", lcd_controller_at(i)->name);
        }
    }
    for (unsigned int i = 0; lcd_rom_name(i); i++) {
        printf("rom %s\n", lcd_rom_name(i));
    }
    return 0;
}
