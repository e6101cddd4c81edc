// SPDX-License-Identifier: MIT
/* Prints the names in the driver's own tables, for table.py. */

#include "core/chip/boards.h"
#include "core/chip/hardware.h"
#include "core/text/charset.h"

#include <stdio.h>

int main(void) {
    for (unsigned int i = 0; lcd_wiring_word(i); i++) {
        const char* name = lcd_wiring_word(i);
        const struct lcd_wiring* wiring = lcd_wiring_at(lcd_wiring_by_name(name));
        printf("wiring %s %d %d %d %d %d\n", name, lcd_wiring_by_name(name),
               wiring->link == LCD_LINK_I2C, wiring->link == LCD_LINK_GPIO || wiring->port_pins,
               wiring->port_pins, lcd_wiring_address(name));
    }
    for (unsigned int i = 0; lcd_board_at(i); i++) {
        printf("board %s %s %d\n", lcd_board_at(i)->name,
               lcd_wiring_at(lcd_board_at(i)->wiring)->name, lcd_board_at(i)->light_address);
    }
    for (unsigned int i = 0; lcd_parallel_controller(i); i++) {
        printf("controller %s\n", lcd_parallel_controller(i)->name);
    }
    for (unsigned int i = 0; lcd_rom_name(i); i++) {
        printf("rom %s\n", lcd_rom_name(i));
    }
    return 0;
}
