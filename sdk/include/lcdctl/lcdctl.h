/* SPDX-License-Identifier: MIT */
/*
 * The C interface. Each call does what its namesake in the C++ headers does.
 *
 *     struct lcdctl_display *lcd = lcdctl_open(NULL, 0);
 *     if (!lcd || lcdctl_set_row(lcd, 0, "Hello", LCDCTL_CENTRE) < 0)
 *         fprintf(stderr, "%s\n", lcdctl_last_error());
 *     lcdctl_close(lcd);
 *
 * A failure gives -1 or null, and sets errno. A null handle or text is EINVAL. Text is UTF-8, and
 * text that is handed out is the caller's to free(). Times are milliseconds; -1 is for ever. A
 * signal handler ends a wait with EINTR, and a thread that waits can be cancelled. Handles may be
 * closed in any order.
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
struct lcdctl_front_panel;
struct lcdctl_held_alert;
struct lcdctl_keypad;
struct lcdctl_marquee;
struct lcdctl_menu;
struct lcdctl_simulation;
struct lcdctl_snap; /* a snapshot; <linux/lcdctl.h> has the longer name */
struct lcdctl_template;

/* Shows the user's glyph 0, whose byte would end a string. The others are "\1" to "\7". */
#define LCDCTL_GLYPH_0 "\356\200\200"

/* Bits for lcdctl_open(), lcdctl_open_layer(), lcdctl_post_alert() and lcdctl_features(). */
enum { LCDCTL_READ_ONLY = 1 };
enum { LCDCTL_LIT = 1, LCDCTL_GIVES_WAY = 2 };
enum { LCDCTL_PASS_KEYS = 1, LCDCTL_FLUSH_LEFT = 2, LCDCTL_FLUSH_RIGHT = 4 };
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
enum lcdctl_ending { LCDCTL_EXPIRED = 1, LCDCTL_DISMISSED, LCDCTL_REPLACED, LCDCTL_CANCELLED };

/* The codes of a knob's steps, whose keys are Down and Up. */
enum { LCDCTL_CLOCKWISE = 178, LCDCTL_ANTICLOCKWISE = 177 };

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

/* What sysfs says of a panel. */
struct lcdctl_panel_status {
    int rows;
    int columns;
    char wiring[32];
    char rom[32];
    char bus_device[64];
    char status[32];
    uint64_t bytes_sent;
    uint64_t bus_errors;
    uint64_t repairs;
    uint64_t repair_period_ms;
};

/*
 * A callback that gives a negative number fails the call that ran it: with the error of the
 * callback's last failed call to this library, or else with the errno that it set, or ECANCELED.
 */
/* NOLINTBEGIN(modernize-use-using): this is C */
typedef int lcdctl_on_action(void* data);
typedef int lcdctl_on_change(const char* name, void* data);
typedef int lcdctl_on_home(struct lcdctl_display* lcd, void* data);
/* NOLINTEND(modernize-use-using) */

LCDCTL_API const char* lcdctl_version(void);

/* The cause and cure of this thread's last failure, as one line. It lasts until the next. */
LCDCTL_API const char* lcdctl_last_error(void);

/* Panels. A null device is the default one. */

LCDCTL_API char* lcdctl_default_device(void);
/* Their nodes, with newlines between them. */
LCDCTL_API char* lcdctl_list_panels(void);
/* 1 once it can be opened, or 0 if time runs out. */
LCDCTL_API int lcdctl_wait_for_panel(const char* device, int timeout);
LCDCTL_API int lcdctl_get_panel_status(const char* device, struct lcdctl_panel_status* status);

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
/* The same with no blanks at the end of a row or of the text, for a test to compare. */
LCDCTL_API char* lcdctl_text_of(struct lcdctl_display* lcd);

/* Sharing */

