// SPDX-License-Identifier: MIT
// The core in front of an emulated panel, with descriptors that behave as the device's do.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/core.h"

namespace lcdtest {

constexpr unsigned replacing = LCD_OPEN_WRITE | LCD_OPEN_REPLACE;
constexpr unsigned appending = LCD_OPEN_WRITE;
constexpr unsigned mainlineDialect = LCD_OPEN_WRITE | LCD_OPEN_CHARLCD;

/// The glass follows every call at once, so that nothing a slower bus would hide goes unseen.
class Rig {
public:
    explicit Rig(const Setup& setup = {}, bool tallFont = false);
    Rig(const Rig&) = delete;
    Rig& operator=(const Rig&) = delete;

    /// As `printf %s BYTES > node` and `>> node`.
    void print(std::string_view bytes);
    void append(std::string_view bytes);

    void wait(unsigned ms);
    void sync();
    void mark() { panel_.mark(); }

    [[nodiscard]] Glass glass() const { return panel_.glass(); }
    [[nodiscard]] sim_counters counters() const { return glass().counters(); }
    [[nodiscard]] bool lit() const { return glass().lights() != 0; }
    [[nodiscard]] std::string read();
    [[nodiscard]] lcdctl_snapshot snapshot();

    /// By cell, the character that was asked for, or else its code.
    [[nodiscard]] std::vector<u32> asked();

private:
    friend class Descriptor;
    void flush() { worker_.value().catchUp(); }

    HostPanel panel_;
    lcd_screen screen_{};
    std::optional<HostWorker> worker_;
    std::uint64_t nowMs_ = 0;
};

/// Every request must succeed, and throws otherwise.
class Descriptor {
public:
    Descriptor(Rig& rig, unsigned flags);
    Descriptor(Rig& rig, lcdctl_window window, unsigned flags = appending);
    Descriptor(Rig& rig, lcdctl_layer layer);
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    void write(std::string_view bytes);
    void request(unsigned code, void* argument);
    [[nodiscard]] lcdctl_snapshot snapshot();
    void instruct(unsigned code, std::uint8_t value = 0);
    /// Every row of the glyph gets @p dots.
    void defineGlyph(std::uint8_t slot, std::uint8_t dots);
    void releaseGlyph(std::uint8_t slot);

private:
    Rig& rig_;
    lcd_client client_{};
    lcd_layer layer_{};
};

struct Story {
    std::string bytes;
    std::string glass;
};

/// Tells each story to a fresh panel twice: in one write, and a byte at a time.
void expectStories(const std::vector<Story>& stories, unsigned flags = replacing,
                   const Setup& setup = {});

/// Every geometry, with each ROM.
std::vector<Setup> everyPanel();

std::string utf8(char32_t character);
std::string repeat(std::string_view text, int times);

} // namespace lcdtest

#define EXPECT_SHOWS(rig, expected) EXPECT_EQ((rig).glass().text(expected), (expected))
