// SPDX-License-Identifier: MIT
#include "panel/modes.hpp"
#include "panel/snapshot_impl.hpp"
#include "text/checks.hpp"
#include "text/core.hpp"
#include "text/utf8.hpp"

#include <ostream>

namespace lcdctl {

const lcdctl_controller& Snapshot::Impl::current() const noexcept {
    return state.controller[state.current_controller == 0 ? 0 : 1];
}

const lcdctl_controller& Snapshot::Impl::controller_of(int row) const {
    check_index(device, "row", row, info.rows);
    return state.controller[info.controllers > 1 ? row / 2 : 0];
}

Glyph Snapshot::Impl::dots(const lcdctl_controller& controller, int slot) const {
    Glyph rows{};
    const int start = hd44780_slot_address(function, slot);
    for (int row = 0; row < hd44780_glyph_rows(function); ++row) {
        rows.at(row) = controller.cgram[start + row] & HD44780_GLYPH_DOTS;
    }
    return rows;
}

std::string Snapshot::Impl::text(Position start, int count) const {
    check_index(device, "row", start.row, info.rows);
    std::string line;
    for (int column = start.column; column < start.column + count; ++column) {
        append_utf8(line, state.character[start.row][column]);
    }
    return line;
}

Snapshot::Snapshot(std::shared_ptr<const Impl> impl) noexcept : impl_(std::move(impl)) {}

const Snapshot::Impl& Snapshot::impl() const noexcept {
    return or_empty(impl_);
}

const Info& Snapshot::info() const noexcept {
    return impl().info;
}

std::uint64_t Snapshot::changes() const noexcept {
    return impl().state.changes;
}

std::string Snapshot::text(int row) const {
    return impl().text({row, 0}, info().columns);
}

std::string Snapshot::shown(int row) const {
    if (impl().controller_of(row).shift == 0) {
        return text(row);
    }
    // The driver notes characters by unshifted cell, so here only the codes can tell.
    std::string line;
    for (int column = 0; column < info().columns; ++column) {
        const std::uint8_t shown = code({row, column});
        const int slot = hd44780_code_slot(impl().function, shown);
        if (slot < 0) {
            append_utf8(line, rom_character(info().rom, shown));
            continue;
        }
        const std::uint32_t owner = impl().state.slot_owner[slot];
        append_utf8(line, owner == LCDCTL_SLOT_USER || owner == LCDCTL_SLOT_FREE ? slot : owner);
    }
    return line;
}

std::uint8_t Snapshot::code(Position cell) const {
    check_cell(impl().device, cell, info().rows, info().columns);
    return impl().state.code[cell.row][cell.column];
}

std::optional<Glyph> Snapshot::dots(Position cell) const {
    const int slot = hd44780_code_slot(impl().function, code(cell));
    if (slot < 0) {
        return std::nullopt;
    }
    return impl().dots(impl().controller_of(cell.row), slot);
}

bool Snapshot::display_on(int row) const {
    const int own = impl().controller_of(row).display;
    return ((layers() > 0 ? impl().state.display : own) & LCDCTL_DISPLAY_ON) != 0;
}

std::optional<Position> Snapshot::cursor() const noexcept {
    if (!impl_ || impl().state.cursor_row == LCDCTL_NOWHERE) {
        return std::nullopt;
    }
    return Position{impl().state.cursor_row, impl().state.cursor_column};
}

CursorStyle Snapshot::cursor_style() const noexcept {
    return cursor_style_of(layers() > 0 ? impl().state.display : impl().current().display);
}

int Snapshot::shift() const noexcept {
    return impl().current().shift;
}

EntryMode Snapshot::entry_mode() const noexcept {
    return entry_mode_of(impl().current().entry_mode);
}

std::optional<Glyph> Snapshot::user_glyph(int slot) const {
    check_index(impl().device, "glyph slot", slot, info().glyph_slots);
    if (impl().state.slot_owner[slot] != LCDCTL_SLOT_USER) {
        return std::nullopt;
    }
    return impl().dots(impl().current(), slot);
}

bool Snapshot::backlight() const noexcept {
    return impl().state.backlight != 0;
}

Colour Snapshot::colour() const noexcept {
    return info().has_colour ? static_cast<Colour>(impl().state.colour) : Colour::white;
}

Light Snapshot::light() const noexcept {
    const auto level = [&](int index) -> std::uint8_t {
        const bool lit = (static_cast<int>(colour()) >> index & 1) != 0;
        return impl().dimmable ? impl().state.level[index] : lit ? LCDCTL_MAX_LEVEL : 0;
    };
    return {level(0), level(1), level(2)};
}

int Snapshot::layers() const noexcept {
    return impl().state.layers;
}

int Snapshot::contrast() const noexcept {
    return impl().state.contrast;
}

std::ostream& operator<<(std::ostream& out, const Snapshot& snapshot) {
    const auto columns = static_cast<std::size_t>(snapshot.info().columns);
    const std::string edge = "+" + std::string(columns, '-') + "+\n";
    std::string picture = edge;
    for (int row = 0; row < snapshot.info().rows; ++row) {
        picture += '|';
        for (const char byte :
             snapshot.display_on(row) ? snapshot.shown(row) : std::string(columns, ' ')) {
            if (is_control(byte)) {
                append_utf8(picture, U'₀' + byte % LCDCTL_MAX_SLOTS);
            } else {
                picture += byte;
            }
        }
        picture += "|\n";
    }
    return out << picture + edge;
}

char32_t rom_character(Rom rom, std::uint8_t code) noexcept {
    if (code < HD44780_FIRST_ROM_CODE || lcd_rom_name(static_cast<unsigned>(rom)) == nullptr) {
        return LCDCTL_ROM_CHARACTER + code;
    }
    return lcd_rom_character(static_cast<lcdctl_rom>(rom), code);
}

} // namespace lcdctl