/* 0 if no layer hides it, 1 if some hide a part, and 2 if they hide all. */
LCDCTL_API int lcdctl_covered(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_let_pages_return(struct lcdctl_display* lcd, bool only_closed);
/* 1, or 0 if the key is LCDCTL_KEY_OTHER and the panel does not map the code. */
LCDCTL_API int lcdctl_send_key(struct lcdctl_display* lcd, const struct lcdctl_key_event* event);

/* Alerts, as in <lcdctl/alert.hpp>. The name may be null, and with a time of -1 a key ends it. */

LCDCTL_API int lcdctl_post_alert(struct lcdctl_display* lcd, const char* text, const char* name,
                                 int time, int flags);
/* With a null name, every alert. Gives how many there were. */
LCDCTL_API int lcdctl_cancel_alert(struct lcdctl_display* lcd, const char* name);

/* An alert that also ends when it is closed. */
LCDCTL_API struct lcdctl_held_alert* lcdctl_held_alert_open(struct lcdctl_display* lcd,
                                                            const char* text, const char* name,
                                                            int time, int flags);
LCDCTL_API void lcdctl_held_alert_close(struct lcdctl_held_alert* alert);
/* As lcdctl_release(). */
LCDCTL_API void lcdctl_held_alert_release(struct lcdctl_held_alert* alert);
/* An lcdctl_ending, or 0 if time runs out. */
LCDCTL_API int lcdctl_held_alert_wait(struct lcdctl_held_alert* alert, int timeout);
LCDCTL_API int lcdctl_held_alert_descriptor(struct lcdctl_held_alert* alert);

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
LCDCTL_API int lcdctl_set_brightness(struct lcdctl_display* lcd, int level);
LCDCTL_API int lcdctl_light_for(struct lcdctl_display* lcd, int time);
LCDCTL_API int lcdctl_sleep_light(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_set_contrast(struct lcdctl_display* lcd, int level);

/* The controller's own accesses. The reads give a byte. */

LCDCTL_API int lcdctl_write_instruction(struct lcdctl_display* lcd, uint8_t byte);
LCDCTL_API int lcdctl_write_data(struct lcdctl_display* lcd, uint8_t byte);
LCDCTL_API int lcdctl_read_data(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_read_status(struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_resync(struct lcdctl_display* lcd);

/* Snapshots: the whole panel at one instant */

LCDCTL_API struct lcdctl_snap* lcdctl_snapshot_open(struct lcdctl_display* lcd);
LCDCTL_API void lcdctl_snapshot_close(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_rows(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_columns(struct lcdctl_snap* snapshot);
LCDCTL_API int64_t lcdctl_snapshot_changes(struct lcdctl_snap* snapshot);
LCDCTL_API char* lcdctl_snapshot_text(struct lcdctl_snap* snapshot, int row);
LCDCTL_API char* lcdctl_snapshot_shown(struct lcdctl_snap* snapshot, int row);
/* All the rows as they are seen, in a frame, safe for a terminal. */
LCDCTL_API char* lcdctl_snapshot_framed(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_code(struct lcdctl_snap* snapshot, int row, int column);
/* These two need room for 11 rows of dots, and give how many there are: 0 for a slot with none. */
LCDCTL_API int lcdctl_snapshot_picture(struct lcdctl_snap* snapshot, int row, int column,
                                       bool blink_lit, uint8_t* dots);
LCDCTL_API int lcdctl_snapshot_user_glyph(struct lcdctl_snap* snapshot, int slot, uint8_t* dots);
LCDCTL_API int lcdctl_snapshot_display_on(struct lcdctl_snap* snapshot, int row);
/* 1, or 0 if the cursor is off the glass. */
LCDCTL_API int lcdctl_snapshot_cursor(struct lcdctl_snap* snapshot, int* row, int* column);
LCDCTL_API int lcdctl_snapshot_cursor_style(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_shift(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_entry_mode(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_backlight(struct lcdctl_snap* snapshot);
/* 0xRRGGBB */
LCDCTL_API int lcdctl_snapshot_light(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_contrast(struct lcdctl_snap* snapshot);
LCDCTL_API int lcdctl_snapshot_layers(struct lcdctl_snap* snapshot);

/* Waiting */

/* 1 once anyone has changed the panel since that snapshot, or 0 if time runs out. */
LCDCTL_API int lcdctl_wait_for_change(struct lcdctl_display* lcd, struct lcdctl_snap* since,
                                      int timeout);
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

/* Templates, whose language is in <lcdctl/template.hpp>. Each is for one thread at a time. */

LCDCTL_API struct lcdctl_template* lcdctl_template_open(const char* text);
LCDCTL_API void lcdctl_template_close(struct lcdctl_template* screen);
LCDCTL_API int lcdctl_template_set(struct lcdctl_template* screen, const char* name,
                                   const char* value);
LCDCTL_API int lcdctl_template_set_number(struct lcdctl_template* screen, const char* name,
                                          double value);
/* The names in it, with newlines between them. */
LCDCTL_API char* lcdctl_template_uses(struct lcdctl_template* screen);
LCDCTL_API int lcdctl_template_rows(struct lcdctl_template* screen);
/* What is too long is cut. */
LCDCTL_API int lcdctl_template_draw(struct lcdctl_template* screen, struct lcdctl_display* lcd);
/* What is too long scrolls, and is drawn as it stands that long after it first showed. */
LCDCTL_API int lcdctl_template_draw_at(struct lcdctl_template* screen, struct lcdctl_display* lcd,
                                       int time);

/* Keys */

/* 1 clockwise, -1 anticlockwise, and 0 for a button. Neither of these two can fail. */
LCDCTL_API int lcdctl_key_knob(const struct lcdctl_key_event* event);
/* What it adds to a number: 1 for Up or clockwise, -1 for Down or anticlockwise, or else 0. */
LCDCTL_API int lcdctl_key_step(const struct lcdctl_key_event* event);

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
/* One event, of its code or, if that is 0, of its key. */
LCDCTL_API int lcdctl_keypad_simulate_event(struct lcdctl_keypad* keys,
                                            const struct lcdctl_key_event* event);

/*
 * Menus. A menu holds its settings' values, under names. It is for one thread at a time, together
 * with its submenus and its front panel. A title, a unit, an alphabet or a callback may be null.
 */

LCDCTL_API struct lcdctl_menu* lcdctl_menu_open(const char* title);
LCDCTL_API void lcdctl_menu_close(struct lcdctl_menu* menu);
LCDCTL_API int lcdctl_menu_add_action(struct lcdctl_menu* menu, const char* label,
                                      lcdctl_on_action* run, void* data);
/* An action that asks first. */
LCDCTL_API int lcdctl_menu_add_confirm(struct lcdctl_menu* menu, const char* label,
                                       lcdctl_on_action* run, void* data);
LCDCTL_API int lcdctl_menu_add_toggle(struct lcdctl_menu* menu, const char* name, const char* label,
                                      bool on);
/* `names` has newlines between them. */
LCDCTL_API int lcdctl_menu_add_choice(struct lcdctl_menu* menu, const char* name, const char* label,
                                      const char* names, int index);
LCDCTL_API int lcdctl_menu_add_number(struct lcdctl_menu* menu, const char* name, const char* label,
                                      double value, double least, double most, double step,
                                      const char* unit);
LCDCTL_API int lcdctl_menu_add_text(struct lcdctl_menu* menu, const char* name, const char* label,
                                    const char* value, int longest, const char* alphabet);
/*
 * A handle to fill it through. The submenu stays when that is closed, and goes when the list above
 * is cleared; the handle then gives EBADF.
 */
LCDCTL_API struct lcdctl_menu* lcdctl_menu_add_submenu(struct lcdctl_menu* menu, const char* label);
LCDCTL_API int lcdctl_menu_on_change(struct lcdctl_menu* menu, lcdctl_on_change* run, void* data);
LCDCTL_API int lcdctl_menu_set_back_label(struct lcdctl_menu* menu, const char* label);
LCDCTL_API int lcdctl_menu_clear(struct lcdctl_menu* menu);

/* These act on the whole menu, even through a submenu's handle. */

/* A number; 0 or 1 for a toggle; a choice's index. A failure gives NaN. */
LCDCTL_API double lcdctl_menu_value(struct lcdctl_menu* menu, const char* name);
/* The text is the menu's, and lasts until that name is next asked for or the menu is closed. */
LCDCTL_API const char* lcdctl_menu_shown(struct lcdctl_menu* menu, const char* name);
LCDCTL_API int lcdctl_menu_set_value(struct lcdctl_menu* menu, const char* name, double value);
LCDCTL_API int lcdctl_menu_set_text(struct lcdctl_menu* menu, const char* name, const char* value);
/* 1, or 0 if that key has left the menu. */
LCDCTL_API int lcdctl_menu_press(struct lcdctl_menu* menu, const struct lcdctl_key_event* event);
LCDCTL_API int lcdctl_menu_draw(struct lcdctl_menu* menu, struct lcdctl_display* lcd);
LCDCTL_API int lcdctl_menu_reset(struct lcdctl_menu* menu);

/* Front panels: a home screen, a menu and the keys */

LCDCTL_API struct lcdctl_front_panel* lcdctl_front_panel_open(struct lcdctl_display* lcd,
                                                              struct lcdctl_keypad* keys,
                                                              struct lcdctl_menu* menu,
                                                              lcdctl_on_home* home, void* data);
LCDCTL_API void lcdctl_front_panel_close(struct lcdctl_front_panel* panel);
LCDCTL_API int lcdctl_front_panel_set_times(struct lcdctl_front_panel* panel, int refresh, int home,
                                            int dark);
LCDCTL_API int lcdctl_front_panel_run(struct lcdctl_front_panel* panel);
/* Another thread, or a signal handler, may call this one. */
LCDCTL_API void lcdctl_front_panel_stop(struct lcdctl_front_panel* panel);
LCDCTL_API int lcdctl_front_panel_go_home(struct lcdctl_front_panel* panel);
LCDCTL_API int lcdctl_front_panel_in_menu(struct lcdctl_front_panel* panel);
/* In a loop of your own, poll() the descriptor with the time-out, and then update. */
LCDCTL_API int lcdctl_front_panel_descriptor(struct lcdctl_front_panel* panel);
LCDCTL_API int lcdctl_front_panel_timeout(struct lcdctl_front_panel* panel);
/* 1, or 0 if it has been stopped. A test may have it `skip` time, and so need not sleep. */
LCDCTL_API int lcdctl_front_panel_update(struct lcdctl_front_panel* panel, int skip);

/* For tests: what befalls a "sim:" panel. Its clock stands still but for advance. */

LCDCTL_API struct lcdctl_simulation* lcdctl_simulation_open(const char* device);
LCDCTL_API void lcdctl_simulation_close(struct lcdctl_simulation* world);
LCDCTL_API int lcdctl_simulation_advance(struct lcdctl_simulation* world, int time);
LCDCTL_API int lcdctl_simulation_set_away(struct lcdctl_simulation* world, bool away);
LCDCTL_API int lcdctl_simulation_detach(struct lcdctl_simulation* world);
LCDCTL_API int lcdctl_simulation_attach(struct lcdctl_simulation* world);

#ifdef __cplusplus
}
#endif

#endif
