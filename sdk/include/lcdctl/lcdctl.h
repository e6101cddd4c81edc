/* SPDX-License-Identifier: MIT */
/*
 * The C interface. Each call does what its namesake in <lcdctl/display.hpp>, <lcdctl/keypad.hpp> or
 * <lcdctl/widgets.hpp> does.
 *
 *     struct lcdctl_display *lcd = lcdctl_open(NULL, 0);
 *     if (!lcd || lcdctl_set_row(lcd, 0, "Hello", LCDCTL_CENTRE) < 0)
 *         fprintf(stderr, "%s\n", lcdctl_last_error());
 *     lcdctl_close(lcd);
 *
 * A failure gives -1 or null, and sets errno. A null handle or text is EINVAL. Text is UTF-8, and
 * text that is handed out is the caller's to free(). Times are milliseconds; -1 is for ever. A
 * signal handler ends a wait with EINTR, and a thread that waits can be cancelled.
 */
#ifndef LCDCTL_LCDCTL_H
#define LCDCTL_LCDCTL_H

#include <lcdctl/export.hpp>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct lcdctl_display;
struct lcdctl_keypad;
struct lcdctl_marquee;

/* Shows the user's glyph 0, whose byte would end a string. The others are "\1" to "\7". */
#define LCDCTL_GLYPH_0 "\356\200\200"

/* Bits for lcdctl_open(), lcdctl_open_layer(), lcdctl_post_alert() and lcdctl_features(). */
enum { LCDCTL_READ_ONLY = 1 };
enum { LCDCTL_LIT = 1 };
enum { LCDCTL_PASS_KEYS = 1 };
enum {
    LCDCTL_HAS_BACKLIGHT = 1,
    LCDCTL_HAS_COLOUR = 2,
    LCDCTL_HAS_DIMMING = 4,
    LCDCTL_HAS_CONTRAST = 8
};

enum lcdctl_alignment { LCDCTL_LEFT, LCDCTL_CENTRE, LCDCTL_RIGHT };
enum lcdctl_cursor_style {
    LCDCTL_CURSOR_HIDDEN,
    LCDCTL_CURSOR_UNDERLINE,
    LCDCTL_CURSOR_BLINKING,
    LCDCTL_CURSOR_UNDERLINE_BLINKING
};
enum lcdctl_entry {
    LCDCTL_INCREMENT,
    LCDCTL_DECREMENT,
    LCDCTL_INCREMENT_SHIFT,
    LCDCTL_DECREMENT_SHIFT
};
enum lcdctl_key {
    LCDCTL_KEY_UP,
    LCDCTL_KEY_DOWN,
    LCDCTL_KEY_LEFT,
    LCDCTL_KEY_RIGHT,
    LCDCTL_KEY_SELECT,
    LCDCTL_KEY_OTHER,
    LCDCTL_KEY_BACK
};
enum lcdctl_key_action { LCDCTL_RELEASED, LCDCTL_PRESSED, LCDCTL_REPEATED };

/* One field of a frame. A width of -1 reaches the end of the row. */
struct lcdctl_span {
    int row;
    int column;
    int width;
    int alignment;
    const char* text;
};

struct lcdctl_key_event {
    int key;
    int action;
    int code;
};

LCDCTL_API const char* lcdctl_version(void);

/* The cause and cure of this thread's last failure, as one line. It lasts until the next. */
LCDCTL_API const char* lcdctl_last_error(void);

/* Handles. A null device is the default one, and closing null does nothing. */

LCDCTL_API struct lcdctl_display* lcdctl_open(const char* device, int flags);
LCDCTL_API struct lcdctl_display* lcdctl_open_window(struct lcdctl_display* lcd, int row,
                                                     int column, int rows, int columns);
/* With 0 rows or columns it takes as many as there are. */
LCDCTL_API struct lcdctl_display* lcdctl_open_layer(struct lcdctl_display* lcd, int row, int column,
                                                    int rows, int columns, int priority, int flags);
LCDCTL_API void lcdctl_close(struct lcdctl_display* lcd);
/* Lets go of the panel while other threads may be calling. They get EBADF. Close it afterwards. */
LCDCTL_API void lcdctl_release(struct lcdctl_display* lcd);

/*
 * The process's own handle on the default panel, which follows it if it is attached anew. It is for
 * one thread at a time, and must not be closed.
 */
LCDCTL_API struct lcdctl_display* lcdctl_default(void);

/*
 * Given what a call on lcdctl_default() gave, waits for the glass unless that failed. If the panel
 * could not be opened, errno and the message say so again.
 */
LCDCTL_API int lcdctl_settle(int result);

