// SPDX-License-Identifier: MIT
#include "text/rig.h"

#include <algorithm>
#include <array>
#include <system_error>

#include <gtest/gtest.h>

namespace lcdtest {

Rig::Rig(const Setup& setup, bool tallFont) : panel_(setup) {
    const lcd_spec spec = specOf(setup, tallFont);
    lcd_screen_init(&screen_, &spec);
    worker_.emplace(panel_, screen_).catchUp();
    mark();
}

void Rig::print(std::string_view bytes) {
    Descriptor(*this, replacing).write(bytes);
}

void Rig::append(std::string_view bytes) {
    Descriptor(*this, appending).write(bytes);
}

void Rig::wait(unsigned ms) {
    nowMs_ += ms;
    // As in the driver, time passes for the screen only where it has asked to be told.
    if (nowMs_ >= lcd_screen_deadline(&screen_)) {
        lcd_screen_advance(&screen_, nowMs_);
        flush();
    }
    lcd_screen_advance(&screen_, nowMs_);
}

void Rig::sync() {
    lcd_screen_end_hold(&screen_);
    flush();
}

std::string Rig::read() {
    lcd_client reader;
    lcd_client_open(&reader, &screen_, 0);
    std::array<u8, LCD_READ_MAX> text{};
    const std::size_t length = lcd_client_read(&reader, text.data());
    lcd_client_close(&reader);
    return {text.begin(), text.begin() + length};
}

lcdctl_snapshot Rig::snapshot() {
    return Descriptor(*this, 0U).snapshot();
}

std::vector<u32> Rig::asked() {
    std::vector<u32> cells(LCD_MAX_CELLS);
    for (int cell = 0; cell < LCD_MAX_CELLS; ++cell) {
        const u32 note = screen_.note[cell] & LCD_NOTE_CHARACTER;
        cells[cell] = note != 0 ? note : *lcd_screen_code(&screen_, cell);
    }
    return cells;
}

Descriptor::Descriptor(Rig& rig, unsigned flags) : rig_(rig) {
    lcd_client_open(&client_, &rig.screen_, flags);
    client_.layer = &layer_;
}

Descriptor::Descriptor(Rig& rig, lcdctl_layer layer) : Descriptor(rig, appending) {
    request(LCDCTL_IOC_MAKE_LAYER, &layer);
}

lcdctl_snapshot Descriptor::snapshot() {
    lcdctl_snapshot snapshot{};
    request(LCDCTL_IOC_GET_SNAPSHOT, &snapshot);
    return snapshot;
}

Descriptor::Descriptor(Rig& rig, lcdctl_window window, unsigned flags) : Descriptor(rig, flags) {
    request(LCDCTL_IOC_SET_WINDOW, &window);
}

Descriptor::~Descriptor() {
    lcd_client_close(&client_);
    rig_.flush();
}

void Descriptor::write(std::string_view bytes) {
    const u64 changes = rig_.screen_.changes;
    lcd_client_write(&client_, reinterpret_cast<const u8*>(bytes.data()), bytes.size());
    if (rig_.screen_.changes != changes)
        rig_.flush();
}

void Descriptor::request(unsigned code, void* argument) {
    if (const int error = lcd_client_request(&client_, code, argument); error != 0)
        throw std::system_error(-error, std::generic_category(), "request");
    rig_.flush();
}

void Descriptor::instruct(unsigned code, std::uint8_t value) {
    lcdctl_instruction instruction{};
    instruction.value = value;
    request(code, &instruction);
}

void Descriptor::defineGlyph(std::uint8_t slot, std::uint8_t dots) {
    lcdctl_glyph glyph{};
    glyph.slot = slot;
    std::fill_n(glyph.rows, 8, dots);
    request(LCDCTL_IOC_DEFINE_GLYPH, &glyph);
}

void Descriptor::releaseGlyph(std::uint8_t slot) {
    lcdctl_glyph glyph{};
    glyph.slot = slot;
    request(LCDCTL_IOC_RELEASE_GLYPH, &glyph);
}

void expectStories(const std::vector<Story>& stories, unsigned flags, const Setup& setup) {
    for (const Story& story : stories) {
        for (const std::size_t piece : {story.bytes.size(), std::size_t{1}}) {
            Rig rig(setup);
            {
                Descriptor out(rig, flags);
                for (std::size_t at = 0; at < story.bytes.size(); at += piece)
                    out.write(story.bytes.substr(at, piece));
            }
            EXPECT_SHOWS(rig, story.glass) << testing::PrintToString(story.bytes)
                                           << " in pieces of " << piece << " on ROM " << setup.rom;
        }
    }
}

std::vector<Setup> everyPanel() {
    std::vector<Setup> panels;
    for (const char* rom : {"a00", "a02"}) {
        for (const auto& [columns, rows] : {std::pair{8, 1},
                                            {16, 1},
                                            {8, 2},
                                            {16, 2},
                                            {20, 2},
                                            {40, 2},
                                            {16, 4},
                                            {20, 4},
                                            {40, 4}})
            panels.push_back({.columns = columns, .rows = rows, .rom = rom});
        panels.push_back({.columns = 16, .rows = 1, .layout = "linear", .rom = rom});
    }
    return panels;
}

std::string utf8(char32_t character) {
    std::array<u8, LCD_UTF8_MAX> bytes{};
    const auto length = lcd_utf8_encode(character, bytes.data());
    return {bytes.begin(), bytes.begin() + length};
}

std::string repeat(std::string_view text, int times) {
    std::string repeated;
    while (times-- > 0)
        repeated += text;
    return repeated;
}

} // namespace lcdtest
