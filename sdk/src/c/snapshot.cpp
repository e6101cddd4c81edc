// SPDX-License-Identifier: MIT
// The C interface to Snapshot.
#include "c/boundary.hpp"

#include <algorithm>
#include <sstream>

struct lcdctl_snap : lcdctl::Snapshot {};

using namespace lcdctl;
using namespace lcdctl::c;

namespace {

int copy_dots(const Snapshot& snapshot, const std::optional<Glyph>& glyph, std::uint8_t* dots) {
    const int count = glyph ? snapshot.info().glyph_rows : 0;
    std::copy_n(glyph.value_or(Glyph()).begin(), count, given(dots, "room for dots"));
    return count;
}

} // namespace

lcdctl_snap* lcdctl_snapshot_open(lcdctl_display* lcd) {
    return attempt([&] { return new lcdctl_snap{given(lcd)->snapshot()}; });
}

void lcdctl_snapshot_close(lcdctl_snap* snapshot) {
    delete snapshot;
}

int lcdctl_wait_for_change(lcdctl_display* lcd, lcdctl_snap* since, int timeout) {
    return attempt([&] { return given(lcd)->wait_for_change(*given(since), time_of(timeout)); });
}

int lcdctl_snapshot_rows(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->info().rows; });
}

int lcdctl_snapshot_columns(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->info().columns; });
}

int64_t lcdctl_snapshot_changes(lcdctl_snap* snapshot) {
    return attempt([&] { return static_cast<std::int64_t>(given(snapshot)->changes()); });
}

char* lcdctl_snapshot_text(lcdctl_snap* snapshot, int row) {
    return attempt([&] { return hand_out({given(snapshot)->text(row)}); });
}

char* lcdctl_snapshot_shown(lcdctl_snap* snapshot, int row) {
    return attempt([&] { return hand_out({given(snapshot)->shown(row)}); });
}

char* lcdctl_snapshot_framed(lcdctl_snap* snapshot) {
    return attempt([&] {
        std::ostringstream out;
        out << *given(snapshot);
        return hand_out({out.str()});
    });
}

int lcdctl_snapshot_code(lcdctl_snap* snapshot, int row, int column) {
    return attempt([&] { return given(snapshot)->code({row, column}); });
}

int lcdctl_snapshot_picture(lcdctl_snap* snapshot, int row, int column, bool blink_lit,
                            uint8_t* dots) {
    return attempt([&] {
        const Glyph seen = given(snapshot)->picture({row, column}, blink_lit);
        return copy_dots(*snapshot, seen, dots);
    });
}

int lcdctl_snapshot_user_glyph(lcdctl_snap* snapshot, int slot, uint8_t* dots) {
    return attempt([&] {
        const auto defined = given(snapshot)->user_glyph(slot);
        return copy_dots(*snapshot, defined, dots);
    });
}

int lcdctl_snapshot_display_on(lcdctl_snap* snapshot, int row) {
    return attempt([&] { return given(snapshot)->display_on(row); });
}

int lcdctl_snapshot_cursor(lcdctl_snap* snapshot, int* row, int* column) {
    return attempt([&] {
        const auto cell = given(snapshot)->cursor();
        *given(row, "row") = cell ? cell->row : -1;
        *given(column, "column") = cell ? cell->column : -1;
        return cell.has_value();
    });
}

int lcdctl_snapshot_cursor_style(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->cursor_style(); });
}

int lcdctl_snapshot_shift(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->shift(); });
}

int lcdctl_snapshot_entry_mode(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->entry_mode(); });
}

int lcdctl_snapshot_backlight(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->backlight(); });
}

int lcdctl_snapshot_contrast(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->contrast(); });
}

int lcdctl_snapshot_layers(lcdctl_snap* snapshot) {
    return attempt([&] { return given(snapshot)->layers(); });
}

int lcdctl_snapshot_light(lcdctl_snap* snapshot) {
    return attempt([&] {
        const Light light = given(snapshot)->light();
        return light.red << 16 | light.green << 8 | light.blue;
    });
}