LCDCTL_API const char* lcdctl_device(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_rows(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_columns(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_features(struct lcdctl_display* lcd);

/* Text */

LCDCTL_API int lcdctl_print(struct lcdctl_display* lcd, const char* text);
LCDCTL_API int lcdctl_print_at(struct lcdctl_display* lcd, int row, int column, const char* text);
LCDCTL_API int lcdctl_set_row(struct lcdctl_display* lcd, int row, const char* text, int alignment);
LCDCTL_API int lcdctl_draw(struct lcdctl_display* lcd, const struct lcdctl_span* spans, int count);
/* At most `most` characters, or with -1 all. A character that the text leaves unfinished is ended.
 */
LCDCTL_API int lcdctl_enter(struct lcdctl_display* lcd, const char* text, int most);
LCDCTL_API int lcdctl_write_terminal(struct lcdctl_display* lcd, const char* bytes);
LCDCTL_API int lcdctl_measure(struct lcdctl_display* lcd, const char* text);
/* The rows, with newlines between them. */
LCDCTL_API char* lcdctl_read(struct lcdctl_display* lcd);
/* 0 if no layer hides it, 1 if some hide a part, and 2 if they hide all. */
LCDCTL_API int lcdctl_covered(struct lcdctl_display* lcd);

/* Alerts, as in <lcdctl/alert.hpp>. The name may be null, and with a time of -1 a key ends it. */

LCDCTL_API int lcdctl_post_alert(struct lcdctl_display* lcd, const char* text, const char* name,
                                 int time, int flags);
/* With a null name, every alert. Gives how many there were. */
LCDCTL_API int lcdctl_cancel_alert(struct lcdctl_display* lcd, const char* name);

/* Cursor and modes. A positive count goes right. */

LCDCTL_API int lcdctl_get_cursor(struct lcdctl_display* lcd, int* row, int* column);
LCDCTL_API int lcdctl_move_to(struct lcdctl_display* lcd, int row, int column);
LCDCTL_API int lcdctl_move_to_line(struct lcdctl_display* lcd, int line, int position);
LCDCTL_API int lcdctl_move_cursor(struct lcdctl_display* lcd, int count);
LCDCTL_API int lcdctl_home(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_clear(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_set_cursor_style(struct lcdctl_display* lcd, int style);
LCDCTL_API int lcdctl_set_display(struct lcdctl_display* lcd, bool on);
LCDCTL_API int lcdctl_shift_text(struct lcdctl_display* lcd, int count);
LCDCTL_API int lcdctl_set_entry_mode(struct lcdctl_display* lcd, int mode);

/* Glyphs and light */

LCDCTL_API int lcdctl_define_glyph(struct lcdctl_display* lcd, int slot, const uint8_t* rows,
                                   int count);
LCDCTL_API int lcdctl_release_glyph(struct lcdctl_display* lcd, int slot);
LCDCTL_API int lcdctl_get_backlight(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_set_backlight(struct lcdctl_display* lcd, bool on);
LCDCTL_API int lcdctl_set_light(struct lcdctl_display* lcd, int red, int green, int blue);
LCDCTL_API int lcdctl_light_for(struct lcdctl_display* lcd, int time);
LCDCTL_API int lcdctl_set_contrast(struct lcdctl_display* lcd, int level);

/* The controller's own accesses. The reads give a byte. */

LCDCTL_API int lcdctl_write_instruction(struct lcdctl_display* lcd, uint8_t byte);
LCDCTL_API int lcdctl_write_data(struct lcdctl_display* lcd, uint8_t byte);
LCDCTL_API int lcdctl_read_data(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_read_status(struct lcdctl_display* lcd);

/* Waiting */

LCDCTL_API int lcdctl_sync(struct lcdctl_display* lcd);
/* 1 once the panel is back, or 0 if time runs out. */
LCDCTL_API int lcdctl_reconnect(struct lcdctl_display* lcd, int timeout);

/* Widgets. Those of several rows have newlines between them. */

LCDCTL_API char* lcdctl_progress_bar(double fraction, int width);
/* If `low` or `high` is NaN, from the least of the values to the greatest. */
LCDCTL_API char* lcdctl_sparkline(const double* values, int count, double low, double high);
LCDCTL_API char* lcdctl_big_text(struct lcdctl_display* lcd, const char* text, int height);
LCDCTL_API char* lcdctl_wrap(struct lcdctl_display* lcd, const char* text, int width);
LCDCTL_API char* lcdctl_ellipsis(struct lcdctl_display* lcd, const char* text, int width);

LCDCTL_API struct lcdctl_marquee* lcdctl_marquee_open(struct lcdctl_display* lcd, int row,
                                                      int column, int width, const char* text,
                                                      int gap);
/* Moves the text left by that many cells, and draws it. */
LCDCTL_API int lcdctl_marquee_draw(struct lcdctl_marquee* marquee, struct lcdctl_display* lcd,
                                   int cells);
LCDCTL_API int lcdctl_marquee_period(struct lcdctl_marquee* marquee);
LCDCTL_API void lcdctl_marquee_close(struct lcdctl_marquee* marquee);

/* Keys */

LCDCTL_API struct lcdctl_keypad* lcdctl_keypad_open(const char* device);
LCDCTL_API struct lcdctl_keypad* lcdctl_keypad_open_panel(struct lcdctl_display* lcd);
LCDCTL_API void lcdctl_keypad_close(struct lcdctl_keypad* keys);
/* As lcdctl_release(). A thread that waits for a key wakes. */
LCDCTL_API void lcdctl_keypad_release(struct lcdctl_keypad* keys);
LCDCTL_API const char* lcdctl_keypad_device(struct lcdctl_keypad* keys);
LCDCTL_API int lcdctl_keypad_descriptor(struct lcdctl_keypad* keys);
/* 1 with an event, or 0 if time runs out. */
LCDCTL_API int lcdctl_keypad_read(struct lcdctl_keypad* keys, struct lcdctl_key_event* event,
                                  int timeout);
/* On a "sim:" keypad: a press and a release. */
LCDCTL_API int lcdctl_keypad_simulate(struct lcdctl_keypad* keys, int key);

#ifdef __cplusplus
}
#endif

#endif
