/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * What text does to a rectangle of the screen: moving, wrapping, scrolling and
 * erasing. Rows and columns count from the rectangle's corner.
 */
#ifndef LCD_AREA_H
#define LCD_AREA_H

#include "screen.h"

int lcd_area_cell(const struct lcd_screen *screen, const struct lcd_area *area, int row,
		  int column);

/* Puts the cursor exactly there, which may be past the row's end. */
void lcd_area_place(struct lcd_area *area, int row, int column);

/* Moves the cursor, clamped to the area. */
void lcd_area_move(struct lcd_area *area, int row, int column);

/* Moves along the row, up to just past its end. A scroll that is owed stays so. */
void lcd_area_move_along(struct lcd_area *area, int column);

/* The column that a step back counts from: past a full row, unless wrapping was off. */
int lcd_area_column(const struct lcd_area *area);

/* The cursor's row, counting the one below the area while a scroll is owed. */
int lcd_area_row(const struct lcd_area *area);

/* Does the scroll that a newline has left owing, if any. */
void lcd_area_pay_scroll(struct lcd_screen *screen, struct lcd_area *area);

/* Takes the cell under the cursor for a letter, and moves on without wrapping. */
int lcd_area_take_cell(struct lcd_screen *screen, struct lcd_area *area);

/* As a terminal: wraps and scrolls first. Gives -1 if the letter is dropped. */
int lcd_area_next_cell(struct lcd_screen *screen, struct lcd_area *area);

void lcd_area_return(struct lcd_area *area);
void lcd_area_newline(struct lcd_screen *screen, struct lcd_area *area);

/* Blanks a row's columns from @first up to, but not including, @end. */
void lcd_area_blank(struct lcd_screen *screen, const struct lcd_area *area, int row, int first,
		    int end);

/* Blanks all of one controller's DDRAM. With @linger, a hold must be under way. */
void lcd_area_blank_chip(struct lcd_screen *screen, int chip, bool linger);

/*
 * Blanks the area and homes its cursor; for the whole screen, also the hidden
 * cells and the shift. With @linger, a hold must be under way.
 */
void lcd_area_clear(struct lcd_screen *screen, struct lcd_area *area, bool linger);

/* The address counter follows the panel's cursor, if that has moved. */
void lcd_area_push_cursor(struct lcd_screen *screen);

/* The panel's cursor follows the address counter. */
void lcd_area_pull_cursor(struct lcd_screen *screen);

#endif /* LCD_AREA_H */
