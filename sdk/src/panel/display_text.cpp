// SPDX-License-Identifier: MIT
// Display: text and frames.
#include "panel/display_impl.hpp"
#include "panel/modes.hpp"
#include "text/number.hpp"
#include "text/utf8.hpp"

#include <lcdctl/fit.hpp>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>

namespace lcdctl {
namespace {

bool is_glyph(char byte) {
    return static_cast<unsigned char>(byte) < LCDCTL_MAX_SLOTS;
}

bool is_printed(char byte) {
    return !is_control(byte) || is_glyph(byte) || byte == '\t' || byte == '\n' || byte == '\r';
}

/// The position goes in the same write as the text, so that no other program comes between them.
void print_plain(Device& device, std::optional<Position> cell, std::string_view text) {
    std::array<char, LCDCTL_ATOMIC_WRITE> buffer; // only the part in use is read
    std::size_t used = 0;
    if (cell) {
        used = std::snprintf(buffer.data(), buffer.size(), "\033[%d;%dH", cell->row + 1,
                             cell->column + 1);
    }
    for (const char byte : text) {
        if (used == buffer.size()) {
            device.write({buffer.data(), std::exchange(used, 0)});
        }
        if (is_printed(byte)) {
            buffer[used++] = byte;
        }
    }
    device.write({buffer.data(), used});
}

} // namespace

void Display::print(const Text& text) {
    print_plain(*impl().lock(), std::nullopt, text.view());
}

void Display::print_at(Position cell, const Text& text) {
    impl().check(cell);
    print_plain(*impl().lock(), cell, text.view());
}

void Display::set_row(int row, const Text& text, Align align) {
    draw(Frame().row(row, text, align));
}

void Display::set_rows(const std::vector<std::string>& texts, Align align) {
    if (std::ssize(texts) > rows()) {
        impl().device->fail(EINVAL, std::to_string(texts.size()) +
                                        " rows do not fit; give at most " + std::to_string(rows()));
    }
    Frame frame;
    for (int row = 0; row < rows(); ++row) {
        frame.row(row, row < std::ssize(texts) ? Text(texts[row]) : Text(""), align);
    }
    draw(frame);
}

void Display::draw(const Frame& frame) {
    lcdctl_frame request{};
    request.flags = frame.flags_;
    std::memcpy(request.text, frame.text_.data(), frame.length_);
    std::size_t offset = 0;
    for (; request.count < frame.count_; ++request.count) {
        const Frame::Field& field = frame.fields_[request.count];
        impl().check(field.at);
        const int room = columns() - field.at.column;
        const int width = field.width == Frame::rest_of_row ? room : field.width;
        check_range(device(), "field width", width, 0, room);
        check_range(device(), "skip", field.skip, 0, UINT16_MAX);

        lcdctl_field& out = request.fields[request.count];
        out.row = byte(field.at.row);
        out.column = byte(field.at.column);
        out.width = byte(width);
        out.align = byte(field.align);
        out.offset = static_cast<std::uint16_t>(offset);
        const std::span text(reinterpret_cast<char*>(request.text) + offset, field.length);
        const auto fitted = field.skip == 0 ? fit_number(info().rom, text, width) : std::nullopt;
        out.length = static_cast<std::uint16_t>(fitted.value_or(field.length));
        out.skip = static_cast<std::uint16_t>(field.skip);
        offset += field.length;
    }
    impl().lock()->request<LCDCTL_IOC_PUT_FRAME>(request);
}

void Display::enter(const Text& text) {
    impl().refuse_window("enter()");
    impl().lock()->put_text(text.view(), LCDCTL_TEXT_ENTRY_MODE);
}

void Display::write_terminal(std::string_view bytes) {
    impl().lock()->write(bytes);
}

int Display::measure(const Text& text) const {
    const std::string_view bytes = text.view();
    const int cells = lcdctl::measure(info().rom, bytes);
    if (std::ranges::none_of(bytes, is_glyph)) {
        return cells;
    }
    // A glyph that is not defined takes no cell.
    const Snapshot now = snapshot();
    return cells - static_cast<int>(std::ranges::count_if(bytes, [&](char byte) {
               return is_glyph(byte) && (byte >= info().glyph_slots || !now.user_glyph(byte));
           }));
}

} // namespace lcdctl
