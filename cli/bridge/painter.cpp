// SPDX-License-Identifier: MIT
#include "bridge/painter.hpp"

#include <algorithm>
#include <bit>
#include <bitset>

namespace lcdctl::cli {
namespace {

constexpr int first_rom_code = 16;
constexpr std::uint8_t row_dots = 0x1f;

bool is_glyph(int code) {
    return code >= 0 && code < LCDCTL_MAX_SLOTS;
}

Dots dots_of(const lcdctl_picture& picture, int slot) {
    Dots dots{};
    std::ranges::transform(picture.glyph[slot], dots.begin(),
                           [](std::uint8_t row) { return byte_of(row & row_dots); });
    return dots;
}

/// For a user's glyph on a panel that has none: a character that is about as dark.
int stand_in(const Dots& dots) {
    int count = 0;
    for (const std::uint8_t row : dots)
        count += std::popcount(row);
    if (count > 24)
        return '#';
    if (count > 8)
        return '*';
    return count > 0 ? '.' : ' ';
}

} // namespace

Painter::Painter(Protocol& protocol, const lcdctl_info& info, bool has_glyphs,
                 std::optional<int> untouched_contrast)
    : protocol_(protocol), traits_(protocol.traits()), has_glyphs_(has_glyphs),
      untouched_contrast_(untouched_contrast), wanted_(info.rows, Row(info.columns, ' ')),
      shown_(info.rows, Row(info.columns, unknown)) {}

// Few protocols can turn the display off, and all can show blanks.
void Painter::want(const lcdctl_picture& picture) {
    picture_ = picture;
    for (std::size_t row = 0; row < wanted_.size(); ++row) {
        for (std::size_t column = 0; column < wanted_[row].size(); ++column) {
            int code = (picture.display & LCDCTL_DISPLAY_ON) != 0 ? picture.code[row][column] : ' ';
            if (code < first_rom_code)
                code %= LCDCTL_MAX_SLOTS;
            wanted_[row][column] =
                is_glyph(code) && !has_glyphs_ ? stand_in(dots_of(picture, code)) : code;
        }
    }
}

void Painter::place(const PanelCursor& cursor) {
    if (cursor_ != cursor)
        protocol_.place(cursor);
    cursor_ = cursor;
}

/// So that the cursor is not seen to run along with what is sent.
void Painter::make_way() {
    if (traits_.text_moves_cursor)
        place({});
}

void Painter::paint_row(std::size_t row, const Row& codes) {
    auto& shown = shown_[row];
    const auto differs = [&](int column) {
        const auto at = static_cast<std::size_t>(column);
        return codes[at] != shown[at] || (traits_.whole_rows && codes != shown);
    };
    const int width = static_cast<int>(codes.size());
    for (int first = 0; first < width; ++first) {
        if (!differs(first))
            continue;
        int last = first;
        for (int next = first + 1; next < width && next - last <= traits_.gap + 1; ++next) {
            if (codes[static_cast<std::size_t>(next)] == unknown)
                break;
            if (differs(next))
                last = next;
        }
        make_way();
        protocol_.write(static_cast<int>(row), first,
                        Bytes(codes.begin() + first, codes.begin() + last + 1));
        first = last;
    }
    shown = codes;
}

void Painter::paint_glyphs() {
    std::bitset<LCDCTL_MAX_SLOTS> changing;
    for (const auto& row : wanted_) {
        for (const int code : row) {
            const auto slot = static_cast<std::size_t>(code);
            if (is_glyph(code) && glyphs_.at(slot) != dots_of(picture_, code))
                changing.set(slot);
        }
    }
    if (changing.none())
        return;

    // A cell that is leaving a slot must not show the slot's next shape first.
    const auto changes = [&](int code) {
        return is_glyph(code) && changing[static_cast<std::size_t>(code)];
    };
    for (std::size_t row = 0; row < shown_.size(); ++row) {
        auto codes = shown_[row];
        for (std::size_t column = 0; column < codes.size(); ++column) {
            const int wanted = wanted_[row][column];
            if (changes(codes[column]) && codes[column] != wanted)
                codes[column] = changes(wanted) ? ' ' : wanted;
        }
        paint_row(row, codes);
    }
    make_way();
    for (int slot = 0; slot < LCDCTL_MAX_SLOTS; ++slot) {
        if (changes(slot))
            protocol_.define(
                slot, glyphs_.at(static_cast<std::size_t>(slot)).emplace(dots_of(picture_, slot)));
    }
}

void Painter::paint() {
    if (const auto levels = std::to_array(picture_.level); levels_ != levels)
        protocol_.light(levels_.emplace(levels));
    if (untouched_contrast_ != picture_.contrast && contrast_ != picture_.contrast) {
        untouched_contrast_.reset();
        protocol_.contrast(contrast_.emplace(picture_.contrast));
    }

    paint_glyphs();
    for (std::size_t row = 0; row < wanted_.size(); ++row)
        paint_row(row, wanted_[row]);

    const unsigned style = picture_.display & (LCDCTL_DISPLAY_CURSOR | LCDCTL_DISPLAY_BLINK);
    const bool seen = picture_.cursor_row != LCDCTL_NOWHERE && style != 0;
    place(seen ? PanelCursor{picture_.cursor_row, picture_.cursor_column, style} : PanelCursor{});
    protocol_.link().drain();
}

void Painter::restore_modes() {
    cursor_.reset();
    levels_.reset();
    contrast_.reset();
    protocol_.restore_modes();
}

void Painter::distrust() {
    piece_.reset();
    glyphs_ = {};
    for (auto& row : shown_)
        std::ranges::fill(row, unknown);
    restore_modes();
}

void Painter::begin_repair() {
    piece_ = piece_.value_or(0);
}

void Painter::repair_a_piece() {
    const std::size_t piece = piece_.value_or(0);
    piece_ = piece + 1;
    if (piece == 0)
        restore_modes();
    else if (piece <= shown_.size())
        std::ranges::fill(shown_[piece - 1], unknown);
    else
        glyphs_.at(piece - 1 - shown_.size()).reset();
    if (piece == shown_.size() + glyphs_.size())
        piece_.reset();
    paint();
}

} // namespace lcdctl::cli
